//! Applies an edit, and then mends whatever else shows, until the pattern is sound.

use crate::fault::{Edit, Fault, Remedy, visible};
use crate::message::Help;
use crate::syntax::{Config, check};

/// A rewrite of a longer pattern would bury the message.
const LONGEST_REWRITE: usize = 200;

/// How many faults one rewrite may mend.
const MOST_EDITS: usize = 32;

#[derive(Clone, Copy)]
pub struct Mender<'a> {
    pub config: &'a Config,
}

impl Mender<'_> {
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
            let Err(fault) = check(&pattern, self.config) else { return Some(pattern) };
            let Remedy::Edit(edit) = self.remedy(&fault, &pattern)? else { break };
            pattern = edit.apply(&pattern);
        }
        None
    }
}

fn can_be_shown(pattern: &str) -> bool {
    pattern.len() <= LONGEST_REWRITE && visible(pattern) == pattern
}
