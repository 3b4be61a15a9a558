//! What a macro expands to: the generated code, or errors and a value of the right type.

use glob_compiler::Platform;
use glob_compiler::internal::Reader;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Result};

use crate::literal;

pub struct Expansion {
    /// From `glob_compiler`'s emitter.
    pub code: String,
    pub warnings: Vec<Warning>,
}

pub enum Warning {
    SuspectPattern(Error),
    UnreachableArm(Error),
}

impl Warning {
    pub fn of_pattern(warning: &glob_compiler::Warning, literal: &LitStr, reader: Reader) -> Self {
        Self::SuspectPattern(literal::place(warning.worded_for(reader), warning.span(), literal))
    }
}

/// The block that holds what `compile` makes of the user's tokens. If those have errors, it holds
/// them and what it makes of `stand_in`: a value of the right type, which causes no more.
pub fn expand(
    input: proc_macro::TokenStream,
    compile: fn(ParseStream<'_>, Platform) -> Result<Expansion>,
    stand_in: TokenStream,
) -> proc_macro::TokenStream {
    // The wrappers in `glob-runtime` put these two first.
    let mut input = TokenStream::from(input).into_iter();
    let runtime = input.next();
    let target = input.next().and_then(|name| name.to_string().parse().ok());
    let parser = |input: ParseStream<'_>| compile(input, target.unwrap_or(Platform::Unix));
    let (expansion, errors) = match parser.parse2(input.collect()) {
        Ok(expansion) => (Some(expansion), None),
        Err(errors) => (parser.parse2(stand_in).ok(), Some(errors)),
    };
    // `into_compile_error` starts from `::core`, which an edition 2015 crate doesn't have.
    // The bare name is known everywhere, even with no prelude.
    let errors = errors.into_iter().flatten().map(|error| {
        let message = error.to_string();
        quote_spanned!(error.span()=> compile_error! { #message })
    });
    let value = expansion.map(|Expansion { code, warnings }| {
        // Lexed by rustc alone. `proc_macro2` would first run its own lexer, unoptimised.
        let code: proc_macro::TokenStream = code.parse().expect("generated code is valid Rust");
        let (code, warnings) = (TokenStream::from(code), warnings.iter().map(warning));
        quote!(#(#warnings)* mod generated { use #runtime::__private as rt; #code } generated::VALUE)
    });
    quote!({ #(#errors)* #value }).into()
}

/// A use of something deprecated, which is the only warning that a macro can raise on stable.
fn warning(warning: &Warning) -> TokenStream {
    let (name, message) = match warning {
        Warning::SuspectPattern(message) => ("SuspectPattern", message),
        Warning::UnreachableArm(message) => ("UnreachableArm", message),
    };
    let [declared, used] = [Span::call_site(), message.span()].map(|span| Ident::new(name, span));
    let note = message.to_string();
    quote!({ #[deprecated(note = #note)] struct #declared; let _ = #used; })
}

/// Fails with all of `errors`, if there are any.
pub fn gather(errors: impl IntoIterator<Item = Error>) -> Result<()> {
    let mut errors = errors.into_iter();
    let Some(mut first) = errors.next() else { return Ok(()) };
    first.extend(errors);
    Err(first)
}
