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

/// `$crate platform "pattern", options…`
#[doc(hidden)]
#[proc_macro]
pub fn glob(input: TokenStream) -> TokenStream {
    output::expand(input, glob::expand, quote!(""))
}

/// `$crate platform members…; options…`
#[doc(hidden)]
#[proc_macro]
pub fn glob_set(input: TokenStream) -> TokenStream {
    output::expand(input, set::expand, quote!())
}

/// `$crate platform [options…] [an arm's patterns and names]…`
#[doc(hidden)]
#[proc_macro]
pub fn router(input: TokenStream) -> TokenStream {
    output::expand(input, arms::expand, quote!([][_]))
}

/// `$crate platform tokens…`, which `glob_match!` could not parse. Says why.
#[doc(hidden)]
#[proc_macro]
pub fn malformed_match(input: TokenStream) -> TokenStream {
    // Nothing stands in, as the type isn't known. rustc takes the error itself for any type.
    output::expand(input, malformed::diagnose, quote!())
}
