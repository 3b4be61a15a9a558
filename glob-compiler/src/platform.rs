//! The systems whose paths a pattern can describe.

/// Whether paths follow the conventions of Unix or of Windows.
///
/// In most dialects, patterns follow the system that the program is built for. Set a platform to
/// get the same answers everywhere, such as for URLs or for the paths in an archive. In the macros,
/// write `platform = unix`.
///
/// ```
/// use glob_runtime::{Glob, Platform};
///
/// let sources = |platform| Glob::builder("src/*.rs").platform(platform).build();
/// assert!(sources(Platform::Windows)?.is_match(r"SRC\lib.rs"));
/// assert!(!sources(Platform::Unix)?.is_match(r"SRC\lib.rs"));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Platform {
    /// `/` is the only separator, and case matters.
    Unix,
    /// `\` is a separator. In the wax dialect `/` is one too, and literal text ignores case.
    Windows,
}

impl Platform {
    /// The platform that this crate was compiled for.
    #[doc(hidden)]
    pub const NATIVE: Self = if cfg!(windows) { Self::Windows } else { Self::Unix };

    pub(crate) const ALL: &[Self] = &[Self::Unix, Self::Windows];

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Unix => "unix",
            Self::Windows => "windows",
        }
    }
}

/// Whether `name` is a letter and a colon, which on Windows names a drive at the start of a path.
pub fn is_drive(name: &str) -> bool {
    matches!(name.as_bytes(), [letter, b':'] if letter.is_ascii_alphabetic())
}
