//! Ignore files in walks and for single paths, on any system and without git.

use std::fs;

use glob_runtime::FileType::{Directory, File};
use glob_runtime::{GlobSetBuilder, Ignores, WalkErrorKind, glob};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::tally::Tally;

use crate::tree::{NOTHING, Tree, in_parallel, paths, split};

pub fn tree(entries: &[&str], files: &[(&str, &str)]) -> Tree {
    let tree = Tree::new(entries);
    for (file, text) in files {
        tree.add(file);
        fs::write(tree.join(file), text).unwrap();
    }
    tree
}

/// Its configuration outranks that of whoever runs the tests.
pub fn repository(entries: &[&str], files: &[(&str, &str)]) -> Tree {
    let config = [(".git/config", "[core]\nexcludesFile = none\nignoreCase = false")];
    tree(
        &[entries, &[".git/HEAD", ".git/objects/", ".git/refs/"]].concat(),
        &[&config, files].concat(),
    )
}

#[test]
fn rules_hold_from_the_top_of_the_work_tree_down() {
    let tree = repository(
        &["s/a.o", "s/keep.o", "s/a.c", "s/gen/b.c", "s/x.c", "out/keep.o"],
        &[
            (".gitignore", "*.o\n/s/gen\nout/"),
            ("s/.gitignore", "!keep.o"),
            (".git/info/exclude", "x.c\nkeep.o"),
        ],
    );
    let walk = |base| glob!("**/*.?").walk(tree.join(base)).gitignore(true);
    assert_eq!(paths(walk("")), ["s/a.c", "s/keep.o"]);
    assert_eq!(paths(in_parallel(walk("s"))), ["a.c", "keep.o"]);
    assert_eq!([paths(walk("out")), paths(walk(".git"))], [NOTHING; 2]);
    assert_eq!(paths(glob!("../s/*.o").walk(tree.join("out")).gitignore(true)), ["../s/keep.o"]);
    assert_eq!(paths(glob!("**/HEAD").walk(&tree).gitignore(true)), NOTHING);
    assert_eq!(paths(walk("").gitignore(false)).len(), 6);
}

#[test]
fn outside_a_repository_the_files_in_the_tree_count() {
    let tree = tree(&["s/a", "s/b", "s/c"], &[(".gitignore", "a"), ("s/.gitignore", "b")]);
    assert_eq!(paths(glob!("s/?").walk(&tree).gitignore(true)), ["s/c"]);
    assert!(Ignores::git(&tree).unwrap().is_ignored("s/a", File));
}

#[test]
fn a_tools_files_outrank_gits_and_a_later_name_an_earlier() {
    let tree = repository(
        &["d/a", "d/b", "d/c", "d/e"],
        &[("d/.gitignore", "a\n!b\ne"), (".one", "!a\nb\nc"), (".two", "!c")],
    );
    let walk = || glob!("d/?").walk(&tree).ignore_file(".one").ignore_file(".two");
    assert_eq!(paths(walk().gitignore(true)), ["d/a", "d/c"]);
    assert_eq!(paths(walk()), ["d/a", "d/c", "d/e"]);
    let ignores = Ignores::git(&tree).unwrap().ignore_file(".one").ignore_file(".two");
    assert_eq!(
        ["d/a", "d/b", "d/c", "d/e"].map(|path| ignores.is_ignored(path, File)),
        [false, true, false, true]
    );
}

#[test]
fn a_large_directory_has_its_file_found_wherever_it_is_listed() {
    let tree = Tree::new(&[]);
    for directory in 0..4 {
        (0..1500)
            .for_each(|index| tree.add(&format!("{directory}/a-long-name-for-a-file-{index}")));
        fs::write(tree.join(format!("{directory}/.i{directory}")), "a*\n!*-7").unwrap();
    }
    let walk =
        (0..4).fold(glob!("*/a*").walk(&tree), |walk, own| walk.ignore_file(format!(".i{own}")));
    assert_eq!(paths(walk), [0, 1, 2, 3].map(|index| format!("{index}/a-long-name-for-a-file-7")));
}

