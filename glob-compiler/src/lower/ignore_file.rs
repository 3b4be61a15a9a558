//! Lowers an ignore file to rules over bytes, which `glob-core` arranges in a tree.
//!
//! A walk can meet thousands of ignore files and match only a few names against each, so building
//! automata would cost more time than it saved. The lines still go through the gitignore dialect's
//! parser. git matches bytes, so each byte is passed to the parser as one character.

use std::borrow::Cow;

use glob_layout::switches::Switches;

use crate::charset::CharSet;
use crate::ir::Polarity;
use crate::parse::gitignore::GITIGNORE;
pub use crate::parse::gitignore::lines::{Line, is_wide, lines};
use crate::parse::{Case, Config, Implied, TokenKind};
use crate::platform::Platform;
use crate::{limits, lower};

pub struct Rule {
    pub line: Line,
    /// `Exclude` if the line starts with `!`: it takes paths out of the set that is ignored.
    pub polarity: Polarity,
    pub applies_to: AppliesTo,
    /// The pattern, relative to the directory of the file. The last component is always a `Name`.
    pub components: Vec<Component>,
}

/// The entries that a rule can match. A rule that ends in `/` matches only directories.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AppliesTo {
    Anything,
    Directories,
}

pub enum Component {
    /// `**/`, which matches any number of directories.
    Directories,
    /// A pattern for one name, which is never empty. If case is ignored, the name must be put in
    /// lower case before it is matched.
    Name(Vec<Piece>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Piece {
    Byte(u8),
    /// A set of bytes, with one bit for each.
    Class(Box<[u128; 2]>),
    Star,
}

pub fn has_too_long_a_line(content: &[u8]) -> bool {
    content.len() > limits::PATTERN_BYTES
        && lines(content).any(|line| line.bytes.len() > limits::PATTERN_BYTES)
}

/// The rules of a file, in order. Lines that git can never match are left out.
pub fn rules(content: &[u8], case: Case) -> impl Iterator<Item = Rule> {
    let switches = Switches { ignore_case: Some(case == Case::Insensitive), ..Switches::UNSET };
    let config = Config::new(&GITIGNORE, None, Platform::Unix, None, switches);
    lines(content)
        .filter_map(move |line| rule(&content[line.bytes.clone()], line, config.as_ref()?))
}

/// A fast path that skips the parser. Most lines are a single name of literal bytes with at most
/// one star, such as `*.o` or `/target/`. Returns `None` for any other line.
fn parse_single_name(line: &[u8], case: Case) -> Option<(Vec<Component>, AppliesTo)> {
    let (pattern, applies_to) = match line.strip_suffix(b"/") {
        Some(pattern) => (pattern, AppliesTo::Directories),
        None => (line, AppliesTo::Anything),
    };
    let name = pattern.strip_prefix(b"/").unwrap_or(pattern);
    let has_other_syntax =
        name.iter().any(|byte| matches!(byte, b'/' | b'?' | b'[' | b'\\' | b' '));
    let stars = name.iter().filter(|&&byte| byte == b'*').count();
    if has_other_syntax || stars > 1 || matches!(name, b"" | b"." | b"..") {
        return None;
    }
    let piece = |&byte: &u8| if byte == b'*' { Piece::Star } else { literal(byte, case) };
    let name = Component::Name(name.iter().map(piece).collect());
    let is_anchored = pattern.starts_with(b"/");
    let components = if is_anchored { vec![name] } else { vec![Component::Directories, name] };
    Some((components, applies_to))
}

fn literal(byte: u8, case: Case) -> Piece {
    Piece::Byte(if case == Case::Sensitive { byte } else { byte.to_ascii_lowercase() })
}

/// The class of the bytes whose values are code points in `set`.
fn byte_class(set: &CharSet) -> Piece {
    let non_ascii = (0x80..=0xFF_u8)
        .filter(|&byte| set.contains(char::from(byte)))
        .fold(0, |bits, byte| bits | 1 << (byte - 0x80));
    Piece::Class(Box::new([set.ascii(), non_ascii]))
}

fn rule(bytes: &[u8], line: Line, config: &Config) -> Option<Rule> {
    let (polarity, bytes) = match bytes {
        [b'!', rest @ ..] => (Polarity::Exclude, rest),
        _ => (Polarity::Include, bytes),
    };
    if let Some((components, applies_to)) = parse_single_name(bytes, config.case()) {
        return Some(Rule { line, polarity, applies_to, components });
    }
    // After the `!` that negates a rule, another `!` or a `#` is literal.
    let escape = matches!(bytes, [b'!' | b'#', ..]).then_some('\\');
    let text = match str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() && escape.is_none() => Cow::Borrowed(text),
        _ => escape.into_iter().chain(bytes.iter().copied().map(char::from)).collect(),
    };
    let mut components = Vec::new();
    let mut name = Vec::new();
    let mut applies_to = AppliesTo::Anything;
    for token in config.parse(&text).ok()? {
        match token.kind {
            TokenKind::Literal(byte, case) => name.push(literal(byte as u8, case)),
            TokenKind::AnyCharacter => name.push(Piece::Class(Box::new([u128::MAX; 2]))),
            TokenKind::Class(listed) => {
                name.push(byte_class(&lower::class_characters(&listed, config)))
            }
            TokenKind::Star(_) | TokenKind::Name => name.push(Piece::Star),
            TokenKind::Names => {
                components.push(Component::Directories);
                name.push(Piece::Star);
            }
            TokenKind::Directories(_) | TokenKind::Implied(Implied::AnyDirectories) => {
                components.push(Component::Directories);
            }
            // A separator or the end of the line completes a name.
            end => {
                if matches!(end, TokenKind::Implied(Implied::DirectoryEnding)) {
                    applies_to = AppliesTo::Directories;
                }
                components.push(Component::Name(std::mem::take(&mut name)));
            }
        }
    }
    Some(Rule { line, polarity, applies_to, components })
}
