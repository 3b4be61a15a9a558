//! Compiles the patterns of `glob_match!`.
//!
//! The wrapper in `glob-runtime` parses the bodies of the arms, so this module never sees them.

use glob_compiler::internal::{Arm, Covered, Program, Reader, Usage, covered_arms, emit, visible};
use glob_compiler::{PatternList, Platform};
use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token, bracketed, parenthesized, token};

use crate::output::{Expansion, Warning, gather};
use crate::{literal, options, set, tokens};

/// The part of an arm before its `=>`, such as `"*.c" | "*.h" (stem)`. The `_` arm has no `Head`.
pub struct Head {
    patterns: Vec<LitStr>,
    /// The names that the arm binds to the captures, if it has a list of them.
    names: Option<Vec<Ident>>,
}

/// Names may follow any of the patterns, as long as they are the same each time.
impl Parse for Head {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.cursor().literal().is_none() {
            let message = "an arm starts with a pattern, as a string literal, or is the `_` arm";
            return Err(tokens::error(input, message));
        }
        let mut head = Self { patterns: Vec::new(), names: None };
        loop {
            let pattern = literal::string(input, "a pattern")?;
            if input.peek(token::Paren) {
                let list;
                parenthesized!(list in input);
                let names = tokens::list(&list, capture_name)?;
                if *head.names.get_or_insert_with(|| names.clone()) != names {
                    let message =
                        "patterns joined by `|` must bind the same names in the same order";
                    return Err(Error::new(pattern.span(), message));
                }
            }
            head.patterns.push(pattern);
            if input.parse::<Option<Token![|]>>()?.is_none() {
                return Ok(head);
            }
        }
    }
}

fn capture_name(input: ParseStream<'_>) -> Result<Ident> {
    input.parse::<Option<Token![mut]>>()?;
    tokens::name(input, "expected a name for the capture, or `_`")
}

pub fn expand(input: ParseStream<'_>, target: Platform) -> Result<Expansion> {
    let option_tokens;
    bracketed!(option_tokens in input);
    let given = options::read(&option_tokens, options::OF_SETS, target)?;
    let heads = heads(input)?;
    // Each pattern is a member of the set. These hold the arm and the literal of each member.
    let mut arms = Vec::new();
    let mut texts = Vec::new();
    for (index, head) in heads.iter().enumerate() {
        for text in &head.patterns {
            arms.push(Arm { index, binds_names: head.names.is_some() });
            texts.push(text);
        }
    }
    let list: PatternList = texts.iter().map(|text| text.value()).collect();
    let (set, mut warnings) =
        set::check(&list.options(given.options), &texts, target, Reader::Arms)?;
    check_names(&set, &heads)?;

    let indices: Vec<usize> = arms.iter().map(|arm| arm.index).collect();
    for covered in covered_arms(&set, &indices) {
        warnings.push(unreachable_arm(&covered, &heads));
    }
    Ok(Expansion { code: emit(&set, Usage::Arms(&arms)), warnings })
}

fn unreachable_arm(covered: &Covered, heads: &[Head]) -> Warning {
    let first_pattern = |arm: usize| &heads[arm].patterns[0];
    let describe =
        |&arm: &usize| format!("arm {} (`{}`)", arm + 1, visible(&first_pattern(arm).value()));
    let earlier_arms: Vec<_> = covered.by.iter().map(describe).collect();
    let message = format!(
        "this arm is never reached: every path that it matches goes to {}",
        earlier_arms.join(" or ")
    );
    Warning { name: "UnreachableArm", span: first_pattern(covered.arm).span(), message }
}

/// Reads the arms, each of which the wrapper has put in brackets. The last must be the `_` arm.
fn heads(input: ParseStream<'_>) -> Result<Vec<Head>> {
    let mut heads: Vec<Head> = Vec::new();
    while !input.is_empty() {
        let arm;
        bracketed!(arm in input);
        if arm.parse::<Option<Token![_]>>()?.is_none() {
            heads.push(arm.parse()?);
            if !arm.is_empty() {
                return Err(tokens::error(&arm, "expected `=>`"));
            }
        } else if input.is_empty() {
            return Ok(heads);
        } else {
            let extra;
            bracketed!(extra in input);
            let span = extra.cursor().literal().map_or(extra.span(), |(text, _)| text.span());
            return Err(Error::new(span, "no arm can follow the `_` arm"));
        }
    }
    let last = heads.last().and_then(|head| head.patterns.last());
    let message = "`glob_match!` must end with a `_` arm, for the paths that match no other arm";
    Err(Error::new(last.map_or(Span::call_site(), LitStr::span), message))
}

/// Checks that each arm with names has one for each capture. An arm gets at most one error.
fn check_names(set: &Program, heads: &[Head]) -> Result<()> {
    let counted =
        |count: usize, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut errors = Vec::new();
    let mut remaining = &set.members[..];
    for head in heads {
        let (members, rest) = remaining.split_at(head.patterns.len());
        remaining = rest;
        let Some(names) = &head.names else { continue };
        for (member, text) in members.iter().zip(&head.patterns) {
            let captures = member.pattern.ir().captures as usize;
            if captures != names.len() {
                let message = format!(
                    "the arm binds {}, but `{}` has {}\n\
                     help: each wildcard, class or group that is not inside a group is a capture; write `_` to skip one",
                    counted(names.len(), "name"),
                    visible(&text.value()),
                    counted(captures, "capture"),
                );
                errors.push(Error::new(text.span(), message));
                break;
            }
        }
    }
    gather(errors)
}
