//! Compares with git itself how a repository is found and how its configuration is read.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use glob_runtime::{FileType, Ignores, glob};
use glob_test_support::dice::for_seeds;
use glob_test_support::tally::Tally;

use crate::git_command::{files, git, in_own_home, init, try_git, untracked};
use crate::tree::{Tree, paths, split};

/// Sets an environment variable, in a test that has a process of its own.
#[allow(unsafe_code, reason = "std has no safe way to change the environment")]
fn set_variable(name: &str, value: impl AsRef<std::ffi::OsStr>) {
    // SAFETY: the process runs this test alone, so no other thread is reading the environment.
    unsafe { std::env::set_var(name, value) }
}

/// As [`in_own_home`], and makes an empty repository there. Returns the home directory and the top
/// of the work tree.
fn home_with_repository() -> Option<(PathBuf, PathBuf)> {
    let home = in_own_home()?;
    let top = home.join("repository");
    init(&top, "");
    Some((home, top))
}

/// Asserts that a walk from `base` and an `Ignores` for it keep exactly `expected` of the files at
/// `candidates`. Both lists are relative to `base`.
#[track_caller]
fn assert_kept(base: &Path, candidates: &[&str], expected: &[&str], case: &str) {
    let mut walked = paths(glob!("**").walk(base).gitignore(true));
    walked.retain(|path| candidates.contains(&path.as_str()));
    assert_eq!(walked, expected, "the walk from {base:?}, {case}");
    let ignores = Ignores::git(base).unwrap();
    let kept = candidates.iter().copied().filter(|path| !ignores.is_ignored(path, FileType::File));
    assert_eq!(Vec::from_iter(kept), expected, "`Ignores` for {base:?}, {case}");
    assert!(ignores.take_errors().is_empty());
}

#[test]
fn configuration_is_read_as_git_reads_it() {
    let Some(home) = in_own_home() else { return };
    let names = ["CASE", "default", "one", "th ree", "two"];
    let write = |file: &str, text: &str| {
        fs::create_dir_all(home.join(file).parent().unwrap()).unwrap();
        fs::write(home.join(file), text).unwrap();
    };
    for name in names {
        write(&format!("work/repository/{name}"), "");
        write(&format!("lists/{name}"), &format!("{name}\ncase\n"));
    }
    write(".config/git/ignore", "default");
    write("parts/two", "[include]\npath = deeper");
    write("parts/deeper", "[core]\nexcludesFile = ~/lists/two");
    let top = home.join("work/repository");
    init(&top, "");
    symlink("work", home.join("link")).unwrap();
    let bases = [top, home.join("link/repository")];
    let local = "[core]\nrepositoryFormatVersion = 0\n[remote \"o\"]\nurl = https://h/t/r\n";
    let conditions = [
        "gitdir:~/work/",
        "gitdir:work/",
        "gitdir:~/link/",
        "gitdir:link/*/.git",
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
        conditions.map(|condition| format!("[includeIf \"{condition}\"]\n\tpath = ~/parts/two\n")),
    );
    texts.extend(
        [
            "[core]\nexcludesFile = ~/lists/one",
            "\u{FEFF}[CORE] EXCLUDESFILE=~/lists/one ; comment\r\n",
            "[core]\n excludesfile = ~/lists/th ree  # comment\n ignoreCase\n",
            "[core]\nexcludesFile = \"~/li\\\nsts\"/two\nignoreCase = Off",
            "[core]\nexcludesFile = ../../lists/one\nignorecase = 2",
            "[core]\nexcludesFile =",
            "# comment\n[x \"a\\\"b\"]\ny = \"\\t\\n\\b\\\\\\\"\"\n; [core] ignoreCase\n",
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
    let mut verdicts = Tally::new("ignored paths");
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
            let rest = if file.ends_with(".git/config") { local } else { "" };
            write(file, &format!("{text}\n{rest}"));
        }
        let base = dice.pick(&bases);
        let listed = untracked(&base);
        let expected =
            Vec::from_iter(names.into_iter().filter(|name| listed.contains(&base.join(name))));
        assert_kept(&base, &names, &expected, &format!("{chosen:#?}"));
        // `default` is ignored unless the configuration names another file of excludes.
        verdicts.count(!expected.contains(&"default"));
        outcomes.insert(expected);
    });
    verdicts.assert_percent(10..=89);
    if glob_test_support::dice::repeated_seed().is_none() {
        assert!(outcomes.len() >= 5, "{outcomes:?}");
    }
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
    for file in ["main/a", "main/b", "main/sub/a", "main/sub/b", "second/a", "second/b"] {
        tree.add(file);
    }
    let found = |base| files(glob!("**").walk(base).gitignore(true));
    assert_eq!([found(&main), found(&second)], [untracked(&main), untracked(&second)]);
    assert_eq!(
        paths(glob!("**/?").walk(&tree).gitignore(true)),
        ["main/b", "main/sub/a", "second/b"]
    );
}

