//! An ignore file as rules over bytes, for `glob-runtime` to index.
//!
//! A walk meets thousands of these and asks each of a few names, so building automata for them would
//! cost more than it saved. They share the dialect's parser, which is given each byte as a character.

use std::borrow::Cow;

use glob_layout::switches::Switches;

use crate::charset::CharSet;
use crate::ir::Polarity;
use crate::platform::Platform;
use crate::syntax::gitignore::GITIGNORE;
pub use crate::syntax::gitignore::lines::{Line, is_wide, lines};
use crate::syntax::{Case, Config, Implied, TokenKind};
use crate::{limits, lower};

pub struct Rule {
    pub line: Line,
    /// A line with a `!` excludes.
    pub polarity: Polarity,
    pub subject: Subject,
    /// From the file's directory on. The last is a name.
    pub components: Vec<Component>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Anything,
    Directories,
}

pub enum Component {
    /// Any number of directories.
    Directories,
    /// Never empty. If case is ignored, it is for names in lower case.
    Name(Vec<Piece>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Piece {
    Byte(u8),
    /// A bit for each byte.
    Class(Box<[u128; 2]>),
    Star,
}

pub fn has_too_long_a_line(content: &[u8]) -> bool {
    content.len() > limits::PATTERN_BYTES
        && lines(content).any(|line| line.bytes.len() > limits::PATTERN_BYTES)
}

/// Those that git can match.
pub fn rules(content: &[u8], case: Case) -> impl Iterator<Item = Rule> {
    let switches = Switches { ignore_case: Some(case == Case::Insensitive), ..Switches::UNSET };
    let config = Config::new(&GITIGNORE, None, Platform::Unix, None, switches);
    lines(content)
        .filter_map(move |line| rule(&content[line.bytes.clone()], line, config.as_ref()?))
}

/// Most lines are one name of literals, with a star at most. That needs no parser.
fn of_one_name(line: &[u8], case: Case) -> Option<(Vec<Component>, Subject)> {
    let (anchored, subject) = line
        .strip_suffix(b"/")
        .map_or((line, Subject::Anything), |own| (own, Subject::Directories));
    let name = anchored.strip_prefix(b"/").unwrap_or(anchored);
    let special = |byte: &u8| match byte {
        b'*' => 1,
        b'/' | b'?' | b'[' | b'\\' | b' ' => 2,
        _ => 0,
    };
    if name.iter().map(special).sum::<usize>() > 1 || matches!(name, b"" | b"." | b"..") {
        return None;
    }
    let piece = |&byte: &u8| match (byte, case) {
        (b'*', _) => Piece::Star,
        (_, Case::Sensitive) => Piece::Byte(byte),
        (_, Case::Insensitive) => Piece::Byte(byte.to_ascii_lowercase()),
    };
    let (floats, name) =
        (name.len() == anchored.len(), Component::Name(name.iter().map(piece).collect()));
    Some((if floats { vec![Component::Directories, name] } else { vec![name] }, subject))
}

fn rule(bytes: &[u8], line: Line, config: &Config) -> Option<Rule> {
    let (polarity, bytes) = match bytes {
        [b'!', rest @ ..] => (Polarity::Exclude, rest),
        _ => (Polarity::Include, bytes),
    };
    if let Some((components, subject)) = of_one_name(bytes, config.case()) {
        return Some(Rule { line, polarity, subject, components });
    }
    let escape = matches!(bytes, [b'!' | b'#', ..]).then_some('\\');
    let text = match str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() && escape.is_none() => Cow::Borrowed(text),
        _ => escape.into_iter().chain(bytes.iter().copied().map(char::from)).collect(),
    };
    let class = |set: &CharSet| {
        let high = (0x80..=0xFF).filter(|&byte| set.contains(char::from(byte)));
        Piece::Class(Box::new([
            set.ascii(),
            high.fold(0, |bits, byte: u8| bits | 1 << (byte - 0x80)),
        ]))
    };
    let (mut components, mut name, mut subject) = (Vec::new(), Vec::new(), Subject::Anything);
    for token in (config.language.parse)(&text, config).ok()? {
        match token.kind {
            TokenKind::Literal(byte, Case::Sensitive) => name.push(Piece::Byte(byte as u8)),
            TokenKind::Literal(byte, _) => {
                name.push(Piece::Byte((byte as u8).to_ascii_lowercase()))
            }
            TokenKind::AnyCharacter => name.push(Piece::Class(Box::new([u128::MAX; 2]))),
            TokenKind::Class(listed) => name.push(class(&lower::members(&listed, config))),
            TokenKind::Star(_) | TokenKind::Name => name.push(Piece::Star),
            TokenKind::Names => {
                components.push(Component::Directories);
                name.push(Piece::Star);
            }
            TokenKind::Directories(_) | TokenKind::Implied(Implied::AnyDirectories) => {
                components.push(Component::Directories);
            }
            end => {
                if matches!(end, TokenKind::Implied(Implied::DirectoryEnding)) {
                    subject = Subject::Directories;
                }
                components.push(Component::Name(std::mem::take(&mut name)));
            }
        }
    }
    Some(Rule { line, polarity, subject, components })
}
