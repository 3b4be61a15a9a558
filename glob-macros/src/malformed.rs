//! Says why the wrapper of `glob_match!` could not parse its input.

use glob_compiler::Platform;
use proc_macro2::{Span, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Result, Token, braced, token};

use crate::arms::Head;
use crate::output::Expansion;
use crate::tokens;

/// Returns an error for the first mistake in the last block of `input`, which holds the arms. If it
/// finds none, the error shows the expected form. It never returns `Ok`.
pub fn diagnose(input: ParseStream<'_>, _: Platform) -> Result<Expansion> {
    let mut last_block = None;
    while !input.is_empty() {
        if input.peek(token::Brace) {
            let block;
            braced!(block in input);
            last_block = Some(block);
        } else {
            input.parse::<TokenTree>()?;
        }
    }
    while let Some(body) = last_block.as_ref().filter(|body| !body.is_empty()) {
        if body.parse::<Option<Token![_]>>()?.is_none() {
            body.parse::<Head>()?;
        }
        if body.peek(Token![if]) {
            return Err(tokens::error(body, "an arm of `glob_match!` can't have a guard"));
        }
        body.parse::<Token![=>]>()?;
        skip_value(body)?;
    }
    let shape = "expected `glob_match!(path, { \"pattern\"(names) => value, _ => value })`";
    Err(Error::new(Span::call_site(), shape))
}

/// Skips to what looks like the next arm: a literal or a name after a comma or a block.
fn skip_value(body: ParseStream<'_>) -> Result<()> {
    while !body.is_empty() {
        let may_end = body.peek(Token![,]) || body.peek(token::Brace);
        body.parse::<TokenTree>()?;
        let next = body.cursor();
        let is_name = next.ident().is_some_and(|(name, _)| name != "else");
        if may_end && (is_name || next.literal().is_some()) {
            break;
        }
    }
    Ok(())
}
