//! The systems whose paths a pattern can describe.

/// The operating system whose conventions the paths follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Platform {
    /// `/` separates, and case matters.
    Unix,
    /// `\` separates. In the wax dialect `/` does too, and literals ignore case.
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
