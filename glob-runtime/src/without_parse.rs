//! Stands in for what the feature `parse` adds, so that a call is an error which names the feature.

use core::convert::Infallible;

use crate::{Glob, GlobSet};

/// Nothing has it. It is asked of any lifetime, as rustc would refuse a plain false bound here.
#[diagnostic::on_unimplemented(
    message = "patterns that are read at run time need the feature `parse` of glob-runtime",
    label = "needs the feature `parse`",
    note = "add `features = [\"parse\"]` to the dependency or, for a literal, use `glob!` or `glob_set!`"
)]
pub trait HasParse {
    fn never() -> !;
}

macro_rules! stand_ins {
    ($type:ty: $($name:ident($($argument:ty)?) -> $result:ty),+) => {
        #[doc(hidden)]
        impl $type {$(
            pub fn $name($(_: $argument)?) -> $result where for<'any> &'any Self: HasParse {
                <&Self>::never()
            }
        )+}
    };
}

stand_ins!(Glob: new(&str) -> Result<Self, Infallible>, builder(impl Sized) -> Self);
stand_ins!(GlobSet:
    new(impl Sized) -> Result<Self, Infallible>,
    from_file(impl Sized) -> Result<Self, Infallible>,
    from_globs(impl Sized) -> Result<Self, Infallible>,
    builder() -> Self
);
