//! The ways to match other than `is_match` on a glob that lives long.

use std::hint::black_box;
use std::path::Path;

use glob_runtime::{Below, Glob, GlobSet, Position, glob};

use crate::members::{self, Kind};
use crate::syntax::{self, Syntax};
use crate::timing::{Contender, Times, header, race, summary};
use crate::tree::{self, Paths, Tree};
use crate::{peers, rows};

/// Against `strip_prefix` and globset, which is given the members as they read from the tree's root.
pub fn from_a_base(tree: &Tree) {
    const ROOT: &str = "/home/user/project";
    /// The base below the root, the members, and the same members from the root.
    type Row = (&'static str, &'static [&'static str], &'static [&'static str]);
    const ROWS: [Row; 7] = [
        ("", &["**/*.{c,js}"], &["**/*.{c,js}"]),
        ("", &["./**/*.{c,js}"], &["**/*.{c,js}"]),
        ("", &["./*/*/lib/**/*", "./**/*.md"], &["*/*/lib/**/*", "**/*.md"]),
        ("", &["./**/test/**/*", "**/*.md"], &["**/test/**/*", "**/*.md"]),
        ("/tools", &["../**/*.{h,ts}"], &["**/*.{h,ts}"]),
        ("/tools", &["../**/include/**/*.h", "**/*.c"], &["**/include/**/*.h", "tools/**/*.c"]),
        ("/tools", &["/home/user/project/**/*.{c,js}"], &["**/*.{c,js}"]),
    ];
    let paths = Paths::new(tree.paths().iter().take(20_000).map(|path| format!("{ROOT}/{path}")));
    header("ns a path.", &["Members", "is_match_from", "Peer", "Ratio"]);
    let mut ratios = Vec::new();
    for (base, members, from_root) in ROWS {
        let (set, base) = (GlobSet::new(members).unwrap(), format!("{ROOT}{base}"));
        let ours = Contender::new("is_match_from", move |path| set.is_match_from(&base, path));
        let set = peers::globset(from_root);
        let peer = Contender::new("globset", move |path| {
            Path::new(path).strip_prefix(black_box(ROOT)).is_ok_and(|rest| set.is_match(rest))
        });
        let times = Times::measure(&paths.each(), &[&ours], &[peer]);
        let (shown, ours, peer) = (members.join("` `"), times.ours[0], times.peer_cell());
        println!("| `{shown}` | {ours:.1} | {peer} | {:.1}x |", times.ratio(0));
        ratios.push(times.ratio(0));
    }
    summary("Against `strip_prefix` and globset", &ratios);
}

/// The names of sorted paths, as a walk of a git tree or an archive meets them.
struct Step<'a> {
    depth: usize,
    name: &'a str,
    is_file: bool,
}

fn steps<'a>(sorted: &[&'a str]) -> Vec<Step<'a>> {
    let (mut steps, mut previous) = (Vec::new(), "");
    for &path in sorted {
        let names = Vec::from_iter(path.split('/'));
        let shared = previous.split('/').zip(&names).take_while(|(old, new)| old == *new).count();
        for (depth, &name) in names.iter().enumerate().skip(shared) {
            steps.push(Step { depth, name, is_file: depth + 1 == names.len() });
        }
        previous = path;
    }
    steps
}

