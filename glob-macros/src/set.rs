//! `glob_set!`

use glob_compiler::internal::{Reader, Set, emit_set};
use glob_compiler::{PatternList, Platform};
use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

use crate::output::{Expansion, Warning};
use crate::{literal, options, tokens};

pub fn expand(input: ParseStream<'_>, target: Platform) -> Result<Expansion> {
    let (mut list, mut texts) = (PatternList::new(), Vec::new());
    while !input.is_empty() && !tokens::is_at(input, ';') {
        let bang = tokens::is_at(input, '!').then(|| input.parse::<Token![!]>()).transpose()?;
        let text =
            literal::string(input, "a pattern").map_err(|error| match input.peek(Token![=]) {
                true => {
                    Error::new(error.span(), "a set's options follow a `;`, after its last member")
                }
                false => error,
            })?;
        list = if bang.is_some() { list.exclude(text.value()) } else { list.include(text.value()) };
        texts.push(text);
        if !tokens::is_at(input, ';') {
            tokens::end_of_item(input)?;
        }
    }
    input.parse::<Option<Token![;]>>()?;
    let given = options::read(input, options::OF_SETS, target)?;
    let texts = Vec::from_iter(&texts);
    let set = check(&list.options(given.options), &texts, target, Reader::Macro)?;
    Ok(Expansion { code: emit_set(&set), warnings: warnings(&set, &texts, Reader::Macro) })
}

/// Those of `set`, each on its member.
pub fn warnings(set: &Set, texts: &[&LitStr], reader: Reader) -> Vec<Warning> {
    let each = set.warnings().into_iter();
    each.filter_map(|own| Some(Warning::of_pattern(&own, texts[own.member()?], reader))).collect()
}

/// Checks `list`, whose members are `texts`, and puts each error on its member.
pub fn check(
    list: &PatternList,
    texts: &[&LitStr],
    target: Platform,
    reader: Reader,
) -> Result<Set> {
    let place = |error: &glob_compiler::Error| match error.member() {
        Some(index) => literal::place(error.worded_for(reader), error.span(), texts[index]),
        None => Error::new(
            texts.last().map_or(Span::call_site(), |text| text.span()),
            error.worded_for(reader),
        ),
    };
    list.check(target).map_err(|errors| {
        let mut all = place(&errors);
        all.extend(errors.iter().skip(1).map(place));
        all
    })
}
