//! Patterns written with the habits of other notations, and where our advice takes their writers.
//!
//! `slips.jsonl` is model-written and model-labelled. Each slip has a path that was `meant` and one
//! that was not or, where no rewrite would be safe, words that the message `says`.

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
    for line in include_str!("slips.jsonl").lines() {
        let slip: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| slip[key].as_str();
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
