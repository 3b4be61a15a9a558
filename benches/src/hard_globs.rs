//! Single globs that are harder than the usual ones: with groups, or keeping off hidden names.

use glob_runtime::{Dialect, Glob, glob};

use crate::peers::{self, Input};
use crate::rows;
use crate::timing::{Contender, Times, header, summary};
use crate::tree::Tree;

/// `Glob::new`, and then `is_match`.
pub fn groups(tree: &Tree) {
    let paths = tree.paths();
    header("ns a path.", &["Pattern", "glob!", "Glob::new", "Fastest peer", "Ratio"]);
    let mut ratios = Vec::new();
    for row in rows::with_groups() {
        let glob = Glob::new(row.pattern).unwrap();
        let parsed = Contender::new("Glob::new", move |path| glob.is_match(path));
        let peers = peers::matchers(&row, Input::Str);
        let times = Times::measure_briefly(&paths, &[&row.on_str, &parsed], &peers);
        let (compiled, parsed, peer) = (times.ours[0], times.ours[1], times.peer_cell());
        let (pattern, ratio) = (row.pattern, times.ratio(1));
        println!("| `{pattern}` | {compiled:.1} | {parsed:.1} | {peer} | {ratio:.1}x |");
        ratios.push(ratio);
    }
    summary("`Glob::new` against the fastest peer", &ratios);
}

/// What it costs that bash's wildcards match no hidden name.
pub fn hidden(tree: &Tree) {
    macro_rules! rows {
        ($($pattern:literal)+) => {[$((
            $pattern,
            Contender::new("glob!", |path| glob!($pattern, dialect = bash).is_match(path)),
            Contender::new("match_hidden", |path| {
                glob!($pattern, dialect = bash, match_hidden = true).is_match(path)
            }),
        )),+]};
    }
    let rows = rows! {
        "**/*.@(c|h)" "**/*.@(js|ts)" "**/Makefile" "**/lib/**/*.@(c|js)" "**/*test*" "**/.*.@(yml|json)"
    };
    let mut paths = tree.paths();
    paths.retain(|path| !path.starts_with('.') && !path.contains("/."));
    let columns = ["Pattern", "glob!", "With `match_hidden`", "Glob::new", "With `match_hidden`"];
    header("ns a path, and how many times the time with `match_hidden` that is.", &columns);
    for (pattern, keeping_off, matching) in rows {
        let parsed = [false, true].map(|matched| {
            let glob = Glob::builder(pattern).dialect(Dialect::Bash).match_hidden(matched);
            let glob = glob.build().unwrap();
            Contender::new("Glob::new", move |path| glob.is_match(path))
        });
        let ours = [&keeping_off, &parsed[0], &parsed[1]];
        let times = Times::measure(&paths, &ours, &[matching]);
        let cells = |time: f64, base: f64| format!("{time:.1} ({:.1}) | {base:.1}", time / base);
        let compiled = cells(times.ours[0], times.peers[0].1);
        let parsed = cells(times.ours[1], times.ours[2]);
        println!("| `{}` | {compiled} | {parsed} |", pattern.replace('|', "\\|"));
    }
}
