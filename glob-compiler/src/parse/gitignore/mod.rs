//! The gitignore dialect: one line of a `.gitignore`, as `gitignore(5)` and wildmatch read it.

mod class;
pub mod lines;

use super::scanner::{LITERALLY, Scanner};
use super::{
    Case, Checked, ErrorKind, Folding, Implied, Language, ParseError, Semantics, Span, Token,
    TokenKind, common,
};

pub const GITIGNORE: Language = Language {
    semantics: Semantics::Gitignore,
    folding: Folding::Ascii,
    escape,
    ..Language::new("gitignore", parse)
};

/// Starts the line with `/`, so that it ignores only that path and everything below it.
fn escape(text: &str) -> String {
    let root = if text.starts_with('/') { "" } else { "/" };
    root.to_owned() + &super::escape::with_backslashes(text, "*?[] ")
}

fn never_matches(span: Span, rule: &'static str) -> Box<ParseError> {
    ParseError::new(ErrorKind::NeverMatches, span, rule)
}

fn parse(scanner: &mut Scanner<'_>) -> Checked<Vec<Token>> {
    let line = scanner.text;
    let first = Span::byte(0);
    if line.starts_with('#') {
        return Err(never_matches(first, "this line is a comment").replace(LITERALLY, r"\#"));
    } else if line.starts_with('!') {
        let error = never_matches(first, "a line that starts with `!` ignores nothing");
        return Err(error.replace(LITERALLY, r"\!"));
    }
    let whole = &line[..lines::without_trailing_spaces(line.as_bytes()).len()];
    let (body, ending) = match whole.strip_suffix('/') {
        Some(body) => (body, Implied::DirectoryEnding),
        None => (whole, Implied::Ending),
    };
    if matches!(body, "" | "/") {
        return Err(never_matches(
            Span::new(0, line.len()),
            "this line has no name in it, so git never matches it",
        ));
    }
    scanner.text = body;
    let mut tokens = Vec::with_capacity(body.len() + 2);
    if !body.contains('/') {
        tokens.push(scanner.token(0, TokenKind::Implied(Implied::AnyDirectories)));
    }
    scanner.eat('/');
    while component(scanner, &mut tokens)? {}
    tokens
        .push(Token { kind: TokenKind::Implied(ending), span: Span::new(body.len(), whole.len()) });
    Ok(tokens)
}

/// Reads a name and the separator after it. Returns whether there was a separator.
fn component(scanner: &mut Scanner<'_>, tokens: &mut Vec<Token>) -> Checked<bool> {
    let start = scanner.at;
    let first_token = tokens.len();
    while !matches!(scanner.rest().as_bytes(), [b'/', ..] | [b'\\', b'/', ..])
        && let Some((at, first)) = scanner.start_token()
    {
        let kind = common::token(scanner, at, first, class::read)?;
        // git puts the path's letters in lower case, but not the pattern's escaped letters.
        if let ('\\', TokenKind::Literal('A'..='Z', Case::Insensitive)) = (first, &kind) {
            let rule = "when it ignores case, git never matches an escaped upper-case letter";
            let error = never_matches(scanner.since(at), rule);
            return Err(error.edit("because the letter needs no escape", Span::byte(at), ""));
        }
        tokens.push(scanner.token(at, kind));
    }
    let name = scanner.since(start);
    let is_separator_escaped = scanner.eat('\\');
    let continues = scanner.eat('/');
    let is_dot = |token: &Token| matches!(token.kind, TokenKind::Literal('.', _));
    match &mut tokens[first_token..] {
        [] => {
            let doubled = Span::new(start.saturating_sub(1), scanner.at);
            let error =
                never_matches(doubled, "no path has an empty name, so git never matches this");
            return Err(
                error.replace("to use a single separator", if continues { "/" } else { "" })
            );
        }
        dots @ ([_] | [_, _]) if dots.iter().all(is_dot) => {
            let error =
                never_matches(name, "git doesn't resolve `.` or `..`, so it never matches this");
            return Err(match (dots.len(), start, continues) {
                (1, 0, true) => error.replace("to match from the file's own directory", ""),
                (1, _, true) => error.edit("because `./` adds nothing", scanner.since(start), ""),
                _ => error,
            });
        }
        [Token { kind: kind @ TokenKind::Star(_), span }] => {
            // Stars that are the whole pattern match one name, however many they are.
            let is_globstar = name.end - name.start > 1 && (start > 0 || continues);
            if is_globstar && continues && !is_separator_escaped {
                span.end = scanner.at;
                *kind = TokenKind::Directories('/');
                return Ok(true);
            }
            *kind = if is_globstar { TokenKind::Names } else { TokenKind::Name };
        }
        _ => {}
    }
    if continues {
        tokens.push(scanner.token(name.end, TokenKind::Separator('/')));
    }
    Ok(continues)
}
