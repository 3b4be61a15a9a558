//! Where git looks for what is not a repository's own.

use std::env::var_os;
use std::path::PathBuf;

pub fn home() -> Option<PathBuf> {
    var_os("HOME").or_else(|| var_os("USERPROFILE").filter(|_| cfg!(windows))).map(PathBuf::from)
}

/// The user's file `name`, in git's directory for those.
pub fn of_user(name: &str) -> Option<PathBuf> {
    let given = var_os("XDG_CONFIG_HOME").filter(|own| !own.is_empty()).map(PathBuf::from);
    Some(given.or_else(|| Some(home()?.join(".config")))?.join("git").join(name))
}

pub fn system_file() -> Option<PathBuf> {
    let usual = || match cfg!(windows) {
        true => Some(PathBuf::from(var_os("PROGRAMFILES")?).join(r"Git\etc\gitconfig")),
        false => Some("/etc/gitconfig".into()),
    };
    let is_off = var_os("GIT_CONFIG_NOSYSTEM").and_then(|own| truth(own.as_encoded_bytes()));
    var_os("GIT_CONFIG_SYSTEM").map(PathBuf::from).or_else(usual).filter(|_| is_off != Some(true))
}

/// The later outranks.
pub fn user_files() -> [Option<PathBuf>; 2] {
    match var_os("GIT_CONFIG_GLOBAL") {
        Some(given) => [None, Some(given.into())],
        None => [of_user("config"), home().map(|home| home.join(".gitconfig"))],
    }
}

/// `None` if git doesn't take `value` for a boolean.
pub fn truth(value: &[u8]) -> Option<bool> {
    match str::from_utf8(&value.to_ascii_lowercase()).ok()? {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" | "" => Some(false),
        number => number.parse::<i64>().ok().map(|own| own != 0),
    }
}
