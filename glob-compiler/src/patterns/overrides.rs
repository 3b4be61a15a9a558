//! The overrides of `IgnoreOptions`, such as the arguments of ripgrep's `--glob`.

use crate::diagnostics::{Error, report};
use crate::ir::Polarity;
use crate::lower::ignore_file::ripgrep::Lowering;
use crate::lower::ignore_file::{Line, Rule};
use crate::parse::gitignore::lines::without_trailing_spaces;

/// Valid overrides, lowered as if each were a line of one ignore file.
#[derive(Clone, Default)]
pub struct Overrides {
    /// The overrides, with a line feed after each. Each rule's line is a range of this text.
    pub text: String,
    /// An override's `!` means the opposite of a line's, so their polarities have been flipped.
    pub rules: Vec<Rule>,
    /// Whether some override has no `!`. Files are then kept only if an override keeps them.
    pub selects_files: bool,
    count: usize,
}

impl Overrides {
    /// Adds `patterns`, which outrank the earlier overrides. An error's member is an index into
    /// `patterns`.
    pub fn extend(&mut self, patterns: &[&str]) -> Result<(), Error> {
        let mut lowering = Lowering::for_overrides(patterns.iter().map(|text| text.len()).sum());
        let mut errors = Vec::new();
        for (index, pattern) in patterns.iter().enumerate() {
            self.count += 1;
            let text = &pattern[..without_trailing_spaces(pattern.as_bytes()).len()];
            if matches!(text.as_bytes(), [] | [b'/'] | [b'#', ..]) {
                continue;
            }
            let start = self.text.len();
            self.text.push_str(text);
            let line = Line { number: self.count, bytes: start..self.text.len() };
            self.text.push('\n');
            self.selects_files |= !text.starts_with('!');
            let mut add = |rule: Rule| {
                let polarity = match rule.polarity {
                    Polarity::Include => Polarity::Exclude,
                    Polarity::Exclude => Polarity::Include,
                };
                self.rules.push(Rule { polarity, ..rule });
            };
            if let Err(error) = lowering.line(text, line, &mut add) {
                errors.push(report::invalid_override(&error, pattern).in_member(index));
            }
        }
        Error::gather(errors)
    }
}
