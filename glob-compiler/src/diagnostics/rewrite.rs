//! Applies an edit, and then corrects the result until it has no error and no warning.
//!
//! A pattern often has several mistakes, and a suggestion that corrected only the first would be
//! refused in its turn.

use crate::diagnostics::message::Help;
use crate::diagnostics::suggestion::Suggestion;
use crate::diagnostics::{lint, visible};
use crate::parse::{Config, Edit, ParseError, check};

/// A rewrite of a longer pattern would bury the message.
const LONGEST_REWRITE: usize = 200;

/// The most corrections that one rewrite may make.
const MAX_EDITS: usize = 32;

#[derive(Clone, Copy)]
pub struct Rewriter<'a> {
    pub config: &'a Config,
    pub reading: Reading,
}

/// Which of a lint's two edits the rewriter applies.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Likely,
    Literal,
}

impl<'a> Rewriter<'a> {
    pub fn new(config: &'a Config) -> Self {
        Self { config, reading: Reading::Likely }
    }

    /// The suggestion for a common mistake, if `pattern` has one, or else the parser's edit.
    pub fn suggest(self, error: &ParseError, pattern: &str) -> Option<Suggestion> {
        if !can_be_shown(pattern) || error.kind.is_about_size() {
            return None;
        }
        super::mistakes::recognize(error, pattern, self.config)
            .or(error.edit.clone().map(Suggestion::Edit))
    }

    /// Offers `pattern` with `edit` applied, if all that is still wrong with it can be corrected.
    /// If the pattern can't be shown, this offers only the part that `edit` replaces.
    pub fn rewrite(self, edit: &Edit, pattern: &str) -> Option<Help> {
        if can_be_shown(pattern) {
            let pattern = self.corrected(edit.apply(pattern))?;
            return Some(Help::Rewrite { purpose: edit.purpose, pattern });
        }
        let old = &pattern[edit.span];
        if !can_be_shown(old) || !can_be_shown(&edit.text) {
            return None;
        }
        Some(Help::Replacement { purpose: edit.purpose, old: old.into(), new: edit.text.clone() })
    }

    /// `pattern` as a help line quotes it: corrected if possible, and `…` if it can't be shown.
    pub fn for_display(self, pattern: &str) -> String {
        if !can_be_shown(pattern) {
            return "…".to_owned();
        }
        self.corrected(pattern.to_owned()).unwrap_or_else(|| pattern.to_owned())
    }

    fn corrected(self, mut pattern: String) -> Option<String> {
        for _ in 0..MAX_EDITS {
            if !can_be_shown(&pattern) {
                return None;
            }
            let edit = match check(&pattern, self.config) {
                Err(error) => match self.suggest(&error, &pattern)? {
                    Suggestion::Edit(edit) => edit,
                    Suggestion::Words(_) => return None,
                },
                Ok(ast) => {
                    if let Some(bang) = lint::leading_bang(&pattern, self.config) {
                        // A `!` that was meant as a negation has been removed before the rewriter
                        // runs.
                        bang.literal
                    } else if let Some(lint) = lint::run(&ast, self.config).into_iter().next() {
                        match self.reading {
                            Reading::Likely => lint.likely?,
                            Reading::Literal => lint.literal,
                        }
                    } else {
                        return Some(pattern);
                    }
                }
            };
            pattern = edit.apply(&pattern);
        }
        None
    }
}

fn can_be_shown(pattern: &str) -> bool {
    pattern.len() <= LONGEST_REWRITE && visible(pattern) == pattern
}
