//! `is_match_from`, which is held to the walk.

use std::path::{Path, PathBuf};

use glob_runtime::{Dialect, Glob, GlobSet, glob, glob_set};
use glob_test_support::dice::for_seeds;
use glob_test_support::tally::Tally;
use glob_test_support::{build_with, generate};

use crate::tree::{Tree, in_own_process, slashed};

#[test]
fn a_found_path_matches() {
    let tree = Tree::new(&["src/a.js", "src/b.js"]);
    let kept = glob_set!["src/**", !"./src/a.js"];
    let found = Vec::from_iter(kept.walk(&tree).files_only(true).map(Result::unwrap));
    assert!(matches!(&found[..], [only] if kept.is_match_from(&tree, only)));
    assert!(
        !kept.is_match_from(&tree, tree.join("src/a.js")) && !kept.is_match_from(".", "src/a.js")
    );
}

#[test]
fn only_what_lies_in_the_base_is_matched_from_it() {
    let all = glob!("**");
    for path in ["site2/a", "a", "site/../a", "../site/a", "site", "/site/a", ""] {
        assert!(!all.is_match_from("site", path), "{path}");
    }
    for path in ["site/a", "./site//a", "x/../site/./a", "site/"] {
        assert!(all.is_match_from("site", path) && all.is_match_from("./site/", path), "{path}");
    }
    assert!(!all.is_match_from(".", "/a") && !all.is_match_from("", "../a"));
    assert!(!glob!("*", separators = ".").is_match_from("", "a"));
}

#[test]
#[cfg(windows)]
fn a_drive_is_one_however_it_is_spelled() {
    for base in [r"C:\Site", "c:/site/", r"\\?\C:\site"] {
        for path in [r"C:\site\src\a.js", "c:/SITE/src/a.js", r"\\?\c:\site\src\a.js"] {
            assert!(glob!("src/*.js").is_match_from(base, path));
            assert!(glob!("/site/src/*.js").is_match_from(base, path));
        }
        assert!(!glob!("**").is_match_from(base, r"D:\site\a"));
    }
    assert!(glob!("a").is_match_from(r"\\?\UNC\host\share\d", r"\\HOST\share\d\a"));
}

#[test]
fn it_says_of_each_entry_what_the_walk_does() {
    const NAMES: [&str; 3] = ["a", "b", ".a"];
    let directories = ["", "a/", "a/a/", "a/a/a/", "a/a/.a/", "a/.a/", ".a/", ".a/a/"];
    let entries =
        Vec::from_iter(directories.iter().flat_map(|own| [own.to_string(), format!("{own}b")]));
    // It changes the working directory and the home directory.
    let home = Tree::new(&Vec::from_iter(entries[1..].iter().map(String::as_str)));
    let variable = if cfg!(windows) { "USERPROFILE" } else { "HOME" };
    if !in_own_process(|command| command.env(variable, home.join(".a")).current_dir(home.join("a")))
    {
        return;
    }
    let top = PathBuf::from(std::env::var_os(variable).unwrap()).parent().unwrap().to_owned();
    let absolute = glob_runtime::escape(&slashed(&top));
    let (outer, inner) = (format!("{absolute}/"), format!("{absolute}/.a/../a/"));
    let prefixes =
        ["", "", "", "./", "../", "a/../", "../a/./", "a/./", &outer, &inner, "~/", "~/../"];
    let bases = ["", ".", "./", "../a", "a/..", "a", "./a/"].map(PathBuf::from);
    let bases = [&bases[..], &[top.join("a"), top.join("a/a"), top.join(".a/../a")]].concat();
    let (mut matches, mut valid) = (Tally::new("entries that match"), Tally::new("valid sets"));
    for_seeds(600, |dice| {
        let settings = generate::walkable_settings(dice);
        let prefixes = match settings.dialect {
            Dialect::Buildkite => &prefixes[..],
            // git has no dots and no root.
            Dialect::Gitignore => &prefixes[..1],
            // Here `~` is a name, and the directory that a pattern starts from must exist.
            _ => &prefixes[..prefixes.len() - 1],
        };
        let members = Vec::from_iter((0..dice.pick(&[1, 2, 4])).map(|index| {
            let text = generate::short_model(dice, &settings, &NAMES, 3).text();
            (dice.pick(prefixes).to_owned() + &text, index > 0 && dice.one_in(2))
        }));
        let set = members.iter().fold(GlobSet::builder(), |set, (text, excludes)| match excludes {
            true => set.exclude(text),
            false => set.include(text),
        });
        let set = build_with!(set, settings);
        valid.count(set.is_ok());
        let (Ok(set), base) = (set, dice.pick(&bases)) else { return };
        let glob = build_with!(Glob::builder(&members[0].0), settings).unwrap();
        let real = |path: &Path| path.canonicalize().unwrap();
        let found =
            |walk: glob_runtime::Walk| Vec::from_iter(walk.map(|own| real(own.unwrap().path())));
        let (of_set, of_glob) = (found(set.walk(&base)), found(glob.walk(&base)));
        for entry in &entries {
            let within = entry.strip_prefix("a/").map(|own| [own.into(), format!("./{own}")]);
            let mut spellings = vec![format!("../{entry}"), format!("{}/{entry}", top.display())];
            spellings.extend(within.into_iter().flatten().filter(|own: &String| !own.is_empty()));
            let path = dice
                .pick(&spellings)
                .replace('/', dice.pick(&["/", std::path::MAIN_SEPARATOR_STR]));
            let expected = [&of_set, &of_glob].map(|own| own.contains(&real(path.as_ref())));
            let answers = [set.is_match_from(&base, &path), glob.is_match_from(&base, &path)];
            assert_eq!(
                answers,
                expected,
                "{set:?} with {} from {base:?} on {path}",
                settings.as_arguments()
            );
            matches.count(expected[0]);
        }
    });
    valid.assert_percent(80..=100);
    matches.assert_percent(4..=50);
}

/// The separators of these patterns are not those of the system.
#[test]
fn members_with_dots_read_a_path_with_the_separators_of_the_system() {
    if cfg!(windows) {
        let set = glob_set!["./**/*.c", !"gen/**"; platform = unix];
        assert!(!set.is_match_from(r"C:\s", r"C:\s\gen\a.c"));
        let set = glob_set!["./src/*.c", "*.h"; dialect = posix];
        assert!(set.is_match_from(r"C:\s", r"C:\s\src\a.c"));
    } else {
        assert!(glob!("./*.c", platform = windows).is_match_from("/s", r"/s/.\y.c"));
    }
}
