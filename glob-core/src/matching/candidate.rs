//! The types that can be matched.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, string::String, vec::Vec};
use core::ops::Range;
#[cfg(feature = "std")]
use std::ffi::{OsStr, OsString};
#[cfg(feature = "std")]
use std::path::{Path, PathBuf};

/// A value that can be matched as a path: a string, bytes, a `Path`, an `OsStr` or a walk's entry.
///
/// Methods take a reference to one, so there is nothing to convert or to prepare.
///
/// ```
/// use std::path::PathBuf;
///
/// let sources = glob_runtime::glob!("src/*.rs");
/// assert!(sources.is_match("src/lib.rs"));
/// assert!(sources.is_match(b"src/lib.rs"));
/// assert!(sources.is_match(&PathBuf::from("src").join("lib.rs")));
/// ```
///
/// Bytes that aren't UTF-8 match as their `from_utf8_lossy` form would. On Windows, the `\` in a
/// `Path` or an `OsStr` is a separator for every pattern that has no `separators` of its own.
///
/// This trait is sealed. For a path type from another crate, pass its `str` or its `Path`.
pub trait Candidate: Sealed {
    /// The type of the captures: `str` for strings, `[u8]` for bytes, and `OsStr` for paths.
    type Text: Text + ?Sized;

    #[doc(hidden)]
    fn candidate_text(&self) -> &Self::Text;
}

pub trait Sealed {}

/// The kind of a path, which decides the form of the pattern that matches it.
#[derive(Clone, Copy, Debug)]
pub enum PathKind {
    Text,
    /// `\` separates, whatever the pattern's platform.
    WindowsPath,
}

impl PathKind {
    #[inline(always)]
    pub fn of<P: Candidate + ?Sized>(_: &P) -> Self {
        P::Text::KIND
    }

    /// Returns the result of `for_paths` for a Windows path, if there is one, and otherwise
    /// `usual`.
    #[inline(always)]
    pub fn pick<'a, T>(self, usual: &'a T, for_paths: impl FnOnce() -> Option<&'a T>) -> &'a T {
        match self {
            Self::WindowsPath if cfg!(windows) => for_paths().unwrap_or(usual),
            _ => usual,
        }
    }
}

/// A type that captures can be cut from.
pub trait Text {
    const KIND: PathKind = PathKind::Text;

    fn path_bytes(&self) -> &[u8];
    fn cut(&self, range: Range<usize>) -> &Self;
}

#[inline(always)]
pub fn bytes<'p, C: Candidate + ?Sized>(path: &'p C) -> &'p [u8]
where
    C::Text: 'p,
{
    path.candidate_text().path_bytes()
}

impl Text for str {
    #[inline(always)]
    fn path_bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn cut(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn path_bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn cut(&self, range: Range<usize>) -> &Self {
        &self[range]
    }
}

#[cfg(feature = "std")]
impl Text for OsStr {
    const KIND: PathKind = if cfg!(windows) { PathKind::WindowsPath } else { PathKind::Text };

    #[inline(always)]
    fn path_bytes(&self) -> &[u8] {
        self.as_encoded_bytes()
    }

    #[inline]
    fn cut(&self, range: Range<usize>) -> &Self {
        crate::raw::slice_os(self, range)
    }
}

macro_rules! candidates {
    ($text:ty: $([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> Sealed for $type {}

        impl<$($generics)*> Candidate for $type {
            type Text = $text;

            #[inline(always)]
            fn candidate_text(&self) -> &$text {
                self.as_ref()
            }
        }
    )+};
}

candidates!(str: [] str);
candidates!([u8]: [] [u8], [const N: usize] [u8; N]);
#[cfg(feature = "alloc")]
candidates!(str: [] String);
#[cfg(feature = "alloc")]
candidates!([u8]: [] Vec<u8>);
#[cfg(feature = "std")]
candidates!(OsStr: [] OsStr, [] OsString, [] Path, [] PathBuf);

macro_rules! pointers {
    ($($type:ty $(: $bound:ident)?),+) => {$(
        impl<C: Candidate + ?Sized $(+ $bound)?> Sealed for $type {}

        impl<C: Candidate + ?Sized $(+ $bound)?> Candidate for $type {
            type Text = C::Text;

            #[inline(always)]
            fn candidate_text(&self) -> &C::Text {
                (**self).candidate_text()
            }
        }
    )+};
}

pointers!(&C);
#[cfg(feature = "alloc")]
pointers!(Box<C>, alloc::rc::Rc<C>, Cow<'_, C>: ToOwned);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pointers!(alloc::sync::Arc<C>);
