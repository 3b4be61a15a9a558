#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arms;
mod glob;
mod literal;
mod malformed;
mod options;
mod output;
mod set;
mod tokens;

use proc_macro::TokenStream;
use quote::quote;

/// Implements `glob!`. The input is `$crate platform "pattern", options…`
#[doc(hidden)]
#[proc_macro]
pub fn glob(input: TokenStream) -> TokenStream {
    output::expand(input, glob::expand, quote!(""))
}

/// Implements `glob_set!`. The input is `$crate platform members…; options…`
#[doc(hidden)]
#[proc_macro]
pub fn glob_set(input: TokenStream) -> TokenStream {
    output::expand(input, set::expand, quote!())
}

/// Implements the matching in `glob_match!`. The input is
/// `$crate platform [options…] [an arm's patterns and names]…`
#[doc(hidden)]
#[proc_macro]
pub fn router(input: TokenStream) -> TokenStream {
    output::expand(input, arms::expand, quote!([][_]))
}

/// Says why `glob_match!` could not parse its input. The input here is `$crate platform tokens…`
#[doc(hidden)]
#[proc_macro]
pub fn malformed_match(input: TokenStream) -> TokenStream {
    // There is no stand-in value, as its type isn't known. rustc accepts the error as any type.
    output::expand(input, malformed::diagnose, quote!())
}
