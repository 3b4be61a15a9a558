//! The directories that members start in.
//!
//! Most members start in the base of the walk. A member such as `../lib/*.c`, `/etc/*` or `~/bin/*`
//! doesn't, because no listing has a root, `~`, `.`, `..` or an empty name. Its literal text up to
//! the last of those spells its *start directory*: here `../`, `/` or the home directory. The
//! compiler lists the start directories in the machine, each with the node of the trie that its
//! spelling leads to.
//!
//! [`StartDirectory::resolve`] finds the directory, on disk for a walk and by its spelling alone for
//! `is_match_from`. A cursor then starts at that node, and reads the names below the directory.

use std::ffi::OsStr;
use std::path::{Component, Path};
use std::{io, iter};

use glob_layout::machine::{self as layout, ABSENT};
use glob_layout::walk::Case;
use glob_layout::words::Words;

use super::{Filter, FilterCursor};
use crate::matching::cursor::{Cursor, State};
use crate::matching::machine::Machine;
use crate::os::home;
use crate::os::resolve::{self, FileSystem, Location};

/// What exclusions read in place of a `..`, which a wildcard should match but `.*` should not. It is
/// a control character that patterns have no use for. NUL would not do, because it is a separator
/// in a program's form for symlinks.
const PARENT_NAME: &str = "\u{1}";

pub struct StartDirectory<'a> {
    row: layout::StartDirectory,
    /// The bytes of the [`spelling`](Self::spelling), which `is_match_from` has no time to validate.
    spelling: &'a [u8],
}

/// Why a start directory can't be found.
#[cfg_attr(not(feature = "walk"), expect(dead_code, reason = "only a walk reports the cause"))]
pub enum Unresolved {
    NoHome,
    /// It stands for the start directories that were too many to list.
    Unlisted,
    Io(io::Error),
}

/// The two cursors of a directory.
#[derive(Clone, Default, PartialEq)]
pub struct AtDirectory<C> {
    /// After the directory's name. This says whether the directory matches.
    pub itself: C,
    /// After the separator that follows the name.
    pub inside: C,
}

impl<'a> StartDirectory<'a> {
    /// There are none if every member starts in the base, and no member matches the base itself.
    #[inline]
    pub fn all(machine: &Machine<'a>) -> impl Iterator<Item = Self> + use<'a> {
        let mut table = machine.tables.starts;
        iter::from_fn(move || {
            let (header, rest) = table.split_at_checked(4 * layout::StartDirectory::WORDS)?;
            let row = layout::StartDirectory::read(Words::new(header).row(0));
            let spelling;
            (spelling, table) = rest.split_at(row.spelling_bytes as usize);
            Some(Self { row, spelling })
        })
    }

    /// As the members write it, with `/` for each separator and without any `~`. Empty for the base.
    pub fn spelling(&self) -> &'a str {
        str::from_utf8(self.spelling).unwrap_or_default()
    }

    pub fn case(&self) -> Case {
        if self.row.ignores_case == 0 { Case::Sensitive } else { Case::Insensitive }
    }

    /// Whether this is the walk's base.
    #[inline]
    pub fn is_base(&self) -> bool {
        self.spelling_from_base().is_some_and(<[u8]>::is_empty)
    }

    /// The spelling, unless it counts from the home directory or stands for unlisted directories.
    #[inline]
    pub fn spelling_from_base(&self) -> Option<&'a [u8]> {
        (self.row.kind == layout::StartDirectory::FROM_BASE).then_some(self.spelling)
    }

    pub fn is_in_home(&self) -> bool {
        self.row.kind == layout::StartDirectory::IN_HOME
    }

    /// Whether the spelling counts from the base.
    pub fn is_relative(&self) -> bool {
        let first = || Path::new(self.spelling()).components().next();
        let has_prefix = cfg!(windows) && matches!(first(), Some(Component::Prefix(_)));
        !(self.is_in_home() || self.spelling.starts_with(b"/") || has_prefix)
    }

    pub fn may_leave_base(&self) -> bool {
        !self.is_relative() || self.spelling.windows(2).any(|pair| pair == b"..")
    }

    /// Each directory that the spelling names. There can be several only if it ignores case.
    pub fn resolve(
        &self,
        file_system: &impl FileSystem,
        base: &Path,
    ) -> Result<Vec<Location>, Unresolved> {
        let home = match self.row.kind {
            layout::StartDirectory::FROM_BASE => None,
            layout::StartDirectory::IN_HOME => Some(home::directory().ok_or(Unresolved::NoHome)?),
            _ => return Err(Unresolved::Unlisted),
        };
        resolve::resolve(file_system, base, home, self.spelling(), self.case())
            .map_err(Unresolved::Io)
    }

    /// The node of the trie that the spelling leads to, if any member goes on from there.
    pub fn node(&self) -> Option<u32> {
        Some(self.row.node).filter(|&node| node != ABSENT)
    }

    /// The last member that matches the directory itself.
    pub fn matching_member(&self) -> Option<u32> {
        Some(self.row.itself).filter(|&member| member != ABSENT)
    }

    /// The cursors of the members that start here.
    pub fn cursors(&self, machine: &Machine<'_>) -> AtDirectory<Cursor> {
        let itself = self.matching_member().map(|member| State::MatchesInName(member).into());
        let inside = self.node().map(|node| Cursor::at_node(machine, node));
        AtDirectory { itself: itself.unwrap_or_default(), inside: inside.unwrap_or_default() }
    }
}

impl Filter {
    /// The cursor inside a directory outside the base, before any member has started there.
    ///
    /// Exclusions read the directory's path as the walk's entries show it, which is `shown`. So
    /// `**/tmp` applies outside the base too.
    pub fn outside_base(&self, shown: &Path) -> FilterCursor {
        let mut inside = self.start();
        std::mem::swap(&mut inside.selection, &mut inside.outside);
        let mut itself = self.dead();
        for (index, component) in shown.components().enumerate() {
            let name = match component {
                Component::RootDir if index == 0 => OsStr::new(""),
                // The root after a drive.
                Component::RootDir => continue,
                Component::ParentDir => OsStr::new(PARENT_NAME),
                _ => component.as_os_str(),
            };
            self.read(&inside, name.as_encoded_bytes(), &mut itself);
            self.pass_through(&itself, &mut inside);
        }
        inside
    }
}
