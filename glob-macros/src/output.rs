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

pub struct Warning {
    /// Says what kind of warning this is. rustc shows it as the name of a deprecated item.
    pub name: &'static str,
    pub span: Span,
    pub message: String,
}

impl Warning {
    pub fn of_pattern(warning: &glob_compiler::Warning, literal: &LitStr, reader: Reader) -> Self {
        let span = literal::span_of(warning.span(), literal);
        Self { name: "SuspectPattern", span, message: warning.worded_for(reader) }
    }
}

/// Runs `compile` on the user's tokens, and returns a block with the generated code.
///
/// If the tokens have errors, the block holds those errors and the code for `stand_in` instead.
/// That code has the right type, so it causes no further errors where the macro is used.
pub fn expand(
    input: proc_macro::TokenStream,
    compile: fn(ParseStream<'_>, Platform) -> Result<Expansion>,
    stand_in: TokenStream,
) -> proc_macro::TokenStream {
    // The wrappers in `glob-runtime` put the runtime's path and the target platform first.
    let mut input = TokenStream::from(input).into_iter();
    let runtime = input.next();
    let target = input.next().and_then(|name| name.to_string().parse().ok());
    let parser = |input: ParseStream<'_>| compile(input, target.unwrap_or(Platform::Unix));
    let (expansion, errors) = match parser.parse2(input.collect()) {
        Ok(expansion) => (Some(expansion), None),
        Err(errors) => (parser.parse2(stand_in).ok(), Some(errors)),
    };
    // `into_compile_error` would write a path from `::core`, which an edition 2015 crate doesn't
    // have. The bare name `compile_error!` is known everywhere, even with no prelude.
    let errors = errors.into_iter().flatten().map(|error| {
        let message = error.to_string();
        quote_spanned!(error.span()=> compile_error! { #message })
    });
    let value = expansion.map(|Expansion { code, warnings }| {
        // Let rustc lex the code. `proc_macro2` would first run its own lexer, unoptimised.
        let code: proc_macro::TokenStream = code.parse().expect("generated code is valid Rust");
        let code = TokenStream::from(code);
        let warnings = warnings.iter().map(warning);
        quote!(#(#warnings)* mod generated { use #runtime::__private as rt; #code } generated::VALUE)
    });
    quote!({ #(#errors)* #value }).into()
}

/// Code that uses a deprecated item. On stable Rust, that is a macro's only way to raise a warning.
fn warning(Warning { name, span, message }: &Warning) -> TokenStream {
    let declared = Ident::new(name, Span::call_site());
    let used = Ident::new(name, *span);
    quote!({ #[deprecated(note = #message)] struct #declared; let _ = #used; })
}

/// Fails with all of `errors`, if there are any.
pub fn gather(errors: impl IntoIterator<Item = Error>) -> Result<()> {
    let mut errors = errors.into_iter();
    let Some(mut first) = errors.next() else { return Ok(()) };
    first.extend(errors);
    Err(first)
}
