//! Patterns that are known only at run time.
//!
//! Making one only checks it. Its plan, its machine and its captures are each built when something
//! first needs them.

mod builders;
mod engines;
mod interpreter;
#[cfg(feature = "serde")]
mod serde;

use std::sync::OnceLock;

pub use builders::{GlobBuilder, GlobSetBuilder};
pub use engines::Engines;
use glob_compiler::internal::{self as compiler, Anchor, CapturePlan, Config, Plan, Set};
use glob_compiler::{Dialect, Pattern, Platform};
use glob_layout::machine::Root;
use interpreter::Interpreter;

use crate::captures::CaptureProgram;
use crate::fast::Native;
use crate::home::{self, HomeSource};
use crate::machine::Machine;
use crate::options::{self, Options};

type Tables = glob_layout::machine::Tables<std::vec::Vec<u8>>;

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
        self.interpreter().is_match::<Native>(path, self)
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
fn machine<'a>(tables: &'a Tables, config: &'a Config) -> Machine<'a> {
    let home = tables.root(Root::Home).map(|_| home::home_bytes as HomeSource);
    Machine { separators: config.separators().as_bytes(), home, tables: tables.borrowed() }
}

fn capture_program(plan: &CapturePlan) -> CaptureProgram<'_> {
    let home = (plan.anchor == Anchor::Home).then_some(home::home_bytes as HomeSource);
    CaptureProgram::new(plan.count as usize, home, plan.method, &plan.table)
}

const DIALECTS: [(Dialect, options::Dialect); 4] = [
    (Dialect::Wax, options::Dialect::Wax),
    (Dialect::Posix, options::Dialect::Posix),
    (Dialect::Buildkite, options::Dialect::Buildkite),
    (Dialect::Go, options::Dialect::Go),
];

impl<'a> From<&'a Config> for Options<'a> {
    fn from(config: &'a Config) -> Self {
        let dialect = DIALECTS.iter().find(|pair| pair.0 == config.dialect);
        let platform = match config.platform {
            Platform::Windows => options::Platform::Windows,
            _ => options::Platform::Unix,
        };
        let dialect = dialect.expect("the two crates know the same dialects").1;
        Self::new(dialect, platform, config.custom_separators.as_deref())
    }
}

#[cfg(feature = "serde")]
impl From<Options<'_>> for Config {
    fn from(options: Options<'_>) -> Self {
        let platform = match options.platform {
            options::Platform::Unix => Platform::Unix,
            options::Platform::Windows => Platform::Windows,
        };
        let custom_separators = options.separators.map(Into::into);
        Self { dialect: DIALECTS[options.dialect as usize].0, platform, custom_separators }
    }
}
