//! Compiles the members of `glob_set!`. `glob_match!` shares the checks.

use glob_compiler::internal::{Program, Reader, Usage, emit};
use glob_compiler::{PatternList, Platform};
use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

use crate::output::{Expansion, Warning};
use crate::{literal, options, tokens};

pub fn expand(input: ParseStream<'_>, target: Platform) -> Result<Expansion> {
    let mut list = PatternList::new();
    let mut texts = Vec::new();
    while !input.is_empty() && !tokens::is_at(input, ';') {
        let is_exclusion = tokens::is_at(input, '!');
        if is_exclusion {
            input.parse::<Token![!]>()?;
        }
        let text = literal::string(input, "a pattern").map_err(|error| {
            if input.peek(Token![=]) {
                Error::new(error.span(), "a set's options follow a `;`, after its last member")
            } else {
                error
            }
        })?;
        list = if is_exclusion { list.exclude(text.value()) } else { list.include(text.value()) };
        texts.push(text);
        if !tokens::is_at(input, ';') {
            tokens::end_of_item(input)?;
        }
    }
    input.parse::<Option<Token![;]>>()?;
    let given = options::read(input, options::OF_SETS, target)?;
    let texts = Vec::from_iter(&texts);
    let (set, warnings) = check(&list.options(given.options), &texts, target, Reader::Macro)?;
    Ok(Expansion { code: emit(&set, Usage::Set), warnings })
}

/// Checks `list`, whose members were written as `texts`. Each error or warning points at its
/// member's literal. An error about the whole set points at the last literal.
pub fn check(
    list: &PatternList,
    texts: &[&LitStr],
    target: Platform,
    reader: Reader,
) -> Result<(Program, Vec<Warning>)> {
    let locate = |error: &glob_compiler::Error| {
        let span = match error.member() {
            Some(index) => literal::span_of(error.span(), texts[index]),
            None => texts.last().map_or(Span::call_site(), |text| text.span()),
        };
        Error::new(span, error.worded_for(reader))
    };
    let set = list.check(target).map_err(|errors| {
        let mut all = locate(&errors);
        all.extend(errors.iter().skip(1).map(locate));
        all
    })?;
    let mut warnings = Vec::new();
    for warning in set.warnings() {
        if let Some(index) = warning.member() {
            warnings.push(Warning::of_pattern(&warning, texts[index], reader));
        }
    }
    Ok((set, warnings))
}
