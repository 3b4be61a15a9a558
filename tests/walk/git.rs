//! Random repositories, on which walks, `Ignores` and the dialect are held to git itself.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use glob_runtime::{FileType, GlobSetBuilder, Ignores, Walk, WalkErrorKind, glob};
use glob_test_support::dice::{Dice, for_seeds};
use glob_test_support::engines::by_cursor;
use glob_test_support::tally::Tally;

use crate::git_command::{files, git, in_own_home, init, untracked};
use crate::tree::{Found, Tree, in_parallel, paths};

/// Those before `ASCII` are. The dialect reads the others by characters, where git reads bytes.
const NAMES: [&[u8]; 16] = [
    b"a",
    b"b",
    b"ab",
    b"A",
    b"a.o",
    b".b",
    b"a b",
    b"a ",
    b"#a",
    b"!a",
    b"[a]",
    b"{a,b}",
    b"*",
    b"a\\",
    b"\xC3\xA9",
    b"\xE9.o",
];
const ASCII: usize = 14;

const PIECES: [&[u8]; 40] = [
    b"a",
    b"a",
    b"a",
    b"b",
    b"b",
    b"ab",
    b"A",
    b".o",
    b".",
    b"*",
    b"*",
    b"*",
    b"**",
    b"***",
    b"?",
    b"/",
    b"/",
    b"/",
    b"/",
    b"**/",
    b"/**",
    b" ",
    b"\\ ",
    b"\t",
    b"\\",
    b"\\*",
    b"#",
    b"!",
    b"[",
    b"[a]",
    b"[!b]",
    b"[A]",
    b"[^a-b]",
    b"[b-a]",
    b"[]\\[a-]",
    b"[[:upper:][:punct:]]",
    b"[[:no:]]",
    b"{a,b}",
    b"\xC3\xA9",
    b"\xE9",
];

fn content(dice: &mut Dice, pieces: &[&[u8]]) -> Vec<u8> {
    let line = |dice: &mut Dice| loop {
        let text =
            Vec::from_iter((0..dice.pick(&[1, 1, 2, 2, 3, 4, 5])).map(|_| dice.pick(pieces)))
                .concat();
        // Before 2.52, git takes a `**` that follows the literal start for a component.
        let bare = text.strip_prefix(b"!").unwrap_or(&text);
        let first = bare.iter().position(|byte| b"*?[\\".contains(byte)).unwrap_or(0);
        if first == 0 || bare[first - 1] == b'/' || !bare[first..].starts_with(b"**") {
            let is_negated = !text.starts_with(b"!") && dice.one_in(3);
            break [&b"!"[..usize::from(is_negated)], &text].concat();
        }
    };
    let lines = Vec::from_iter((0..dice.pick(&[1, 2, 4, 12])).map(|_| line(dice)));
    let (mark, ending) = (dice.pick(&["", "", "\u{FEFF}"]), dice.pick(&["\n", "\n", "\r\n"]));
    [mark.as_bytes(), &lines.join(ending.as_bytes()), dice.pick(&["", ending]).as_bytes()].concat()
}

/// Returns the entries, from `top`.
fn grow(
    dice: &mut Dice,
    top: &Path,
    directory: &Path,
    names: &[&[u8]],
) -> Vec<(PathBuf, FileType)> {
    let mut entries = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let path = directory.join(OsStr::from_bytes(name));
        let (whole, depth) = (top.join(&path), path.iter().count());
        // The file system may ignore case, or refuse the name.
        let file_type = match dice.below(if index < 4 { 5 } else { 16 }) {
            _ if whole.symlink_metadata().is_ok() => continue,
            0 | 1 if depth < 4 && (index < 4 || depth == 1) => {
                fs::create_dir(&whole).map(|()| FileType::Directory)
            }
            2 if dice.one_in(4) => {
                std::os::unix::fs::symlink(".", &whole).map(|()| FileType::Symlink)
            }
            2 | 3 => fs::write(&whole, "").map(|()| FileType::File),
            _ => continue,
        };
        if let Ok(file_type) = file_type {
            entries.push((path.clone(), file_type));
            entries.extend(
                file_type.is_dir().then(|| grow(dice, top, &path, names)).into_iter().flatten(),
            );
        }
    }
    entries
}

