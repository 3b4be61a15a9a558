//! Random trees, patterns and options, against listing everything and filtering.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use glob_runtime::{Dialect, Glob, OnNoMatch, Walk, WalkErrorKind};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::model::{Member, Model, SetModel};
use glob_test_support::tally::Tally;
use glob_test_support::{Settings, build_with, generate};

use crate::tree::{NOTHING, Tree, in_own_process, in_parallel, slashed, split};

const NAMES: [&str; 5] = ["a", "b", "ab", ".a", "B"];

struct Request {
    selection: SetModel,
    exclusions: Vec<SetModel>,
    follow_links: bool,
    min_depth: usize,
    max_depth: usize,
    /// The paths from the base that the walk is narrowed to.
    within: Option<Vec<String>>,
    skip_hidden: bool,
    files_only: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Symlinks {
    Some,
    None,
}

fn grow(dice: &mut Dice, tree: &Tree, directory: &str, depth: usize, symlinks: Symlinks) {
    for name in NAMES {
        match dice.below(10) {
            // The file system ignores case.
            _ if tree.join(format!("{directory}{name}")).symlink_metadata().is_ok() => {}
            0..=3 if depth < 3 => {
                tree.add(&format!("{directory}{name}/"));
                grow(dice, tree, &format!("{directory}{name}/"), depth + 1, symlinks);
            }
            4 if cfg!(unix) && symlinks == Symlinks::Some && dice.one_in(2) => {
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

fn set(dice: &mut Dice, settings: &Settings) -> SetModel {
    let count = dice.pick(&[1, 1, 2, 4]);
    let member = |index| Member {
        model: generate::short_model(dice, settings, &NAMES, 4),
        is_exclusion: index > 0 && dice.one_in(2),
    };
    SetModel { settings: settings.clone(), members: (0..count).map(member).collect() }
}

/// Whether a walk finds the entry at the `relative` path in `set`.
fn has(set: &SetModel, relative: &str, is_directory: bool) -> bool {
    if set.settings.dialect == Dialect::Gitignore {
        // This dialect takes a directory with its separator.
        return set
            .is_match(format!("{relative}{}", if is_directory { "/" } else { "" }).as_bytes());
    }
    set.decides(|model| {
        model.is_match(relative.as_bytes()) || (is_directory && model.is_directory_match(relative))
    })
}

impl Request {
    fn options(&self) -> impl std::fmt::Debug {
        let depths = self.min_depth..=self.max_depth;
        (self.follow_links, depths, self.skip_hidden, self.files_only, &self.within)
    }

    fn expected(&self, base: &Path) -> Vec<String> {
        let mut found = Vec::new();
        if !self.exclusions.iter().any(|set| set.decides(Model::matches_base)) {
            found.extend(
                (!self.files_only && self.selection.decides(Model::matches_base)).then(String::new),
            );
            self.list(base, "", &[base.canonicalize().unwrap()], &mut found);
        }
        found.retain(|relative| {
            let path = Path::new(relative);
            let holds_path =
                |paths: &Vec<String>| paths.iter().any(|named| path.starts_with(named));
            path.iter().count() >= self.min_depth && self.within.as_ref().is_none_or(holds_path)
        });
        found.sort();
        found
    }

    fn list(&self, base: &Path, directory: &str, ancestors: &[PathBuf], found: &mut Vec<String>) {
        for entry in fs::read_dir(base.join(directory)).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            let relative = format!("{directory}{name}");
            let path = base.join(&relative);
            let is_named = self
                .selection
                .members
                .iter()
                .any(|member| !member.is_exclusion && member.model.names(&relative));
            let is_directory =
                path.is_dir() && (!path.is_symlink() || self.follow_links || is_named);
            let is_file = path.is_file() && (!path.is_symlink() || self.follow_links);
            if ancestors.len() > self.max_depth
                || (self.skip_hidden && name.starts_with('.'))
                || self.exclusions.iter().any(|set| has(set, &relative, is_directory))
            {
                continue;
            }
            found.extend(
                (has(&self.selection, &relative, is_directory) && (is_file || !self.files_only))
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
        let mut walk = match &self.selection.members[..] {
            [only] => {
                let builder = Glob::builder(prefix() + &only.model.text());
                build_with!(builder, self.selection.settings).ok()?.walk(base)
            }
            _ => self.selection.build_after(&mut prefix).ok()?.walk(base),
        };
        for exclusion in &self.exclusions {
            walk = walk.exclude(exclusion.build_after(&mut prefix).ok()?);
        }
        if let Some(paths) = &self.within {
            // The base is the working directory.
            walk = walk.within(paths.iter().map(|path| Path::new(".").join(path)));
        }
        let Self { follow_links, min_depth, max_depth, skip_hidden, files_only, .. } = *self;
        Some(
            walk.follow_links(follow_links)
                .min_depth(min_depth)
                .max_depth(max_depth)
                .skip_hidden(skip_hidden)
                .files_only(files_only),
        )
    }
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
    let (mut fruitful, mut respellable) =
        (Tally::new("walks with results"), Tally::new("respelled walks"));
    for_seeds(40, |dice| {
        let tree = Tree::new(&["base/", "other/"]);
        grow(dice, &tree, "base/", 0, Symlinks::Some);
        let base = tree.join("base");
        std::env::set_current_dir(&base).unwrap();
        let (bases, prefixes) = spellings(&tree);
        let everything = split(glob_runtime::glob!("**").walk(&base).follow_links(true)).0;
        for _ in 0..30 {
            let settings = generate::walkable_settings(dice);
            let mut request = Request {
                selection: set(dice, &settings),
                exclusions: (0..dice.pick(&[0, 0, 1, 2])).map(|_| set(dice, &settings)).collect(),
                follow_links: dice.one_in(3),
                within: None,
                min_depth: dice.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 1, 2]),
                max_depth: dice.pick(&[usize::MAX, usize::MAX, 6, 3, 2, 1, 0]),
                skip_hidden: dice.one_in(5),
                files_only: dice.one_in(5),
            };
            if dice.one_in(3) {
                // Random paths alone would rarely hold a result.
                let results = request.expected(&base);
                let result = (!results.is_empty()).then(|| dice.pick(&results));
                request.within =
                    Some((0..3).map(|_| dice.pick(&everything)).chain(result).collect());
            }
            let expected = request.expected(&base);
            fruitful.count(!expected.is_empty());
            let base = dice.pick(&bases);
            let plain = || request.walk(&base, String::new).unwrap();
            let sorted: Vec<_> = plain().sorted(true).collect();
            assert!(sorted.iter().flatten().map(|entry| entry.relative_path()).is_sorted());
            let mut runs = vec![
                ("sorted", sorted),
                ("serial", plain().collect()),
                ("parallel", in_parallel(plain())),
            ];
            let sets = request.exclusions.iter().chain([&request.selection]);
            let mut models = sets.flat_map(|set| &set.members).map(|member| &member.model);
            let usable = match settings.dialect {
                // git has no dots and no root.
                Dialect::Gitignore => &prefixes[..1],
                // Their `**` matches the base, but their `base/**` does not.
                Dialect::Buildkite | Dialect::Globset if models.any(Model::matches_base) => {
                    &prefixes[..2]
                }
                _ => &prefixes,
            };
            let respelled = request.walk(&base, || dice.pick(usable));
            respellable.count(respelled.is_some());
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
                for entry in results.iter().flatten() {
                    assert_eq!(entry.is_symlink(), entry.path().is_symlink(), "{entry:?}");
                }
                assert!(has_captures || request.selection.members.len() > 1, "{run}: {described}");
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
    fruitful.assert_percent(25..=100);
    respellable.assert_percent(80..=100);
}

#[test]
fn without_links_expand_and_is_match_from_find_what_a_listing_does() {
    let mut fruitful = Tally::new("patterns with results");
    for_seeds(12, |dice| {
        let tree = Tree::new(&NOTHING);
        grow(dice, &tree, "", 0, Symlinks::None);
        let everything = crate::tree::paths(glob_runtime::glob!("**/*").walk(&tree));
        let is_directory = |relative: &str| tree.join(relative).is_dir();
        for _ in 0..40 {
            let settings = generate::walkable_settings(dice);
            let set_model = set(dice, &settings);
            let first = SetModel { members: set_model.members[..1].to_vec(), ..set_model.clone() };
            let glob = build_with!(Glob::builder(first.members[0].model.text()), settings).unwrap();

            let is_found = |relative: &&String| has(&first, relative, is_directory(relative));
            let expected = Vec::from_iter(everything.iter().filter(is_found).cloned());
            fruitful.count(!expected.is_empty());
            let words = glob.expand(&tree, OnNoMatch::Empty).unwrap();
            let found = words.iter().map(|word| slashed(word).trim_end_matches('/').to_owned());
            assert_eq!(Vec::from_iter(BTreeSet::from_iter(found)), expected, "expand: {first}");

            let set = set_model.build();
            for relative in &everything {
                let end = if is_directory(relative) { "/" } else { "" };
                let path = tree.join(format!("{relative}{end}"));
                let answers = [glob.is_match_from(&tree, &path), set.is_match_from(&tree, &path)];
                let expected = [&first, &set_model].map(|set| has(set, relative, !end.is_empty()));
                assert_eq!(answers, expected, "is_match_from: {set_model} on {relative}{end}");
            }
        }
    });
    fruitful.assert_percent(25..=100);
}
