//! The wax dialect.

mod escape;
mod rules;

pub use escape::escape;

use super::scanner::{LITERALLY, Scanner};
use super::{
    Bounds, Case, Checked, Class, ErrorKind, Greed, Language, Mistakes, Notation, ParseError, Span,
    Token, TokenKind, common,
};
use crate::charset::CharSet;
use crate::platform::is_drive;

pub const WAX: Language = Language {
    rules: rules::check,
    mistakes: Mistakes::All,
    literal_bang: Some("{!}"),
    on_windows: Some(Notation { case: Case::Insensitive, ..Notation::UNIX_ON_WINDOWS }),
    escape,
    ..Language::new("wax", |scanner| sequence(scanner, Preceded::ByNothing))
};

/// The characters that need a `\` to be literal, and the only ones that may have one.
const SPECIAL: &str = "?*$:<>()[]{},";

/// What comes before a sequence in the pattern. A drive can stand only at the start.
#[derive(Clone, Copy, PartialEq)]
enum Preceded {
    ByNothing,
    ByTokens,
}

fn sequence(scanner: &mut Scanner<'_>, preceded: Preceded) -> Checked<Vec<Token>> {
    let mut tokens = scanner.token_list();
    while let Some((start, first)) = scanner.start_token() {
        let branch = |scanner: &mut Scanner<'_>| {
            sequence(scanner, if tokens.is_empty() { preceded } else { Preceded::ByTokens })
        };
        let kind = match first {
            '(' if scanner.eat('?') => {
                flags(scanner)?;
                continue;
            }
            '*' if scanner.eat('*') => {
                let tree = tree(scanner, start, &mut tokens)?;
                tokens.push(tree);
                continue;
            }
            '*' => TokenKind::Star(Greed::Longest),
            '$' => TokenKind::Star(Greed::Shortest),
            '{' => TokenKind::Alternative(scanner.alternative(start, &branch)?),
            '<' => {
                let body = scanner.branch(start, [':', '>'], &branch)?;
                TokenKind::Repetition(body, end_of_repetition(scanner, start)?)
            }
            '\\' => scanner.options.ordinary(escaped(scanner, start)?, scanner.case),
            ':' if preceded == Preceded::ByNothing && ends_drive(scanner, start, &tokens) => {
                TokenKind::Literal(':', scanner.case)
            }
            ':' | ',' | '>' | '(' | ')' | ']' | '}' if !scanner.options.is_separator(first) => {
                return Err(stray(scanner, start, first));
            }
            _ => common::token(scanner, start, first, class)?,
        };
        tokens.push(scanner.token(start, kind));
    }
    Ok(tokens)
}

/// Whether the `:` at `colon` ends a drive, such as `C:`. `tokens` are those before the colon in
/// its branch.
fn ends_drive(scanner: &Scanner<'_>, colon: usize, tokens: &[Token]) -> bool {
    scanner.options.has_prefixes()
        && matches!(tokens, [letter] if letter.span.end == colon && is_drive(&scanner.text[letter.span.start..=colon]))
        && matches!(scanner.peek(), None | Some('/' | '\\' | ',' | '}'))
}

/// Reads the flags and the `)` that follow a `(?`.
fn flags(scanner: &mut Scanner<'_>) -> Checked<()> {
    let start = scanner.at - "(?".len();
    loop {
        scanner.case = if scanner.eat('-') { Case::Sensitive } else { Case::Insensitive };
        if !scanner.eat('i') {
            return Err(invalid_flag(scanner, start));
        }
        if scanner.eat(')') {
            return Ok(());
        }
    }
}

fn invalid_flag(scanner: &mut Scanner<'_>, start: usize) -> Box<ParseError> {
    let rule = "the only flags are `(?i)` and `(?-i)`";
    if scanner.text[..scanner.at].ends_with('i') && !scanner.rest().contains(')') {
        let error = scanner.error(ErrorKind::InvalidFlag, start, rule);
        return error.edit("to close it", scanner.since(scanner.at), ")");
    }
    scanner.advance();
    scanner.eat(')');
    scanner.error(ErrorKind::InvalidFlag, start, rule)
}

