//! What the macros' grammars have in common.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

/// An error at the next token. This avoids `ParseStream::error`, which puts words of its own before
/// `message` at the end of the input.
pub fn error(input: ParseStream<'_>, message: &str) -> Error {
    Error::new(input.span(), message)
}

/// Reads an identifier or a keyword. If something else is next, the error says `expected`.
pub fn name(input: ParseStream<'_>, expected: &str) -> Result<Ident> {
    Ident::parse_any(input).map_err(|error| Error::new(error.span(), expected))
}

/// Reads the comma after an item of a list, unless the list ends here.
pub fn end_of_item(input: ParseStream<'_>) -> Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

/// Reads `item`s with commas between them, to the end of `input`.
pub fn list<T>(input: ParseStream<'_>, item: fn(ParseStream<'_>) -> Result<T>) -> Result<Vec<T>> {
    Ok(input.parse_terminated(item, Token![,])?.into_iter().collect())
}

/// Whether the next token is `mark`. In an unoptimised macro this costs a fraction of what `peek`
/// does, which matters in a set with thousands of members.
pub fn is_at(input: ParseStream<'_>, mark: char) -> bool {
    input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() == mark)
}
