//! The dialect of the `globset` crate, with its default options.

use glob_layout::walk::{Expansion, Following};

use super::scanner::{LITERALLY, Scanner};
use super::{
    Case, Class, Config, DefaultPlatform, Folding, Greed, Hidden, Language, Notation, Spread,
    Statement, Token, TokenKind,
};
use crate::charset::{CharSet, Range, ascii_ranges};
use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::unicode;

pub const GLOBSET: Language = Language {
    name: "globset",
    parse,
    rules: |_, _| Ok(()),
    owns: |_| false,
    habits: super::habits::OF_CLASSES,
    literal_bang: Some("{!}"),
    starts_with_operator: |_| false,
    escape,
    statement: Statement::Matches,
    default_platform: DefaultPlatform::Target,
    on_windows: Some(Notation { separators: "/\\", escape: None, case: Case::Sensitive }),
    hidden_names: Hidden::Matched,
    wildcards: Spread::CrossSeparators,
    classes: Spread::CrossSeparators,
    folding: Folding::Ascii,
    following: Following::None,
    expansion: Expansion::ByWalking,
};

/// Classes quote on either platform. On Windows a `\` is a separator, and stays one.
fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '!' if pattern.is_empty() => pattern.push_str("{!}"),
            '\\' if !cfg!(windows) => pattern.push_str(r"\\"),
            '?' | '*' | '[' | ']' | '{' | '}' | ',' => pattern.extend(['[', character, ']']),
            _ => pattern.push(character),
        }
    }
    pattern
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Pattern,
    Braces,
}

fn parse(pattern: &str, config: &Config) -> Checked<Vec<Token>> {
    let mut tokens = sequence(&mut Scanner::new(pattern, config), Within::Pattern)?;
    if let [Token { kind: kind @ TokenKind::Directories(_), .. }] = &mut tokens[..] {
        *kind = TokenKind::Globstar;
    }
    Ok(tokens)
}

/// The separator that `character` is written for, if it is one.
fn separator(config: &Config, character: char) -> Option<char> {
    let is_native = character == '\\' && config.has_prefixes();
    Some(if is_native { '/' } else { character }).filter(|&own| config.is_separator(own))
}

fn sequence(scanner: &mut Scanner<'_>, within: Within) -> Checked<Vec<Token>> {
    let (mut tokens, config) = (Vec::new(), scanner.config);
    loop {
        let start = scanner.at;
        if within == Within::Braces && matches!(scanner.peek(), Some(',' | '}')) {
            return Ok(tokens);
        }
        let kind = match scanner.advance() {
            None => return Ok(tokens),
            Some('*') if scanner.eat('*') => {
                two_stars(scanner, within, &mut tokens);
                continue;
            }
            Some('*') => {
                star(scanner.since(start), &mut tokens);
                continue;
            }
            Some('?') => TokenKind::AnyCharacter,
            Some('[') => class(scanner, start)?,
            Some('{') => alternative(scanner, start)?,
            Some('}') => {
                let fault = Fault::new(
                    ErrorKind::UnescapedCharacter,
                    scanner.since(start),
                    "this `}` has no `{`",
                );
                return Err(fault.replace(LITERALLY, "[}]"));
            }
            escape if escape == config.notation.escape => {
                let character = scanner.escaped(start)?;
                scanner.ordinary(character, config.case())
            }
            Some(character) => {
                scanner.ordinary(separator(config, character).unwrap_or(character), config.case())
            }
        };
        tokens.push(scanner.token(start, kind));
    }
}

/// Stars in a row are one.
fn star(span: Span, tokens: &mut Vec<Token>) {
    match tokens.last_mut() {
        Some(Token { kind: TokenKind::Star(_), span: last }) => last.end = span.end,
        _ => tokens.push(Token { kind: TokenKind::Star(Greed::Longest), span }),
    }
}

/// Adds what the `**` that was just read stands for. Outside a component of its own, that is a `*`.
fn two_stars(scanner: &mut Scanner<'_>, within: Within, tokens: &mut Vec<Token>) {
    let (start, config) = (scanner.at - 2, scanner.config);
    let before = scanner.text[..start].chars().next_back();
    let after = scanner.peek().and_then(|next| separator(config, next));
    let ends_branch = within == Within::Braces && matches!(scanner.peek(), Some(',' | '}'));
    let is_whole = (after.is_some()
        || scanner.peek().is_none()
        || (ends_branch && !tokens.is_empty()))
        && (tokens.is_empty() || before.is_some_and(|before| separator(config, before).is_some()));
    if !is_whole {
        return star(scanner.since(start), tokens);
    }
    if after.is_some() {
        scanner.advance();
    }
    let kind = match (&tokens[..], after) {
        // What starts with `**/` stays so, however many follow.
        ([Token { kind: TokenKind::Directories(_), .. }], _) => return,
        ([], _) | (_, Some(_)) => TokenKind::Directories(after.unwrap_or('/')),
        (_, None) => TokenKind::Globstar,
    };
    if let Some(TokenKind::Directories(_)) = tokens.last().map(|last| &last.kind) {
        tokens.pop();
    }
    tokens.push(scanner.token(start, kind));
}

/// A branch that holds nothing is dropped, unless all do.
fn alternative(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    fn is_empty(branch: &[Token]) -> bool {
        branch
            .iter()
            .all(|token| matches!(&token.kind, TokenKind::Alternative(own) if is_empty(&own[0])))
    }
    scanner.enter(start)?;
    let mut branches = Vec::new();
    loop {
        branches
            .extend(Some(sequence(scanner, Within::Braces)?).filter(|branch| !is_empty(branch)));
        match scanner.advance() {
            Some(',') => {}
            Some(_) => break,
            None => return Err(scanner.unclosed_alternative(start)),
        }
    }
    scanner.leave();
    Ok(TokenKind::Alternative(if branches.is_empty() { vec![Vec::new()] } else { branches }))
}

/// Nothing escapes in it. A `-` makes the range or the character before it end at the next.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let sense = scanner.sense(&['!', '^']);
    let (mut ranges, mut last_start) = (Vec::<Range>::new(), scanner.at);
    while ranges.is_empty() || !scanner.eat(']') {
        let at = scanner.at;
        if let Some(named) = named_class(scanner) {
            ranges.extend(ascii_ranges(named.ascii()));
            last_start = at;
            continue;
        }
        let character = scanner.advance().ok_or_else(|| scanner.unclosed_class(start))?;
        let Some(last) =
            ranges.last_mut().filter(|_| character == '-' && scanner.peek() != Some(']'))
        else {
            ranges.push((character.into(), character.into()));
            last_start = at;
            continue;
        };
        let high = scanner.advance().ok_or_else(|| scanner.unclosed_class(start))?;
        let low = char::from_u32(last.0).unwrap_or_default();
        *last = scanner.range(last_start, low, high)?;
    }
    Ok(Class::token(sense, CharSet::from_ranges(ranges), Vec::new()))
}

/// Reads a `[:name:]`, if one is next. In the crate, a short name that is unknown lists just the `[`.
fn named_class(scanner: &mut Scanner<'_>) -> Option<CharSet> {
    let rest = scanner.rest().strip_prefix("[:")?;
    let name = &rest[..rest.bytes().take(8).take_while(u8::is_ascii_lowercase).count()];
    rest[name.len()..].strip_prefix(":]")?;
    scanner.at += name.len() + "[::]".len();
    Some(unicode::named_class(name).unwrap_or(CharSet::single('[')))
}