/// Reads the rest of the `**` at `start`. The token includes the separators on both sides, so a
/// separator at the end of `tokens` is removed.
fn tree(scanner: &mut Scanner<'_>, start: usize, tokens: &mut Vec<Token>) -> Checked<Token> {
    if matches!(scanner.peek(), Some('*' | '$')) {
        while scanner.eat('*') || scanner.eat('$') {}
        let rule = "too many wildcards in a row: use one `*`, one `$`, or `**`";
        return Err(scanner
            .error(ErrorKind::AdjacentWildcards, start, rule)
            .replace("to match at any depth", "**"));
    }
    let stars = scanner.since(start);
    while scanner.rest().starts_with("(?") {
        scanner.at += "(?".len();
        flags(scanner)?;
    }
    let after = separator(scanner);
    let ends_component = after.is_some() || scanner.is_at_end();
    let (before, start) = match tokens.last() {
        None if ends_component => (None, start),
        Some(&Token { kind: TokenKind::Separator(before), span }) if ends_component => {
            tokens.pop();
            (Some(before), span.start)
        }
        Some(&Token { kind: TokenKind::Tree { before, .. }, span }) if ends_component => {
            let single_tree: String = before.into_iter().chain(['*', '*']).collect();
            let rule = "one `**` can't follow another";
            return Err(ParseError::new(ErrorKind::AdjacentSeparators, stars, rule)
                .after(span)
                .edit("to match at any depth", Span::new(span.start, stars.end), single_tree));
        }
        previous => return Err(misplaced_tree(scanner, stars, previous, after)),
    };
    Ok(scanner.token(start, TokenKind::Tree { before, after }))
}

/// Reads a separator, if one is next.
fn separator(scanner: &mut Scanner<'_>) -> Option<char> {
    let (start, first) = scanner.start_token()?;
    let found = match first {
        '*' | '$' | '?' | '[' | '{' | '<' => None,
        '\\' => escaped(scanner, start).ok(),
        _ => Some(first),
    };
    let found = found.filter(|&character| scanner.options.is_separator(character));
    if found.is_none() {
        scanner.at = start;
    }
    found
}

fn misplaced_tree(
    scanner: &Scanner<'_>,
    stars: Span,
    previous: Option<&Token>,
    after: Option<char>,
) -> Box<ParseError> {
    let error =
        ParseError::new(ErrorKind::MisplacedTree, stars, "`**` must be a whole path component");
    let starts_component = previous
        .is_none_or(|token| matches!(token.kind, TokenKind::Separator(_) | TokenKind::Tree { .. }));
    let ends_component = after.is_some() || scanner.is_at_end();
    let at_any_depth = "to match at any depth";
    match scanner.options.first_separator() {
        Some(separator) if starts_component => {
            error.replace(at_any_depth, format!("**{separator}*"))
        }
        Some(separator) if ends_component && !scanner.text[..stars.start].ends_with('.') => {
            error.replace(at_any_depth, format!("*{separator}**"))
        }
        _ => error.replace("to match within one name", "*"),
    }
}

/// Reads the character that the `\` at `start` makes literal.
fn escaped(scanner: &mut Scanner<'_>, start: usize) -> Checked<char> {
    match scanner.advance() {
        Some(next) if SPECIAL.contains(next) => Ok(next),
        Some('\\') if scanner.options.is_separator('\\') => Ok('\\'),
        _ => {
            let rule = format!("`\\` escapes only these characters: {SPECIAL}");
            Err(ParseError::new(ErrorKind::InvalidEscape, Span::byte(start), rule))
        }
    }
}