/// For each entry, the file, line and pattern that decide, each of which is empty if none does.
fn deciders(top: &Path, entries: &[(PathBuf, FileType)]) -> Vec<[PathBuf; 4]> {
    let input =
        Vec::from_iter(entries.iter().flat_map(|(path, _)| [path.as_os_str().as_bytes(), b"\0"]));
    let fields = git(top, "check-ignore -z -v -n --no-index --stdin", &input.concat());
    assert_eq!(fields.len(), 4 * entries.len());
    fields.as_chunks().0.to_vec()
}

fn case_config(ignores_case: bool) -> String {
    format!("[core]\nignoreCase = {ignores_case}")
}

#[test]
fn walks_and_single_paths_agree_with_git() {
    let Some(home) = in_own_home() else { return };
    let (mut verdicts, mut behind_symlinks) =
        (Tally::new("ignored paths"), Tally::new("ignored paths"));
    for_seeds(150, |dice| {
        let tree = Tree::new(&["top/"]);
        let top = &*tree.join("top");
        let mut entries = grow(dice, top, Path::new(""), &NAMES);
        let directories = entries.iter().filter(|own| own.1.is_dir()).map(|own| top.join(&own.0));
        let directories = Vec::from_iter([top.to_owned()].into_iter().chain(directories));
        let nested = dice.pick(&directories);
        let nested = (nested != top && dice.one_in(2)).then_some(nested);
        for repository in [top].into_iter().chain(nested.as_deref()) {
            init(repository, &case_config(dice.one_in(4)));
            fs::write(repository.join(".git/info/exclude"), content(dice, &PIECES)).unwrap();
        }
        fs::create_dir_all(home.join(".config/git")).unwrap();
        fs::write(home.join(".config/git/ignore"), content(dice, &PIECES[..9])).unwrap();
        let mut written = String::new();
        for directory in &directories {
            let (file, content) = (directory.join(".gitignore"), content(dice, &PIECES));
            match dice.below(12) {
                0 => std::os::unix::fs::symlink(top.join(".git/info/exclude"), &file).unwrap(),
                1..=5 => fs::write(&file, &content).unwrap(),
                _ => continue,
            }
            written += &format!("{file:?}: {}\n", content.escape_ascii());
        }

        let expected = untracked(top);
        for base in [top.to_owned(), dice.pick(&directories)] {
            // git never comes to one that is ignored, but asked there it goes by its own rules.
            let is_apart = nested.as_ref().is_some_and(|own| base.starts_with(own));
            let mut within =
                if is_apart { untracked(nested.as_ref().unwrap()) } else { expected.clone() };
            within.retain(|path| path.starts_with(&base));
            let walk = || glob!("**").walk(&base).gitignore(true);
            assert_eq!(files(walk()), within, "{written}from {base:?}");
            assert_eq!(files(in_parallel(walk())), within, "{written}from {base:?}");
            let few = glob!("{a,b,*/ab}/{a,b,a.o}", platform = unix);
            within.retain(|path| few.is_match_from(&base, path));
            assert_eq!(files(few.walk(&base).gitignore(true)), within, "{written}from {base:?}");
        }

        let ignores = Ignores::git(top).unwrap();
        for (path, file_type) in entries.iter().filter(|own| !own.1.is_dir()) {
            let is_ignored = !expected.contains(&top.join(path));
            assert_eq!(ignores.is_ignored(path, *file_type), is_ignored, "{written}on {path:?}");
            verdicts.count(is_ignored);
        }
        let regular_files = Vec::from_iter(
            entries.iter().filter(|entry| entry.1.is_file()).map(|entry| top.join(&entry.0)),
        );
        entries.retain(|own| {
            nested
                .as_ref()
                .is_none_or(|nested| !top.join(&own.0).parent().unwrap().starts_with(nested))
        });
        for ((path, file_type), [file, line, pattern, _]) in
            entries.iter().zip(deciders(top, &entries))
        {
            let theirs =
                format!("{}:{}:{}", top.join(&file).display(), line.display(), pattern.display());
            let ours = ignores.rule(top.join(path), *file_type).map(|rule| rule.to_string());
            assert_eq!(ours, (file != Path::new("")).then_some(theirs), "{written}on {path:?}");
        }
        assert!(ignores.take_errors().is_empty());

        // A symlink that the walk follows has the answers of the directory that it stands for.
        let symlinks = Vec::from_iter(directories.iter().filter(|path| path.parent() == Some(top)));
        for symlink in &symlinks {
            let target = tree.join(symlink.file_name().unwrap());
            fs::rename(symlink, &target).unwrap();
            std::os::unix::fs::symlink(&target, symlink).unwrap();
        }
        let is_cycle =
            |found: &Found| found.as_ref().is_err_and(|error| error.kind() == WalkErrorKind::Cycle);
        let walk = glob!("**").walk(top).gitignore(true).follow_links(true);
        let found = files(walk.filter(|found| !is_cycle(found)));
        let ignores = Ignores::git(top).unwrap();
        for path in &regular_files {
            let is_ignored = !expected.contains(path);
            let answers = [!found.contains(path), ignores.is_ignored(path, FileType::File)];
            assert_eq!(answers, [is_ignored; 2], "{written}on {path:?}, with symlinks");
            if symlinks.iter().any(|symlink| path.starts_with(symlink)) {
                behind_symlinks.count(is_ignored);
            }
        }
    });
    verdicts.assert_percent(10..=89);
    behind_symlinks.assert_percent(10..=89);
}

