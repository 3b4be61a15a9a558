//! Temporary trees, and ways to look at a walk of one.

use std::ffi::OsStr;
use std::fs;
use std::ops::ControlFlow;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use glob_runtime::{Entry, Walk, WalkError};
use tempfile::TempDir;

pub struct Tree {
    path: PathBuf,
    _directory: TempDir,
}

pub const NOTHING: [&str; 0] = [];

impl Tree {
    /// Each entry is a file, a directory with a `/` after it, or a link written `name -> target`.
    pub fn new(entries: &[&str]) -> Self {
        let directory = tempfile::tempdir().unwrap();
        // Without the links and the short names that the temporary directory may have.
        let real = directory.path().canonicalize().unwrap();
        let path = real.to_str().unwrap().trim_start_matches(r"\\?\").into();
        let tree = Self { path, _directory: directory };
        entries.iter().for_each(|entry| tree.add(entry));
        tree
    }

    pub fn add(&self, entry: &str) {
        let (name, target) = entry.split_once(" -> ").map_or((entry, None), |(n, t)| (n, Some(t)));
        let path = self.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        match target {
            #[cfg(unix)]
            Some(target) => std::os::unix::fs::symlink(target, path),
            #[cfg(not(unix))]
            Some(target) => panic!("this test needs Unix, for a link to {target}"),
            None if name.ends_with('/') => fs::create_dir_all(path),
            None => fs::write(path, name),
        }
        .unwrap();
    }

    pub fn join(&self, path: impl AsRef<OsStr>) -> PathBuf {
        self.path.join(path.as_ref())
    }

    /// The start of a pattern that names the tree from the root.
    pub fn absolute(&self) -> String {
        glob_runtime::escape(&slashed(&self.path))
    }

    /// Whether its file system takes a name in any case.
    pub fn ignores_case(&self) -> bool {
        let name = self.path.file_name().unwrap().to_str().unwrap();
        self.path.with_file_name(name.to_uppercase()).exists()
    }
}

impl AsRef<Path> for Tree {
    fn as_ref(&self) -> &Path {
        &self.path
    }
}

/// `path` with `/` for the system's separator.
pub fn slashed(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

pub type Found = Result<Entry, WalkError>;

/// The sorted relative paths, and the errors.
pub fn split(results: impl IntoIterator<Item = Found>) -> (Vec<String>, Vec<WalkError>) {
    let (mut paths, mut errors) = (Vec::new(), Vec::new());
    for result in results {
        match result {
            Ok(entry) => paths.push(slashed(entry.relative_path())),
            Err(error) => errors.push(error),
        }
    }
    paths.sort();
    (paths, errors)
}

/// The sorted relative paths of a walk that has no errors.
#[track_caller]
pub fn paths(results: impl IntoIterator<Item = Found>) -> Vec<String> {
    let (paths, errors) = split(results);
    assert!(errors.is_empty(), "{errors:?}");
    paths
}

pub fn in_parallel(walk: Walk) -> Vec<Found> {
    static POOL: std::sync::OnceLock<rayon::ThreadPool> = std::sync::OnceLock::new();
    let pool = POOL.get_or_init(|| rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap());
    let found = Mutex::new(Vec::new());
    let keep = |result| {
        found.lock().unwrap().push(result);
        ControlFlow::Continue(())
    };
    pool.install(|| walk.par_for_each(keep));
    found.into_inner().unwrap()
}

/// Runs the calling test again in a process of its own, which may then change its user, its limits
/// or its environment. Returns true in that process, and false once it has passed.
pub fn in_own_process(configure: impl FnOnce(&mut Command) -> &mut Command) -> bool {
    const MARK: &str = "GLOB_TEST_IN_OWN_PROCESS";
    if std::env::var_os(MARK).is_some() {
        return true;
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .args(["--exact", std::thread::current().name().unwrap(), "--test-threads=2"])
        .env(MARK, "1");
    let output = configure(&mut command).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && report.contains("1 passed"), "{report}");
    false
}