#[test]
fn a_file_that_cannot_be_used_is_one_error_and_the_walk_goes_on() {
    let tree = repository(
        &["wide/a", "large/a", "long/a", "b", "c"],
        &[(".gitignore", "c"), (".git/config", "[core]\nexcludesFile = none\n[broken")],
    );
    let wide = Vec::from_iter("\u{FEFF}a\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    fs::write(tree.join("wide/.gitignore"), wide).unwrap();
    fs::write(tree.join("long/.gitignore"), "*".repeat(70_000)).unwrap();
    fs::write(tree.join("large/.gitignore"), "a\n").unwrap();
    let large = fs::File::options().write(true).open(tree.join("large/.gitignore")).unwrap();
    large.set_len((64 << 20) + 1).unwrap();

    let (found, errors) =
        split(glob!("**/?").walk(&tree).also(tree.join("wide")).gitignore(true).sorted(true));
    assert_eq!(found, ["b", "large/a", "long/a", "wide/a"]);
    let ignores = Ignores::git(&tree).unwrap();
    assert!(found.iter().all(|path| !ignores.is_ignored(path, File)));
    for errors in [errors, ignores.take_errors()] {
        let causes = [
            (".git/config", "line 3"),
            ("large/.gitignore", "64 MiB"),
            ("long/.gitignore", "64 KiB"),
            ("wide/.gitignore", "UTF-16"),
        ];
        assert_eq!(errors.len(), causes.len(), "{errors:?}");
        for (error, (file, cause)) in errors.iter().zip(causes) {
            assert_eq!(error.kind(), WalkErrorKind::IgnoreFile);
            assert!(error.path().ends_with(file) && error.to_string().contains(cause), "{error}");
        }
    }
}

#[test]
fn a_file_above_the_base_that_cannot_be_used_is_one_error() {
    let tree = repository(&["d/f"], &[(".gitignore", &"*".repeat(70_000))]);
    let (found, errors) = split(glob!("*").walk(tree.join("d")).gitignore(true));
    assert_eq!(found, ["f"]);
    assert!(matches!(&errors[..], [only] if only.path().ends_with(".gitignore")), "{errors:?}");
}

#[test]
fn a_cycle_of_includes_is_one_error() {
    let tree = repository(&["a"], &[(".git/config", &"[include]\npath = config\n".repeat(9))]);
    let (found, errors) = split(glob!("a").walk(&tree).gitignore(true));
    assert_eq!((found.len(), errors.len()), (1, 1));
}

#[test]
fn an_optional_file_of_excludes_counts_only_if_it_exists() {
    for (file, expected) in [("second", "a"), ("missing", "b")] {
        let config = format!("[core]\nexcludesFile = first\nexcludesFile = :(optional){file}");
        let tree =
            repository(&["a", "b"], &[("first", "a"), ("second", "b"), (".git/config", &config)]);
        assert_eq!(paths(glob!("?").walk(&tree).gitignore(true)), [expected], "{file}");
    }
}

#[test]
#[cfg(unix)]
fn a_symlink_is_a_directory_to_a_rule_only_if_the_walk_enters_it() {
    use glob_runtime::FileType::Symlink;
    let tree = repository(
        &["real/x.c", "vendor -> real", "kept -> real"],
        &[(".gitignore", "vendor/\nkept\n!kept/\nreal")],
    );
    let walk = |follow| glob!("[a-z]*{,/*}").walk(&tree).gitignore(true).follow_links(follow);
    assert_eq!(paths(walk(false)), ["vendor"]);
    assert_eq!(paths(walk(true)), ["kept", "kept/x.c"]);
    assert_eq!(paths(glob!("vendor/*.c").walk(&tree).gitignore(true)), NOTHING);
    let ignores = Ignores::git(&tree).unwrap();
    let answers = |path, file_type| ignores.is_ignored(path, file_type);
    assert!(
        !answers("vendor", Symlink) && answers("vendor", Directory) && answers("vendor/x.c", File)
    );
    assert!(answers("kept", Symlink) && !answers("kept", Directory) && !answers("kept/x.c", File));
}

#[test]
fn one_path_is_answered_however_it_is_spelled() {
    let tree = repository(&["s/d/"], &[(".gitignore", "# notes\n/s/out/\n*.o\n!keep.o")]);
    let ignores = Ignores::git(tree.join("s")).unwrap();
    for path in
        ["out".into(), "./out/".into(), "d/../out/.".into(), "../s/out".into(), tree.join("s/out")]
    {
        assert!(
            ignores.is_ignored(&path, Directory) && !ignores.is_ignored(&path, File),
            "{path:?}"
        );
    }
    assert!(["", ".", "..", "../../a.o"].iter().all(|path| !ignores.is_ignored(path, Directory)));
    assert!(
        ignores.is_ignored("../.git/HEAD", File) && ignores.rule("../.git/HEAD", File).is_none()
    );
    assert!(ignores.is_ignored("d/".repeat(3000) + "a.o", File));

    let described = |path| {
        let rule = ignores.rule(path, File).unwrap();
        assert_eq!(rule.file(), tree.join(".gitignore").canonicalize().unwrap());
        (rule.line(), rule.pattern().into_owned(), rule.is_negated())
    };
    assert_eq!(described("keep.o"), (4, "!keep.o".into(), true));
    assert_eq!(described("out/keep.o"), (2, "/s/out/".into(), false));
    assert!(Ignores::git(tree.join("missing")).is_err());
}

/// The dialect is held to git, and shares no matcher with `Ignores`.
#[test]
fn a_file_of_any_length_gives_the_dialects_answers() {
    const PARTS: [&str; 8] = ["a", "b", "q", "1", ".", ".o", "-", "a-part-of-17-bytes"];
    let text = |dice: &mut Dice, wild: &[&'static str]| {
        let part =
            |dice: &mut Dice| if dice.one_in(4) { dice.pick(wild) } else { dice.pick(&PARTS) };
        String::from_iter((0..1 + dice.below(8)).map(|_| part(dice)))
    };
    let mut verdicts = Tally::new("ignored paths");
    for_seeds(40, |dice| {
        let lines = Vec::from_iter((0..dice.pick(&[3, 20, 100, 700])).map(|_| {
            let line = text(dice, &["*", "*", "?", "[a1]", "[!.]"]);
            let is_sound = PARTS.iter().any(|own| line.contains(own)) && !line.contains("**");
            if is_sound { line } else { "#".to_owned() }
        }));
        let tree = repository(&[], &[(".gitignore", &lines.join("\n"))]);
        let set =
            GlobSetBuilder::from_gitignore(lines.join("\n").as_bytes()).unwrap().build().unwrap();
        let ignores = Ignores::git(&tree).unwrap();
        for _ in 0..300 {
            let near =
                dice.pick(&lines).replace("[a1]", "1").replace("[!.]", "b").replace('?', "x");
            let filling = text(dice, &[""]);
            let name = if dice.one_in(3) { filling } else { near.replace('*', &filling) };
            let name = if matches!(&*name, "" | "." | "..") { name + "x" } else { name };
            let expected = set.matches(&name).last().and_then(|member| set.line(member));
            assert_eq!(ignores.rule(&name, File).map(|rule| rule.line()), expected, "{name}");
            verdicts.count(expected.is_some());
        }
    });
    verdicts.assert_percent(10..=89);
}

#[test]
fn rules_hold_in_more_files_than_a_walk_remembers() {
    let tree = Tree::new(&["a/x", "a/y", "b/x", "b/y", "c/x", "c/y"]);
    for (directory, rule) in [("a", "x"), ("b", "y"), ("c", "x")] {
        let content = format!("{}{rule}\n#{directory}", "# padding\n".repeat(60_000));
        fs::write(tree.join(directory).join(".gitignore"), content).unwrap();
    }
    assert_eq!(paths(glob!("?/?").walk(&tree).gitignore(true)), ["a/y", "b/x", "c/y"]);
}
