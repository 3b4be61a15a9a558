//! `is_match`, for one pattern at a time.

use std::hint::black_box;

use glob_runtime::Glob;
use wax::Program;

use crate::peers::{self, Input};
use crate::timing::{Contender, Times, geometric_mean, header, race, summary};
use crate::tree::Tree;
use crate::{by_hand, rows};

pub fn twelve(tree: &Tree) {
    let paths = tree.paths();
    header("ns a path.", &["Pattern", "glob!", "Fastest peer", "Ratio", "By hand", "Ratio to it"]);
    let (mut to_peers, mut to_limit) = (Vec::new(), Vec::new());
    for (row, limit) in rows::twelve().iter().zip(by_hand::twelve()) {
        let times =
            Times::measure(&paths, &[&row.on_str, &limit], &peers::matchers(row, Input::Str));
        let (ours, limit, ratio) = (times.ours[0], times.ours[1], times.ratio(0));
        let peer = times.peer_cell();
        println!(
            "| `{}` | {ours:.1} | {peer} | {ratio:.1}x | {limit:.1} | {:.2}x |",
            row.pattern,
            limit / ours
        );
        to_peers.push(ratio);
        to_limit.push(limit / ours);
    }
    summary("Against the fastest peer", &to_peers);
    summary("Against code written for the pattern", &to_limit);
}

pub fn thirty(tree: &Tree) {
    let paths = tree.paths();
    header("ns a path, given as `&Path`.", &["Pattern", "glob!", "Fastest peer", "Ratio"]);
    let (mut ratios, mut all_times) = (Vec::new(), Vec::new());
    for row in rows::thirty() {
        let times = Times::measure(&paths, &[&row.on_path], &peers::matchers(&row, Input::Path));
        println!(
            "| `{}` | {:.1} | {} | {:.1}x |",
            row.pattern,
            times.ours[0],
            times.peer_cell(),
            times.ratio(0)
        );
        ratios.push(times.ratio(0));
        all_times.push(times);
    }
    summary("Against the fastest peer", &ratios);
    mean_of_each_library(all_times);
}

/// Prints each library's mean time over the rows that all of them can run.
fn mean_of_each_library(mut rows: Vec<Times>) {
    let most_peers = rows.iter().map(|row| row.peers.len()).max();
    rows.retain(|row| Some(row.peers.len()) == most_peers);
    let mut names = Vec::from_iter(rows[0].peers.iter().map(|(name, _)| *name));
    names.dedup();

    header("ns a path, as a geometric mean.", &["Library", "Patterns", "Mean"]);
    let print = |name: &str, time: &dyn Fn(&Times) -> f64| {
        let mean = geometric_mean(&Vec::from_iter(rows.iter().map(time)));
        println!("| {name} | {} | {mean:.1} |", rows.len());
    };
    print("glob!", &|row| row.ours[0]);
    for name in names {
        // globset runs both as a matcher and as a set, and the faster way counts.
        print(name, &|row| {
            let ways = row.peers.iter().filter(|(peer, _)| *peer == name);
            ways.map(|(_, time)| *time).fold(f64::INFINITY, f64::min)
        });
    }
}

pub fn dialects(tree: &Tree) {
    let paths = tree.paths();
    header("ns a path.", &["Dialect", "Pattern", "Time", "The same in wax", "Time", "Ratio"]);
    for (row, pattern, other) in rows::dialects() {
        let times = Times::measure(&paths, &[&other], &[row.on_str]);
        let (ours, wax, ratio) = (times.ours[0], times.peers[0].1, times.ratio(0));
        println!(
            "| {} | `{pattern}` | {ours:.1} | `{}` | {wax:.1} | {ratio:.2}x |",
            other.name, row.pattern
        );
    }
}

pub fn at_run_time(tree: &Tree) {
    let paths = tree.paths();
    let caption =
        "µs to build a pattern (and to build it and match once), then ns to match a path.";
    header(caption, &["Pattern", "glob!", "wax", "globset", "ferralk", "Match", "Fastest peer"]);
    let (mut building, mut starting, mut matching) = (Vec::new(), Vec::new(), Vec::new());
    for row in rows::twelve() {
        let pattern = row.pattern;
        let [built, started] = [&[][..], &paths[..1]].map(|tried| build_times(pattern, tried));
        let glob = Glob::new(pattern).unwrap();
        let ours = Contender::new("Glob::new", move |path| glob.is_match(path));
        let times = Times::measure(&paths, &[&ours], &peers::matchers(&row, Input::Str));
        let cells: Vec<_> =
            built.iter().zip(&started).map(|(b, s)| format!("{b:.1} ({s:.1})")).collect();
        println!(
            "| `{pattern}` | {} | {:.1} | {} |",
            cells.join(" | "),
            times.ours[0],
            times.peer_cell()
        );
        building.push(built[1].min(built[2]) / built[0]);
        starting.push(started[1].min(started[2]) / started[0]);
        matching.push(times.ratio(0));
    }
    summary("Building, against the faster of wax and globset", &building);
    summary("Building and matching once, against the same", &starting);
    summary("Matching, against the fastest peer", &matching);
}

/// Microseconds for us, wax, globset and ferralk to build `pattern` and try it on `paths`.
fn build_times(pattern: &str, paths: &[&str]) -> Vec<f64> {
    const BUILDS: usize = 50;
    fn try_out<M>(matcher: M, paths: &[&str], is_match: impl Fn(&M, &str) -> bool) {
        black_box(paths.iter().filter(|path| is_match(&matcher, path)).count());
        black_box(matcher);
    }
    let pattern = || black_box(pattern);
    let ferralk = || ferralk_glob::Pattern::compile(pattern(), peers::ferralk_options()).unwrap();
    let globset = || peers::globset_glob(pattern()).build().unwrap().compile_matcher();
    let builders: [&dyn Fn(); 4] = [
        &|| try_out(Glob::new(pattern()).unwrap(), paths, |glob, path| glob.is_match(path)),
        &|| try_out(wax::Glob::new(pattern()).unwrap(), paths, |glob, path| glob.is_match(path)),
        &|| try_out(globset(), paths, |glob, path| glob.is_match(path)),
        &|| try_out(ferralk(), paths, |glob, path| glob.is_match_glob_path(path)),
    ];
    let repeated = builders.map(|build| move || (0..BUILDS).for_each(|_| build()));
    let best = race(&repeated.each_ref().map(|task| task as _));
    best.iter().map(|seconds| seconds * 1e6 / BUILDS as f64).collect()
}

pub fn extglobs(tree: &Tree) {
    let paths = tree.paths();
    header("ns a path.", &["Pattern", "glob!", "ferralk", "Ratio"]);
    let mut ratios = Vec::new();
    for (pattern, ours) in rows::extglobs() {
        let options = peers::ferralk_options().extglob(true).match_hidden(false);
        let ferralk = ferralk_glob::Pattern::compile(pattern, options).unwrap();
        let peer = Contender::new("ferralk", move |path| ferralk.is_match_glob_path(path));
        let times = Times::measure(&paths, &[&ours], &[peer]);
        let (ours, theirs, ratio) = (times.ours[0], times.peers[0].1, times.ratio(0));
        println!("| `{}` | {ours:.1} | {theirs:.1} | {ratio:.1}x |", pattern.replace('|', "\\|"));
        ratios.push(ratio);
    }
    summary("Against ferralk", &ratios);
}
