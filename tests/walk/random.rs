//! Random trees, patterns and options, against listing everything and filtering.

use std::fs;
use std::path::{Path, PathBuf};

use glob_runtime::{Dialect, Glob, GlobSet, Walk, WalkErrorKind};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::model::{Model, Piece};
use glob_test_support::{Settings, build_with, generate};

use crate::tree::{Tree, in_own_process, in_parallel, slashed, split};

const NAMES: [&str; 5] = ["a", "b", "ab", ".a", "B"];

type Members = Vec<(Model, bool)>;

struct Request {
    members: Members,
    exclusions: Vec<Members>,
    follow_links: bool,
    max_depth: usize,
    skip_hidden: bool,
    files_only: bool,
}

fn grow(dice: &mut Dice, tree: &Tree, directory: &str, depth: usize) {
    for name in NAMES {
        match dice.below(10) {
            // The file system ignores case.
            _ if tree.join(format!("{directory}{name}")).symlink_metadata().is_ok() => {}
            0..=3 if depth < 3 => {
                tree.add(&format!("{directory}{name}/"));
                grow(dice, tree, &format!("{directory}{name}/"), depth + 1);
            }
            4 if cfg!(unix) && dice.one_in(2) => {
                let up = if depth > 0 { ".." } else { "." };
                tree.add(&format!(
                    "{directory}{name} -> {}",
                    dice.pick(&["a", "b", "a/b", up, "nowhere"])
                ));
            }
            5..=7 => tree.add(&format!("{directory}{name}")),
            _ => {}
        }
    }
}

fn members(dice: &mut Dice, settings: &Settings) -> Members {
    let count = dice.pick(&[1, 1, 2, 4]);
    let member = |index| loop {
        let model = generate::model_with(dice, settings, &NAMES);
        // Longer ones would seldom match in so small a tree.
        if model.pieces[0] != Piece::Separator && model.pieces.len() <= 4 {
            break (model, index > 0 && dice.one_in(2));
        }
    };
    (0..count).map(member).collect()
}

fn decides(members: &Members, is_match: impl Fn(&Model) -> bool) -> bool {
    members.iter().rfind(|(model, _)| is_match(model)).is_some_and(|(_, excludes)| !excludes)
}

impl Request {
    fn options(&self) -> impl std::fmt::Debug {
        (self.follow_links, self.max_depth, self.skip_hidden, self.files_only)
    }

    fn expected(&self, base: &Path) -> Vec<String> {
        let mut found = Vec::new();
        if !self.exclusions.iter().any(|set| decides(set, Model::matches_base)) {
            found.extend(
                (!self.files_only && decides(&self.members, Model::matches_base)).then(String::new),
            );
            self.list(base, "", &[base.canonicalize().unwrap()], &mut found);
        }
        found.sort();
        found
    }

    fn list(&self, base: &Path, directory: &str, ancestors: &[PathBuf], found: &mut Vec<String>) {
        for entry in fs::read_dir(base.join(directory)).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            let relative = format!("{directory}{name}");
            let path = base.join(&relative);
            let is_named = self.members.iter().any(|(m, excludes)| !excludes && m.names(&relative));
            let is_directory =
                path.is_dir() && (!path.is_symlink() || self.follow_links || is_named);
            let is_file = path.is_file() && (!path.is_symlink() || self.follow_links);
            let is_match = |model: &Model| {
                model.is_match(relative.as_bytes())
                    || (is_directory && model.is_directory_match(&relative))
            };
            if ancestors.len() > self.max_depth
                || (self.skip_hidden && name.starts_with('.'))
                || self.exclusions.iter().any(|set| decides(set, is_match))
            {
                continue;
            }
            found.extend(
                (decides(&self.members, is_match) && (is_file || !self.files_only))
                    .then(|| relative.clone()),
            );
            let Some(real) = path.canonicalize().ok().filter(|_| is_directory) else { continue };
            if is_named || !self.follow_links || !ancestors.contains(&real) {
                self.list(base, &format!("{relative}/"), &[ancestors, &[real]].concat(), found);
            }
        }
    }

    /// `prefix` gives what each pattern starts with. `None` if that makes one invalid.
    fn walk(&self, base: &Path, mut prefix: impl FnMut() -> String) -> Option<Walk> {
        let settings = &self.members[0].0.settings;
        let mut walk = match &self.members[..] {
            [(only, _)] => {
                build_with!(Glob::builder(prefix() + &only.text()), settings).ok()?.walk(base)
            }
            members => set(members, &mut prefix)?.walk(base),
        };
        for exclusion in &self.exclusions {
            walk = walk.exclude(set(exclusion, &mut prefix)?);
        }
        let Self { follow_links, max_depth, skip_hidden, files_only, .. } = *self;
        Some(
            walk.follow_links(follow_links)
                .max_depth(max_depth)
                .skip_hidden(skip_hidden)
                .files_only(files_only),
        )
    }
}

