//! Scratch repositories with ignore files. All other files in them are empty.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::tree::Tree;

pub struct Repository {
    pub root: PathBuf,
    /// From the root.
    pub files: Vec<String>,
    _directory: TempDir,
}

impl Repository {
    fn new() -> Self {
        let directory = tempfile::tempdir().unwrap();
        let root = directory.path().canonicalize().unwrap();
        assert!(Command::new("git").args(["init", "-q"]).arg(&root).status().unwrap().success());
        Self { root, files: Vec::new(), _directory: directory }
    }

    pub fn add(&mut self, file: String, content: &str) {
        let path = self.root.join(&file);
        if fs::write(&path, content).is_err() {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        self.files.push(file);
    }

    /// The tree's names and its `.gitignore` files, with objects beside the sources that a kernel
    /// build would have compiled. Debian's last rules, which ignore everything, are left out.
    pub fn built_from(tree: &Tree) -> Self {
        const BUILT: [&str; 6] = ["kernel", "mm", "fs", "net", "drivers/net", "drivers/gpu"];
        let mut repository = Self::new();
        for path in
            tree.paths().into_iter().filter(|path| !path.split('/').any(|name| name == ".git"))
        {
            let content = match Path::new(path).ends_with(".gitignore") {
                true => fs::read_to_string(tree.root.join(path)).unwrap_or_default(),
                false => String::new(),
            };
            repository.add(path.into(), &content.replace("\n/*\n!/debian/", "\n"));
            let is_built = |_: &_| BUILT.iter().any(|own| Path::new(path).starts_with(own));
            if let Some((directory, stem)) =
                path.strip_suffix(".c").and_then(|own| own.rsplit_once('/')).filter(is_built)
            {
                repository.add(format!("{directory}/{stem}.o"), "");
                repository.add(format!("{directory}/.{stem}.o.cmd"), "");
            }
        }
        repository
    }

    /// Each has an ignore file of a dozen lines, and one file in five is like no other.
    pub fn of_packages(count: usize) -> Self {
        const USUAL: &str = "# Built\n/dist\nnode_modules/\ncoverage\n*.log\n*.tsbuildinfo\n.env*\n!.env.example\n*.sw[a-p]\n.DS_Store\n/src/**/*.gen.ts\n";
        let mut repository = Self::new();
        for index in 0..count {
            let package = format!("packages/{}/{index}", index % 50);
            let own = if index % 5 == 0 {
                format!("/cache-{index}\n")
            } else {
                "/tmp\n".repeat(index % 4)
            };
            repository.add(format!("{package}/.gitignore"), &(USUAL.to_owned() + &own));
            for file in [
                "package.json",
                "README.md",
                "a.log",
                "src/a.ts",
                "src/b.ts",
                "src/c.gen.ts",
                "dist/a.js",
            ] {
                repository.add(format!("{package}/{file}"), "");
            }
        }
        repository
    }

    /// Lines of five kinds from the files' own names, of which one in ten is left to match.
    pub fn long_file(&self, count: usize) -> String {
        let is_plain = |path: &&String| {
            path.bytes().all(|own| own.is_ascii_alphanumeric() || b"/._-".contains(&own))
        };
        let named = self
            .files
            .iter()
            .filter(is_plain)
            .filter_map(|path| Some((path, path.rsplit_once('/')?)));
        let line = |(index, (path, (directory, name))): (usize, (&String, (&str, &str)))| {
            let spoil = if index / 5 % 10 == 0 { "" } else { "x" };
            match index % 5 {
                0 => format!("/{path}{spoil}\n"),
                1 => format!("{spoil}{name}\n"),
                2 => format!("*{spoil}{name}\n"),
                3 => format!("{name}{spoil}*\n"),
                _ => format!("/{directory}/**/{spoil}{name}\n"),
            }
        };
        named.cycle().take(count).enumerate().map(line).collect()
    }
}