#[test]
fn the_dialect_agrees_with_git() {
    let Some(_) = in_own_home() else { return };
    let mut verdicts = Tally::new("ignored paths");
    for_seeds(25, |dice| {
        let tree = Tree::new(&[]);
        let entries = grow(dice, tree.as_ref(), Path::new(""), &NAMES[..ASCII]);
        init(tree.as_ref(), "");
        for _ in 0..20 {
            let (content, ignores_case) =
                (content(dice, &PIECES[..PIECES.len() - 2]), dice.one_in(4));
            fs::write(tree.join(".gitignore"), &content).unwrap();
            fs::write(tree.join(".git/config"), case_config(ignores_case)).unwrap();
            let set = GlobSetBuilder::from_gitignore(&content)
                .unwrap()
                .ignore_case(ignores_case)
                .build()
                .unwrap();
            let own =
                |walk: Walk| BTreeSet::from_iter(paths(walk.exclude(glob!("{.git,.gitignore}"))));
            let (found, left) = (own(set.walk(&tree)), own(glob!("**").walk(&tree).exclude(&set)));
            let files = own(set.walk(&tree).files_only(true));
            for ((path, file_type), [_, line, pattern, _]) in
                entries.iter().zip(deciders(tree.as_ref(), &entries))
            {
                let (path, pattern) = (path.to_str().unwrap(), pattern.to_str().unwrap());
                let expected = !pattern.is_empty() && !pattern.starts_with('!');
                let written = format!("{path}{}", if file_type.is_dir() { "/" } else { "" });
                let answers = [
                    set.is_match(&written),
                    by_cursor(&set.position()).step(&written).is_match(),
                    set.is_match_from("", &written),
                    found.contains(path),
                    !left.contains(path),
                ];
                assert_eq!(
                    (answers, files.contains(path)),
                    ([expected; 5], expected && file_type.is_file()),
                    "{} on {written}, {ignores_case}",
                    content.escape_ascii()
                );
                // With no exclusions, any line that matches is enough, and git may name another.
                if set.iter().any(|member| member.is_exclusion()) {
                    let ours = set.last_match(&written).and_then(|index| set.line(index));
                    let theirs = line.to_str().unwrap().parse().ok();
                    assert_eq!(ours, theirs, "{} on {written}", content.escape_ascii());
                }
                verdicts.count(expected);
            }
        }
    });
    verdicts.assert_percent(10..=89);
}