fn stray(scanner: &Scanner<'_>, start: usize, character: char) -> Box<ParseError> {
    let rule = match character {
        ':' => "a `:` is allowed only in a repetition, before its bounds",
        ',' => "a `,` is allowed only between the alternatives in braces",
        '(' | ')' => "this dialect uses parentheses only for flags, such as `(?i)`",
        '>' => "this `>` has no `<`",
        ']' => "this `]` has no `[`",
        _ => "this `}` has no `{`",
    };
    scanner
        .error(ErrorKind::UnescapedCharacter, start, rule)
        .replace(LITERALLY, scanner.options.quoted(character))
}

fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let negation = scanner.negation(&['!']);
    let mut ranges = Vec::new();
    while !scanner.eat(']') {
        let low_start = scanner.at;
        let low = class_member(scanner, start)?;
        let high = if scanner.eat_range_dash() { class_member(scanner, start)? } else { low };
        ranges.push(scanner.range(low_start, low, high)?);
    }
    if ranges.is_empty() {
        return Err(scanner.empty_class(start));
    }
    Ok(Class::token(negation, CharSet::from_ranges(ranges)))
}

fn class_member(scanner: &mut Scanner<'_>, class_start: usize) -> Checked<char> {
    let start = scanner.at;
    match scanner.advance_in_class(class_start)? {
        '\\' => match scanner.advance() {
            Some(escaped @ ('[' | ']' | '-')) => Ok(escaped),
            _ => {
                let rule = "in a class, `\\` escapes only `[`, `]` and `-`";
                Err(ParseError::new(ErrorKind::InvalidEscape, Span::byte(start), rule))
            }
        },
        '[' if scanner.rest().starts_with(':') => {
            let rule = "this dialect has no named classes";
            Err(ParseError::new(ErrorKind::InvalidClass, Span::new(start, start + 2), rule)
                .help("list the characters, as in `[0-9a-f]`"))
        }
        bare @ ('[' | '-') => {
            let rule = format!("in a class, a literal `{bare}` must be escaped");
            Err(scanner
                .error(ErrorKind::InvalidClass, start, rule)
                .replace(LITERALLY, scanner.options.quoted(bare)))
        }
        character => Ok(character),
    }
}

/// Reads the bounds and the `>` of the repetition that opens at `start`.
fn end_of_repetition(scanner: &mut Scanner<'_>, start: usize) -> Checked<Bounds> {
    let Some((text, _)) = scanner.rest().split_once('>') else {
        let rule = "this `<` has no `>`";
        let error = ParseError::new(ErrorKind::UnclosedRepetition, Span::byte(start), rule);
        return Err(error.replace(LITERALLY, "\\<"));
    };
    let span = Span::new(scanner.at + 1, scanner.at + text.len());
    scanner.at = span.end + 1;
    text.strip_prefix(':').map_or(Ok(Bounds::ANY), |text| bounds(text, span))
}

/// Reads what stands between a repetition's `:` and `>`.
fn bounds(text: &str, span: Span) -> Checked<Bounds> {
    let invalid = |rule| ParseError::new(ErrorKind::InvalidBounds, span, rule);
    let number = |digits: &str| {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let error = invalid("a repetition's bounds are written `:3`, `:1,4` or `:1,`");
            if text.starts_with(',') {
                return Err(error.replace("to add the lower bound", format!("0{text}")));
            }
            return Err(error);
        }
        // A count that overflows is refused later, by the limit on positions.
        Ok(digits.parse().unwrap_or(u32::MAX))
    };
    let (min, max) = match text.split_once(',') {
        None if text.is_empty() => (1, None),
        None => (number(text)?, Some(number(text)?)),
        Some((min, "")) => (number(min)?, None),
        Some((min, max)) => (number(min)?, Some(number(max)?)),
    };
    match max {
        Some(max) if max < min => Err(invalid("a repetition's lower bound must come first")
            .replace("to put the bounds in order", format!("{max},{min}"))),
        Some(0) => Err(invalid("a repetition must be allowed to match at least once")),
        _ => Ok(Bounds { min, max }),
    }
}
