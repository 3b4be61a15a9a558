//! Random repositories, on which walks, `Ignores` and the dialect are held to git itself.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use glob_runtime::{FileType, GlobSetBuilder, Ignores, Walk, glob};
use glob_test_support::dice::{Dice, for_seeds};

use crate::tree::{Found, Tree, in_own_process, in_parallel, paths};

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

/// Runs the calling test where git has no configuration but what the test writes in the home directory.
fn in_own_home() -> Option<PathBuf> {
    let home = Tree::new(&[]);
    let is_there = in_own_process(|command| {
        let own = std::env::vars_os()
            .map(|(name, _)| name)
            .filter(|name| name.as_bytes().starts_with(b"GIT_"));
        own.for_each(|name| _ = command.env_remove(name));
        let command = command.env("HOME", home.as_ref()).env_remove("XDG_CONFIG_HOME");
        command.env("GIT_CONFIG_SYSTEM", home.join("system"))
    });
    is_there.then(|| std::env::var_os("HOME").unwrap().into())
}

/// Its output, cut at each NUL.
fn git(directory: &Path, arguments: &str, input: &[u8]) -> Vec<PathBuf> {
    let mut command = Command::new("git");
    command.args(arguments.split(' ')).current_dir(directory);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{}", output.stderr.escape_ascii());
    let fields = output.stdout.strip_suffix(b"\0").map(|all| all.split(|&byte| byte == 0));
    fields.into_iter().flatten().map(|field| OsStr::from_bytes(field).into()).collect()
}

/// git stops at a nested repository, so it is asked again there.
fn untracked(directory: &Path) -> BTreeSet<PathBuf> {
    let each = |path: PathBuf| match path.as_os_str().as_bytes().ends_with(b"/") {
        true => untracked(&directory.join(path)),
        false => BTreeSet::from([directory.join(path)]),
    };
    git(directory, "ls-files -z --others --exclude-standard", b"")
        .into_iter()
        .flat_map(each)
        .collect()
}

fn files(results: impl IntoIterator<Item = Found>) -> BTreeSet<PathBuf> {
    let entries = results.into_iter().map(Result::unwrap);
    entries.filter(|own| !own.file_type().is_dir()).map(|own| own.into_path()).collect()
}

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
    git(top, "check-ignore -z -v -n --no-index --stdin", &input.concat()).as_chunks().0.to_vec()
}

#[test]
fn walks_and_single_paths_agree_with_git() {
    let Some(home) = in_own_home() else { return };
    let (mut ignored, mut kept) = (0, 0);
    for_seeds(150, |dice| {
        let tree = Tree::new(&[]);
        let top = tree.as_ref();
        let mut entries = grow(dice, top, Path::new(""), &NAMES);
        let directories = entries.iter().filter(|own| own.1.is_dir()).map(|own| top.join(&own.0));
        let directories = Vec::from_iter([top.to_owned()].into_iter().chain(directories));
        let nested = dice.pick(&directories);
        let nested = (nested != top && dice.one_in(2)).then_some(nested);
        for repository in [top].into_iter().chain(nested.as_deref()) {
            git(repository, "init -q --template=", b"");
            git(repository, &format!("config core.ignoreCase {}", dice.one_in(4)), b"");
            fs::create_dir(repository.join(".git/info")).unwrap();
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
            *(if is_ignored { &mut ignored } else { &mut kept }) += 1;
        }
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
    });
    assert!(ignored > 0 && kept > 0, "{ignored} {kept}");
}

#[test]
fn the_dialect_agrees_with_git() {
    let Some(_) = in_own_home() else { return };
    for_seeds(25, |dice| {
        let tree = Tree::new(&[]);
        let entries = grow(dice, tree.as_ref(), Path::new(""), &NAMES[..ASCII]);
        git(tree.as_ref(), "init -q --template=", b"");
        for _ in 0..20 {
            let (content, ignores_case) =
                (content(dice, &PIECES[..PIECES.len() - 2]), dice.one_in(4));
            fs::write(tree.join(".gitignore"), &content).unwrap();
            git(tree.as_ref(), &format!("config core.ignoreCase {ignores_case}"), b"");
            let set = GlobSetBuilder::from_gitignore(&content)
                .unwrap()
                .ignore_case(ignores_case)
                .build()
                .unwrap();
            let own =
                |walk: Walk| BTreeSet::from_iter(paths(walk.exclude(glob!("{.git,.gitignore}"))));
            let (found, left) = (own(set.walk(&tree)), own(glob!("**").walk(&tree).exclude(&set)));
            let files = own(set.walk(&tree).files_only(true));
            for ((path, file_type), [.., pattern, _]) in
                entries.iter().zip(deciders(tree.as_ref(), &entries))
            {
                let (path, pattern) = (path.to_str().unwrap(), pattern.to_str().unwrap());
                let expected = !pattern.is_empty() && !pattern.starts_with('!');
                let written = format!("{path}{}", if file_type.is_dir() { "/" } else { "" });
                let answers = [
                    set.is_match(&written),
                    set.position().step(&written).is_match(),
                    set.is_match_from("", &written),
                    found.contains(path),
                    !left.contains(path),
                    if file_type.is_file() { files.contains(path) } else { expected },
                ];
                assert_eq!(
                    answers,
                    [expected; 6],
                    "{} on {written}, {ignores_case}",
                    content.escape_ascii()
                );
            }
        }
    });
}

