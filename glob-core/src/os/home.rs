//! The home directory, for patterns that start with `~/`.

/// Gives the home directory with no separator at its end. It is a function pointer, so that
/// programs without `~/` don't contain the code that reads the environment.
pub type HomeSource = fn() -> Option<&'static [u8]>;

/// The value that generated code gives for patterns with `~/`. Other patterns get `NO_HOME`.
pub const HOME: Option<HomeSource> = Some(home_bytes);
pub const NO_HOME: Option<HomeSource> = None;

/// The part of `path` after the home directory.
#[inline]
pub fn below_home(path: &[u8], source: HomeSource) -> Option<&[u8]> {
    path.strip_prefix(source()?)
}

/// The variable that names the home directory.
#[cfg(feature = "std")]
pub const VARIABLE: &str = if cfg!(windows) { "USERPROFILE" } else { "HOME" };

/// The home directory, which is read only once. A relative path doesn't count as one.
#[cfg(feature = "std")]
pub fn directory() -> Option<&'static std::path::Path> {
    use std::path::PathBuf;
    static DIRECTORY: std::sync::OnceLock<Option<PathBuf>> = std::sync::OnceLock::new();
    let read =
        || Some(PathBuf::from(std::env::var_os(VARIABLE)?).components().collect::<PathBuf>());
    DIRECTORY.get_or_init(|| read().filter(|home| home.is_absolute())).as_deref()
}

/// The only `HomeSource`.
#[cfg(feature = "std")]
pub fn home_bytes() -> Option<&'static [u8]> {
    match directory()?.as_os_str().as_encoded_bytes() {
        [rest @ .., last] if std::path::is_separator((*last).into()) => Some(rest),
        whole => Some(whole),
    }
}

/// Without `std`, `require_home!` refuses `~/`. This stub keeps further errors from following.
#[cfg(not(feature = "std"))]
pub fn home_bytes() -> Option<&'static [u8]> {
    None
}
