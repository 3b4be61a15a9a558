//! `glob_set!`

use glob_compiler::internal::{Set, emit_set};
use glob_compiler::{Error, PatternList, Platform};
use proc_macro2::Span;

use crate::input::Input;
use crate::literal::Text;
use crate::options::{self, Owner};
use crate::output::{Expansion, Problem, Problems};

pub fn expand(mut input: Input, target: Platform) -> Result<Expansion, Problems> {
    let (mut list, mut texts) = (PatternList::new(), Vec::new());
    while !input.is_empty() && !input.eat(';') {
        let add = if input.eat('!') { PatternList::exclude } else { PatternList::include };
        let text = member(&mut input)?;
        list = add(list, text.value.clone());
        texts.push(text);
        if !input.is_at(';') {
            input.end_of_item()?;
        }
    }
    let (given, _) = options::read(input, Owner::Set, target)?;
    Ok(emit_set(&check(&list.options(given.options), &texts, target)?).into())
}

fn member(input: &mut Input) -> Result<Text, Problem> {
    input.string("a pattern").map_err(|problem| match input.is_at('=') {
        true => Problem::new(input.span(), "a set's options follow a `;`, after its last member"),
        false => problem,
    })
}

/// Checks `list`, whose members are `texts`, and puts each error on its member.
pub fn check(list: &PatternList, texts: &[Text], target: Platform) -> Result<Set, Problems> {
    let place = |error: &Error| match error.member() {
        Some(index) => texts[index].problem(error),
        None => Problem::new(texts.last().map_or(Span::call_site(), Text::span), error.text()),
    };
    list.check(target).map_err(|errors| Problems(errors.iter().map(place).collect()))
}
