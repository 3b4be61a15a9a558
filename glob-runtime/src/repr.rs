//! How a glob or a set holds its program.

/// There is always a variant with drop glue. Were it there only with the feature `parse`, turning
/// that on would break code that borrows from a `const`.
#[derive(Debug)]
pub enum Repr<Static: 'static, Owned> {
    Static(&'static Static),
    Owned(Shared<Owned>),
}

#[cfg(feature = "parse")]
pub type Shared<T> = std::sync::Arc<T>;

/// Never made: `T` has no values. It is here for its drop glue.
#[cfg(not(feature = "parse"))]
#[derive(Clone, Debug)]
pub struct Shared<T>(pub(crate) T);

#[cfg(not(feature = "parse"))]
impl<T> Drop for Shared<T> {
    fn drop(&mut self) {}
}

/// Stands for a run-time program where there can be none.
#[cfg(not(feature = "parse"))]
#[derive(Clone, Copy, Debug)]
pub enum Never {}

impl<Static, Owned> Clone for Repr<Static, Owned>
where
    Shared<Owned>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Static(program) => Self::Static(program),
            Self::Owned(shared) => Self::Owned(shared.clone()),
        }
    }
}

/// Evaluates the first arm for a static program, and the second for one made at run time.
macro_rules! by_repr {
    ($repr:expr, $program:pat => $static:expr, $parsed:pat => $owned:expr $(,)?) => {
        match &$repr {
            $crate::repr::Repr::Static($program) => $static,
            #[cfg(feature = "parse")]
            $crate::repr::Repr::Owned($parsed) => $owned,
            #[cfg(not(feature = "parse"))]
            $crate::repr::Repr::Owned(never) => match never.0 {},
        }
    };
}

pub(crate) use by_repr;
