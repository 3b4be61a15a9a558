//! Each limit, from both sides.

use glob_compiler::{Module, Pattern, PatternList};
use glob_runtime::{Dialect, ErrorKind, Glob, GlobSet};

fn nested(opening: &str, closing: &str, depth: usize) -> String {
    format!("{}a{}", opening.repeat(depth), closing.repeat(depth))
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
                        glob.captures(&path).is_some() && glob.position().step(&path).is_match(),
                        "{shown}"
                    );
                    assert!(glob.walk("glob-macros").all(|entry| entry.is_ok()), "{shown}");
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
            assert_eq!(glob.position().step(&path).is_match(), is_match, "{shown}");
            assert_eq!(
                GlobSet::new([&pattern, "x/y"]).unwrap().is_match(&path),
                is_match,
                "{shown}"
            );
            assert!(!glob.is_match("/"), "{shown}");
            assert!(
                glob.walk("glob-macros").all(|entry| entry.is_ok() || pattern.contains("./")),
                "{shown}"
            );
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
