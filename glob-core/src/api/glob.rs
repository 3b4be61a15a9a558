//! One pattern.

use core::fmt;
use core::hash::{Hash, Hasher};

use glob_layout::program::Kind;

use crate::matching::candidate::{self, Candidate, PathKind};
#[cfg(feature = "alloc")]
use crate::matching::captures::Captures;
use crate::program::Program;

/// A compiled pattern, made by [`glob!`](macro.glob.html) or, with the feature `parse`, at run
/// time.
///
/// Keep it in a `const`: its code is then inlined where it is used, and the tables that the program
/// doesn't use are left out. A `static` works too, but may be called through a pointer.
///
/// ```
/// use glob_runtime::{Glob, glob};
///
/// const RUST: Glob = glob!("**/*.rs");
/// assert!(RUST.is_match("src/lib.rs"));
/// ```
#[derive(Clone)]
pub struct Glob(#[doc(hidden)] pub Program);

impl Glob {
    /// Whether the pattern matches all of `path`, as it is: nothing is normalised. For `./a` or an
    /// absolute path, see `is_match_from`.
    ///
    /// Takes time linear in the path's length, and doesn't touch the file system. A glob from the
    /// macro never allocates. A glob that was made at run time allocates its tables when a path
    /// first needs them, which is usually the first path.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, path: &(impl Candidate + ?Sized)) -> bool {
        self.0.is_match(Kind::Glob, PathKind::of(path), candidate::bytes(path))
    }

    /// The pattern as it was written.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.glob_text()
    }

    /// The text that each wildcard, class and group outside other groups matched, if `path`
    /// matches.
    ///
    /// Takes time linear in the path's length. It allocates only for more than eight captures, or
    /// for a long path that the pattern could match in several ways.
    ///
    /// ```
    /// let captures = glob_runtime::glob!("**/*.{go,rs}").captures("src/main.go").unwrap();
    /// assert_eq!(captures.get(2), Some("main"));
    /// assert_eq!(captures.extract(), Some(["src/", "main", "go"]));
    /// ```
    #[cfg(feature = "alloc")]
    #[inline(always)]
    #[must_use]
    pub fn captures<'p, P: Candidate + ?Sized>(
        &self,
        path: &'p P,
    ) -> Option<Captures<'p, P::Text>> {
        if !self.is_match(path) {
            return None;
        }
        Some(self.0.captures(PathKind::of(path)).find(path.candidate_text()))
    }

    /// The whole components that every match starts with: what a watcher needs to watch.
    ///
    /// It is empty if the first component isn't literal, and the whole path if all are. `~` is
    /// replaced by the home directory, if there is one.
    ///
    /// ```
    /// let prefix = glob_runtime::glob!("src/bin/**/*.rs").literal_prefix();
    /// assert_eq!(prefix, std::path::Path::new("src/bin"));
    /// ```
    #[cfg(feature = "std")]
    #[must_use]
    pub fn literal_prefix(&self) -> std::path::PathBuf {
        let (prefix, is_in_home) = self.0.literal_prefix();
        if !is_in_home {
            return prefix.into();
        }
        let mut path = crate::os::home::directory().unwrap_or("~".as_ref()).to_owned();
        path.extend(prefix.get(1..).filter(|below| !below.is_empty()));
        path
    }
}

/// Globs are equal if their patterns and their options are.
impl PartialEq for Glob {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str() && self.0.options() == other.0.options()
    }
}

impl Eq for Glob {}

impl Hash for Glob {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Debug for Glob {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Glob").field(&self.as_str()).finish()
    }
}

/// Writes the pattern.
impl fmt::Display for Glob {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
