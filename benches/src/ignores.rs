//! Walks with ignore files, visitors against the bare system calls, and `Ignores`.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;

use glob_runtime::{Entry, FileType, Glob, Ignores, Visit, WalkError, glob};

use crate::repositories::Repository;
use crate::timing::{excess, header, race};
use crate::tree::{Paths, Tree};

type Found<'a> = &'a (dyn Fn(&Path) + Sync);
type Walker<'a> = (&'static str, Box<dyn Fn(Found<'_>) + 'a>);

type Test<'a> = &'a dyn Fn(&str) -> bool;

#[derive(Clone, Copy, PartialEq)]
enum Files {
    Read,
    Unread,
}

pub fn run(tree: &Tree) {
    #[cfg(target_os = "linux")]
    against_system_calls(&tree.root);
    let built = Repository::built_from(tree);
    let columns = ["Tree", "Pattern", "Threads", "glob!", "Over our walk with none", "Peers"];
    header("With ignore files: ms, and each peer's ratio.", &columns);
    for glob in [glob!("**/*.c"), glob!("**/*")] {
        [1, 2].into_iter().for_each(|threads| row("Its own files", &built.root, &glob, threads));
    }
    for count in [500, 5000] {
        let packages = Repository::of_packages(count);
        for threads in [1, 2] {
            row(&format!("{count} small files"), &packages.root, &glob!("**/*"), threads);
        }
    }
    let top = built.root.join(".gitignore");
    let own = fs::read(&top).unwrap_or_default();
    for count in [1000, 10_000] {
        fs::write(&top, built.long_file(count)).unwrap();
        // One thread will do: some peers take most of a minute over the longer.
        row(&format!("A file of {count} lines"), &built.root, &glob!("**/*"), 1);
    }
    fs::write(&top, own).unwrap();
    single_paths(&built);
}

#[cfg(target_os = "linux")]
fn against_system_calls(root: &Path) {
    use crate::bare::{End, count};
    let mut entries = 0;
    glob!("**/*").walk(root).visit(|_| {
        entries += 1;
        Visit::Continue
    });
    assert_eq!([count(root, End::EmptyRead), count(root, End::Mark)], [entries; 2]);
    let bare = |end| move || _ = black_box(count(root, end));
    let visit =
        |glob: Glob| move || ours(root, &glob, 1, Files::Unread, &|path| _ = black_box(path));
    let iterate = || glob!("**/*.c").walk(root).for_each(|entry| _ = black_box(entry));
    let over = excess(&[
        &bare(End::EmptyRead),
        &bare(End::Mark),
        &visit(glob!("**/*.c")),
        &visit(glob!("**")),
        &iterate,
    ]);
    header("Where nothing can be pruned.", &["Walk", "Over the bare calls"]);
    let names = [
        "The calls, with ext4's end mark",
        "`visit`, `**/*.c`",
        "`visit`, `**`",
        "Iterating, `**/*.c`",
    ];
    names.iter().zip(over).for_each(|(name, over)| println!("| {name} | {over:+.1}% |"));
}

fn ours(root: &Path, glob: &Glob, threads: usize, files: Files, found: Found<'_>) {
    let walk = glob.walk(root).gitignore(files == Files::Read);
    let visitor = |entry: Result<&Entry, WalkError>| {
        found(entry.unwrap().path());
        Visit::Continue
    };
    if threads == 1 { walk.visit(visitor) } else { walk.par_visit(|| visitor) }
}

fn row(name: &str, root: &Path, glob: &Glob, threads: usize) {
    let mut walkers: Vec<Walker<'_>> = vec![
        ("none", Box::new(|found| ours(root, glob, threads, Files::Unread, found))),
        ("glob!", Box::new(|found| ours(root, glob, threads, Files::Read, found))),
    ];
    walkers.extend(peers(root, glob, threads));
    let files = |(_, walk): &Walker<'_>| {
        let (all, start) = (Mutex::new(Vec::<PathBuf>::new()), Instant::now());
        walk(&|path| all.lock().unwrap().push(path.to_owned()));
        let (mut all, time) = (all.into_inner().unwrap(), start.elapsed().as_secs_f64());
        all.retain(|path| path.is_file());
        all.sort();
        (all, time)
    };
    let (expected, mut slow) = (files(&walkers[1]).0, Vec::new());
    for peer in walkers.split_off(2) {
        let (found, time) = files(&peer);
        assert!(found == expected, "{} on {name}", peer.0);
        // Racing such a peer would take minutes.
        if time > 1.5 { slow.push((peer.0, time)) } else { walkers.push(peer) }
    }
    let tasks =
        Vec::from_iter(walkers.iter().map(|(_, walk)| || walk(&|path| _ = black_box(path))));
    let best = race(&Vec::from_iter(tasks.iter().map(|task| task as _)));
    let peers = walkers
        .iter()
        .zip(&best)
        .skip(2)
        .map(|((name, _), time)| format!("{name} {:.2}x", time / best[1]));
    let peers = peers
        .chain(slow.iter().map(|(name, time)| format!("{name} {:.0}x in one run", time / best[1])));
    let (over, peers) = (excess(&[&tasks[0], &tasks[1]])[0], Vec::from_iter(peers).join(", "));
    println!("| {name} | `{glob}` | {threads} | {:.1} | {over:+.1}% | {peers} |", best[1] * 1e3);
}

