//! What the macros' grammars have in common.

use syn::parse::ParseStream;
use syn::{Error, Result, Token};

/// An error at the next token. At the end, `ParseStream::error` would put words before `message`.
pub fn error(input: ParseStream<'_>, message: &str) -> Error {
    Error::new(input.span(), message)
}

/// Reads the comma after an item of a list, unless the list ends here.
pub fn end_of_item(input: ParseStream<'_>) -> Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

/// Reads `item`s with commas between them, to the end of `input`.
pub fn list<T>(input: ParseStream<'_>, item: fn(ParseStream<'_>) -> Result<T>) -> Result<Vec<T>> {
    Ok(input.parse_terminated(item, Token![,])?.into_iter().collect())
}

/// `peek`, at a fraction of its cost in an unoptimised macro, which tells in a set of thousands.
pub fn is_at(input: ParseStream<'_>, mark: char) -> bool {
    input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() == mark)
}
