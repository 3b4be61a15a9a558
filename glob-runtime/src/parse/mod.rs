//! Patterns that are known only at run time.
//!
//! Making one only checks it. Its plan, its machine and its captures are each built when something
//! first needs them.

mod builders;
mod interpreter;
#[cfg(feature = "serde")]
mod serde;

use std::sync::OnceLock;

pub use builders::{GlobBuilder, GlobSetBuilder};
use glob_compiler::Pattern;
use glob_compiler::internal::{self as compiler, Anchor, CapturePlan, Config, Plan, Set};
use glob_layout::machine::Root;
pub use interpreter::Interpreter;

use crate::captures::CaptureProgram;
use crate::fast::Native;
use crate::home::HOME;
use crate::machine::Machine;
use crate::options::Options;

pub type Tables = glob_layout::machine::Tables<Vec<u8>>;

pub struct ParsedGlob {
    pub(crate) pattern: Pattern,
    interpreter: OnceLock<Interpreter>,
    tables: OnceLock<Tables>,
    captures: OnceLock<CapturePlan>,
}

impl ParsedGlob {
    fn new(pattern: Pattern) -> Self {
        let (interpreter, tables, captures) = Default::default();
        Self { pattern, interpreter, tables, captures }
    }

    pub(crate) fn is_match(&self, path: &[u8]) -> bool {
        self.interpreter().is_match::<Native>(path, |path| self.machine().decides(path))
    }

    #[inline]
    fn interpreter(&self) -> &Interpreter {
        self.interpreter.get_or_init(|| Interpreter::new(Plan::new(&self.pattern.ir())))
    }

    pub(crate) fn machine(&self) -> Machine<'_> {
        machine(self.tables.get_or_init(|| self.pattern.machine().tables()), self.pattern.config())
    }

    pub(crate) fn is_in_home(&self) -> bool {
        self.pattern.ir().anchor == Anchor::Home
    }

    pub(crate) fn captures(&self) -> CaptureProgram<'_> {
        capture_program(self.captures.get_or_init(|| CapturePlan::new(&self.pattern.ir())))
    }
}

pub struct ParsedSet {
    pub(crate) set: Set,
    tables: OnceLock<Tables>,
}

impl ParsedSet {
    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        machine(self.tables.get_or_init(|| self.set.machine().tables()), &self.set.config)
    }

    pub(crate) fn is_exclusion(&self, index: usize) -> bool {
        self.set.members.get(index).is_some_and(|m| m.polarity == compiler::Polarity::Exclude)
    }
}

#[inline]
pub fn machine<'a>(tables: &'a Tables, config: &'a Config) -> Machine<'a> {
    let home = tables.root(Root::Home).and(HOME);
    Machine { separators: config.separators().as_bytes(), home, tables: tables.borrowed() }
}

pub fn capture_program(plan: &CapturePlan) -> CaptureProgram<'_> {
    let home = HOME.filter(|_| plan.anchor == Anchor::Home);
    CaptureProgram { count: plan.count as usize, home, method: plan.method, table: &plan.table }
}

impl<'a> From<&'a Config> for Options<'a> {
    fn from(config: &'a Config) -> Self {
        let (dialect, links, expansion) =
            (config.language.name, config.language.links, config.language.expansion);
        let (platform, separators) = (config.platform.name(), config.custom_separators.as_deref());
        Self { dialect, platform, separators, links, expansion }
    }
}
