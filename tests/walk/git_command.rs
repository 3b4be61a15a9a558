//! Runs git, whose answers other tests are held to.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::tree::{Found, Tree, in_own_process};

/// Runs the calling test where git has no configuration but what the test writes in the home directory.
pub fn in_own_home() -> Option<PathBuf> {
    in_own_home_with(|_| {})
}

/// As [`in_own_home`], but `configure` can change the command that starts the test's process.
pub fn in_own_home_with(configure: impl FnOnce(&mut Command)) -> Option<PathBuf> {
    let home = Tree::new(&[]);
    let is_there = in_own_process(|command| {
        configure(command);
        let inherited = std::env::vars_os()
            .map(|(name, _)| name)
            .filter(|name| name.as_bytes().starts_with(b"GIT_"));
        inherited.for_each(|name| _ = command.env_remove(name));
        let command = command.env("HOME", home.as_ref()).env_remove("XDG_CONFIG_HOME");
        command.env("GIT_CONFIG_SYSTEM", home.join("system"))
    });
    is_there.then(|| std::env::var_os("HOME").unwrap().into())
}

/// Makes an empty repository. It is much quicker than `git init`.
pub fn init(top: &Path, config: &str) {
    for directory in [".git/info", ".git/objects", ".git/refs"] {
        fs::create_dir_all(top.join(directory)).unwrap();
    }
    fs::write(top.join(".git/HEAD"), "ref: refs/heads/topic/x\n").unwrap();
    fs::write(top.join(".git/config"), config).unwrap();
}

/// Runs git as a shell would after `cd directory`, so `PWD` has any symlinks of that path.
pub fn try_git(directory: &Path, arguments: &str, input: &[u8]) -> Output {
    let mut child = Command::new("git")
        .args(arguments.split(' '))
        .current_dir(directory)
        .env("PWD", directory)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

/// The output of a command that must succeed, cut at each NUL.
pub fn git(directory: &Path, arguments: &str, input: &[u8]) -> Vec<PathBuf> {
    let output = try_git(directory, arguments, input);
    let ignores_nothing = arguments.starts_with("check-ignore") && output.status.code() == Some(1);
    assert!(output.status.success() || ignores_nothing, "{}", output.stderr.escape_ascii());
    let fields = output.stdout.strip_suffix(b"\0").map(|all| all.split(|&byte| byte == 0));
    fields.into_iter().flatten().map(|field| OsStr::from_bytes(field).into()).collect()
}

/// git stops at a nested repository, so it is asked again there.
pub fn untracked(directory: &Path) -> BTreeSet<PathBuf> {
    let expand = |path: PathBuf| match path.as_os_str().as_bytes().ends_with(b"/") {
        true => untracked(&directory.join(path)),
        false => BTreeSet::from([directory.join(path)]),
    };
    git(directory, "ls-files -z --others --exclude-standard", b"")
        .into_iter()
        .flat_map(expand)
        .collect()
}

/// The results of a walk in the form that [`untracked`] gives, which has no directories.
pub fn files(results: impl IntoIterator<Item = Found>) -> BTreeSet<PathBuf> {
    let entries = results.into_iter().map(Result::unwrap);
    entries.filter(|entry| !entry.file_type().is_dir()).map(|entry| entry.into_path()).collect()
}
