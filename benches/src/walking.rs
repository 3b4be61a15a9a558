//! Walks of the tree, with a warm cache. Compiling the pattern is timed only where a peer's API
//! gives no way to do it beforehand.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use glob_runtime::{Glob, GlobSet, glob, glob_set};
use wax::walk::{Entry as _, FileIterator};

use crate::listings;
use crate::timing::{header, race, summary};
use crate::tree::Tree;

type Visit<'a> = &'a (dyn Fn(&Path) + Sync);
type Walker<'a> = (&'static str, Box<dyn Fn(Visit<'_>) + 'a>);

struct Row {
    glob: Glob,
    /// Each is a directory followed by `/**`, which all peers read alike.
    excluded: GlobSet,
}

impl Row {
    fn exclusions(&self) -> Vec<&str> {
        (0..self.excluded.len()).filter_map(|index| self.excluded.pattern(index)).collect()
    }

    fn walk(&self, root: &Path) -> glob_runtime::Walk {
        let walk = self.glob.walk(root);
        if self.excluded.is_empty() { walk } else { walk.exclude(&self.excluded) }
    }
}

fn rows() -> Vec<Row> {
    let plain = [
        glob!("**/*.c"),
        glob!("drivers/net/**/*.c"),
        glob!("arch/*/include/**/*.h"),
        glob!("{fs,mm,net}/**/*.[ch]"),
        glob!("drivers/*/Kconfig"),
        glob!("node_modules/*/package.json"),
        glob!("{arch/x86,drivers/usb}/**/*.c"),
    ];
    let excluded = glob_set!["drivers/**", "Documentation/**", "**/testing/**"];
    let plain = plain.map(|glob| Row { glob, excluded: GlobSet::default() });
    plain.into_iter().chain([Row { glob: glob!("**/*.c"), excluded }]).collect()
}

pub fn run(tree: &Tree) {
    let mut all = Vec::new();
    for (threads, caption) in [(1, "Serial"), (2, "Two threads")] {
        header(
            &format!("{caption}: ms (directories listed)."),
            &["Pattern", "glob!", "Peers", "Ratio"],
        );
        // A row that finds nothing is for another tree.
        let rows = rows().into_iter().filter(|row| row.walk(&tree.root).flatten().next().is_some());
        let ratios = rows.map(|row| {
            let walkers =
                if threads == 1 { serial(&row, &tree.root) } else { parallel(&row, &tree.root) };
            measure(tree, &row, &walkers)
        });
        let ratios: Vec<f64> = ratios.collect();
        summary("Against the fastest peer", &ratios);
        all.extend(ratios);
    }
    summary("Both together", &all);
}

/// Prints the row, and returns our ratio to the fastest peer. We are the first of `walkers`.
fn measure(tree: &Tree, row: &Row, walkers: &[Walker<'_>]) -> f64 {
    let mut expected: Option<Vec<PathBuf>> = None;
    for (name, walk) in walkers {
        // Peers differ on links, and the glob crate always follows them.
        let found = Mutex::new(Vec::new());
        walk(&|path| {
            let is_real = path.is_file() && path.canonicalize().is_ok_and(|real| real == path);
            found.lock().unwrap().extend(is_real.then(|| path.to_owned()));
        });
        let mut found = found.into_inner().unwrap();
        found.sort();
        assert!(*expected.get_or_insert_with(|| found.clone()) == found, "{name} on {}", row.glob);
    }
    let tasks: Vec<_> =
        walkers.iter().map(|(_, walk)| || walk(&|path| _ = black_box(path))).collect();
    let best = race(&tasks.iter().map(|task| task as _).collect::<Vec<_>>());
    let cell = |index: usize| {
        let listed = listings::count(&tree.directories, tasks[index]);
        format!(
            "{:.2} ({})",
            best[index] * 1e3,
            listed.map_or("?".into(), |count| count.to_string())
        )
    };
    let peers: Vec<_> =
        (1..walkers.len()).map(|i| format!("{} {}", walkers[i].0, cell(i))).collect();
    let ratio = best[1..].iter().copied().fold(f64::INFINITY, f64::min) / best[0];
    let excluding = if row.excluded.is_empty() { "" } else { ", with exclusions" };
    println!("| `{}`{excluding} | {} | {} | {ratio:.2}x |", row.glob, cell(0), peers.join(", "));
    ratio
}

fn serial<'a>(row: &'a Row, root: &'a Path) -> Vec<Walker<'a>> {
    let wax = wax::Glob::new(row.glob.as_str()).unwrap();
    let ignore = ignore_walker(row, root);
    let mut walkers: Vec<Walker<'a>> = vec![
        ("glob!", Box::new(|visit| row.walk(root).flatten().for_each(|entry| visit(entry.path())))),
        ferralk_walker(row, root, 1),
        (
            "ignore",
            Box::new(move |visit| ignore.build().flatten().for_each(|entry| visit(entry.path()))),
        ),
        (
            "wax",
            Box::new(move |visit| {
                if row.excluded.is_empty() {
                    return wax.walk(root).flatten().for_each(|entry| visit(entry.path()));
                }
                let kept = wax.walk(root).not(wax::any(row.exclusions())).unwrap();
                kept.flatten().for_each(|entry| visit(entry.path()));
            }),
        ),
    ];
    if row.excluded.is_empty() && !row.glob.as_str().contains('{') {
        let pattern = format!("{}/{}", glob::Pattern::escape(&root.to_string_lossy()), row.glob);
        let walk =
            move |visit: Visit<'_>| glob::glob(&pattern).unwrap().flatten().for_each(|p| visit(&p));
        walkers.push(("glob", Box::new(walk)));
    }
    walkers
}

fn parallel<'a>(row: &'a Row, root: &'a Path) -> Vec<Walker<'a>> {
    let ours = move |visit: Visit<'_>| {
        row.walk(root).par_for_each(|found| {
            found.iter().for_each(|entry| visit(entry.path()));
            ControlFlow::Continue(())
        });
    };
    let mut ignore = ignore_walker(row, root);
    ignore.threads(2);
    let ignore = move |visit: Visit<'_>| {
        ignore.build_parallel().run(|| {
            Box::new(|found| {
                found.iter().for_each(|entry| visit(entry.path()));
                ignore::WalkState::Continue
            })
        });
    };
    vec![("glob!", Box::new(ours)), ferralk_walker(row, root, 2), ("ignore", Box::new(ignore))]
}

fn ferralk_walker<'a>(row: &Row, root: &Path, threads: usize) -> Walker<'a> {
    let walker = ferralk::Walker::new(root).match_hidden(true).threads(threads);
    let walker = walker.include(row.glob.as_str()).unwrap();
    let walker =
        row.exclusions().into_iter().fold(walker, |walker, each| walker.exclude(each).unwrap());
    let walk = move |visit: Visit<'_>| {
        let visitor = |entry: &ferralk::WalkEntry| {
            visit(entry.path());
            ferralk::Verdict::Skip
        };
        black_box(&walker.clone().visit(visitor).unwrap());
    };
    ("ferralk", Box::new(walk))
}

fn ignore_walker(row: &Row, root: &Path) -> ignore::WalkBuilder {
    let mut overrides = ignore::overrides::OverrideBuilder::new(root);
    overrides.add(&format!("/{}", row.glob)).unwrap();
    for exclusion in row.exclusions() {
        overrides.add(&format!("!/{}/", exclusion.trim_end_matches("/**"))).unwrap();
    }
    let mut builder = ignore::WalkBuilder::new(root);
    builder.standard_filters(false).overrides(overrides.build().unwrap());
    builder
}
