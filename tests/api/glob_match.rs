use std::ffi::OsStr;
use std::path::Path;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use glob_runtime::glob_match;

#[derive(Debug, PartialEq)]
enum Kind<'a> {
    Module(&'a str, &'a str),
    Test(&'a str),
    Doc,
    Other,
}

fn kind(path: &str) -> Kind<'_> {
    glob_match!(path, {
        "**/*_test.rs" | "tests/**/*.rs"(_, name) => Kind::Test(name),
        "src/**/{*}.rs"(directory, stem) => {
            Kind::Module(directory, stem)
        }
        "**/*.md" | "doc/**" => Kind::Doc,
        _ => Kind::Other,
    })
}

#[test]
fn the_first_arm_that_matches_wins_and_binds_its_captures() {
    assert_eq!(kind("src/net/tcp.rs"), Kind::Module("net/", "tcp"));
    assert_eq!(kind("src/tcp_test.rs"), Kind::Test("tcp"));
    assert_eq!(kind("tests/a/b.rs"), Kind::Test("b"));
    assert_eq!([kind("doc/x"), kind("x.md"), kind("x")], [Kind::Doc, Kind::Doc, Kind::Other]);
}

#[test]
fn options_paths_and_names_on_each_pattern_are_taken() {
    let host = glob_match!("api.example.com", separators = ".", dialect = go, {
        "www.*.org"(name) | "api.*.com"(name) => name,
        _ => "",
    });
    assert_eq!(host, "example");
    assert_eq!(
        glob_match!(Path::new("a.c"), { "*.c"(stem) => Some(stem), _ => None }),
        Some(OsStr::new("a"))
    );
    assert_eq!(glob_match!("x", { _ => 1 }), 1);
}

#[test]
#[deny(unused)]
#[rustfmt::skip]
fn arms_in_braces_raise_no_lint_and_names_may_be_mutable() {
    assert_eq!(glob_match!("a", { "a" => { 1 } _ => { 2 } }), 1);
    assert_eq!(glob_match!("ab", { "*"(mut name) => { name = &name[1..]; name } _ => "" }), "b");
}

#[test]
fn the_path_is_evaluated_once_and_a_body_keeps_its_precedence() {
    macro_rules! doubled {
        ($path:expr, $value:expr) => {
            glob_match!($path, { "a" => 0, "b" => $value * 2, _ => 0 })
        };
    }
    let mut paths = ["b", "a"].into_iter();
    assert_eq!(doubled!(&paths.next().unwrap().to_owned(), 1 + 2), 6);
    assert_eq!(paths.next(), Some("a"));
}

#[test]
fn control_flow_works_inside_an_arm() {
    async fn sum(paths: &[&str]) -> Option<u32> {
        let mut sum = 0;
        for &path in paths {
            sum += glob_match!(path, {
                "skip" => continue,
                "stop" => break,
                "quit" => return Some(0),
                "later/*"(_) => std::future::ready(100).await,
                "n/*"(digits) => digits.parse::<u32>().ok()?,
                _ => 1,
            });
        }
        Some(sum)
    }
    fn run(future: impl Future<Output = Option<u32>> + Send) -> Poll<Option<u32>> {
        pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    assert_eq!(run(sum(&["n/20", "skip", "later/x", "x", "stop", "x"])), Poll::Ready(Some(121)));
    assert_eq!(run(sum(&["x", "quit"])), Poll::Ready(Some(0)));
    assert_eq!(run(sum(&["n/x"])), Poll::Ready(None));
}