fn set(members: &[(Model, bool)], prefix: &mut impl FnMut() -> String) -> Option<GlobSet> {
    let builder =
        members.iter().fold(GlobSet::builder(), |set, (model, excludes)| match excludes {
            true => set.exclude(prefix() + &model.text()),
            false => set.include(prefix() + &model.text()),
        });
    build_with!(builder, members[0].0.settings).ok()
}

/// Ways to give the directory `base`, which is the working directory: as a path, and in a pattern.
fn spellings(tree: &Tree) -> (Vec<PathBuf>, Vec<String>) {
    let mut names = vec!["base", "other/../base", "./base/."];
    if cfg!(unix) {
        ["to -> base", "other/in -> ../base", "here -> ."].iter().for_each(|link| tree.add(link));
        names.extend(["to", "other/in", "here/here/base", "other/in/../base"]);
    }
    names.extend(tree.ignores_case().then_some("BASE"));
    let starts = ["..".to_owned(), slashed(tree.as_ref())];
    let paths =
        starts.iter().flat_map(|start| names.iter().map(move |name| format!("{start}/{name}")));
    let mut bases = Vec::from_iter(["", ".", "./", "../base//"].map(PathBuf::from));
    bases.extend(paths.clone().map(PathBuf::from).chain(tree.join("base").canonicalize()));
    // Patterns for Unix have no drive unless it is escaped.
    let prefixes = paths.map(|path| glob_runtime::escape(&path) + "/");
    (bases, ["".into(), "./".into()].into_iter().chain(prefixes).collect())
}

#[test]
fn a_walk_equals_listing_everything_and_filtering() {
    // It changes the working directory.
    if !in_own_process(|command| command) {
        return;
    }
    let mut total = 0;
    for_seeds(40, |dice| {
        let tree = Tree::new(&["base/", "other/"]);
        grow(dice, &tree, "base/", 0);
        let base = tree.join("base");
        std::env::set_current_dir(&base).unwrap();
        let (bases, prefixes) = spellings(&tree);
        for _ in 0..25 {
            use Dialect::{Buildkite, Go, Posix, Wax};
            let mut settings = Settings::unix(dice.pick(&[Wax, Wax, Wax, Buildkite, Posix, Go]));
            settings.switches.match_hidden =
                (settings.dialect == Wax && dice.one_in(4)).then_some(false);
            let request = Request {
                members: members(dice, &settings),
                exclusions: (0..dice.pick(&[0, 0, 1, 2]))
                    .map(|_| members(dice, &settings))
                    .collect(),
                follow_links: dice.one_in(3),
                max_depth: dice.pick(&[usize::MAX, usize::MAX, 6, 3, 2, 1, 0]),
                skip_hidden: dice.one_in(5),
                files_only: dice.one_in(5),
            };
            let expected = request.expected(&base);
            total += expected.len();
            let base = dice.pick(&bases);
            let plain = || request.walk(&base, String::new).unwrap();
            let sorted: Vec<_> = plain().sorted(true).collect();
            assert!(sorted.iter().flatten().map(|entry| entry.relative_path()).is_sorted());
            let mut runs = vec![
                ("sorted", sorted),
                ("serial", plain().collect()),
                ("parallel", in_parallel(plain())),
            ];
            // Buildkite's `**` matches the base, but its `base/**` does not.
            let mut models = request.exclusions.iter().flatten().chain(&request.members);
            let differs =
                settings.dialect == Buildkite && models.any(|(model, _)| model.matches_base());
            let respelled = request
                .walk(&base, || dice.pick(&prefixes[..if differs { 2 } else { prefixes.len() }]));
            let described = format!(
                "{:?} as {respelled:?} from {base:?}, {settings:?}, {:?}",
                plain(),
                request.options()
            );
            runs.extend(respelled.map(|walk| ("respelled", walk.collect())));
            for (run, results) in runs {
                let has_captures = results.iter().flatten().all(|entry| entry.captures().is_some());
                assert!(
                    results.iter().flatten().all(|entry| entry.metadata().is_ok()),
                    "{described}"
                );
                assert!(has_captures || request.members.len() > 1, "{run}: {described}");
                let (found, errors) = split(results);
                assert_eq!(found, expected, "{run}: {described}");
                assert!(
                    errors.iter().all(|error| error.kind() == WalkErrorKind::Cycle),
                    "{errors:?}"
                );
            }
        }
        std::env::set_current_dir(std::env::temp_dir()).unwrap();
    });
    assert!(total > 0);
}