/// How many files match. `visit` is given the position of each directory.
fn count_matches(root: Position, steps: &[Step<'_>], visit: impl Fn(&Position)) -> usize {
    let (mut stack, mut count) = (vec![root], 0);
    for &Step { depth, name, is_file } in steps {
        let position = stack[depth].step(name);
        if is_file {
            count += usize::from(position.is_match());
        } else {
            visit(&position);
            stack.truncate(depth + 1);
            stack.push(position);
        }
    }
    count
}

/// Nothing is pruned, so the second figure only shows what asking costs.
pub fn positions(tree: &Tree) {
    let mut sorted = tree.paths();
    sorted.sort_unstable();
    let sorted = Paths::new(sorted.into_iter().map(String::from));
    let paths = sorted.each();
    let steps = steps(&paths);
    let drawn = |count| members::draw(&paths, Syntax::Wax, Kind::USUAL, count, &mut tree::rng());
    let compiled =
        [glob!("**/*.c"), glob!("**/test*/**/*.{c,js}"), glob!("*/*/{include,lib}/**/*")];
    let mut rows = Vec::new();
    for glob in compiled {
        let (text, parsed) = (glob.as_str(), Glob::new(glob.as_str()).unwrap());
        rows.push((format!("`glob!(\"{text}\")`"), glob.position(), vec![text.to_owned()]));
        rows.push(("The same by `Glob::new`".to_owned(), parsed.position(), vec![text.to_owned()]));
    }
    for members in [8, 100].map(drawn) {
        let root = GlobSet::new(&members).unwrap().position();
        rows.push((format!("`GlobSet::new` of {}", members.len()), root, members));
    }
    let columns = ["Patterns", "Position", "With `below`", "globset", "Ratio"];
    header("ns a file, with one step for each name.", &columns);
    let mut ratios = Vec::new();
    for (name, root, members) in rows {
        let theirs = peers::globset(&members);
        let stepped = || count_matches(root.clone(), &steps, |_| {});
        let whole = || paths.iter().filter(|path| theirs.is_match(black_box(path))).count();
        assert_eq!(stepped(), whole());
        let ask = |position: &Position| _ = black_box::<Below>(position.below());
        let best = race(&[
            &|| _ = black_box(stepped()),
            &|| _ = black_box(count_matches(root.clone(), &steps, ask)),
            &|| _ = black_box(whole()),
        ]);
        let [ours, asking, theirs] = [0, 1, 2].map(|index| best[index] * 1e9 / paths.len() as f64);
        println!("| {name} | {ours:.1} | {asking:.1} | {theirs:.1} | {:.1}x |", theirs / ours);
        ratios.push(theirs / ours);
    }
    summary("Against globset on whole paths", &ratios);
}

/// Builds a matcher, counts the paths that match it, and drops it.
type Life<'a> = &'a dyn Fn(&[&str]) -> usize;

/// A glob or a set that is built, matched against a few paths, and dropped.
pub fn short_lives(tree: &Tree) {
    const LIVES: usize = 50;
    const IGNORE_FILE: &str = "node_modules/ /target *.o *.py[cod] *.log .DS_Store .idea/ *.swp *~ \
        /dist build/ coverage .env .env.* *.egg-info/ __pycache__/ docs/_build/ npm-debug.log* \
        **/generated/*.ts *.min.js";
    let paths = tree.paths();
    let ratio = |count: usize, lives: [Life<'_>; 2]| {
        let groups = || paths.chunks(count).take(LIVES);
        assert!(groups().all(|group| lives[0](group) == lives[1](group)));
        let tasks = lives.map(|life| move || groups().for_each(|group| _ = black_box(life(group))));
        let best = race(&[&tasks[0], &tasks[1]]);
        let [ours, theirs] = [0, 1].map(|index| best[index] * 1e6 / groups().count() as f64);
        (format!("{ours:.2} | {theirs:.2} | {:.2}x", theirs / ours), theirs / ours)
    };

    let columns = ["Pattern", "1 path", "ferralk", "Ratio", "100 paths", "ferralk", "Ratio"];
    header("µs to build a glob, match it and drop it.", &columns);
    let (mut once, mut hundred) = (Vec::new(), Vec::new());
    for pattern in rows::twelve().iter().map(|row| row.pattern).filter(|it| !it.ends_with("/**")) {
        let ours = |group: &[&str]| {
            let glob = Glob::new(black_box(pattern)).unwrap();
            group.iter().filter(|path| glob.is_match(path)).count()
        };
        let theirs = |group: &[&str]| {
            let glob = ferralk_glob::Pattern::compile(black_box(pattern), peers::ferralk_options());
            let glob = glob.unwrap();
            group.iter().filter(|path| glob.is_match_glob_path(path)).count()
        };
        let [one, many] = [1, 100].map(|count| ratio(count, [&ours, &theirs]));
        println!("| `{pattern}` | {} | {} |", one.0, many.0);
        once.push(one.1);
        hundred.push(many.1);
    }
    summary("With 1 path", &once);
    summary("With 100 paths", &hundred);

    header("µs for an ignore file and 100 paths.", &["Lines", "GlobSet", "ignore", "Ratio"]);
    let plain = Vec::from_iter(IGNORE_FILE.split_whitespace().map(String::from));
    let with_exclusion = [&plain[1..], &["!.env.example".to_owned()]].concat();
    for (name, lines) in [("20", plain), ("20, one with a `!`", with_exclusion)] {
        let ours = |group: &[&str]| {
            let set = Syntax::Gitignore.set(&lines);
            group.iter().filter(|path| set.is_match(path)).count()
        };
        let theirs = |group: &[&str]| {
            let rules = syntax::gitignore(&lines);
            group.iter().filter(|path| syntax::is_ignored(&rules, path)).count()
        };
        println!("| {name} | {} |", ratio(100, [&ours, &theirs]).0);
    }
}
