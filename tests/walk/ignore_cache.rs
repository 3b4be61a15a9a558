//! What an `Ignores` remembers, and when it forgets.

use std::fs;

use glob_runtime::FileType::File;
use glob_runtime::Ignores;
use glob_test_support::dice::for_seeds;
use glob_test_support::tally::Tally;

use crate::ignore_files::repository;

#[test]
fn a_file_is_read_once_until_it_is_forgotten() {
    let tree = repository(
        &["d/e/"],
        &[("d/.gitignore", "a"), ("x/.gitignore", "a"), (".git/info/exclude", "")],
    );
    let ignores = Ignores::git(&tree).unwrap();
    let shared = ignores.clone();
    let answers = || {
        let ask = || ["d/e/a", "d/e/b", "x/a", "c"].map(|path| shared.is_ignored(path, File));
        std::thread::scope(|scope| scope.spawn(ask).join().unwrap())
    };
    assert_eq!(answers(), [true, false, true, false]);
    for (file, text) in [("d/.gitignore", "b"), ("x/.gitignore", "b"), (".git/info/exclude", "c")] {
        fs::write(tree.join(file), text).unwrap();
    }
    assert_eq!(answers(), [true, false, true, false]);
    ignores.forget(tree.join("d"));
    assert_eq!(answers(), [false, true, true, false]);
    ignores.forget(".git/info");
    assert_eq!(answers(), [false, true, false, true]);
}

#[test]
fn forgetting_a_file_keeps_what_does_not_depend_on_it() {
    let tree = repository(&[], &[("d/.gitignore", "a"), ("x/.gitignore", "a")]);
    let ignores = Ignores::git(&tree).unwrap();
    let answers = || ["d/a", "x/a"].map(|path| ignores.is_ignored(path, File));
    assert_eq!(answers(), [true, true]);
    fs::remove_file(tree.join("d/.gitignore")).unwrap();
    fs::remove_file(tree.join("x/.gitignore")).unwrap();
    ignores.forget("x/source.c");
    ignores.forget("d/.gitignore");
    assert_eq!(answers(), [false, true]);
}

#[test]
fn a_file_that_is_named_by_its_absolute_path_is_forgotten_in_every_directory() {
    let tree = repository(&["d/"], &[("x/rules", "a")]);
    let ignores = Ignores::git(&tree).unwrap().ignore_file(tree.join("x/rules"));
    let answers = || ["d/a", "d/b"].map(|path| ignores.is_ignored(path, File));
    assert_eq!(answers(), [true, false]);
    fs::write(tree.join("x/rules"), "b").unwrap();
    ignores.forget("x/rules");
    assert_eq!(answers(), [false, true]);
}

/// Plays a watcher, which passes each path that has changed to `forget`.
#[test]
fn after_a_changed_path_is_forgotten_the_answers_are_those_of_a_new_ignores() {
    const RULES: &[&str] = &["a", "b", "a\n!b", "!a\nb", "c"];
    const SETTINGS: &[&str] =
        &["[core]\nexcludesFile = lists/one", "[core]\nexcludesFile = :(optional)lists/two"];
    const FILES: [(&str, &[&str]); 11] = [
        (".gitignore", RULES),
        ("s/.gitignore", RULES),
        ("s/t/.gitignore", RULES),
        ("s/.tool", RULES),
        ("s/.config/ignore", RULES),
        (".git/info/exclude", RULES),
        ("lists/one", RULES),
        ("lists/two", RULES),
        ("s/settings", SETTINGS),
        ("n/.git", &["gitdir: ../store"]),
        ("store/info/exclude", RULES),
    ];
    let excludes = "[core]\nexcludesFile = none\nignoreCase = false\n";
    let config = format!("{excludes}[include]\npath = ../s/settings");
    let paths = ["", "s/", "s/t/", "n/"]
        .map(|parent| ["a", "b", "c"].map(|name| format!("{parent}{name}")));
    let mut verdicts = Tally::new("ignored paths");
    for_seeds(10, |dice| {
        let tree = repository(
            &["s/t/", "n/", "store/HEAD", "store/objects/", "store/refs/"],
            &[(".git/config", &config), ("store/config", excludes)],
        );
        let new =
            || Ignores::git(&tree).unwrap().ignore_file(".tool").ignore_file(".config/ignore");
        let ignores = new();
        for _ in 0..30 {
            let (file, contents) = dice.pick(&FILES);
            let mut changed = tree.join(file);
            tree.add(file);
            match dice.below(4) {
                0 if file.contains(".config") || file.contains("lists") => {
                    changed.pop();
                    fs::remove_dir_all(&changed).unwrap();
                }
                0 => fs::remove_file(&changed).unwrap(),
                _ => fs::write(&changed, dice.pick(contents)).unwrap(),
            }
            let relative = changed.strip_prefix(&tree).unwrap();
            ignores.forget(dice.pick(&[&changed, relative]));
            let fresh = new();
            for path in paths.as_flattened() {
                let expected = fresh.is_ignored(path, File);
                assert_eq!(ignores.is_ignored(path, File), expected, "{path} after {relative:?}");
                verdicts.count(expected);
            }
        }
    });
    verdicts.assert_percent(10..=89);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_stays_within_the_stated_bound() {
    fn peak_kib() -> usize {
        let status = fs::read_to_string("/proc/self/status").unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak.trim_end_matches("kB").trim().parse().unwrap()
    }
    if !crate::tree::in_own_process(|command| command) {
        return;
    }
    // Symlinks to their own directory give 10,000 paths of directories, each 2 KB long.
    let deep = format!("{}/", "d".repeat(250)).repeat(8);
    let tree = repository(&[&deep], &[(".gitignore", "*.o")]);
    (0..100).for_each(|index| tree.add(&format!("{deep}{index} -> .")));
    let (ignores, before) = (Ignores::git(&tree).unwrap(), peak_kib());
    for (outer, inner) in (0..100).flat_map(|outer| (0..100).map(move |inner| (outer, inner))) {
        let name = ["a.o", "a.c"][inner % 2];
        assert_eq!(
            ignores.is_ignored(format!("{deep}{outer}/{inner}/{name}"), File),
            name == "a.o"
        );
    }
    let growth = peak_kib() - before;
    assert!(growth < 20 << 10, "{growth} KiB");
}
