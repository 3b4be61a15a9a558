//! A recursive-descent parser for the part of regex syntax that people paste in place of a glob.
//!
//! ```text
//! alternation = sequence ("|" sequence)*
//! sequence    = (atom repetition?)*
//! repetition  = ("?" | "*" | "+" | "{2}" | "{2,}" | "{2,5}") "?"?
//! atom        = character | "." | escape | class | group
//! group       = ("(" | "(?:" | "(?u:" | "(?<name>" | "(?P<name>") alternation ")"
//! ```
//!
//! Anything else gives `None`, because no suggestion is better than a wrong one. That includes
//! anchors, look-around, back-references, and syntax that regex engines disagree about.

use crate::charset::CharSet;
use crate::diagnostics::mistakes::is_word_character;
use crate::limits;

/// A regular expression. Groups leave no trace, since a suggestion needn't keep the captures.
pub enum Regex {
    Literal(String),
    /// The set has either all of the non-ASCII characters or none of them.
    Class(CharSet),
    Sequence(Vec<Regex>),
    Alternation(Vec<Regex>),
    Repetition {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
    },
}

/// The branches of `text`: one, unless it has a `|` outside every group.
pub fn parse(text: &str) -> Option<Vec<Regex>> {
    let mut parser = Parser { rest: text, depth: 0, is_unicode: false };
    let branches = parser.branches()?;
    parser.rest.is_empty().then_some(branches)
}

struct Parser<'a> {
    rest: &'a str,
    /// How many groups are open.
    depth: usize,
    /// Whether one of the open groups is a `(?u:…)`.
    is_unicode: bool,
}

impl Parser<'_> {
    fn branches(&mut self) -> Option<Vec<Regex>> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            branches.push(self.sequence()?);
        }
        Some(branches)
    }

    fn sequence(&mut self) -> Option<Regex> {
        let mut parts = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
            let atom = self.atom()?;
            match (parts.last_mut(), self.repetition(atom)?) {
                (Some(Regex::Literal(text)), Regex::Literal(more)) => text.push_str(&more),
                (_, part) => parts.push(part),
            }
        }
        if parts.len() == 1 { parts.pop() } else { Some(Regex::Sequence(parts)) }
    }

    fn atom(&mut self) -> Option<Regex> {
        let set = match self.next()? {
            '(' => return self.group(),
            '^' | '$' | '?' | '*' | '+' | '{' => return None,
            '.' => CharSet::single('\n').complement(),
            '[' => self.class()?,
            '\\' => self.escape()?,
            character => CharSet::single(character),
        };
        Some(match set.only() {
            Some(character) => Regex::Literal(character.into()),
            None => Regex::Class(set),
        })
    }

    /// Applies the repetition operator that comes next, if there is one, to `body`.
    fn repetition(&mut self, body: Regex) -> Option<Regex> {
        let (min, max) = if self.eat("?") {
            (0, Some(1))
        } else if self.eat("*") {
            (0, None)
        } else if self.eat("+") {
            (1, None)
        } else if self.eat("{") {
            self.bounds()?
        } else {
            return Some(body);
        };
        // A lazy repetition matches the same strings as a greedy one.
        self.eat("?");
        Some(match (min, max) {
            (0, Some(0)) => Regex::Sequence(Vec::new()),
            (1, Some(1)) => body,
            _ => Regex::Repetition { body: Box::new(body), min, max },
        })
    }

    /// Reads what follows a `{`.
    fn bounds(&mut self) -> Option<(u32, Option<u32>)> {
        let min = self.number()?;
        if self.eat(",}") {
            return Some((min, None));
        }
        let max = if self.eat(",") { self.number()? } else { min };
        (self.eat("}") && min <= max).then_some((min, Some(max)))
    }

    fn number(&mut self) -> Option<u32> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        digits.parse().ok()
    }

    /// Reads what follows a `(`. An unknown `(?` fails later, as no atom starts with `?`.
    fn group(&mut self) -> Option<Regex> {
        if self.depth == limits::NESTING {
            return None;
        }
        let mut is_unicode = self.is_unicode;
        if self.eat("?u:") {
            is_unicode = true;
        } else if self.eat("?<") || self.eat("?P<") {
            let (name, rest) = self.rest.split_once('>')?;
            if name.is_empty() || !name.chars().all(is_word_character) {
                return None;
            }
            self.rest = rest;
        } else {
            self.eat("?:");
        }
        let mut inner = Parser { rest: self.rest, depth: self.depth + 1, is_unicode };
        let mut branches = inner.branches()?;
        self.rest = inner.rest.strip_prefix(')')?;
        if branches.len() == 1 { branches.pop() } else { Some(Regex::Alternation(branches)) }
    }

    /// Reads what follows a `[`.
    fn class(&mut self) -> Option<CharSet> {
        let is_negated = self.eat("^");
        let mut set = self.class_range()?;
        while !self.eat("]") {
            set = set.union(&self.class_range()?);
        }
        Some(if is_negated { set.complement() } else { set })
    }

    /// Reads `a-z`, or an item that starts no range.
    fn class_range(&mut self) -> Option<CharSet> {
        let first = self.class_item()?;
        if self.rest.starts_with("-]") || !self.eat("-") {
            return Some(first);
        }
        if self.rest.starts_with('-') {
            return None;
        }
        let (low, high) = (first.only()?, self.class_item()?.only()?);
        (low <= high).then(|| CharSet::from_ranges([(low.into(), high.into())]))
    }

    fn class_item(&mut self) -> Option<CharSet> {
        match self.next()? {
            '\\' => self.escape(),
            // Engines disagree about `[]a]` and `[a[b]]`, and about operators such as `&&`.
            '[' | ']' => None,
            operator @ ('&' | '-' | '~') if self.rest.starts_with(operator) => None,
            character => character.is_ascii().then(|| CharSet::single(character)),
        }
    }

    /// Reads what follows a `\`.
    fn escape(&mut self) -> Option<CharSet> {
        let escaped = self.next()?;
        let set: CharSet = match escaped {
            'n' => CharSet::single('\n'),
            'r' => CharSet::single('\r'),
            't' => CharSet::single('\t'),
            // In some engines these are word boundaries.
            '<' | '>' => return None,
            _ if escaped.is_ascii_punctuation() || escaped == ' ' => CharSet::single(escaped),
            // Unicode's `\d`, `\s` and `\w` have too many ranges to list.
            _ if self.is_unicode => return None,
            'd' | 'D' => ('0'..='9').collect(),
            's' | 'S' => ('\t'..='\r').chain([' ']).collect(),
            'w' | 'W' => ('0'..='z').filter(|&ascii| is_word_character(ascii)).collect(),
            _ => return None,
        };
        Some(if escaped.is_ascii_uppercase() { set.complement() } else { set })
    }

    fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    /// Skips `prefix` if it comes next, and says whether it did.
    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        true
    }
}
