//! Each limit, from both sides.

use std::fs;

use glob_compiler::{Module, Options, Pattern, PatternList};
use glob_runtime::{Dialect, ErrorKind, Glob, GlobSet};
use glob_test_support::engines::by_cursor;

fn nested(opening: &str, closing: &str, depth: usize) -> String {
    format!("{}a{}", opening.repeat(depth), closing.repeat(depth))
}

/// Walks a directory with a file at `path`, which `glob` matches. A path that a file system might
/// refuse for its length isn't made, and must then not be found.
fn check_walk(glob: &Glob, path: &str, shown: &str) {
    let base = tempfile::tempdir().unwrap();
    let file = Some(base.path().join(path)).filter(|_| path.len() <= 100);
    if let Some(file) = &file {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, "").unwrap();
    }
    let (entries, errors): (Vec<_>, Vec<_>) =
        glob.walk(&base).files_only(true).partition(Result::is_ok);
    let found = Vec::from_iter(entries.into_iter().flatten().map(|entry| entry.path().to_owned()));
    // Braces can spell more directories to start from than a walk will try.
    if errors.is_empty() || !glob.as_str().starts_with("{./") {
        assert!(errors.is_empty(), "{shown}: {errors:?}");
        assert_eq!(found, Vec::from_iter(file), "{shown}");
    }
}

#[test]
fn a_limit_is_met_when_a_pattern_is_built_and_not_at_its_first_match() {
    let builder = Glob::builder("{!,@}(*a????????????????)").dialect(Dialect::Bash);
    let error = builder.match_hidden(true).build().unwrap_err();
    assert!(error.to_string().contains("limit of 1,000 states"), "{error}");

    // Generated code has a form for walks, in which this `/` must not become a separator.
    let options = Options::new().dialect(Dialect::Bash).separators(".");
    assert!(Module::new().options(options).glob("G", "{a/,?}".repeat(40)).generate().is_ok());

    // The search for closing braces may take more steps in a longer text.
    let member = format!("aaaaaa{}", "{".repeat(1_549));
    let set = GlobSet::builder().include("*.x").include(&member).dialect(Dialect::Bash);
    let set = set.build().unwrap();
    assert!(set.is_match(&member) && by_cursor(&set.position()).step(&member).is_match());
}

#[test]
fn a_row_of_wildcards_that_skip_hidden_names_has_linear_size() {
    let options = Options::new().dialect(Dialect::Globset).match_hidden(false);
    let code_size = |count| {
        let module = Module::new().options(options.clone()).glob("G", "?".repeat(count));
        module.generate().unwrap().len()
    };
    assert!(code_size(400) < 5 * code_size(100));

    let build = |text: &str| {
        Glob::builder(text).dialect(Dialect::Globset).match_hidden(false).build().unwrap()
    };
    let uuid = build("????????-????-????-????-????????????.json");
    assert!(uuid.is_match("123e4567-e89b-12d3-a456-426614174000.json"));
    assert!(uuid.is_match("1.3/4567-e89b-12d3-a456-4266/4.74000.json"));
    assert!(!uuid.is_match("123e4567-e89b-12d3-a456-4266/.174000.json"));
    assert!(!uuid.is_match(".23e4567-e89b-12d3-a456-426614174000.json"));
    let row = build("*a??????????????");
    assert!(row.is_match("d/a0123456/8.abcd") && !row.is_match("d/a0123456/.9abcd"));
}

#[test]
fn past_a_limit_comes_a_short_error_that_names_it() {
    let cases = [
        ("é".repeat(32 * 1024) + "a", ErrorKind::PatternTooLong, "64 KiB"),
        ("{".repeat(5_000_000), ErrorKind::PatternTooLong, "64 KiB"),
        (nested("{", "}", 65), ErrorKind::NestingTooDeep, "64"),
        ("<".repeat(60_000), ErrorKind::NestingTooDeep, "64"),
        ("<a:100001>".into(), ErrorKind::TooManyPositions, "100,000"),
        ("<a:99999999999999999999999>".into(), ErrorKind::TooManyPositions, "100,000"),
        ("<a:100000>b".into(), ErrorKind::TooManyPositions, "100,000"),
        ("abc<a:99998>".into(), ErrorKind::TooManyPositions, "100,000"),
        ("<{,}:60000>".into(), ErrorKind::TooManyPositions, "100,000"),
        (nested("<", ":4000000000>", 64), ErrorKind::TooManyPositions, "100,000"),
        (format!("<{}:5000>", nested("<", ":0,1>", 60)), ErrorKind::TooManyPositions, "100,000"),
    ];
    for (pattern, kind, limit) in cases {
        let in_script = Module::new().glob("G", &pattern).generate().unwrap_err();
        for error in [Glob::new(&pattern).unwrap_err(), in_script] {
            let text = error.to_string();
            assert!(error.kind() == kind && text.contains(limit) && text.len() < 400, "{text}");
        }
    }
    let error =
        Glob::builder(nested("{", "}", 65)).dialect(Dialect::Buildkite).build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NestingTooDeep);
}

