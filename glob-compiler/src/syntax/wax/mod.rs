//! The wax dialect.

mod escape;
mod rules;

pub use escape::escape;
use glob_layout::walk::{Expansion, Following};

use super::scanner::{LITERALLY, Scanner};
use super::{
    Bounds, Case, Class, Config, DefaultPlatform, Folding, Greed, Hidden, Language, Notation,
    Spread, Statement, Token, TokenKind,
};
use crate::charset::CharSet;
use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::platform::is_drive;

pub const WAX: Language = Language {
    name: "wax",
    parse,
    rules: rules::check,
    owns: |_| false,
    habits: super::habits::OF_WAX,
    literal_bang: Some("{!}"),
    starts_with_operator: |_| false,
    escape,
    statement: Statement::Matches,
    default_platform: DefaultPlatform::Target,
    on_windows: Some(Notation { separators: "/\\", escape: Some('\\'), case: Case::Insensitive }),
    hidden_names: Hidden::Matched,
    wildcards: Spread::WithinNames,
    classes: Spread::WithinNames,
    folding: Folding::Unicode,
    following: Following::None,
    expansion: Expansion::ByWalking,
};

/// The characters that need a `\` to be literal, and the only ones that may have one.
const SPECIAL: &str = "?*$:<>()[]{},";

fn parse(pattern: &str, config: &Config) -> Checked<Vec<Token>> {
    let (scanner, case) = (Scanner::new(pattern, config), config.case());
    let mut parser = Parser { scanner, case, is_first: true };
    parser.sequence(Group::Pattern, Vec::with_capacity(pattern.len()))
}

/// What encloses a sequence of tokens.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Pattern,
    Alternative,
    Repetition,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    /// A flag holds for all the text to its right, whatever groups close.
    case: Case,
    /// Whether nothing stands before the sequence that is being read.
    is_first: bool,
}