#[test]
fn configuration_is_read_as_git_reads_it() {
    let Some(home) = in_own_home() else { return };
    let names = ["default", "one", "two", "th ree", "CASE"];
    let write = |file: &str, text: &str| {
        fs::create_dir_all(home.join(file).parent().unwrap()).unwrap();
        fs::write(home.join(file), text).unwrap();
    };
    names.iter().for_each(|name| write(&format!("work/repository/{name}"), ""));
    names.iter().for_each(|name| write(&format!("lists/{name}"), &format!("{name}\ncase\n")));
    write(".config/git/ignore", "default");
    write("parts/two", "[include]\npath = deeper");
    write("parts/deeper", "[core]\nexcludesFile = ~/lists/two");
    let top = home.join("work/repository");
    git(&top, "init -q --template= -b topic/x", b"");
    let own = fs::read_to_string(top.join(".git/config")).unwrap()
        + "[remote \"o\"]\nurl = https://h/t/r\n";
    let conditions = [
        "gitdir:~/work/",
        "gitdir:work/",
        "gitdir:repository/.git",
        "gitdir:~/work",
        "gitdir:./work/",
        "gitdir:WORK/",
        "gitdir/i:WORK/",
        "gitdir:/**/w?rk/*/.git",
        "onbranch:topic/",
        "onbranch:topic",
        "onbranch:*/x",
        "hasconfig:remote.*.url:https://h/**",
        "hasconfig:remote.*.url:https://h/*",
        "unknown:x",
    ];
    let mut texts = Vec::from_iter(
        conditions.map(|own| format!("[includeIf \"{own}\"]\n\tpath = ~/parts/two\n")),
    );
    texts.extend(
        [
            "[core]\nexcludesFile = ~/lists/one",
            "\u{FEFF}[CORE] EXCLUDESFILE=~/lists/one ; comment\r\n",
            "[core]\n excludesfile = ~/lists/th ree  # comment\n ignoreCase\n",
            "[core]\nexcludesFile = \"~/li\\\nsts\"/two\nignoreCase = Off",
            "[core]\nexcludesFile = ../../lists/one\nignorecase = 2",
            "[core]\nexcludesFile =",
            "[core \"x\"]\nexcludesFile = ~/lists/one\n[core.y]\nignoreCase\n[alias]\na = \"x \\\n[core] ignoreCase\"",
            "[core]\nexcludesFile = ~/lists/one\n[include]\npath = ~/parts/two\npath = missing",
            "[include]\npath = ~/parts/two\n[core]\nexcludesFile = ~/lists/one",
            "[extensions]\nworktreeConfig = true",
            "",
            "",
            "",
        ]
        .map(String::from),
    );
    let mut outcomes = BTreeSet::new();
    for_seeds(150, |dice| {
        let files = [
            "system",
            ".config/git/config",
            ".gitconfig",
            "work/repository/.git/config",
            "work/repository/.git/config.worktree",
        ];
        let chosen = files.map(|_| if dice.one_in(2) { dice.pick(&texts) } else { String::new() });
        for (file, text) in files.iter().zip(&chosen) {
            let rest = if file.ends_with(".git/config") { &own } else { "" };
            write(file, &format!("{text}\n{rest}"));
        }
        let expected = untracked(&top);
        assert_eq!(self::files(glob!("**").walk(&top).gitignore(true)), expected, "{chosen:#?}");
        outcomes.insert(expected);
    });
    assert!(outcomes.len() > 1 || std::env::var_os("GLOB_TEST_SEED").is_some());
}

#[test]
fn worktrees_and_submodules_have_a_file_for_their_git() {
    let Some(_) = in_own_home() else { return };
    let tree = Tree::new(&["main/", "module/"]);
    let (main, second) = (tree.join("main"), tree.join("second"));
    for repository in [&main, &tree.join("module")] {
        git(repository, "init -q", b"");
        git(
            repository,
            "-c user.name=test -c user.email=test@example.com commit -q --allow-empty -m Start",
            b"",
        );
    }
    git(&main, "worktree add -q ../second", b"");
    git(&main, "-c protocol.file.allow=always submodule -q add ../module sub", b"");
    git(&main, "read-tree --empty", b"");
    for (file, text) in [("info/exclude", "a"), ("modules/sub/info/exclude", "b")] {
        let file = main.join(".git").join(file);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }
    ["main/a", "main/b", "main/sub/a", "main/sub/b", "second/a", "second/b"]
        .iter()
        .for_each(|own| tree.add(own));
    let found = |base| files(glob!("**").walk(base).gitignore(true));
    assert_eq!([found(&main), found(&second)], [untracked(&main), untracked(&second)]);
    assert_eq!(
        paths(glob!("**/?").walk(&tree).gitignore(true)),
        ["main/b", "main/sub/a", "second/b"]
    );
}
