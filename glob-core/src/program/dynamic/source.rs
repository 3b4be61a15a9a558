//! The checked patterns of a run-time program, and their machine, which all else falls back on.

use std::ops::Deref;
use std::sync::OnceLock;

use glob_compiler::internal::{Config, Program};
use glob_layout::machine::TrieRoot;

use crate::matching::machine::Machine;
use crate::os::home::HOME;

pub type Tables = glob_layout::machine::Tables<Vec<u8>>;

pub struct Source {
    program: Program,
    tables: OnceLock<Tables>,
}

impl Deref for Source {
    type Target = Program;

    #[inline]
    fn deref(&self) -> &Program {
        &self.program
    }
}

impl Source {
    pub fn new(program: Program) -> Self {
        Self { program, tables: OnceLock::new() }
    }

    #[inline]
    pub fn machine(&self) -> Machine<'_> {
        machine(self.tables.get_or_init(|| self.program.machine().tables()), &self.config)
    }

    /// Keeps the code that sets the machine up out of the caller.
    #[inline(never)]
    pub fn with_machine<T>(&self, ask: impl FnOnce(&Machine<'_>) -> T) -> T {
        ask(&self.machine())
    }
}

/// Borrows tables that the compiler has just built, as the runtime reads them.
#[inline]
pub fn machine<'a>(tables: &'a Tables, config: &'a Config) -> Machine<'a> {
    let home = tables.root(TrieRoot::Home).and(HOME);
    Machine { separators: config.separators().as_bytes(), home, tables: tables.borrowed() }
}
