//! Patterns with mistakes that come from other notations, and the suggestions that they get.
//!
//! `mistakes.jsonl` is model-written and model-labelled. Each case has a path that was `meant` and
//! one that was `unmeant`. Where no rewrite would be safe, it has words that the message `says`.

use glob_runtime::{Dialect, Error, Glob, Platform};
use serde_json::Value;

pub fn build(pattern: &str, dialect: Dialect) -> Result<Glob, Error> {
    Glob::builder(pattern).dialect(dialect).platform(Platform::Unix).build()
}

/// Each pattern that `message` says to write, in order.
pub fn rewrites(message: &str) -> Vec<&str> {
    let helps = message.lines().filter(|line| line.starts_with("help: "));
    helps.filter_map(|help| Some(help.split_once(", write `")?.1.rsplit_once('`')?.0)).collect()
}

#[test]
fn the_first_rewrite_is_what_was_meant_or_there_is_none() {
    let (mut rewritten, mut wrong) = (0, Vec::new());
    for line in include_str!("mistakes.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| case[key].as_str();
        let dialect = text("dialect").map_or(Dialect::Wax, |name| name.parse().unwrap());
        let message = build(text("glob").unwrap(), dialect).expect_err(line).to_string();
        let is_right = match (rewrites(&message).first(), text("says")) {
            (Some(rewrite), None) => {
                rewritten += 1;
                let glob = build(rewrite, dialect).unwrap();
                glob.is_match(text("meant").unwrap()) && !glob.is_match(text("unmeant").unwrap())
            }
            (None, Some(words)) => message.contains(words),
            _ => false,
        };
        let is_for_programmers = ["Rust", "dialect =", "platform =", "macro", "glob_set!"];
        if !is_right || is_for_programmers.iter().any(|words| message.contains(words)) {
            wrong.push(format!("{line}\n{message}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
    assert!(rewritten >= 60);
}

#[test]
fn a_regular_expression_and_its_rewrite_match_the_same_paths() {
    let paths = [
        "a.c", "b.c", "ab.c", "abab.c", "a1.c", "a12.c", "a123.c", "a-.c", "a_.c", "a].c", "a,.c",
        "é.c", "a.h", "a.o", "d/a.c", "d/e/a.c", "da.c",
    ];
    for expression in [
        r"^a\.(c|h)$",
        r"^(?:a|ab|é)\.c$",
        r"^(?<stem>a|b)\.(?P<extension>c)$",
        r"^(ab)+?\.c$",
        r"^a\d{2,}\.c$",
        r"^a\d{0,2}b{0}\.c{1}$",
        r"^a[\w-]\.c$",
        r"^a[\],]?\.c$",
        r"^a[^\d/]\.c$",
        r"^d/(.*/)?a\.c$",
        r"^d/[\s\S]*\.c$",
        r"^(.)*\.c$",
    ] {
        let message = build(expression, Dialect::Wax).expect_err(expression).to_string();
        let glob = build(rewrites(&message).first().expect(&message), Dialect::Wax).unwrap();
        let regex = regex::Regex::new(expression).unwrap();
        for path in paths {
            assert_eq!(glob.is_match(path), regex.is_match(path), "{path}: {message}");
        }
    }
}

#[test]
fn a_regular_expression_with_no_safe_rewrite_is_only_named() {
    let too_deep = format!(r"^{}a{}\.c$", "(".repeat(65), ")".repeat(65));
    for expression in [
        // The syntax is malformed or unknown, or engines disagree about it.
        r"^(a\.c$",
        r"^a)\.c$",
        r"^[a\.c$",
        r"^[z-a]\.c$",
        r"^a{2,1}\.c$",
        r"^a{,2}\.c$",
        r"^a++\.c$",
        r"^(a)\1\.c$",
        r"^\ba\.c$",
        r"^(?<=a)b>\.c$",
        r"^[]a]\.c$",
        r"^[a-z&&b]\.c$",
        r"^(?u:\w)\.c$",
        &too_deep,
        // The obvious glob would match other paths, or couldn't be shown.
        r"^a|b\.c$",
        r"^[^.]+\.c$",
        r"^[\^a]\.c$",
        r"^a\*\.c$",
        r"^a(.*/)?b\.c$",
        r"^[^/]*[^/]*\.c$",
        r"^a\s\.c$",
        r"(?i)^foo\.(c|h)$",
        r"(?i)^[a-z]+\.js$",
    ] {
        let message = build(expression, Dialect::Wax).expect_err(expression).to_string();
        assert!(message.contains("looks like a regular expression"), "{message}");
        assert!(rewrites(&message).is_empty(), "{message}");
    }
}
