//! The ripgrep preset against the `ignore` crate, on random trees, rules and settings.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use glob_runtime::{FileType, IgnoreOptions, Ignores, glob};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::tally::Tally;
use ignore::gitignore::GitignoreBuilder;
use ignore::overrides::OverrideBuilder;

use crate::git_command::in_own_home;
use crate::ignore_crate::{Entries, Settings, our_entries};
use crate::tree::{Tree, in_parallel};

const NAMES: [&str; 12] =
    ["a", "b", "ab", "B", "a.c", "b.h", ".h", ".a.c", "é", "a b", "[a", "{a,b}"];

/// What the patterns for one name are made of.
const PIECES: [&str; 28] = [
    "a",
    "a",
    "b",
    "b",
    "B",
    "*",
    "*",
    "*",
    "?",
    "*.c",
    ".*",
    ".h",
    "*.{c,h}",
    "{a,b}",
    "{a,}",
    "{a/b,b}",
    "{**/a,B}",
    "{a,{b,é}}",
    "[ab]",
    "[!a]",
    "[A-Z]",
    "é",
    "??",
    r"\{a,b\}",
    "[a",
    "a b",
    "**",
    "{a",
];

const IGNORE_FILES: [&str; 4] = [".gitignore", ".ignore", ".first", ".second"];

fn line(dice: &mut Dice) -> String {
    let name = |dice: &mut Dice| match dice.below(8) {
        0 => "**".to_owned(),
        1 => [dice.pick(&PIECES), dice.pick(&PIECES)].concat(),
        _ => dice.pick(&PIECES).to_owned(),
    };
    let names = Vec::from_iter((0..dice.pick(&[1, 1, 1, 2, 2, 3])).map(|_| name(dice)));
    let start = dice.pick(&["", "", "", "", "/", "/", "!", "!", "!/", "#"]);
    let end = dice.pick(&["", "", "", "", "", "/", " ", "\r"]);
    [start, &names.join("/"), end].concat()
}

/// A random tree. Its `top` has a parent, so that there can be files above every base.
struct Project {
    tree: Tree,
    directories: Vec<PathBuf>,
    files: Vec<PathBuf>,
    /// The files of rules and the repositories, for the message of a failure.
    log: String,
}

impl Project {
    fn new(dice: &mut Dice) -> Self {
        let tree = Tree::new(&["outside/target/a.c", "outside/target/b/a", "outside/git/info/"]);
        let mut project = Self { tree, directories: vec![], files: vec![], log: String::new() };
        let parent = project.tree.as_ref().to_owned();
        project.grow(dice, &parent.join("top"), 3);
        project.add_rules(dice, &parent);
        for file in ["outside/rules", "outside/more", "outside/git/info/exclude"] {
            project.write_rules(dice, &parent.join(file));
        }
        project
    }

    fn grow(&mut self, dice: &mut Dice, directory: &Path, levels: usize) {
        fs::create_dir(directory).unwrap();
        self.directories.push(directory.into());
        self.add_rules(dice, directory);
        for name in BTreeSet::from_iter((0..3 + levels).map(|_| dice.pick(&NAMES))) {
            let path = directory.join(name);
            // `b` and `B` are one name on some file systems.
            if path.symlink_metadata().is_ok() {
                continue;
            }
            match dice.below(16) {
                0 if dice.one_in(2) => self.symlink("outside/target", &path),
                0 => {
                    self.symlink("outside/target/a.c", &path);
                    self.files.push(path);
                }
                1..8 if levels > 0 => self.grow(dice, &path, levels - 1),
                _ => {
                    fs::write(&path, "").unwrap();
                    self.files.push(path);
                }
            }
        }
    }

    fn add_rules(&mut self, dice: &mut Dice, directory: &Path) {
        for file in IGNORE_FILES.map(|name| directory.join(name)) {
            match dice.below(24) {
                0 => self.symlink("outside/rules", &file),
                1..7 => self.write_rules(dice, &file),
                _ => {}
            }
        }
        let dot_git = directory.join(".git");
        match dice.below(20) {
            0 => fs::create_dir(directory.join(".jj")).unwrap(),
            1 => fs::create_dir(&dot_git).unwrap(),
            2 => {
                // As in a linked work tree.
                let git_directory = self.tree.join("outside/git/worktrees/linked");
                fs::create_dir_all(&git_directory).unwrap();
                fs::write(git_directory.join("commondir"), "../..\n").unwrap();
                fs::write(&dot_git, format!("gitdir: {}\n", git_directory.display())).unwrap();
            }
            3..6 => self.write_rules(dice, &dot_git.join("info/exclude")),
            _ => return,
        }
        writeln!(self.log, "a repository starts at {directory:?}").unwrap();
    }

