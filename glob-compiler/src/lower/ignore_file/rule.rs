//! The rules that an ignore file is lowered to, and the steps that both syntaxes share.

use crate::charset::CharSet;
use crate::ir::Polarity;
use crate::lower;
use crate::parse::gitignore::lines::Line;
use crate::parse::{Case, Config, TokenKind};

#[derive(Clone)]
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

#[derive(Clone)]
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

impl Piece {
    /// The piece for a token that matches within one name. Each character of the token's text must
    /// stand for one byte.
    pub(super) fn of(token: &TokenKind, config: &Config) -> Option<Self> {
        Some(match token {
            TokenKind::Literal(byte, case) => literal(*byte as u8, *case),
            TokenKind::AnyCharacter => Self::Class(Box::new([u128::MAX; 2])),
            TokenKind::Class(listed) => byte_class(&lower::class_characters(listed, config)),
            TokenKind::Star(_) | TokenKind::Name => Self::Star,
            _ => return None,
        })
    }
}

/// The polarity of a line, and its text after any `!`.
pub fn split_negation(line: &[u8]) -> (Polarity, &[u8]) {
    match line {
        [b'!', rest @ ..] => (Polarity::Exclude, rest),
        _ => (Polarity::Include, line),
    }
}

/// A fast path that skips the parser. Most lines are a single name of literal bytes with at most
/// one star, such as `*.o` or `/target/`. Returns `None` for any other line.
pub fn parse_single_name(line: &[u8], case: Case) -> Option<(Vec<Component>, AppliesTo)> {
    let (pattern, applies_to) = match line.strip_suffix(b"/") {
        Some(pattern) => (pattern, AppliesTo::Directories),
        None => (line, AppliesTo::Anything),
    };
    let name = pattern.strip_prefix(b"/").unwrap_or(pattern);
    let has_other_syntax =
        name.iter().any(|byte| matches!(byte, b'/' | b'?' | b'[' | b'\\' | b' ' | b'{' | b'}'));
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
