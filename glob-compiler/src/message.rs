//! What an error or a warning says, and how that is worded for whoever reads it.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::dialect::Dialect;
use crate::fault::{Span, draw, visible};

/// Who reads a message, which decides what they can be told to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reader {
    /// Whoever typed the pattern into a program. They can change nothing but the pattern.
    #[default]
    User,
    /// The same, in a file that serde reads.
    Data,
    /// A programmer, at `glob!` or `glob_set!`.
    Macro,
    /// A programmer, at `glob_match!`, which has no exclusions.
    Arms,
    BuildScript,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Help {
    Words(Cow<'static, str>),
    /// `purpose` completes "…, write `pattern`".
    Rewrite {
        purpose: &'static str,
        pattern: String,
    },
    /// The same for a part, where the whole can't be shown.
    Replacement {
        purpose: &'static str,
        old: String,
        new: String,
    },
    /// The pattern that follows a `!` in one glob.
    NegatedGlob(String),
    /// The pattern that follows a `!` in a set's member.
    NegatedMember(String),
    /// The pattern has syntax of `other`, and `own` names the dialect that it is read in.
    Dialect {
        other: Dialect,
        own: &'static str,
    },
    /// The pattern starts with a drive or a share.
    Windows,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Message {
    /// The rule and its drawing.
    pub text: String,
    pub helps: Vec<Help>,
    pub reader: Reader,
    pub span: Range<usize>,
    pub member: Option<usize>,
    pub line: Option<usize>,
    /// Shown before the text: a place in a file, or the name of a generated item.
    pub place: Option<String>,
}

impl Message {
    /// `other` is marked too.
    pub fn drawn(rule: &str, pattern: &str, span: Span, other: Option<Span>) -> Self {
        let mut spans = Vec::from_iter(other.into_iter().chain([span]));
        spans.sort_by_key(|span| span.start);
        let text = format!("{}\n\n{}", visible(rule), draw(pattern, &spans));
        Self { text, span: span.start..span.end, ..Self::default() }
    }

    /// All but the place.
    pub fn worded_for(&self, reader: Reader) -> String {
        let helps = self.helps.iter().filter_map(|help| help.worded_for(reader));
        helps.fold(self.text.clone(), |text, help| text + "\n" + &visible(&help))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(formatter, "{place}: ")?;
        }
        formatter.write_str(&self.worded_for(self.reader))
    }
}

impl Help {
    fn worded_for(&self, reader: Reader) -> Option<String> {
        use Reader::{Arms, BuildScript, Data, Macro, User};
        let in_rust = |text: &str| match reader {
            Macro | Arms if text.contains('\\') => " (in Rust, as a raw string)",
            _ => "",
        };
        let help = match (self, reader) {
            (Self::Words(words), _) => words.to_string(),
            (Self::Rewrite { purpose, pattern }, _) => {
                format!("{purpose}, write `{pattern}`{}", in_rust(pattern))
            }
            (Self::Replacement { purpose, old, new }, _) if new.is_empty() => {
                format!("{purpose}, drop the `{old}`")
            }
            (Self::Replacement { purpose, old, new }, _) => {
                format!("{purpose}, replace the `{old}` with `{new}`{}", in_rust(new))
            }
            (Self::NegatedGlob(rest), Macro) => {
                format!("to match all else, use an exclusion: `glob_set![\"**\", !{rest:?}]`")
            }
            (Self::NegatedGlob(rest), _) => {
                format!("to match all else, make `{rest}` an exclusion in a set of patterns")
            }
            (Self::NegatedMember(rest), Macro) => {
                format!("to make it an exclusion, put the `!` before the quotes: `!{rest:?}`")
            }
            (Self::NegatedMember(rest), Arms) => {
                format!("to leave those paths out, give `{rest}` an earlier arm")
            }
            (Self::NegatedMember(rest), BuildScript) => {
                format!("to make it an exclusion, give `{rest}` to `PatternList::exclude`")
            }
            (Self::NegatedMember(rest), Data) => {
                format!("to make it an exclusion, give `{rest}` as the value of the key `exclude`")
            }
            (Self::NegatedMember(rest), User) => {
                format!("to leave those paths out, give `{rest}` as an exclusion")
            }
            (Self::Dialect { other, .. }, Macro | Arms) => {
                format!("the {other} dialect can say this: set `dialect = {other}`")
            }
            (Self::Dialect { other, .. }, BuildScript) => {
                format!("the {other} dialect can say this: set `Dialect::{other:?}` in the options")
            }
            (Self::Dialect { other, own }, User | Data) => {
                let note = "can say this, but the pattern is read as";
                return Some(format!("note: the {other} dialect {note} {own}"));
            }
            (Self::Windows, Macro | Arms) => "for Windows' paths, set `platform = windows`".into(),
            (Self::Windows, BuildScript) => {
                "for Windows' paths, set `Platform::Windows` in the options".into()
            }
            (Self::Windows, User | Data) => return None,
        };
        Some(format!("help: {help}"))
    }
}
