//! One valid pattern.

use std::fmt;
use std::sync::Arc;

use glob_layout::walk::{Expansion, Segmented};

use crate::compile::machine::Machine;
use crate::compile::plan::Plan;
use crate::diagnostics::report::{self, Role};
use crate::diagnostics::{Error, Warning};
use crate::ir::{HiddenPaths, Ir, LooseIr};
use crate::lower;
use crate::lower::segments::{self, Segment};
use crate::parse::{Ast, Checked, Config};
use crate::patterns::Options;
use crate::platform::Platform;

/// A pattern that has been checked, and can be exported or explained.
///
/// It can't match paths. For that, use `Glob` from `glob-runtime`.
///
/// ```
/// let pattern = glob_compiler::Pattern::new("src/**/*.rs")?;
/// assert!(pattern.to_dot()?.starts_with("digraph"));
/// # Ok::<(), glob_compiler::Error>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    /// The other forms of the pattern share this, and differ only in their `config`.
    ast: Arc<Ast>,
    config: Config,
}

impl fmt::Debug for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Pattern");
        fields.field("text", &self.as_str()).field("config", &self.config).finish()
    }
}

impl Pattern {
    /// Checks a pattern of the default dialect, for the platform that this program runs on.
    ///
    /// ```
    /// use glob_compiler::Pattern;
    ///
    /// assert!(Pattern::new("src/**/*.rs").is_ok());
    /// assert!(Pattern::new("src/**.rs").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the pattern is not valid, or exceeds a limit.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::with_options(pattern, &Options::new())
    }

    /// Checks a pattern with these options. If they set no platform, it is the one that this
    /// program runs on.
    ///
    /// ```
    /// use glob_compiler::{Dialect, Options, Pattern};
    ///
    /// let posix = Options::new().dialect(Dialect::Posix);
    /// assert!(Pattern::with_options("*.[[:lower:]]", &posix).is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the pattern is not valid or exceeds a limit, or if the dialect doesn't accept one
    /// of the options.
    pub fn with_options(pattern: &str, options: &Options) -> Result<Self, Error> {
        Self::with_config(pattern, options.resolve(Platform::NATIVE)?)
    }

    /// Returns the pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.ast.text
    }

    /// Returns warnings about parts of the pattern that are valid, but are almost surely mistakes.
    ///
    /// ```
    /// use glob_compiler::{Pattern, WarningKind};
    ///
    /// let warnings = Pattern::new("*.{js, ts}")?.warnings();
    /// assert_eq!(warnings[0].kind(), WarningKind::SpaceInBraces);
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<Warning> {
        self.warnings_as(Role::Glob)
    }

    pub(crate) fn warnings_as(&self, role: Role) -> Vec<Warning> {
        report::warnings(&self.ast, &self.config, role)
    }

    #[doc(hidden)]
    pub fn with_config(pattern: &str, config: Config) -> Result<Self, Error> {
        Self::check(pattern, &config, Role::Glob)
    }

    /// Like [`parse`](Self::parse), but an error comes with its whole message.
    pub(crate) fn check(text: &str, config: &Config, role: Role) -> Result<Self, Error> {
        Self::parse(text, config).map_err(|error| report::error(&error, text, config, role))
    }

    /// Parses `text` and checks every limit, so that no later stage can fail.
    pub(crate) fn parse(text: &str, config: &Config) -> Checked<Self> {
        let mut ast = Ast::new(text, config)?;
        if lower::may_grow(&ast.rest, config) {
            ast.positions = ast.positions.max(lower::trial(&ast, config)?);
        }
        Ok(Self { ast: Arc::new(ast), config: config.clone() })
    }

    /// The pattern's size, as the limits count it.
    pub(crate) fn positions(&self) -> u64 {
        self.ast.positions
    }

    #[doc(hidden)]
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// The same pattern, to be lowered under a `config` that differs only in its form.
    pub(crate) fn in_form(&self, config: Config) -> Self {
        Self { ast: self.ast.clone(), config }
    }

    #[doc(hidden)]
    pub fn ir(&self) -> Ir {
        lower::lower(&self.ast.tokens(&self.config), &self.config)
    }

    pub(crate) fn loose_ir(&self) -> LooseIr {
        lower::lower_loosely(&self.ast.tokens(&self.config), &self.config)
    }

    #[doc(hidden)]
    pub fn plan(&self) -> Plan {
        let LooseIr { ir, hidden_paths } = self.loose_ir();
        match hidden_paths {
            HiddenPaths::Matched => Plan::new(&ir),
            HiddenPaths::Rejected(names) => Plan { visible_names: Some(names), ..Plan::new(&ir) },
            HiddenPaths::Undecided => Plan::new(&self.ir()),
        }
    }

    /// The leading text, which goes straight into the trie of a set with the options `shared`, and
    /// the IR of the rest. If the set treats case differently from this pattern, the text is empty
    /// and the IR is that of the whole pattern.
    pub(crate) fn split(&self, shared: &Config) -> (&str, Ir) {
        if self.config.folds_case_as(shared) {
            (self.leading_text(), lower::lower(&self.ast.rest, &self.config))
        } else {
            ("", self.ir())
        }
    }

    pub(crate) fn leading_text(&self) -> &str {
        self.ast.leading_text()
    }

    #[doc(hidden)]
    pub fn machine(&self) -> Machine {
        Machine::of_one(&self.ir(), &self.config)
    }

    /// The segments of each word of the pattern, for `expand` (see [`segments`]). A segment is
    /// given as the unlisted names that it starts with, and its machine after `convert`.
    #[doc(hidden)]
    pub fn segments<T>(&self, convert: fn(Machine) -> T) -> Segmented<Vec<Vec<(String, T)>>> {
        if self.config.language.expansion == Expansion::ByWalking {
            return Segmented::Whole;
        }
        let compile = |segment: &Segment| {
            (segment.start.clone(), convert(Machine::of_one(&segment.ir, &self.config)))
        };
        let words = segments::words(self.ast.tokens(&self.config).into_owned(), &self.config);
        words.map(|words| words.iter().map(|word| word.iter().map(compile).collect()).collect())
    }

    #[doc(hidden)]
    pub fn literal_prefix(&self) -> String {
        lower::literal_prefix(&self.ast.tokens(&self.config), &self.config)
    }

    /// A function that says whether a path matches, for the examples that a macro checks. The home
    /// directory isn't known while compiling, so a `~` in the path stands for it.
    #[doc(hidden)]
    #[cfg(feature = "emit")]
    pub fn example_checker(&self) -> impl Fn(&str) -> bool + use<> {
        let ir = self.ir();
        let nfa = crate::automaton::Nfa::accepting(&ir.nodes);
        move |path| match ir.anchor {
            crate::ir::Anchor::Start => nfa.accepts(path),
            crate::ir::Anchor::Home => path.strip_prefix('~').is_some_and(|rest| nfa.accepts(rest)),
        }
    }
}
