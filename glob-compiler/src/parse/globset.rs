//! The dialect of the `globset` crate, with its default options.

use super::scanner::{LITERALLY, Scanner};
use super::{
    Checked, Class, ErrorKind, Folding, Greed, Language, Notation, ParseOptions, Scope, Span,
    Token, TokenKind, common,
};
use crate::charset::{CharSet, Range, ascii_ranges};
use crate::unicode;

pub const GLOBSET: Language = Language {
    literal_bang: Some("{!}"),
    on_windows: Some(Notation { escape: None, ..Notation::UNIX_ON_WINDOWS }),
    wildcards: Scope::CrossSeparators,
    classes: Scope::CrossSeparators,
    folding: Folding::Ascii,
    escape,
    ..Language::new("globset", parse)
};

/// Quotes with classes, as in `[*]`, because those work on both platforms. On Windows a `\` is a
/// separator, and is left as it is.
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

fn parse(scanner: &mut Scanner<'_>) -> Checked<Vec<Token>> {
    let mut tokens = sequence(scanner)?;
    if let [Token { kind: kind @ TokenKind::Directories(_), .. }] = &mut tokens[..] {
        *kind = TokenKind::Globstar;
    }
    Ok(tokens)
}

/// The separator that `character` stands for, if any. On Windows, a `\` stands for `/`.
fn separator(options: &ParseOptions, character: char) -> Option<char> {
    let character = if character == '\\' && options.has_prefixes() { '/' } else { character };
    options.is_separator(character).then_some(character)
}

fn sequence(scanner: &mut Scanner<'_>) -> Checked<Vec<Token>> {
    let mut tokens = scanner.token_list();
    while let Some((start, first)) = scanner.start_token() {
        let kind = match first {
            '*' if scanner.eat('*') => {
                two_stars(scanner, start, &mut tokens);
                continue;
            }
            '*' => {
                star(scanner.since(start), &mut tokens);
                continue;
            }
            '{' => alternative(scanner, start)?,
            '}' => {
                let rule = "this `}` has no `{`";
                let error = scanner.error(ErrorKind::UnescapedCharacter, start, rule);
                return Err(error.replace(LITERALLY, "[}]"));
            }
            '\\' if scanner.options.has_prefixes() => TokenKind::Separator('/'),
            _ => common::token(scanner, start, first, class)?,
        };
        tokens.push(scanner.token(start, kind));
    }
    Ok(tokens)
}

/// Adds a `*`, or extends the `*` just before it, as consecutive stars are one token.
fn star(span: Span, tokens: &mut Vec<Token>) {
    match tokens.last_mut() {
        Some(Token { kind: TokenKind::Star(_), span: last }) => last.end = span.end,
        _ => tokens.push(Token { kind: TokenKind::Star(Greed::Longest), span }),
    }
}

/// Adds the token for the `**` at `start`. Unless it is a whole component, it means `*`.
fn two_stars(scanner: &mut Scanner<'_>, start: usize, tokens: &mut Vec<Token>) {
    let options = scanner.options;
    let before =
        scanner.text[..start].chars().next_back().and_then(|last| separator(options, last));
    let after = scanner.peek().and_then(|next| separator(options, next));
    let starts_component = tokens.is_empty() || before.is_some();
    let ends_component =
        after.is_some() || scanner.peek().is_none() || (scanner.is_at_end() && !tokens.is_empty());
    if !(starts_component && ends_component) {
        return star(scanner.since(start), tokens);
    }
    if after.is_some() {
        scanner.advance();
    }
    let kind = match (&tokens[..], after) {
        // Directly after a leading `**/`, another `**` adds nothing.
        ([Token { kind: TokenKind::Directories(_), .. }], _) => return,
        ([], _) | (_, Some(_)) => TokenKind::Directories(after.unwrap_or('/')),
        (_, None) => TokenKind::Globstar,
    };
    if let Some(TokenKind::Directories(_)) = tokens.last().map(|last| &last.kind) {
        tokens.pop();
    }
    tokens.push(scanner.token(start, kind));
}

/// Empty branches are dropped. If all the branches are empty, one is kept.
fn alternative(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    fn is_empty(branch: &[Token]) -> bool {
        branch.iter().all(
            |token| matches!(&token.kind, TokenKind::Alternative(nested) if is_empty(&nested[0])),
        )
    }
    let mut branches = scanner.alternative(start, &sequence)?;
    branches.retain(|branch| !is_empty(branch));
    Ok(TokenKind::Alternative(if branches.is_empty() { vec![Vec::new()] } else { branches }))
}

/// Reads the class whose `[` is at `start`. There are no escapes in a class. A `-` extends the
/// character or range before it to the character after it, so `[a-c-e]` means `[a-e]`.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let negation = scanner.negation(&['!', '^']);
    let mut ranges: Vec<Range> = Vec::new();
    // Where the last of `ranges` starts in the pattern.
    let mut last_start = scanner.at;
    while ranges.is_empty() || !scanner.eat(']') {
        let at = scanner.at;
        if let Some(named) = named_class(scanner) {
            ranges.extend(ascii_ranges(named.ascii()));
            last_start = at;
            continue;
        }
        let character = scanner.advance_in_class(start)?;
        if character == '-'
            && scanner.peek() != Some(']')
            && let Some(last) = ranges.last_mut()
        {
            let high = scanner.advance_in_class(start)?;
            let low = char::from_u32(last.0).unwrap_or_default();
            *last = scanner.range(last_start, low, high)?;
        } else {
            ranges.push((character.into(), character.into()));
            last_start = at;
        }
    }
    Ok(Class::token(negation, CharSet::from_ranges(ranges)))
}

/// Reads a `[:name:]`, if one is next. As in the `globset` crate, a short name that is unknown
/// lists only the `[`.
fn named_class(scanner: &mut Scanner<'_>) -> Option<CharSet> {
    let rest = scanner.rest().strip_prefix("[:")?;
    let name = &rest[..rest.bytes().take(8).take_while(u8::is_ascii_lowercase).count()];
    if !rest[name.len()..].starts_with(":]") {
        return None;
    }
    scanner.at += name.len() + "[::]".len();
    Some(unicode::named_class(name).unwrap_or(CharSet::single('[')))
}
