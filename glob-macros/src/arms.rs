//! The patterns of `glob_match!`. Its wrapper parses the bodies, and they never pass through here.

use glob_compiler::internal::{Arm, Covered, Set, covered_arms, emit_router, visible};
use glob_compiler::{PatternList, Platform};
use proc_macro2::{Delimiter, Span, TokenTree};

use crate::input::Input;
use crate::literal::Text;
use crate::options::{self, Owner};
use crate::output::{Expansion, Problem, Problems};
use crate::set;

/// What stands before an arm's `=>`.
struct Head {
    patterns: Vec<Text>,
    names: Option<Vec<String>>,
}

pub fn expand(mut input: Input, target: Platform) -> Result<Expansion, Problems> {
    let options =
        input.group(Delimiter::Bracket).ok_or_else(|| input.problem("expected options"))?;
    let (given, _) = options::read(options, Owner::Set, target)?;
    let (mut texts, mut arms, mut names) = (Vec::new(), Vec::new(), Vec::new());
    loop {
        let Some(mut tokens) = input.group(Delimiter::Bracket) else {
            let message =
                "`glob_match!` must end with a `_` arm, for the paths that match no other";
            return Err(
                Problem::new(texts.last().map_or(Span::call_site(), Text::span), message).into()
            );
        };
        if eat_underscore(&mut tokens) {
            break;
        }
        let head = head(&mut tokens)?;
        if !tokens.is_empty() {
            return Err(tokens.problem("expected `=>`").into());
        }
        let arm = Arm { index: names.len(), binds_names: head.names.is_some() };
        arms.extend(head.patterns.iter().map(|_| arm));
        texts.extend(head.patterns);
        names.push(head.names);
    }
    if let Some(mut extra) = input.group(Delimiter::Bracket) {
        return Err(extra.problem("no arm can follow the `_` arm").into());
    }
    let list: PatternList = texts.iter().map(|text| &text.value).collect();
    let set = set::check(&list.options(given.options), &texts, target)?;
    check_names(&set, &texts, &arms, &names)?;

    let indices: Vec<usize> = arms.iter().map(|arm| arm.index).collect();
    let first_text = |arm: usize| &texts[indices.partition_point(|&index| index < arm)];
    let warning = |covered: Covered| {
        let name =
            |&arm: &usize| format!("arm {} (`{}`)", arm + 1, visible(&first_text(arm).value));
        let by: Vec<_> = covered.by.iter().map(name).collect();
        let message = format!("every path that this arm matches goes to {}", by.join(" or "));
        Problem::new(first_text(covered.arm).span(), message)
    };
    let warnings = covered_arms(&set, &indices).into_iter().map(warning).collect();
    Ok(Expansion { code: emit_router(&set, &arms), warnings })
}

/// Names may follow any of the patterns, as long as they are the same each time.
fn head(input: &mut Input) -> Result<Head, Problem> {
    let mut head = Head { patterns: Vec::new(), names: None };
    loop {
        let pattern = input.string("a pattern")?;
        if let Some(list) = input.group(Delimiter::Parenthesis) {
            let names = names(list)?;
            if head.names.as_ref().is_some_and(|earlier| *earlier != names) {
                let message = "patterns joined by `|` must bind the same names in the same order";
                return Err(Problem::new(pattern.span(), message));
            }
            head.names.get_or_insert(names);
        }
        head.patterns.push(pattern);
        if !input.eat('|') {
            return Ok(head);
        }
    }
}

fn names(mut list: Input) -> Result<Vec<String>, Problem> {
    let mut names = Vec::new();
    while !list.is_empty() {
        let expected = "expected a name for the capture, or `_`";
        let mut name = || list.identifier().ok_or_else(|| list.problem(expected));
        let first = name()?;
        names.push(if first == "mut" { name()? } else { first }.to_string());
        list.end_of_item()?;
    }
    Ok(names)
}

fn check_names(
    set: &Set,
    texts: &[Text],
    arms: &[Arm],
    names: &[Option<Vec<String>>],
) -> Result<(), Problems> {
    let counted =
        |count: usize, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut problems = Vec::new();
    let mut reported = None;
    for ((member, text), arm) in set.members.iter().zip(texts).zip(arms) {
        let Some(names) = &names[arm.index] else { continue };
        let captures = member.pattern.ir().captures as usize;
        if captures != names.len() && reported.replace(arm.index) != Some(arm.index) {
            let message = format!(
                "the arm binds {}, but `{}` has {}\n\
                 help: each wildcard, class and group outside other groups captures; write `_` to skip one",
                counted(names.len(), "name"),
                visible(member.pattern.as_str()),
                counted(captures, "capture"),
            );
            problems.push(Problem::new(text.span(), message));
        }
    }
    Problems::gather(problems)
}

/// Why the wrapper could not parse `input`.
pub fn diagnose(mut input: Input) -> Problem {
    let shape = "expected `glob_match!(path, { \"pattern\"(names) => value, _ => value })`";
    let mut body = None;
    while !input.is_empty() {
        match input.group(Delimiter::Brace) {
            Some(group) => body = Some(group),
            None => _ = input.advance(),
        }
    }
    let Some(mut body) = body else { return Problem::new(Span::call_site(), shape) };
    while !body.is_empty() {
        if !matches!(body.peek(), Some(TokenTree::Literal(_))) && !is_at_underscore(&mut body) {
            return body
                .problem("an arm starts with a pattern, as a string literal, or is the `_` arm");
        }
        if !eat_underscore(&mut body)
            && let Err(problem) = head(&mut body)
        {
            return problem;
        }
        if matches!(body.peek(), Some(TokenTree::Ident(word)) if word == "if") {
            return body.problem("an arm of `glob_match!` can't have a guard");
        }
        if !(body.eat('=') && body.eat('>')) {
            return body.problem("expected `=>`");
        }
        skip_value(&mut body);
    }
    Problem::new(Span::call_site(), shape)
}

fn is_at_underscore(input: &mut Input) -> bool {
    matches!(input.peek(), Some(TokenTree::Ident(name)) if name == "_")
}

fn eat_underscore(input: &mut Input) -> bool {
    is_at_underscore(input) && input.advance().is_some()
}

/// Skips to what looks like the next arm: a literal or a name after a comma or a block.
fn skip_value(body: &mut Input) {
    while let Some(token) = body.advance() {
        let may_end = match token {
            TokenTree::Punct(punct) => punct.as_char() == ',',
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            _ => false,
        };
        match body.peek() {
            Some(TokenTree::Literal(_)) if may_end => return,
            Some(TokenTree::Ident(name)) if may_end && name != "else" => return,
            _ => {}
        }
    }
}