#[test]
fn bash_patterns_compile_promptly_or_meet_a_limit() {
    let cases = [
        ("{a,b,ab}".repeat(40), Ok("ab".repeat(30))),
        ("{,a}".repeat(40) + "*", Ok("b".into())),
        ("{a/,b}".repeat(40), Ok("b".repeat(40))),
        ("{1..9223372036854775807}".into(), Ok("4000000000".into())),
        (nested("!(", ")", 64), Ok("a".into())),
        (nested("@(b|", ")", 64), Ok("a".into())),
        ("!(a)".repeat(100), Ok("b".into())),
        ("[".repeat(60_000), Ok("[".repeat(60_000))),
        ("{,a}".repeat(200) + "*", Ok("b".into())),
        ("{,a}".repeat(2_000) + "*", Err("200")),
        ("{**,a}/".repeat(40), Err("100,000")),
        ("{*/,?}".repeat(40), Err("100,000")),
        (nested("+(?(", "))", 32), Ok("aa".into())),
        ("!(*a???????|*)".repeat(4_000), Err("100,000")),
        ("{0..9000000000000000000..3}".into(), Err("100,000")),
        (nested("@(", ")", 65), Err("64")),
        (nested("{,", "}", 65), Err("64")),
        ("{".repeat(60_000), Err("a million")),
        ("!(*a????????????)".into(), Err("1,000 states")),
    ];
    let check = move || {
        for (pattern, expected) in cases {
            let shown: String = pattern.chars().take(40).collect();
            match (Glob::builder(&pattern).dialect(Dialect::Bash).build(), expected) {
                (Ok(glob), Ok(path)) => {
                    assert!(
                        glob.captures(&path).is_some()
                            && by_cursor(&glob.position()).step(&path).is_match(),
                        "{shown}"
                    );
                    check_walk(&glob, &path, &shown);
                }
                (Err(error), Err(limit)) => assert!(error.to_string().contains(limit), "{error}"),
                (built, _) => panic!("{shown}: {:?}", built.map(drop)),
            }
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_set_has_limits_on_members_and_on_positions() {
    assert!(GlobSet::new(std::iter::repeat_n("a", 100_000)).unwrap().matches("a").eq(0..100_000));
    assert_eq!(
        "a\n".repeat(5_000_000).parse::<GlobSet>().unwrap_err().kind(),
        ErrorKind::SetTooLarge
    );
    for (member, count, limit) in [("a", 100_001, "100,000"), ("<a:100000>", 101, "10,000,000")] {
        let error = GlobSet::new(std::iter::repeat_n(member, count)).unwrap_err();
        assert!(
            error.kind() == ErrorKind::SetTooLarge && error.to_string().contains(limit),
            "{error}"
        );
    }
}

/// Patterns at the limits, and ones that blow up backtracking or a DFA, each with a path that matches.
fn extremes() -> Vec<(String, String)> {
    let a = |count| "a".repeat(count);
    vec![
        (a(64 * 1024), a(64 * 1024)),
        ("?".repeat(20_000), a(20_000)),
        ("a/".repeat(30_000), "a/".repeat(30_000)),
        (
            ('\u{4E00}'..'\u{9000}').map(|c| format!("{c}")).collect::<String>() + "*",
            ('\u{4E00}'..'\u{9000}').collect(),
        ),
        (
            format!("*{}", ('\u{4E00}'..'\u{5800}').collect::<String>()),
            ('\u{4E00}'..'\u{5800}').collect(),
        ),
        ("<[ab]:100000>".into(), String::new()),
        ("<{,a}:50000>".into(), a(3)),
        (nested("{b,", "}", 64), a(1)),
        (nested("<", ":1,>", 64), a(50)),
        (nested("<b", ":0,1>", 64), "bbb".into()),
        (nested("<", ":1,2>", 14), a(40)),
        (
            format!("{{{}}}", (0..10_000).map(|n| n.to_string()).collect::<Vec<_>>().join(",")),
            "9999".into(),
        ),
        ("{./,././}".repeat(40) + "x", "./".repeat(40) + "x"),
        ("*a".repeat(300) + "b", a(400) + "b"),
        (format!("**/*a{}b*", "?".repeat(24)), a(300) + "b"),
        ("{a,b,ab}".repeat(40), "ab".repeat(30)),
        ("**/a/".repeat(20) + "z", "a/".repeat(100) + "z"),
    ]
}

#[test]
fn below_the_limits_everything_works_on_a_small_stack() {
    let check = || {
        for (pattern, path) in extremes() {
            let glob = Glob::new(&pattern).unwrap();
            let is_match = !path.is_empty();
            let shown: String = pattern.chars().take(40).collect();
            assert_eq!(glob.captures(&path).is_some(), is_match, "{shown}");
            assert_eq!(by_cursor(&glob.position()).step(&path).is_match(), is_match, "{shown}");
            assert_eq!(
                GlobSet::new([&pattern, "x/y"]).unwrap().is_match(&path),
                is_match,
                "{shown}"
            );
            assert!(!glob.is_match("/"), "{shown}");
            if is_match {
                check_walk(&glob, &path, &shown);
            }
            Module::new().glob("G", &pattern).generate().unwrap();
            Pattern::new(&pattern).unwrap().to_regex().unwrap();
        }
    };
    std::thread::Builder::new().stack_size(2_000_000).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_set_that_is_too_large_to_pack_says_which_member() {
    let error =
        PatternList::from_iter(["ok", "**/*a????????????????????????b*"]).to_packed().unwrap_err();
    assert_eq!((error.kind(), error.member()), (ErrorKind::NotExportable, Some(1)));
    assert!(error.to_string().contains("too large to export"));
}

#[test]
fn a_pattern_can_tell_more_characters_apart_than_a_dfa_has_classes() {
    let letters = Vec::from_iter(('一'..).take(300).map(String::from));
    let glob = Glob::new(&format!("**/<{{{}}}:1,>*", letters.join(","))).unwrap();
    for letter in &letters {
        let path = format!("d/{letter}x");
        assert!(
            glob.is_match(&path) && by_cursor(&glob.position()).step(&path).is_match(),
            "{path}"
        );
    }
    let next_letter = ('一'..).nth(letters.len()).unwrap();
    assert!(!glob.is_match(&format!("d/{next_letter}x")));
}