#[test]
fn a_gitdir_condition_sees_the_symlinks_that_git_sees() {
    let Some(home) = in_own_home() else { return };
    let tree = Tree::new(&["real/top/a", "real/top/sub/a", "real/apart/a", "link -> real"]);
    init(&tree.join("real/top"), "");
    init(&tree.join("real/top/sub/nested"), "");
    tree.add("real/top/sub/nested/a");
    init(&tree.join("real/store"), "");
    fs::write(tree.join("real/apart/.git"), "gitdir: ../store/.git").unwrap();
    fs::write(home.join("list"), "a").unwrap();
    fs::write(home.join("part"), "[core]\nexcludesFile = ~/list").unwrap();
    // Each case has a working directory, a base relative to that, and the directory of a file
    // relative to the base.
    let cases = [
        ("link", "top", ""),
        ("link/top", ".", ""),
        ("link/top", "sub", ""),
        ("link/top/sub", "..", ""),
        ("link/top/sub", ".", "nested"),
        ("link", ".", "top"),
        ("link", "apart", ""),
        ("link", "../real/top", ""),
        ("real", "../link/top", ""),
    ];
    let mut verdicts = Tally::new("ignored paths");
    for directory in ["link", "real"] {
        let condition = format!("gitdir:{}/", tree.join(directory).display());
        fs::write(home.join(".gitconfig"), format!("[includeIf \"{condition}\"]\npath = part"))
            .unwrap();
        for (working_directory, base, below) in cases {
            let working_directory = tree.join(working_directory);
            std::env::set_current_dir(&working_directory).unwrap();
            set_variable("PWD", &working_directory);
            let after_cd = without_dots(&working_directory.join(base).join(below));
            let is_ignored = !untracked(&after_cd).contains(&after_cd.join("a"));
            let file = Path::new(below).join("a");
            let file = [file.to_str().unwrap()];
            let expected: &[&str] = if is_ignored { &[] } else { &file };
            for base in [base.into(), working_directory.join(base)] {
                assert_kept(
                    &base,
                    &file,
                    expected,
                    &format!("{condition} in {working_directory:?}"),
                );
            }
            verdicts.count(is_ignored);
        }
    }
    verdicts.assert_percent(10..=89);
}

/// Resolves `..` as a shell's `cd` does, by taking a name off the path.
fn without_dots(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for name in path {
        if name == ".." { _ = resolved.pop() } else { resolved.push(name) }
    }
    resolved
}

#[test]
fn a_branch_in_a_reftable_is_one_error_if_a_condition_asks_for_it() {
    let Some(home) = in_own_home() else { return };
    let tree = Tree::new(&["a", "b"]);
    if !try_git(tree.as_ref(), "init -q --ref-format=reftable -b main", b"").status.success() {
        // git is older than 2.45. This is what a newer git writes in place of the branch.
        init(tree.as_ref(), "");
        fs::write(tree.join(".git/HEAD"), "ref: refs/heads/.invalid\n").unwrap();
    }
    fs::write(home.join("list"), "a").unwrap();
    fs::write(home.join("part"), "[core]\nexcludesFile = none").unwrap();
    let excludes = "[core]\nexcludesFile = ~/list\n";
    fs::write(home.join(".gitconfig"), excludes).unwrap();
    assert_kept(tree.as_ref(), &["a", "b"], &["b"], "with no condition");

    let include_on = |branch| format!("[includeIf \"onbranch:{branch}\"]\npath = part\n");
    let config = [&include_on("main"), excludes, &include_on("*")].concat();
    fs::write(home.join(".gitconfig"), config).unwrap();
    let (found, errors) = split(glob!("?").walk(&tree).gitignore(true));
    assert_eq!(found, ["b"]);
    let ignores = Ignores::git(&tree).unwrap();
    assert!(ignores.is_ignored("a", FileType::File));
    for errors in [errors, ignores.take_errors()] {
        assert!(
            matches!(&errors[..], [error] if error.to_string().contains("reftable")),
            "{errors:?}"
        );
    }
}

