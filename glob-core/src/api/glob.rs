//! One pattern.

use core::fmt;
use core::hash::{Hash, Hasher};

use glob_layout::program::Kind;

use crate::matching::candidate::{self, Candidate, PathKind};
#[cfg(feature = "alloc")]
use crate::matching::captures::Captures;
use crate::program::Program;

/// A glob pattern that is ready to match paths and to walk directories.
///
/// Make one with [`glob!`](macro.glob.html) if the pattern is known when you write the program. For
/// a pattern from a user, turn on the feature `parse` and call [`Glob::new`](#method.new). The
/// [syntax](manual/syntax/index.html) is the same for both.
///
/// ```
/// use glob_runtime::{Glob, glob};
///
/// const RUST: Glob = glob!("**/*.rs");
/// assert!(RUST.is_match("src/lib.rs"));
/// assert!(!RUST.is_match("Cargo.toml"));
/// ```
///
/// # Where to keep a glob
///
/// Keep a glob from the macro in a `const`, or write it where you use it. Its code is then inlined,
/// and the tables that your program doesn't use are left out. A `static` works too, but may be
/// called through a pointer.
///
/// A glob is cheap to clone, and can be shared between threads.
#[derive(Clone)]
#[doc(alias = "fnmatch", alias = "Pattern", alias = "GlobMatcher", alias = "wildcard")]
pub struct Glob(#[doc(hidden)] pub Program);

impl Glob {
    /// Returns true if the pattern matches the whole of `path`.
    ///
    /// The path can be a string, bytes, a `Path` or any other [`Candidate`].
    ///
    /// ```
    /// use std::path::Path;
    ///
    /// let sources = glob_runtime::glob!("src/*.rs");
    /// assert!(sources.is_match("src/lib.rs"));
    /// assert!(sources.is_match(Path::new("src/lib.rs")));
    /// assert!(!sources.is_match("src/net/tcp.rs"));
    /// assert!(!sources.is_match("./src/lib.rs"));
    /// ```
    ///
    /// The path is matched exactly as it is written, which is why the last one above fails. For a
    /// path that starts with `./` or is absolute, use [`is_match_from`](#method.is_match_from).
    ///
    /// # Cost
    ///
    /// This takes time linear in the path's length, and doesn't touch the file system. A glob from
    /// the macro never allocates. A glob that was made at run time allocates its tables when a path
    /// first needs them, which is usually the first path.
    #[inline(always)]
    #[must_use]
    #[doc(alias = "fnmatch", alias = "matches_path", alias = "glob_match")]
    pub fn is_match(&self, path: &(impl Candidate + ?Sized)) -> bool {
        self.0.is_match(Kind::Glob, PathKind::of(path), candidate::bytes(path))
    }

    /// Returns the pattern as it was written.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.glob_text()
    }

    /// Returns the parts of `path` that the wildcards matched, or `None` if `path` doesn't match.
    ///
    /// Each wildcard, class and group captures, unless it is inside a group.
    ///
    /// ```
    /// let sources = glob_runtime::glob!("**/*.{go,rs}");
    ///
    /// let captures = sources.captures("src/main.go").unwrap();
    /// assert_eq!(captures.extract(), Some(["src/", "main", "go"]));
    /// assert!(sources.captures("README.md").is_none());
    /// ```
    ///
    /// # Cost
    ///
    /// This takes time linear in the path's length. It allocates only for more than eight captures,
    /// or for a long path that the pattern could match in several ways.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    #[must_use]
    #[doc(alias = "matched")]
    pub fn captures<'p, P: Candidate + ?Sized>(
        &self,
        path: &'p P,
    ) -> Option<Captures<'p, P::Text>> {
        if !self.is_match(path) {
            return None;
        }
        Some(self.0.captures(PathKind::of(path)).find(path.candidate_text()))
    }

    /// Returns the path that every match starts with, such as the directory for a watcher to watch.
    ///
    /// The prefix consists of whole components. It ends before the first component that isn't
    /// literal text. So a wildcard, a class or a group ends it, and so does ignoring case with
    /// `ignore_case` or `(?i)`. It can be empty, or be the whole path.
    ///
    /// ```
    /// use std::path::Path;
    /// use glob_runtime::glob;
    ///
    /// assert_eq!(glob!("src/bin/**/*.rs").literal_prefix(), Path::new("src/bin"));
    /// assert_eq!(glob!("*.rs").literal_prefix(), Path::new(""));
    /// assert_eq!(glob!("src/lib.rs").literal_prefix(), Path::new("src/lib.rs"));
    /// ```
    ///
    /// In the Buildkite dialect, a leading `~` is replaced by the home directory, if there is one.
    #[cfg(feature = "std")]
    #[must_use]
    #[doc(alias = "partition")]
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
