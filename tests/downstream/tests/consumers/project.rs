//! A crate in a temporary directory, built by a real Cargo with no network.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

pub const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub struct Project {
    directory: TempDir,
    /// Projects share a target directory, so that dependencies are built once, and so take turns.
    _turn: MutexGuard<'static, ()>,
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A dependency on a crate of this checkout, without its closing brace.
pub fn by_path(name: &str) -> String {
    format!("{{ package = {name:?}, path = {:?}", Path::new(CHECKOUT).join(name))
}

impl Project {
    /// `tables` is the manifest from its dependencies on.
    pub fn new(tables: &str) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let project = Self { directory: tempfile::tempdir().unwrap(), _turn };
        let package = "[package]\nname = \"consumer\"\nversion = \"0.0.0\"\nedition = \"2021\"\n[workspace]\n";
        project.write("Cargo.toml", format!("{package}{tables}"));
        // The same versions as the checkout's, which are the ones that Cargo has downloaded.
        project.write("Cargo.lock", fs::read(Path::new(CHECKOUT).join("Cargo.lock")).unwrap());
        project
    }

    pub fn path(&self) -> &Path {
        self.directory.path()
    }

    pub fn write(&self, file: &str, content: impl AsRef<[u8]>) {
        let path = self.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command
            .args(arguments)
            .current_dir(self.path())
            .env("CARGO_TARGET_DIR", scratch("consumers"));
        command.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
        command.env("CARGO_PROFILE_DEV_DEBUG", "0");
        command
    }

    /// What Cargo prints to standard output. It must succeed.
    #[track_caller]
    pub fn cargo(&self, arguments: &[&str]) -> String {
        succeed(&mut self.command(arguments))
    }

    /// Cargo must fail.
    #[track_caller]
    pub fn failure(&self, arguments: &[&str]) -> Output {
        let output = self.command(arguments).output().unwrap();
        assert!(!output.status.success());
        output
    }
}

#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn copy_tree(from: &Path, to: &Path) {
    for entry in glob_runtime::glob!("**/*").walk(from).follow_links(true).files_only(true) {
        let entry = entry.unwrap();
        let copy = to.join(entry.relative_path());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(copy, fs::read(entry.path()).unwrap()).unwrap();
    }
}
