//! With no argument, lists the rows that use vectors, each with its kind. With an index, matches the
//! paths on standard input against that row. Row 0 is the loop alone.
#![allow(dead_code, reason = "it shares its rows with the timed benchmarks")]

#[path = "../../src/rows.rs"]
mod rows;
#[path = "../../src/timing.rs"]
mod timing;

use glob_compiler::Pattern;
use glob_compiler::internal::{Middle, Plan};
use glob_runtime::glob_set;
use timing::Contender;

/// `scan` if every path is scanned, and `ends` if only those whose ends fit are.
fn kind(pattern: &str) -> Option<&'static str> {
    let Plan { shared_ends, branches, .. } =
        Pattern::new(pattern).expect("the row compiles").plan();
    let scans = branches.iter().filter(|branch| {
        matches!(branch.middle, Middle::LastName(_) | Middle::Search(_) | Middle::Scan(_))
    });
    let is_bare = scans
        .map(|branch| shared_ends.is_none() && branch.head.widest() + branch.tail.widest() == 0);
    is_bare.max().map(|is_bare| if is_bare { "scan" } else { "ends" })
}

fn main() -> std::io::Result<()> {
    let mut all = vec![("loop", "", Contender::new("", |path| path.is_empty()))];
    let globs = rows::twelve().into_iter().chain(rows::thirty());
    all.extend(globs.filter_map(|row| Some((kind(row.pattern)?, row.pattern, row.on_str))));
    macro_rules! set {
        ($name:literal: $($member:literal)+) => {
            all.push(("set", $name, Contender::new("", |path| glob_set![$($member),+].is_match(path))));
        };
    }
    set!("Five directories": "**/dist/**" "**/build/**" "**/.git/**" "**/vendor/**" "**/coverage/**");
    set!("Five words": "**/*debug*" "**/*config*" "**/*secret*" "**/*temp*" "**/*backup*");

    match std::env::args().nth(1).and_then(|index| index.parse::<usize>().ok()) {
        None => all.iter().for_each(|(kind, name, _)| println!("{kind} {name}")),
        Some(index) => {
            let text = std::io::read_to_string(std::io::stdin())?;
            println!("{}", all[index].2.sum(&Vec::from_iter(text.lines())));
        }
    }
    Ok(())
}