    fn write_rules(&mut self, dice: &mut Dice, file: &Path) {
        let content = Vec::from_iter((0..1 + dice.below(3)).map(|_| line(dice) + "\n")).concat();
        writeln!(self.log, "{file:?}: {content:?}").unwrap();
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, content).unwrap();
    }

    fn symlink(&mut self, target: &str, path: &Path) {
        writeln!(self.log, "{path:?} -> {target}").unwrap();
        std::os::unix::fs::symlink(self.tree.join(target), path).unwrap();
    }

    /// Picks up to three bases, of which none holds another.
    fn bases(&self, dice: &mut Dice) -> Vec<PathBuf> {
        let mut bases = Vec::<PathBuf>::new();
        for _ in 0..dice.pick(&[1, 1, 1, 3]) {
            let base = match dice.below(10) {
                0..4 => self.directories[0].clone(),
                4 if !self.files.is_empty() => dice.pick(&self.files),
                _ => dice.pick(&self.directories),
            };
            if !bases.iter().any(|other| other.starts_with(&base) || base.starts_with(other)) {
                bases.push(base);
            }
        }
        bases
    }

    /// Random settings. This also changes the process's current directory.
    fn settings(&self, dice: &mut Dice) -> Settings {
        let any_directory = dice.pick(&self.directories);
        let current = dice.pick(&[&self.directories[0], &self.directories[0], &any_directory]);
        std::env::set_current_dir(current).unwrap();
        // That crate anchors by the text of paths, so other anchors only work with absolute bases.
        let current_dir = dice.one_in(5).then(|| dice.pick(&self.directories));
        let overrides_dir = dice.one_in(5).then(|| dice.pick(&self.directories));
        let mut bases = self.bases(dice);
        if current_dir.is_none() && overrides_dir.is_none() {
            bases = bases.iter().map(|base| respell(dice, base, current)).collect();
        }
        let is_valid = |pattern: &String| OverrideBuilder::new("").add(pattern).is_ok();
        let overrides = (0..dice.pick(&[0, 0, 0, 1, 2, 3])).map(|_| line(dice).replace('\r', ""));
        let overrides = overrides.filter(is_valid).collect();
        let files = ["outside/rules", "outside/more"].map(|file| self.tree.join(file));
        let mut settings = Settings {
            bases,
            overrides,
            current_dir,
            overrides_dir,
            hidden: dice.one_in(2),
            parents: !dice.one_in(4),
            require_git: !dice.one_in(3),
            git_ignore: !dice.one_in(5),
            git_global: !dice.one_in(3),
            git_exclude: !dice.one_in(5),
            dot_ignore: !dice.one_in(5),
            ignore_case: dice.one_in(5),
            follow_links: dice.one_in(4),
            max_depth: dice.one_in(8).then(|| dice.below(3)),
            file_names: IGNORE_FILES[2..][..dice.below(3)].into(),
            files: files[..dice.pick(&[0, 0, 1, 2])].into(),
        };
        // That crate then overlooks repositories, as a test of the differences shows.
        if settings.require_git && !settings.git_ignore {
            (settings.git_global, settings.git_exclude) = (false, false);
        }
        settings
    }
}

/// One of the ways in which a user in the directory `current` might write `path`.
fn respell(dice: &mut Dice, path: &Path, current: &Path) -> PathBuf {
    let from_parent = path.strip_prefix(current.parent().unwrap());
    match (path.strip_prefix(current), from_parent, dice.below(4)) {
        (_, _, 0) => path.into(),
        (Ok(rest), _, _) if rest == Path::new("") => dice.pick(&[".", "./"]).into(),
        (Ok(rest), _, 1) => Path::new(".").join(rest),
        (Ok(rest), _, _) => rest.into(),
        (_, Ok(rest), _) if rest != Path::new("") => Path::new("..").join(rest),
        _ => path.into(),
    }
}

#[track_caller]
fn assert_same(ours: &Entries, theirs: &Entries, context: &str) {
    let only_in = |left: &Entries, right: &Entries| {
        let entries = left.clone().into_iter();
        Vec::from_iter(entries.filter(|(path, file_type)| right.get(path) != Some(file_type)))
    };
    let (extra, missing) = (only_in(ours, theirs), only_in(theirs, ours));
    assert!(ours == theirs, "extra: {extra:?}\nmissing: {missing:?}\n{context}");
}

/// The entries of `everything` that an [`Ignores`] for each base keeps.
fn kept_by_ignores(settings: &Settings, everything: &Entries) -> Entries {
    let mut kept = Entries::new();
    for base in &settings.bases {
        let ignores = base.is_dir().then(|| Ignores::new(base, settings.options()).unwrap());
        for (path, &file_type) in everything {
            let Ok(relative) = path.strip_prefix(base) else { continue };
            if ignores.as_ref().is_none_or(|ignores| !ignores.is_ignored(relative, file_type)) {
                kept.insert(path.clone(), file_type);
            }
        }
    }
    kept
}

