//! The home directory, for patterns that start with `~/`.

/// Gives the home directory with no separator at its end. Only programs with `~/` link one.
pub type HomeSource = fn() -> Option<&'static [u8]>;

/// What generated code says of patterns with `~/`, and of those without.
pub const HOME: Option<HomeSource> = Some(home_bytes);
pub const NO_HOME: Option<HomeSource> = None;

/// What follows the home directory in `path`.
#[inline]
pub fn below_home(path: &[u8], source: HomeSource) -> Option<&[u8]> {
    path.strip_prefix(source()?)
}

/// The variable that names the home directory.
#[cfg(feature = "std")]
pub const VARIABLE: &str = if cfg!(windows) { "USERPROFILE" } else { "HOME" };

/// Read once. A relative path is no home directory.
#[cfg(feature = "std")]
pub fn directory() -> Option<&'static std::path::Path> {
    use std::path::PathBuf;
    static DIRECTORY: std::sync::OnceLock<Option<PathBuf>> = std::sync::OnceLock::new();
    let read =
        || Some(PathBuf::from(std::env::var_os(VARIABLE)?).components().collect::<PathBuf>());
    DIRECTORY.get_or_init(|| read().filter(|home| home.is_absolute())).as_deref()
}

/// The `HomeSource`.
#[cfg(feature = "std")]
pub fn home_bytes() -> Option<&'static [u8]> {
    match directory()?.as_os_str().as_encoded_bytes() {
        [rest @ .., last] if std::path::is_separator((*last).into()) => Some(rest),
        whole => Some(whole),
    }
}

/// Keeps the error of `require_home!` from causing more.
#[cfg(not(feature = "std"))]
pub fn home_bytes() -> Option<&'static [u8]> {
    None
}