/// Mounts a file system in a namespace of the test's own, which takes no privileges.
#[test]
#[cfg(target_os = "linux")]
fn the_search_for_a_repository_stops_at_a_mount_point() {
    use std::process::Command;
    const UNSHARE: [&str; 2] = ["--map-root-user", "--mount"];
    const MOUNT: [&str; 4] = ["mount", "-t", "tmpfs", "none"];

    let tree = Tree::new(&["mounted/"]);
    let probe = Command::new("unshare").args(UNSHARE).args(MOUNT).arg(tree.as_ref()).output();
    if !probe.is_ok_and(|output| output.status.success()) {
        return eprintln!("skipped: this system allows no mount in a user namespace");
    }
    let in_namespace = |command: &mut Command| {
        let mut outer = Command::new("unshare");
        outer.args(UNSHARE).arg(command.get_program()).args(command.get_args());
        outer.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
        *command = outer;
    };
    let Some(_) = crate::git_command::in_own_home_with(in_namespace) else { return };
    let mounted = tree.join("mounted");
    assert!(Command::new(MOUNT[0]).args(&MOUNT[1..]).arg(&mounted).status().unwrap().success());
    init(tree.as_ref(), "");
    fs::write(tree.join(".gitignore"), "a").unwrap();
    tree.add("mounted/d/a");
    tree.add("mounted/d/b");

    assert!(!untracked(tree.as_ref()).contains(&mounted.join("d/a")));
    assert_kept(tree.as_ref(), &["mounted/d/a", "mounted/d/b"], &["mounted/d/b"], "from above");
    for (value, crosses) in [(None, false), (Some("1"), true), (Some("false"), false)] {
        if let Some(value) = value {
            set_variable("GIT_DISCOVERY_ACROSS_FILESYSTEM", value);
        }
        assert_eq!(try_git(&mounted, "rev-parse", b"").status.success(), crosses);
        let case = format!("{value:?}");
        for (base, files) in [(mounted.clone(), ["d/a", "d/b"]), (mounted.join("d"), ["a", "b"])] {
            let expected = if crosses { &files[1..] } else { &files[..] };
            assert_kept(&base, &files, expected, &case);
        }
    }
    assert!(Command::new("umount").arg(&mounted).status().unwrap().success());
}

#[test]
fn a_line_that_git_refuses_is_one_error() {
    let Some((_, top)) = home_with_repository() else { return };
    for line in ["[core \"a]", "[core!]", "a b", "a = \"open", "a = \\q"] {
        fs::write(top.join(".git/config"), format!("[x]\n{line}\n")).unwrap();
        assert!(!try_git(&top, "config --list", b"").status.success(), "{line}");
        let (_, errors) = split(glob!("**").walk(&top).gitignore(true));
        let is_malformed = |error: &dyn ToString| error.to_string().contains("malformed");
        assert!(matches!(&errors[..], [only] if is_malformed(only)), "{line}: {errors:?}");
    }
}

#[test]
fn a_detached_head_is_on_no_branch() {
    let Some((home, top)) = home_with_repository() else { return };
    fs::write(top.join("a"), "").unwrap();
    fs::write(home.join(".gitconfig"), "[includeIf \"onbranch:**\"]\npath = part").unwrap();
    fs::write(home.join("part"), "[core]\nexcludesFile = ~/list").unwrap();
    fs::write(home.join("list"), "a").unwrap();
    assert_kept(&top, &["a"], &[], "on a branch");
    fs::write(top.join(".git/HEAD"), "1".repeat(40)).unwrap();
    assert!(untracked(&top).contains(&top.join("a")));
    assert_kept(&top, &["a"], &["a"], "detached");
}

#[test]
fn a_name_of_any_length_can_ignore_case() {
    let Some(home) = in_own_home() else { return };
    fs::write(home.join(".gitconfig"), "[core]\nignoreCase").unwrap();
    init(&home, "");
    fs::write(home.join(".gitignore"), "*a.o").unwrap();
    let ignores = Ignores::git(&home).unwrap();
    assert!(ignores.is_ignored("A".repeat(300) + ".O", FileType::File));
    assert!(!ignores.is_ignored("B".repeat(300) + ".O", FileType::File));
    assert!(ignores.rule("../a.o", FileType::File).is_none());
    assert!(Ignores::git(home.join(".gitignore")).is_err());
}

#[test]
fn a_variable_can_name_the_file_that_replaces_the_users_configuration() {
    let Some((home, top)) = home_with_repository() else { return };
    for (config, list, rule) in [(".gitconfig", "usual", "a"), ("other", "given", "b")] {
        fs::write(home.join(config), format!("[core]\nexcludesFile = ~/{list}")).unwrap();
        fs::write(home.join(list), rule).unwrap();
        fs::write(top.join(rule), "").unwrap();
    }
    set_variable("GIT_CONFIG_GLOBAL", home.join("other"));
    assert_kept(&top, &["a", "b"], &["a"], "GIT_CONFIG_GLOBAL");
}
