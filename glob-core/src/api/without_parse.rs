//! Stands in for what the feature `parse` adds, so that a call is an error which names the feature.

use core::convert::Infallible;

use crate::{Glob, GlobSet};

/// No type implements this trait. The stubs require it for every lifetime, because rustc would
/// refuse a bound that is plainly false where it is written.
#[diagnostic::on_unimplemented(
    message = "`Dialect` and patterns that are read at run time need the feature `parse` of glob-runtime",
    label = "needs the feature `parse`",
    note = "add `features = [\"parse\"]` to the dependency or, for a literal, use `glob!` or `glob_set!`"
)]
pub trait HasParse {
    fn never() -> !;
}

macro_rules! stubs {
    ($type:ty: $($name:ident($($argument:ty)?) -> $result:ty),+) => {
        #[doc(hidden)]
        impl $type {$(
            pub fn $name($(_: $argument)?) -> $result where for<'any> &'any Self: HasParse {
                <&Self>::never()
            }
        )+}
    };
}

stubs!(Glob: new(&str) -> Result<Self, Infallible>, builder(impl Sized) -> Self);
stubs!(GlobSet:
    new(impl Sized) -> Result<Self, Infallible>,
    from_file(impl Sized) -> Result<Self, Infallible>,
    from_globs(impl Sized) -> Result<Self, Infallible>,
    builder() -> Self
);

#[doc(hidden)]
impl Glob {
    pub fn dialect(&self) -> Infallible
    where
        for<'any> &'any Self: HasParse,
    {
        <&Self>::never()
    }
}
