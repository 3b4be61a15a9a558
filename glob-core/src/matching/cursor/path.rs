//! A cursor that is given names, and puts the separators between them itself.

use glob_layout::program::Decision;

use super::{Cursor, State};
use crate::matching::machine::Machine;
use crate::os::file_type::FileType;

/// Where a path, which may be absolute or have empty names, has led a machine.
#[derive(Clone)]
pub struct PathCursor {
    cursor: Cursor,
    last_name: LastName,
}

#[derive(Clone, Copy, PartialEq)]
enum LastName {
    /// No name has been read yet.
    None,
    /// The empty name before a leading `/` or between two separators. It names no directory, so it
    /// doesn't count as an ancestor.
    Empty,
    Proper,
}

impl PathCursor {
    /// The cursor of the empty path.
    pub fn root(machine: &Machine<'_>) -> Self {
        let mut cursor = Cursor::start(machine);
        cursor.stepper(machine).read(&State::Home(0), b"");
        cursor.normalize();
        Self { cursor, last_name: LastName::None }
    }

    /// The cursor of the entry `text` in this directory. `text` may hold several names.
    pub fn step(&self, machine: &Machine<'_>, decision: Decision, text: &[u8]) -> Self {
        let ends_an_ancestor =
            |byte: &u8| decision == Decision::EachAncestor && machine.is_separator(*byte);
        let mut next = Self { cursor: Cursor::default(), last_name: LastName::None };
        let mut inside = Cursor::default();
        for (index, name) in text.split(ends_an_ancestor).enumerate() {
            let parent = if index == 0 { self } else { &next };
            parent.enter(machine, decision, &mut inside);
            next.cursor.read(machine, &inside, name);
            next.cursor.normalize();
            next.last_name = if name.is_empty() { LastName::Empty } else { LastName::Proper };
        }
        next
    }

    /// Makes `inside` the cursor at the start of a name in this directory.
    pub fn enter(&self, machine: &Machine<'_>, decision: Decision, inside: &mut Cursor) {
        match self.last_name {
            LastName::None => inside.clone_from(&self.cursor),
            LastName::Empty => inside.read(machine, &self.cursor, &[machine.joiner()]),
            LastName::Proper => inside.enter_directory(machine, &self.cursor, decision),
        }
        inside.normalize();
    }

    /// The last member that matches the path as a file, even if that member is an exclusion.
    pub fn last_member(&self, machine: &Machine<'_>) -> Option<u32> {
        self.cursor.last_member(machine, FileType::File)
    }

    /// Whether the path matches as an entry of this type. The empty path is never a directory.
    pub fn is_match(&self, machine: &Machine<'_>, file_type: FileType) -> bool {
        let file_type = if self.last_name == LastName::None { FileType::File } else { file_type };
        self.cursor.including_member(machine, file_type).is_some()
    }
}