impl Parser<'_> {
    fn at_end(&self, group: Group) -> bool {
        matches!(
            (self.scanner.peek(), group),
            (None, _)
                | (Some(',' | '}'), Group::Alternative)
                | (Some(':' | '>'), Group::Repetition)
        )
    }

    fn sequence(&mut self, group: Group, mut tokens: Vec<Token>) -> Checked<Vec<Token>> {
        loop {
            if self.is_at_flag() {
                self.flags()?;
            }
            let start = self.scanner.at;
            let next = if self.at_end(group) { None } else { self.scanner.advance() };
            let kind = match next {
                None => return Ok(tokens),
                Some('*') if self.scanner.eat('*') => {
                    let tree = self.tree(start, group, &mut tokens)?;
                    tokens.push(tree);
                    continue;
                }
                Some('*') => TokenKind::Star(Greed::Longest),
                Some('$') => TokenKind::Star(Greed::Shortest),
                Some('?') => TokenKind::AnyCharacter,
                Some('[') => self.class(start)?,
                Some(opening @ ('{' | '<')) => {
                    let was_first = self.is_first;
                    self.is_first &= tokens.is_empty();
                    let group = if opening == '{' {
                        self.alternative(start)
                    } else {
                        self.repetition(start)
                    };
                    self.is_first = was_first;
                    group?
                }
                Some('\\') => self.escaped(start)?,
                Some(':') if self.ends_drive(start, &tokens) => TokenKind::Literal(':', self.case),
                Some(stray @ (':' | ',' | '>' | '(' | ')' | ']' | '}'))
                    if !self.scanner.config.is_separator(stray) =>
                {
                    return Err(self.stray(start, stray));
                }
                Some(character) => self.scanner.ordinary(character, self.case),
            };
            tokens.push(self.scanner.token(start, kind));
        }
    }

    /// Whether the `:` at `colon`, which follows `tokens` in its group, is that of a leading drive.
    fn ends_drive(&self, colon: usize, tokens: &[Token]) -> bool {
        let Scanner { text, config, .. } = self.scanner;
        config.has_prefixes()
            && self.is_first
            && matches!(tokens, [only] if only.span.end == colon && is_drive(&text[only.span.start..=colon]))
            && matches!(self.scanner.peek(), None | Some('/' | '\\' | ',' | '}'))
    }

    fn is_at_flag(&self) -> bool {
        matches!(self.scanner.text.as_bytes()[self.scanner.at..], [b'(', b'?', ..])
    }

    fn flags(&mut self) -> Checked<()> {
        while self.is_at_flag() {
            let start = self.scanner.at;
            self.scanner.at += 2;
            loop {
                let case = if self.scanner.eat('-') { Case::Sensitive } else { Case::Insensitive };
                if !self.scanner.eat('i') {
                    return Err(self.invalid_flag(start));
                }
                self.case = case;
                if self.scanner.eat(')') {
                    break;
                }
            }
        }
        Ok(())
    }

    fn invalid_flag(&mut self, start: usize) -> Box<Fault> {
        let so_far = self.scanner.since(start);
        let rule = "the only flags are `(?i)` and `(?-i)`";
        if self.scanner.text[..so_far.end].ends_with('i') && !self.scanner.rest().contains(')') {
            let end = self.scanner.since(so_far.end);
            return Fault::new(ErrorKind::InvalidFlag, so_far, rule).edit("to close it", end, ")");
        }
        self.scanner.advance();
        self.scanner.eat(')');
        Fault::new(ErrorKind::InvalidFlag, self.scanner.since(start), rule)
    }

    /// Finishes the `**` at `start`, and takes the separators around it into it.
    fn tree(&mut self, start: usize, group: Group, tokens: &mut Vec<Token>) -> Checked<Token> {
        if matches!(self.scanner.peek(), Some('*' | '$')) {
            while self.scanner.eat('*') || self.scanner.eat('$') {}
            let rule = "a wildcard is one `*` or `$`, or a `**` of its own";
            return Err(Fault::new(ErrorKind::AdjacentWildcards, self.scanner.since(start), rule)
                .replace("to match at any depth", "**"));
        }
        let stars = self.scanner.since(start);
        self.flags()?;
        let after = if self.at_end(group) { None } else { self.separator() };
        let ends_component = after.is_some() || self.at_end(group);
        let (before, start) = match tokens.last() {
            None if ends_component => (None, start),
            Some(&Token { kind: TokenKind::Separator(before), span }) if ends_component => {
                tokens.pop();
                (Some(before), span.start)
            }
            Some(&Token { kind: TokenKind::Tree { before, .. }, span }) if ends_component => {
                let one: String = before.into_iter().chain(['*', '*']).collect();
                let rule = "one `**` can't follow another";
                return Err(Fault::new(ErrorKind::AdjacentSeparators, stars, rule)
                    .after(span)
                    .edit("to match at any depth", Span::new(span.start, stars.end), one));
            }
            previous => return Err(self.misplaced_tree(stars, previous, after, group)),
        };
        Ok(self.scanner.token(start, TokenKind::Tree { before, after }))
    }

    /// Reads a separator, if one is next.
    fn separator(&mut self) -> Option<char> {
        let start = self.scanner.at;
        self.scanner.eat('\\');
        let next = self.scanner.advance();
        let is_escaped = self.scanner.text[start..].starts_with('\\');
        let found = next.filter(|&character| {
            let is_written_right = match character {
                '*' | '$' | '?' | '[' | '{' | '<' | '\\' => is_escaped,
                _ => !is_escaped || SPECIAL.contains(character),
            };
            is_written_right && self.scanner.config.is_separator(character)
        });
        if found.is_none() {
            self.scanner.at = start;
        }
        found
    }

    fn misplaced_tree(
        &self,
        stars: Span,
        previous: Option<&Token>,
        after: Option<char>,
        group: Group,
    ) -> Box<Fault> {
        let fault =
            Fault::new(ErrorKind::MisplacedTree, stars, "`**` must be a whole path component");
        let starts_component = previous.is_none_or(|token| {
            matches!(token.kind, TokenKind::Separator(_) | TokenKind::Tree { .. })
        });
        let ends_component = after.is_some() || self.at_end(group);
        let at_any_depth = "to match at any depth";
        match self.scanner.config.separators().chars().next() {
            Some(separator) if starts_component => {
                fault.replace(at_any_depth, format!("**{separator}*"))
            }
            Some(separator)
                if ends_component && !self.scanner.text[..stars.start].ends_with('.') =>
            {
                fault.replace(at_any_depth, format!("*{separator}**"))
            }
            _ => fault.replace("to match within one name", "*"),
        }
    }

    fn escaped(&mut self, start: usize) -> Checked<TokenKind> {
        let config = self.scanner.config;
        match self.scanner.peek() {
            Some(next) if SPECIAL.contains(next) || (next == '\\' && config.is_separator(next)) => {
                self.scanner.advance();
                Ok(self.scanner.ordinary(next, self.case))
            }
            _ => {
                let rule = format!("`\\` escapes only these characters: {SPECIAL}");
                Err(Fault::new(ErrorKind::InvalidEscape, self.scanner.since(start), rule))
            }
        }
    }

    fn stray(&self, start: usize, character: char) -> Box<Fault> {
        let rule = match character {
            ':' => "`:` belongs in a repetition, before its bounds",
            ',' => "`,` belongs between the branches of an alternative",
            '(' | ')' => "parentheses belong to flags, such as `(?i)`",
            '>' => "this `>` has no `<`",
            ']' => "this `]` has no `[`",
            _ => "this `}` has no `{`",
        };
        Fault::new(ErrorKind::UnescapedCharacter, self.scanner.since(start), rule)
            .replace(LITERALLY, self.scanner.config.quoted(character))
    }

    fn class(&mut self, start: usize) -> Checked<TokenKind> {
        let sense = self.scanner.sense(&['!']);
        let mut ranges = Vec::new();
        while !self.scanner.eat(']') {
            let low_start = self.scanner.at;
            let low = self.class_member(start)?;
            let is_range = !self.scanner.rest().starts_with("-]") && self.scanner.eat('-');
            let high = if is_range { self.class_member(start)? } else { low };
            ranges.push(self.scanner.range(low_start, low, high)?);
        }
        if ranges.is_empty() {
            return Err(self.scanner.empty_class(start));
        }
        Ok(Class::token(sense, CharSet::from_ranges(ranges), Vec::new()))
    }

    fn class_member(&mut self, class_start: usize) -> Checked<char> {
        let start = self.scanner.at;
        match self.scanner.advance() {
            None => Err(self.scanner.unclosed_class(class_start)),
            Some('\\') => match self.scanner.advance() {
                Some(escaped @ ('[' | ']' | '-')) => Ok(escaped),
                _ => {
                    let rule = "in a class, `\\` escapes only `[`, `]` and `-`";
                    Err(Fault::new(ErrorKind::InvalidEscape, Span::new(start, start + 1), rule))
                }
            },
            Some('[') if self.scanner.rest().starts_with(':') => {
                let rule = "this dialect has no named classes";
                Err(Fault::new(ErrorKind::InvalidClass, Span::new(start, start + 2), rule)
                    .help("list the characters, as in `[0-9a-f]`"))
            }
            Some(bare @ ('[' | '-')) => {
                let rule = format!("in a class, a literal `{bare}` must be escaped");
                Err(Fault::new(ErrorKind::InvalidClass, self.scanner.since(start), rule)
                    .replace(LITERALLY, self.scanner.config.quoted(bare)))
            }
            Some(character) => Ok(character),
        }
    }

    fn alternative(&mut self, start: usize) -> Checked<TokenKind> {
        self.scanner.enter(start)?;
        let mut branches = Vec::new();
        loop {
            branches.push(self.sequence(Group::Alternative, Vec::new())?);
            match self.scanner.advance() {
                Some(',') => {}
                Some(_) => break,
                None => return Err(self.scanner.unclosed_alternative(start)),
            }
        }
        self.scanner.leave();
        Ok(TokenKind::Alternative(branches))
    }

    fn repetition(&mut self, start: usize) -> Checked<TokenKind> {
        self.scanner.enter(start)?;
        let body = self.sequence(Group::Repetition, Vec::new())?;
        let Some(length) = self.scanner.rest().find('>') else {
            let angle = Span::new(start, start + 1);
            return Err(Fault::new(ErrorKind::UnclosedRepetition, angle, "this `<` has no `>`")
                .replace(LITERALLY, "\\<"));
        };
        let bounds = if self.scanner.eat(':') {
            let span = Span::new(self.scanner.at, self.scanner.at + length - 1);
            self.scanner.at = span.end;
            bounds(&self.scanner.text[span.start..span.end], span)?
        } else {
            Bounds { min: 0, max: None }
        };
        self.scanner.advance();
        self.scanner.leave();
        Ok(TokenKind::Repetition(body, bounds))
    }
}

/// Reads what stands between a repetition's `:` and `>`.
fn bounds(text: &str, span: Span) -> Checked<Bounds> {
    let fault = |rule| Fault::new(ErrorKind::InvalidBounds, span, rule);
    let number = |digits: &str| {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let fault = fault("a repetition's bounds are written `:3`, `:1,4` or `:1,`");
            return Err(match text.starts_with(',') {
                true => fault.replace("to give the lower bound", format!("0{text}")),
                false => fault,
            });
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
        Some(max) if max < min => Err(fault("a repetition's lower bound must come first")
            .replace("to put them in order", format!("{max},{min}"))),
        Some(0) => Err(fault("a repetition must be allowed to match at least once")),
        _ => Ok(Bounds { min, max }),
    }
}
