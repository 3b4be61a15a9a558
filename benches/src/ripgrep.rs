//! `IgnoreOptions::ripgrep()` against `ignore::WalkBuilder`, each with its defaults.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use glob_runtime::{Entry, IgnoreOptions, Visit, WalkError, glob};
use ignore::overrides::OverrideBuilder;
use ignore::{DirEntry, WalkBuilder, WalkState};

use crate::repositories::Repository;
use crate::timing::{header, race};
use crate::tree::Tree;

type Found<'a> = &'a (dyn Fn(&Path) + Sync);

struct Workload<'a> {
    name: &'static str,
    /// The directory that the overrides are anchored at.
    top: &'a Path,
    /// The base, from `top`.
    base: &'static str,
    overrides: &'static [&'static str],
}

pub fn run(tree: &Tree) {
    let (built, packages) = (Repository::built_from(tree), Repository::of_packages(5000));
    let workload = |name, top, base, overrides| Workload { name, top, base, overrides };
    let workloads = [
        workload("Its own files", &built.root, "", &[]),
        workload("The same, with overrides", &built.root, "", &["*.{c,h}", "!/tools"]),
        workload("The tree as it is", &tree.root, "", &[]),
        workload("5,000 small files", &packages.root, "", &[]),
        workload("One package of those", &packages.root, "packages/0/0", &[]),
    ];
    header("The ripgrep preset.", &["Workload", "Threads", "glob!, ms", "ignore"]);
    for workload in &workloads {
        [1, 2].into_iter().for_each(|threads| row(workload, threads));
    }
}

fn row(workload: &Workload<'_>, threads: usize) {
    let paths = |walk: fn(&Workload<'_>, usize, Found<'_>)| {
        let paths = Mutex::new(Vec::<PathBuf>::new());
        walk(workload, threads, &|path| paths.lock().unwrap().push(path.into()));
        let mut paths = paths.into_inner().unwrap();
        paths.sort();
        paths
    };
    assert!(paths(ours) == paths(theirs), "{}", workload.name);
    let discard = |path: &Path| _ = black_box(path);
    let best =
        race(&[&|| ours(workload, threads, &discard), &|| theirs(workload, threads, &discard)]);
    println!(
        "| {} | {threads} | {:.2} | {:.2}x |",
        workload.name,
        best[0] * 1e3,
        best[1] / best[0]
    );
}

fn ours(workload: &Workload<'_>, threads: usize, found: Found<'_>) {
    let options = IgnoreOptions::ripgrep().current_dir(workload.top);
    let options = options.overrides(workload.overrides).unwrap();
    let walk = glob!("**").walk(workload.top.join(workload.base)).ignore(options);
    let visitor = |entry: Result<&Entry, WalkError>| {
        found(entry.unwrap().path());
        Visit::Continue
    };
    if threads == 1 { walk.visit(visitor) } else { walk.par_visit(|| visitor) }
}

fn theirs(workload: &Workload<'_>, threads: usize, found: Found<'_>) {
    let mut overrides = OverrideBuilder::new(workload.top);
    workload.overrides.iter().for_each(|pattern| _ = overrides.add(pattern).unwrap());
    let mut builder = WalkBuilder::new(workload.top.join(workload.base));
    builder.current_dir(workload.top).overrides(overrides.build().unwrap()).threads(threads);
    let visitor = |entry: Result<DirEntry, ignore::Error>| {
        found(entry.unwrap().path());
        WalkState::Continue
    };
    match threads {
        1 => builder.build().for_each(|entry| _ = visitor(entry)),
        _ => builder.build_parallel().run(|| Box::new(visitor)),
    }
}
