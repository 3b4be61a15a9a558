//! One valid pattern, and the way into each later stage.

use glob_layout::walk::{Expansion, Following, Segmented};

use crate::advice::{self, Role};
use crate::error::Error;
use crate::fault::{Checked, Span};
use crate::ir::{Ir, Polarity};
use crate::lower;
use crate::machine::Machine;
use crate::options::Options;
use crate::platform::Platform;
use crate::syntax::segments::{self, Segment};
use crate::syntax::{self, Config, Crossing, Parsed, Token};
use crate::warning::Warning;

/// A valid pattern, to export or to explain.
///
/// ```
/// let pattern = glob_compiler::Pattern::new("src/**/*.rs")?;
/// assert_eq!(pattern.as_str(), "src/**/*.rs");
/// # Ok::<(), glob_compiler::Error>(())
/// ```
// Only the text is kept: parsing again is cheap, and a large set's trees would not be.
#[derive(Clone, Debug)]
pub struct Pattern {
    text: String,
    /// How many bytes of plain names were set apart when the text was checked. Only the rest is ever
    /// parsed again, as a longer or shorter text can be on the other side of a limit.
    plain_length: usize,
    config: Config,
}

impl Pattern {
    /// Checks a pattern of the wax dialect, for the platform that this program runs on.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::with_options(pattern, &Options::new())
    }

    /// Checks a pattern. If `options` leave the platform open, it is the one this program runs on.
    pub fn with_options(pattern: &str, options: &Options) -> Result<Self, Error> {
        Self::with_config(pattern, options.resolve(Platform::NATIVE)?)
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Where the pattern almost surely means something else than its writer thinks.
    pub fn warnings(&self) -> Vec<Warning> {
        advice::warnings(&self.text, &self.config, Role::Glob)
    }

    #[doc(hidden)]
    pub fn with_config(pattern: &str, config: Config) -> Result<Self, Error> {
        Ok(Self::counted(pattern, config, Role::Glob)?.0)
    }

    /// The pattern, and how many positions it has.
    pub(crate) fn counted(pattern: &str, config: Config, role: Role) -> Result<(Self, u64), Error> {
        let check = |plain_length| -> Checked<(usize, u64)> {
            let Parsed { rest, positions } = syntax::check_after(plain_length, pattern, &config)?;
            if !lower::may_grow(&rest, &config) {
                return Ok((plain_length, positions));
            }
            let tokens = syntax::with_plain_start(&pattern[..plain_length], rest, &config);
            let size = lower::trial(&tokens, Span::new(0, pattern.len()), &config)?;
            Ok((plain_length, positions.max(size)))
        };
        let checked = match config.split_plain_start(pattern).0.len() {
            0 => check(0),
            // A fault must have its span in the whole pattern.
            plain_length => check(plain_length).or_else(|_| check(0)),
        };
        match checked {
            Ok((plain_length, positions)) => {
                Ok((Self { text: pattern.to_owned(), plain_length, config }, positions))
            }
            Err(fault) => Err(advice::error(&fault, pattern, &config, role)),
        }
    }

    #[doc(hidden)]
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// The pattern as it matches a `Path`, if that differs.
    #[doc(hidden)]
    pub fn for_paths(&self) -> Option<Self> {
        Some(self.reconfigured(self.config.for_paths()?))
    }

    /// The pattern as a walk reads it that goes through links by the pattern.
    #[doc(hidden)]
    pub fn for_links(&self, polarity: Polarity) -> Self {
        // An exclusion holds whichever way a path was found.
        let minds =
            polarity == Polarity::Include && self.config.language.following == Following::ByPattern;
        let crossing = if minds { Crossing::ByPattern } else { Crossing::Free };
        self.reconfigured(self.config.crossing(crossing))
    }

    /// The pattern as it matches a file or a directory, and nothing below that.
    pub(crate) fn at_own_level(&self) -> Self {
        self.reconfigured(self.config.at_own_level())
    }

    #[doc(hidden)]
    pub fn ir(&self) -> Ir {
        lower::lower(&self.tokens(), &self.config)
    }

    /// The plain names that it starts with, and the IR of the rest.
    /// `shared` is how those names will be read.
    pub(crate) fn split(&self, shared: &Config) -> (&str, Ir) {
        match self.config.reads_names_as(shared) {
            true => (self.plain_start(), lower::lower(&self.tokens_of_rest(), &self.config)),
            false => ("", self.ir()),
        }
    }

    pub(crate) fn plain_start(&self) -> &str {
        &self.text[..self.plain_length]
    }

    #[doc(hidden)]
    pub fn machine(&self) -> Machine {
        Machine::of_one(&self.ir(), &self.config)
    }

    /// For `expand`: the start of each segment of each word, and what `keep` makes of its machine.
    #[doc(hidden)]
    pub fn segments<T>(&self, keep: fn(Machine) -> T) -> Segmented<Vec<Vec<(String, T)>>> {
        if self.config.language.expansion == Expansion::ByWalking {
            return Segmented::Whole;
        }
        let words = match segments::words(self.tokens()) {
            Segmented::Words(words) => words,
            Segmented::Whole => return Segmented::Whole,
            Segmented::TooMany => return Segmented::TooMany,
        };
        let parts = words.iter().flatten().map(|segment| &segment.tokens[..]);
        let Some(lowered) = lower::lower_parts(parts, &self.config) else {
            return Segmented::TooMany;
        };
        let mut machines = lowered.iter().map(|ir| keep(Machine::of_one(ir, &self.config)));
        let with_machines = |word: Vec<Segment>| {
            word.into_iter().map(|segment| segment.start).zip(&mut machines).collect()
        };
        Segmented::Words(words.into_iter().map(with_machines).collect())
    }

    #[doc(hidden)]
    pub fn literal_prefix(&self) -> String {
        lower::literal_prefix(&self.tokens(), &self.config)
    }

    /// Whether `path` matches, for examples that are checked while compiling. No home directory is
    /// known then, so `~` in the path stands for it.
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

    fn reconfigured(&self, config: Config) -> Self {
        Self { text: self.text.clone(), config, ..*self }
    }

    fn tokens(&self) -> Vec<Token> {
        syntax::with_plain_start(self.plain_start(), self.tokens_of_rest(), &self.config)
    }

    fn tokens_of_rest(&self) -> Vec<Token> {
        let tokens = (self.config.language.parse)(&self.text[self.plain_length..], &self.config);
        tokens.expect("this text was parsed when the pattern was made")
    }
}
