//! Where git looks for the files that don't belong to a repository.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Everything that the locations of git's files depend on. A test can fill it in to act as another
/// operating system.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    system: System,
    variable: &'a dyn Fn(&str) -> Option<OsString>,
    exists: &'a dyn Fn(&Path) -> bool,
}

#[derive(Clone, Copy, PartialEq)]
enum System {
    Unix,
    Windows,
}

impl Environment<'_> {
    pub const CURRENT: Self = Self {
        system: if cfg!(windows) { System::Windows } else { System::Unix },
        variable: &|name| std::env::var_os(name),
        exists: &|path| path.exists(),
    };

    pub fn home(self) -> Option<PathBuf> {
        self.path("HOME").or_else(|| match self.system {
            System::Unix => None,
            System::Windows => self.home_share().or_else(|| self.path("USERPROFILE")),
        })
    }

    /// The home directory that Windows names by a drive and a path. git skips a network share that
    /// is disconnected. It also skips the system directory, which service accounts have as a home.
    fn home_share(self) -> Option<PathBuf> {
        let mut share = (self.variable)("HOMEDRIVE")?;
        share.push((self.variable)("HOMEPATH")?);
        let is_system_directory = (self.variable)("SYSTEMROOT").is_some_and(|mut root| {
            root.push(r"\System32");
            root.eq_ignore_ascii_case(&share)
        });
        (!is_system_directory && (self.exists)(share.as_ref())).then(|| share.into())
    }

    /// The file `name` in the user's directory of git files.
    pub fn user_file(self, name: &str) -> Option<PathBuf> {
        let in_xdg = || Some(self.path("XDG_CONFIG_HOME")?.join("git").join(name));
        let in_app_data = || {
            let app_data = self.path("APPDATA").filter(|_| self.system == System::Windows)?;
            Some(app_data.join("Git").join(name)).filter(|file| (self.exists)(file))
        };
        let in_home = || Some(self.home()?.join(".config").join("git").join(name));
        in_xdg().or_else(in_app_data).or_else(in_home)
    }

    pub fn system_config(self) -> Option<PathBuf> {
        let default = || match self.system {
            System::Unix => Some("/etc/gitconfig".into()),
            System::Windows => Some(self.path("PROGRAMFILES")?.join(r"Git\etc\gitconfig")),
        };
        let file = (self.variable)("GIT_CONFIG_SYSTEM").map(PathBuf::from).or_else(default);
        file.filter(|_| !self.is_true("GIT_CONFIG_NOSYSTEM"))
    }

    /// The user's configuration files. The second outranks the first.
    pub fn user_configs(self) -> [Option<PathBuf>; 2] {
        match (self.variable)("GIT_CONFIG_GLOBAL") {
            Some(given) => [None, Some(given.into())],
            None => [self.user_file("config"), self.home().map(|home| home.join(".gitconfig"))],
        }
    }

    pub fn is_true(self, name: &str) -> bool {
        (self.variable)(name).and_then(|value| parse_bool(value.as_encoded_bytes())) == Some(true)
    }

    /// An empty variable counts as unset, as the empty path would stand for the working directory.
    fn path(self, name: &str) -> Option<PathBuf> {
        (self.variable)(name).filter(|value| !value.is_empty()).map(PathBuf::from)
    }
}

/// Returns `None` if git doesn't accept `value` as a boolean.
pub fn parse_bool(value: &[u8]) -> Option<bool> {
    match str::from_utf8(&value.to_ascii_lowercase()).ok()? {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" | "" => Some(false),
        number => number.parse::<i64>().ok().map(|number| number != 0),
    }
}

#[cfg(test)]
mod tests {
    use super::System::{Unix, Windows};
    use super::*;

    /// `variables` are written `NAME=value`, with spaces between them.
    fn user_ignore_file(system: System, variables: &str, existing: &[&str]) -> Option<PathBuf> {
        let variable = |name: &str| {
            let mut pairs = variables.split(' ').filter_map(|pair| pair.split_once('='));
            pairs.find(|pair| pair.0 == name).map(|pair| pair.1.into())
        };
        let exists = |path: &Path| existing.iter().any(|other| path == Path::new(other));
        Environment { system, variable: &variable, exists: &exists }.user_file("ignore")
    }

    fn in_home(home: &str) -> Option<PathBuf> {
        Some(Path::new(home).join(".config/git/ignore"))
    }

    #[test]
    fn windows_has_three_ways_to_name_the_home_directory() {
        let all = r"HOME=home HOMEDRIVE=H: HOMEPATH=\me USERPROFILE=profile";
        let without_home = all.trim_start_matches("HOME=home ");
        assert_eq!(user_ignore_file(Windows, all, &[r"H:\me"]), in_home("home"));
        assert_eq!(user_ignore_file(Windows, without_home, &[r"H:\me"]), in_home(r"H:\me"));
        assert_eq!(user_ignore_file(Windows, without_home, &[]), in_home("profile"));
        assert_eq!(user_ignore_file(Unix, without_home, &[r"H:\me"]), None);
        assert_eq!(user_ignore_file(Unix, "HOME=", &[]), None);

        let service =
            r"HOMEDRIVE=C: HOMEPATH=\WINDOWS\system32 SYSTEMROOT=C:\Windows USERPROFILE=p";
        assert_eq!(user_ignore_file(Windows, service, &[r"C:\WINDOWS\system32"]), in_home("p"));
    }

    #[test]
    fn a_file_in_app_data_ranks_between_xdg_and_the_home_directory() {
        let (variables, file) = ("HOME=home APPDATA=data", "data/Git/ignore");
        assert_eq!(user_ignore_file(Windows, variables, &[file]), Some(file.into()));
        assert_eq!(user_ignore_file(Windows, variables, &["data/Git/config"]), in_home("home"));
        assert_eq!(user_ignore_file(Unix, variables, &[file]), in_home("home"));
        let with_xdg = format!("{variables} XDG_CONFIG_HOME=xdg");
        assert_eq!(user_ignore_file(Windows, &with_xdg, &[file]), Some("xdg/git/ignore".into()));
    }
}
