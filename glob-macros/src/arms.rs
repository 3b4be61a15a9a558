//! The patterns of `glob_match!`. Its wrapper parses the bodies, and they never pass through here.

use glob_compiler::internal::{Arm, Covered, Reader, Set, covered_arms, emit_router, visible};
use glob_compiler::{PatternList, Platform};
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token, bracketed, parenthesized, token};

use crate::output::{Expansion, Warning, gather};
use crate::{literal, options, set, tokens};

/// What stands before the `=>` of any arm but the last.
pub struct Head {
    patterns: Vec<LitStr>,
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
                let names = tokens::list(&list, name)?;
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

fn name(input: ParseStream<'_>) -> Result<Ident> {
    input.parse::<Option<Token![mut]>>()?;
    let expected = "expected a name for the capture, or `_`";
    Ident::parse_any(input).map_err(|error| Error::new(error.span(), expected))
}

pub fn expand(input: ParseStream<'_>, target: Platform) -> Result<Expansion> {
    let given;
    bracketed!(given in input);
    let given = options::read(&given, options::OF_SETS, target)?;
    let heads = heads(input)?;
    let each = heads.iter().enumerate().flat_map(|(index, head)| {
        let arm = Arm { index, binds_names: head.names.is_some() };
        head.patterns.iter().map(move |text| (arm, text))
    });
    let (arms, texts): (Vec<Arm>, Vec<&LitStr>) = each.unzip();
    let list: PatternList = texts.iter().map(|text| text.value()).collect();
    let set = set::check(&list.options(given.options), &texts, target, Reader::Arms)?;
    check_names(&set, &heads)?;

    let warning = |covered: Covered| {
        let first = |arm: usize| &heads[arm].patterns[0];
        let name = |&arm: &usize| format!("arm {} (`{}`)", arm + 1, visible(&first(arm).value()));
        let by: Vec<_> = covered.by.iter().map(name).collect();
        let message = format!("every path that this arm matches goes to {}", by.join(" or "));
        Warning::UnreachableArm(Error::new(first(covered.arm).span(), message))
    };
    let indices: Vec<usize> = arms.iter().map(|arm| arm.index).collect();
    let mut warnings = set::warnings(&set, &texts, Reader::Arms);
    warnings.extend(covered_arms(&set, &indices).into_iter().map(warning));
    Ok(Expansion { code: emit_router(&set, &arms), warnings })
}

/// Each arm is in brackets of its own.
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
    let message = "`glob_match!` must end with a `_` arm, for the paths that match no other";
    Err(Error::new(last.map_or(Span::call_site(), LitStr::span), message))
}

/// At most one error for each arm.
fn check_names(set: &Set, heads: &[Head]) -> Result<()> {
    let counted =
        |count: usize, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut members = &set.members[..];
    gather(heads.iter().filter_map(|head| {
        let own = members.split_off(..head.patterns.len())?;
        let names = head.names.as_ref()?.len();
        let each = own.iter().map(|member| member.pattern.ir().captures as usize);
        let (captures, text) = each.zip(&head.patterns).find(|(captures, _)| *captures != names)?;
        let message = format!(
            "the arm binds {}, but `{}` has {}\n\
             help: each wildcard, class and group outside other groups captures; write `_` to skip one",
            counted(names, "name"),
            visible(&text.value()),
            counted(captures, "capture"),
        );
        Some(Error::new(text.span(), message))
    }))
}
