//! What an error or a warning says, and how that is worded for whoever reads it.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::draw::{draw, visible};
use crate::parse::{Dialect, Span};

/// Who reads a message, which decides what they can be told to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reader {
    /// Whoever typed the pattern into a program. They can change nothing but the pattern.
    #[default]
    User,
    /// Whoever wrote the pattern in a file that serde reads.
    Data,
    /// A programmer, at `glob!` or `glob_set!`.
    Macro,
    /// A programmer, at `glob_match!`, which has no exclusions.
    Arms,
    /// A programmer, in a build script.
    BuildScript,
}

/// A line below the drawing, before it is worded for a [`Reader`].
#[derive(Clone, PartialEq, Eq)]
pub enum Help {
    /// Text that is the same for every reader.
    Words(Cow<'static, str>),
    /// A whole new pattern. `purpose` completes "…, write `pattern`".
    Rewrite { purpose: &'static str, pattern: String },
    /// A change to one part, for when the whole pattern can't be shown.
    Replacement { purpose: &'static str, old: String, new: String },
    /// A single glob starts with `!`. This holds the pattern after the `!`.
    NegatedGlob(String),
    /// A set's member starts with `!`. This holds the pattern after the `!`.
    NegatedMember(String),
    /// The pattern uses the syntax of `other`, but is read in the dialect `current`.
    Dialect { other: Dialect, current: &'static str },
    /// The pattern starts with a drive or a share.
    Windows,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Message {
    /// The rule, and the drawing of the pattern.
    pub text: String,
    pub helps: Vec<Help>,
    pub reader: Reader,
    pub span: Range<usize>,
    pub member: Option<usize>,
    pub line: Option<usize>,
    /// Shown before the text: a position in a file, or the name of a generated item.
    pub location: Option<String>,
}

impl Message {
    /// States `rule`, and draws `pattern` with carets under `span` and `other`.
    pub fn drawn(rule: &str, pattern: &str, span: Span, other: Option<Span>) -> Self {
        let other = other.unwrap_or(span);
        let spans = if other.start < span.start { [other, span] } else { [span, other] };
        let text = format!("{}\n\n{}", visible(rule), draw(pattern, &spans));
        Self { text, span: span.start..span.end, ..Self::default() }
    }

    /// The text and the help lines, without the location.
    pub fn worded_for(&self, reader: Reader) -> String {
        let mut text = self.text.clone();
        for help in self.helps.iter().filter_map(|help| help.worded_for(reader)) {
            text.push('\n');
            text.push_str(&visible(&help));
        }
        text
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(formatter, "{location}: ")?;
        }
        formatter.write_str(&self.worded_for(self.reader))
    }
}

impl Help {
    /// `None` if `reader` can do nothing with this help.
    fn worded_for(&self, reader: Reader) -> Option<String> {
        use Reader::{Arms, BuildScript, Data, Macro, User};
        let raw_string_note = |text: &str| match reader {
            Macro | Arms if text.contains('\\') => " (in Rust, as a raw string)",
            _ => "",
        };
        let help = match (self, reader) {
            (Self::Words(words), _) => words.to_string(),
            (Self::Rewrite { purpose, pattern }, _) => {
                format!("{purpose}, write `{pattern}`{}", raw_string_note(pattern))
            }
            (Self::Replacement { purpose, old, new }, _) if new.is_empty() => {
                format!("{purpose}, remove the `{old}`")
            }
            (Self::Replacement { purpose, old, new }, _) => {
                format!("{purpose}, replace the `{old}` with `{new}`{}", raw_string_note(new))
            }
            (Self::NegatedGlob(rest), Macro) => {
                format!(
                    "to match everything else, use an exclusion: `glob_set![\"**\", !{rest:?}]`"
                )
            }
            (Self::NegatedGlob(rest), _) => {
                format!("to match everything else, make `{rest}` an exclusion in a set of patterns")
            }
            (Self::NegatedMember(rest), Macro) => {
                format!("to make it an exclusion, put the `!` before the quotes: `!{rest:?}`")
            }
            (Self::NegatedMember(rest), Arms) => {
                format!("to exclude those paths, match `{rest}` in an earlier arm")
            }
            (Self::NegatedMember(rest), BuildScript) => {
                format!("to make it an exclusion, give `{rest}` to `PatternList::exclude`")
            }
            (Self::NegatedMember(rest), Data) => {
                format!("to make it an exclusion, give `{rest}` as the value of the key `exclude`")
            }
            (Self::NegatedMember(rest), User) => {
                format!("to exclude those paths, give `{rest}` as an exclusion")
            }
            (Self::Dialect { other, .. }, Macro | Arms) => {
                format!("the {other} dialect supports this syntax: set `dialect = {other}`")
            }
            (Self::Dialect { other, .. }, BuildScript) => {
                format!(
                    "the {other} dialect supports this syntax: set `Dialect::{other:?}` in the options"
                )
            }
            (Self::Dialect { other, current }, User | Data) => {
                let note = "supports this syntax, but the pattern is read as";
                return Some(format!("note: the {other} dialect {note} {current}"));
            }
            (Self::Windows, Macro | Arms) => "for Windows paths, set `platform = windows`".into(),
            (Self::Windows, BuildScript) => {
                "for Windows paths, set `Platform::Windows` in the options".into()
            }
            (Self::Windows, User | Data) => return None,
        };
        Some(format!("help: {help}"))
    }
}
