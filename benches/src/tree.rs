//! The input: the file paths of a real tree.

use std::io;
use std::path::{Path, PathBuf};

pub struct Tree {
    pub root: PathBuf,
    /// Shuffled, so that the branch predictor can't learn them.
    files: Paths,
    pub directories: Vec<PathBuf>,
}

/// Stored end to end.
pub struct Paths {
    text: String,
    ends: Vec<usize>,
}

impl Paths {
    pub fn new(paths: impl IntoIterator<Item = String>) -> Self {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for path in paths {
            text += &path;
            ends.push(text.len());
        }
        Self { text, ends }
    }

    pub fn each(&self) -> Vec<&str> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.text[start..end]).collect()
    }
}

/// What rows are drawn with. `GLOB_BENCH_SEED` gives other rows.
pub fn rng() -> fastrand::Rng {
    let parse = |seed: String| seed.parse().expect("`GLOB_BENCH_SEED` is a whole number");
    fastrand::Rng::with_seed(std::env::var("GLOB_BENCH_SEED").map_or(1, parse))
}

impl Tree {
    /// Leaves out paths that some peer can't take: those that aren't UTF-8 or hold a newline.
    pub fn read(root: &Path) -> io::Result<Self> {
        let root = root.canonicalize()?;
        let (mut paths, mut directories) = (Vec::new(), Vec::new());
        for entry in walkdir::WalkDir::new(&root).into_iter().flatten() {
            if entry.file_type().is_dir() {
                directories.push(entry.path().to_owned());
            } else if let Some(path) = entry.path().strip_prefix(&root).ok().and_then(Path::to_str)
            {
                paths.extend((!path.contains('\n')).then(|| path.to_owned()));
            }
        }
        if paths.is_empty() || directories.is_empty() {
            return Err(io::Error::other("it holds no files"));
        }
        paths.sort();
        fastrand::Rng::with_seed(1).shuffle(&mut paths);
        Ok(Self { root, files: Paths::new(paths), directories })
    }

    pub fn paths(&self) -> Vec<&str> {
        self.files.each()
    }
}