#[test]
fn walks_and_single_paths_agree_with_the_ignore_crate() {
    let Some(home) = in_own_home() else { return };
    let mut kept = Tally::new("an entry is kept");
    let mut kept_hidden = Tally::new("a hidden entry is kept by a rule");
    for_seeds(120, |dice| {
        let mut project = Project::new(dice);
        project.write_rules(dice, &home.join(".config/git/ignore"));
        for _ in 0..10 {
            let settings = project.settings(dice);
            let current = std::env::current_dir().unwrap();
            let context = format!("{}in {current:?}: {settings:?}", project.log);
            let theirs = settings.their_entries();
            assert_same(&our_entries(settings.our_walk()), &theirs, &context);
            assert_same(&our_entries(in_parallel(settings.our_walk())), &theirs, &context);

            let everything = our_entries(settings.our_walk().gitignore(false));
            assert_same(&kept_by_ignores(&settings, &everything), &theirs, &context);
            for path in everything.keys() {
                let is_kept = kept.count(theirs.contains_key(path));
                if settings.hidden && glob!("**/.?*").is_match(path) {
                    kept_hidden.count(is_kept);
                }
            }

            // A pattern with few names makes the walk look them up, without a listing. It would
            // enter a symlink that it names, so both walks have to follow symlinks.
            if settings.follow_links && settings.max_depth.is_none() {
                let (base, few_names) = (&settings.bases[0], glob!("{a,b,.h}/{a,b,a.c}"));
                let walk = few_names.walk(base).ignore(settings.options()).follow_links(true);
                let mut expected = theirs;
                expected.retain(|path, _| {
                    path.strip_prefix(base).is_ok_and(|relative| few_names.is_match(relative))
                });
                assert_same(&our_entries(walk), &expected, &context);
            }
        }
        std::env::set_current_dir(&home).unwrap();
    });
    kept.assert_percent(20..=70);
    kept_hidden.assert_percent(3..=50);
}

/// Trees need lines that often match. This test has the odd syntax instead.
#[test]
fn random_text_is_read_as_the_ignore_crate_reads_it() {
    const PARTS: &str = r"a a b B é . / / / * * ** ** **/ /** ? [ ] [ab] [!a] [^/] [a-c] [c-a] []a] [+-/] [é] [[:upper:]] - ! # { } {a,b} {,a} {**/a,b/**} {a/,/b} , \ \* _ \_";
    const NAMES: [&str; 14] =
        ["a", "a", "a", "b", "b", "B", "ab", "é", ".a", "*", "[", "a ", "!a", ","];
    let tree = Tree::new(&[]);
    let parts = Vec::from_iter(PARTS.split(' '));
    let mut invalid = Tally::new("a line is invalid");
    let mut ignored = Tally::new("a path is ignored");
    for_seeds(4000, |dice| {
        let line = String::from_iter((0..=dice.below(5)).map(|_| dice.pick(&parts)));
        let (line, ignores_case) = (line.replace('_', " "), dice.one_in(4));
        // `docs/differences.md` lists these differences.
        if line.trim_matches(['!', ' ']) == r"\/"
            || line.contains(r"\,**")
            || line.contains(r"\{**")
        {
            return;
        }
        let before = if line.starts_with('!') { "*\n!*/\n" } else { "" };
        fs::write(tree.join(".ignore"), format!("{before}{line}")).unwrap();
        let mut builder = GitignoreBuilder::new("");
        builder.case_insensitive(ignores_case).unwrap();
        let is_invalid = invalid.count(builder.add(tree.join(".ignore")).is_some());
        let theirs = builder.build().unwrap();
        let options = IgnoreOptions::ripgrep().hidden(false).parents(false).git_global(false);
        let ours = Ignores::new(&tree, options.ignore_case(ignores_case)).unwrap();
        for _ in 0..20 {
            let path = PathBuf::from_iter((0..=dice.below(3)).map(|_| dice.pick(&NAMES)));
            let file_type = dice.pick(&[FileType::File, FileType::Directory]);
            let mut ancestors = path.ancestors().filter(|ancestor| *ancestor != Path::new(""));
            let expected = ancestors.any(|ancestor| {
                theirs.matched(ancestor, ancestor != path || file_type.is_dir()).is_ignore()
            });
            let found = ours.is_ignored(&path, file_type);
            assert_eq!(found, ignored.count(expected), "{line:?} on {path:?}, {file_type:?}");
        }
        assert_eq!(ours.take_errors().len(), usize::from(is_invalid), "{line:?}");
    });
    invalid.assert_percent(3..=30);
    ignored.assert_percent(5..=50);
}
