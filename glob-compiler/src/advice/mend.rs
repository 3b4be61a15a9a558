//! Applies an edit, and then mends whatever else shows, until there is no error and no warning.

use crate::fault::{Edit, Fault, Remedy, visible};
use crate::lint;
use crate::message::Help;
use crate::syntax::{Config, check};

/// A rewrite of a longer pattern would bury the message.
const LONGEST_REWRITE: usize = 200;

/// How many faults one rewrite may mend.
const MOST_EDITS: usize = 32;

#[derive(Clone, Copy)]
pub struct Mender<'a> {
    pub config: &'a Config,
    pub leaning: Leaning,
}

/// Which reading is taken of what would raise a warning.
#[derive(Clone, Copy, PartialEq)]
pub enum Leaning {
    Likely,
    Other,
}

impl<'a> Mender<'a> {
    pub fn new(config: &'a Config) -> Self {
        Self { config, leaning: Leaning::Likely }
    }

    /// What the writer's habits suggest, or else the parser's own edit.
    pub fn remedy(self, fault: &Fault, pattern: &str) -> Option<Remedy> {
        if !can_be_shown(pattern) || fault.kind.is_of_size() {
            return None;
        }
        let mut habits = self.config.language.habits.iter();
        habits
            .find_map(|habit| habit(fault, pattern, self.config))
            .or(fault.edit.clone().map(Remedy::Edit))
    }

    pub fn rewrite(self, edit: &Edit, pattern: &str) -> Option<Help> {
        let pattern = self.mended(edit.apply(pattern))?;
        Some(Help::Rewrite { purpose: edit.purpose, pattern })
    }

    /// A rewrite or, for a pattern that can't be shown, the edit alone.
    pub fn spelling(self, edit: &Edit, pattern: &str) -> Option<Help> {
        if can_be_shown(pattern) {
            return self.rewrite(edit, pattern);
        }
        let (old, new) = (&pattern[edit.span.start..edit.span.end], &edit.text);
        let replacement =
            || Help::Replacement { purpose: edit.purpose, old: old.into(), new: new.clone() };
        (can_be_shown(old) && can_be_shown(new)).then(replacement)
    }

    /// `pattern` for a message: mended if it can be, and never long.
    pub fn shown(self, pattern: &str) -> String {
        self.mended(pattern.to_owned())
            .or(can_be_shown(pattern).then(|| pattern.to_owned()))
            .unwrap_or_else(|| "…".to_owned())
    }

    fn mended(self, mut pattern: String) -> Option<String> {
        for _ in 0..MOST_EDITS {
            if !can_be_shown(&pattern) {
                break;
            }
            let edit = match check(&pattern, self.config) {
                Err(fault) => match self.remedy(&fault, &pattern)? {
                    Remedy::Edit(edit) => edit,
                    Remedy::Words(_) => break,
                },
                // A `!` that has come this far is meant as a character.
                Ok(_) => match lint::leading_bang(&pattern, self.config) {
                    Some(bang) => bang.other,
                    None => match lint::suspicions(&pattern, self.config).into_iter().next() {
                        Some(next) if self.leaning == Leaning::Likely => next.likely?,
                        Some(next) => next.other,
                        None => return Some(pattern),
                    },
                },
            };
            pattern = edit.apply(&pattern);
        }
        None
    }
}

fn can_be_shown(pattern: &str) -> bool {
    pattern.len() <= LONGEST_REWRITE && visible(pattern) == pattern
}
