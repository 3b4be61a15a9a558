//! The gitignore dialect: one line of a `.gitignore`, as `gitignore(5)` and wildmatch read it.

mod class;
pub mod lines;

use glob_layout::walk::{Expansion, Following};

use super::scanner::{LITERALLY, Scanner};
use super::{
    Case, Config, DefaultPlatform, Folding, Greed, Hidden, Implied, Language, Notation, Spread,
    Statement, Token, TokenKind,
};
use crate::fault::{Checked, ErrorKind, Fault, Span};

pub const GITIGNORE: Language = Language {
    name: "gitignore",
    parse,
    rules: |_, _| Ok(()),
    owns: |_| false,
    habits: super::habits::OF_CLASSES,
    literal_bang: None,
    starts_with_operator: |_| false,
    escape,
    statement: Statement::Ignores,
    default_platform: DefaultPlatform::Target,
    on_windows: Some(Notation { separators: "/\\", escape: Some('\\'), case: Case::Sensitive }),
    hidden_names: Hidden::Matched,
    wildcards: Spread::WithinNames,
    classes: Spread::WithinNames,
    folding: Folding::Ascii,
    following: Following::None,
    expansion: Expansion::ByWalking,
};

/// The line is anchored, so that it ignores that path alone, and all below it.
fn escape(text: &str) -> String {
    let root = if text.starts_with('/') { "" } else { "/" };
    root.to_owned() + &super::escape::with_backslashes(text, "*?[] ")
}

fn never(span: Span, rule: &'static str) -> Box<Fault> {
    Fault::new(ErrorKind::NeverMatches, span, rule)
}

fn parse(line: &str, config: &Config) -> Checked<Vec<Token>> {
    let first = Span::new(0, 1);
    if line.starts_with('#') {
        return Err(never(first, "this line is a comment").replace(LITERALLY, r"\#"));
    } else if line.starts_with('!') {
        let fault = never(first, "a line that starts with `!` ignores nothing");
        return Err(fault.replace(LITERALLY, r"\!"));
    }
    let whole = &line[..lines::without_trailing_spaces(line.as_bytes()).len()];
    let (body, ending) = match whole.strip_suffix('/') {
        Some(body) => (body, Implied::DirectoryEnding),
        None => (whole, Implied::Ending),
    };
    if matches!(body, "" | "/") {
        return Err(never(
            Span::new(0, line.len()),
            "this line names nothing, so git never matches it",
        ));
    }
    let (mut scanner, mut tokens) =
        (Scanner::new(body, config), Vec::with_capacity(body.len() + 2));
    if !body.contains('/') {
        tokens.push(scanner.token(0, TokenKind::Implied(Implied::AnyDirectories)));
    }
    scanner.eat('/');
    while component(&mut scanner, &mut tokens)? {}
    tokens
        .push(Token { kind: TokenKind::Implied(ending), span: Span::new(body.len(), whole.len()) });
    Ok(tokens)
}

/// Reads a name and the separator after it. Returns whether there is one.
fn component(scanner: &mut Scanner<'_>, tokens: &mut Vec<Token>) -> Checked<bool> {
    let (start, first) = (scanner.at, tokens.len());
    while !(scanner.rest().is_empty()
        || scanner.rest().starts_with('/')
        || scanner.rest().starts_with(r"\/"))
    {
        let at = scanner.at;
        let kind = match scanner.advance() {
            Some('*') => {
                while scanner.eat('*') {}
                TokenKind::Star(Greed::Longest)
            }
            Some('?') => TokenKind::AnyCharacter,
            Some('[') => class::read(scanner, at)?,
            Some('\\') => match scanner.escaped(at)? {
                // git lowers the path's letters, but not one that is escaped.
                'A'..='Z' if scanner.config.case() == Case::Insensitive => {
                    let rule = "when it ignores case, git never matches an escaped capital";
                    let escape = Span::new(at, at + 1);
                    return Err(never(scanner.since(at), rule).edit(
                        "as it needs no escape",
                        escape,
                        "",
                    ));
                }
                escaped => TokenKind::Literal(escaped, scanner.config.case()),
            },
            other => TokenKind::Literal(other.unwrap_or_default(), scanner.config.case()),
        };
        tokens.push(scanner.token(at, kind));
    }
    let (name, is_escaped) = (scanner.since(start), scanner.eat('\\'));
    let continues = scanner.eat('/');
    let is_dot = |token: &Token| matches!(token.kind, TokenKind::Literal('.', _));
    match &mut tokens[first..] {
        [] => {
            let doubled = Span::new(start.saturating_sub(1), scanner.at);
            let fault = never(doubled, "no path has an empty name, so git never matches this");
            return Err(fault.replace("to separate them once", if continues { "/" } else { "" }));
        }
        dots @ ([_] | [_, _]) if dots.iter().all(is_dot) => {
            let fault = never(name, "git doesn't resolve dots, so it never matches this");
            return Err(match (dots.len(), start, continues) {
                (1, 0, true) => fault.replace("to match from the file's own directory", ""),
                (1, _, true) => fault.edit("as it adds nothing", scanner.since(start), ""),
                _ => fault,
            });
        }
        [Token { kind: kind @ TokenKind::Star(_), span }] => {
            *kind = match name.end - name.start > 1 && (start > 0 || continues) {
                true if continues && !is_escaped => {
                    span.end = scanner.at;
                    *kind = TokenKind::Directories('/');
                    return Ok(true);
                }
                true => TokenKind::Names,
                false => TokenKind::Name,
            };
        }
        _ => {}
    }
    tokens.extend(continues.then(|| scanner.token(name.end, TokenKind::Separator('/'))));
    Ok(continues)
}
