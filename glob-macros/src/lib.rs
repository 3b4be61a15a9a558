#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arms;
mod glob;
mod input;
mod literal;
mod options;
mod output;
mod set;

use proc_macro::TokenStream;

use output::Runtime;

/// `$crate platform "pattern", options…`
#[doc(hidden)]
#[proc_macro]
pub fn glob(input: TokenStream) -> TokenStream {
    let (runtime, input) = Runtime::read(input.into());
    runtime.value(glob::expand(input, runtime.target), "rt::NO_GLOB")
}

/// `$crate platform members…; options…`
#[doc(hidden)]
#[proc_macro]
pub fn glob_set(input: TokenStream) -> TokenStream {
    let (runtime, input) = Runtime::read(input.into());
    runtime.value(set::expand(input, runtime.target), "rt::NO_SET")
}

/// `$crate platform [options…] [an arm's patterns and names]…`
#[doc(hidden)]
#[proc_macro]
pub fn router(input: TokenStream) -> TokenStream {
    let (runtime, input) = Runtime::read(input.into());
    runtime.value(arms::expand(input, runtime.target), "&rt::NO_ROUTER")
}

/// `$crate platform tokens…`, which `glob_match!` could not parse. Says why.
#[doc(hidden)]
#[proc_macro]
pub fn malformed_match(input: TokenStream) -> TokenStream {
    // Nothing stands in, as the type isn't known. rustc takes the error itself for any type.
    arms::diagnose(Runtime::read(input.into()).1).as_error().into()
}