/// The ignore crate's overrides would outrank its files, so it gets our own matcher, as does zlob.
fn peers<'a>(root: &'a Path, glob: &'a Glob, threads: usize) -> Vec<Walker<'a>> {
    let mut builder = ignore::WalkBuilder::new(root);
    builder.hidden(false).ignore(false).threads(threads);
    builder.filter_entry(|entry| entry.depth() > 1 || entry.file_name() != ".git");
    let ignore = move |found: Found<'_>| {
        let each = |entry: Result<ignore::DirEntry, ignore::Error>| {
            let entry = entry.unwrap();
            if glob.is_match(entry.path()) {
                found(entry.path());
            }
            ignore::WalkState::Continue
        };
        match threads {
            1 => builder.build().for_each(|entry| _ = each(entry)),
            _ => builder.build_parallel().run(|| Box::new(each)),
        }
    };
    let walker =
        ferralk::Walker::new(root).match_hidden(true).threads(threads).respect_git_ignore(true);
    let walker = walker.include(glob.as_str()).unwrap();
    let ferralk = move |found: Found<'_>| {
        let visitor = |entry: &ferralk::WalkEntry| {
            found(entry.path());
            ferralk::Verdict::Skip
        };
        black_box(&walker.clone().visit(visitor).unwrap());
    };
    #[cfg(feature = "zlob")]
    let zlob = move |found: Found<'_>| {
        use zlob::walk::{WalkBuilder, WalkFlags, WalkState};
        let mut builder = WalkBuilder::new(root).unwrap();
        builder.options(WalkFlags::GITIGNORE).threads(threads);
        let visitor = |entry: zlob::walk::WalkEntry<'_>| {
            if glob.is_match(entry.path()) {
                found(entry.path());
            }
            WalkState::Continue
        };
        builder.run(visitor).unwrap();
    };
    vec![
        ("ignore", Box::new(ignore)),
        ("ferralk", Box::new(ferralk)),
        #[cfg(feature = "zlob")]
        ("zlob", Box::new(zlob)),
    ]
}

/// The ignore crate's matcher holds one file, so the nested ones are taken away first.
fn single_paths(repository: &Repository) {
    let nested = repository.files.iter().filter(|file| file.ends_with("/.gitignore"));
    let mut files = repository.files.clone();
    fastrand::Rng::with_seed(1).shuffle(&mut files);
    let files = Paths::new(files);
    let paths = files.each();
    let count = |is_ignored: &dyn Fn(&str) -> bool| {
        paths.iter().filter(|&&path| is_ignored(black_box(path))).count()
    };
    let with_all = Ignores::git(&repository.root).unwrap();
    count(&|path| with_all.is_ignored(path, FileType::File));
    nested.for_each(|file| fs::remove_file(repository.root.join(file)).unwrap());
    let ignores = Ignores::git(&repository.root).unwrap();
    let (matcher, _) = ignore::gitignore::Gitignore::new(repository.root.join(".gitignore"));
    let contenders: [(&str, Test<'_>); 4] = [
        ("`is_ignored`", &|path| ignores.is_ignored(path, FileType::File)),
        ("`matched_path_or_any_parents`", &|path| {
            matcher.matched_path_or_any_parents(path, false).is_ignore()
        }),
        ("`matched`, which misses ignored parents", &|path| {
            matcher.matched(path, false).is_ignore()
        }),
        ("`is_ignored`, with the nested files too", &|path| {
            with_all.is_ignored(path, FileType::File)
        }),
    ];
    // The crate lets a `!` bring back what lies in an ignored directory.
    let is_brought_back = |path| matcher.matched_path_or_any_parents(path, false).is_whitelist();
    assert!(
        paths
            .iter()
            .all(|path| contenders[0].1(path) == contenders[1].1(path) || is_brought_back(path))
    );
    let tasks = contenders.map(|(_, is_ignored)| move || _ = black_box(count(is_ignored)));
    let best = race(&Vec::from_iter(tasks.iter().map(|task| task as _)));
    header("One path at a time, by the top file.", &["Call", "ns", "Over `is_ignored`"]);
    for ((name, _), time) in contenders.iter().zip(&best) {
        println!("| {name} | {:.0} | {:.2}x |", time * 1e9 / paths.len() as f64, time / best[0]);
    }
}
