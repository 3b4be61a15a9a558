//! Walks of trees that are hostile, changing or huge.
#![allow(unsafe_code, reason = "std can't change the limits of a process")]

use std::fs::{self, File};
use std::ops::ControlFlow;
use std::os::unix::fs::symlink;
use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use glob_runtime::{OnNoMatch, glob};

use crate::tree::{Tree, in_own_process, in_parallel, paths, split};

#[test]
fn a_directory_that_vanishes_or_becomes_a_link_is_passed_over() {
    for glob in [glob!("**/*"), glob!("{*,*/f,*/secret}")] {
        let tree =
            Tree::new(&["base/a", "base/gone/f", "base/swapped/f", "base/z/f", "outside/secret"]);
        let mut walk = glob.walk(tree.join("base")).sorted(true);
        assert_eq!(walk.next().unwrap().unwrap().file_name(), "a");
        fs::remove_dir_all(tree.join("base/gone")).unwrap();
        fs::remove_dir_all(tree.join("base/swapped")).unwrap();
        symlink("../outside", tree.join("base/swapped")).unwrap();
        assert_eq!(paths(walk), ["gone", "swapped", "z", "z/f"]);
    }
}

#[test]
fn a_race_with_renames_never_leads_outside() {
    let tree = Tree::new(&["base/d/e/f", "link -> ../outside", "outside/e/secret"]);
    let is_done = AtomicBool::new(false);
    let (inside, outside) = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Ordering::Relaxed) {
                for (from, to) in
                    [("base/d", "real"), ("link", "base/d"), ("base/d", "link"), ("real", "base/d")]
                {
                    fs::rename(tree.join(from), tree.join(to)).unwrap();
                }
            }
        });
        let globs = [glob!("**/{f,secret}"), glob!("*/e/{f,secret}")];
        let (mut inside, mut outside) = (0, 0);
        // The renaming thread can be paused while `d` is away, so go on until `f` has been seen often.
        for (round, glob) in globs.iter().cycle().take(300_000).enumerate() {
            for found in glob.walk(tree.join("base")) {
                let is_inside = found.is_ok_and(|entry| entry.file_name() == "f");
                *(if is_inside { &mut inside } else { &mut outside }) += 1;
            }
            if round >= 3000 && inside >= 100 {
                break;
            }
        }
        is_done.store(true, Ordering::Relaxed);
        (inside, outside)
    });
    assert!(inside >= 100 && outside == 0, "{inside} inside, {outside} outside or in error");
}

#[test]
fn the_way_back_up_is_not_trusted_after_a_move() {
    let deep = "d/".repeat(60);
    let tree = Tree::new(&[&format!("base/a/{deep}f"), "base/a/z/mine", "outside/z/secret"]);
    let mut walk = glob!("**/{f,mine,secret}").walk(tree.join("base")).sorted(true);
    assert_eq!(walk.next().unwrap().unwrap().file_name(), "f");
    fs::rename(tree.join("base/a/d"), tree.join("outside/d")).unwrap();
    assert_eq!(paths(walk), ["a/z/mine"]);
}

#[test]
fn a_tree_5000_deep_is_walked_with_64_files_open() {
    if !in_own_process(|command| command) {
        return;
    }
    // Each level has a directory on either side of the way down, so some are always left waiting.
    let tree = Tree::new(&[]);
    std::env::set_current_dir(&tree).unwrap();
    for _ in 0..5000 {
        ["a", "d", "z"].into_iter().try_for_each(fs::create_dir).unwrap();
        File::create("z/f").unwrap();
        std::env::set_current_dir("d").unwrap();
    }
    std::env::set_current_dir("/").unwrap();
    limit_open_files_to_64();

    let walk = || glob!("**/z/*").walk(&tree);
    let depths = |results: Vec<crate::tree::Found>| {
        let mut depths: Vec<_> =
            results.into_iter().map(|result| result.unwrap().depth()).collect();
        depths.sort_unstable();
        depths
    };
    let all = [
        walk().collect(),
        walk().sorted(true).collect(),
        walk().follow_links(true).collect(),
        in_parallel(walk()),
    ];
    // `remove_dir_all` would need a file open for each level.
    assert!(Command::new("rm").arg("-rf").arg(tree.as_ref()).status().unwrap().success());
    for results in all {
        assert!(depths(results).into_iter().eq(2..5002));
    }
}

#[test]
fn a_large_pool_keeps_under_the_limit_on_open_files() {
    if !in_own_process(|command| command) {
        return;
    }
    let tree = Tree::new(&[]);
    for (top, depth) in (0..100).flat_map(|top| (0..20).map(move |depth| (top, depth))) {
        ["a/", "z/"]
            .iter()
            .for_each(|side| tree.add(&format!("{top}/{}{side}", "d/".repeat(depth))));
    }
    let count = AtomicUsize::new(0);
    let visit = |found: crate::tree::Found| {
        count.fetch_add(usize::from(found.unwrap().file_name() == "z"), Ordering::Relaxed);
        std::thread::yield_now();
        ControlFlow::Continue(())
    };
    limit_open_files_to_64();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(64).build().unwrap();
    pool.install(|| glob!("**").walk(&tree).par_for_each(visit));
    assert_eq!(count.into_inner(), 2000);
}

#[test]
fn a_chain_of_thousands_of_links_is_walked_to_its_end_and_back() {
    if !in_own_process(|command| command) {
        return;
    }
    // Side by side, and then each within the last, so that real paths get too long to open.
    for (levels, inner) in [(3000, None), (1500, Some("xx/y"))] {
        let tree = Tree::new(&["0/"]);
        std::env::set_current_dir(tree.join("0")).unwrap();
        for level in 1..=levels {
            let next = inner.map_or(format!("./../{level}"), Into::into);
            [&next, "z"].into_iter().try_for_each(fs::create_dir_all).unwrap();
            File::create("z/f").unwrap();
            symlink(&next, "l").unwrap();
            std::env::set_current_dir(next).unwrap();
        }
        std::env::set_current_dir("/").unwrap();
        limit_open_files_to_64();
        let walk = || glob!("<l/>z/*").walk(tree.join("0")).follow_links(true);
        let all = [walk().sorted(true).collect(), in_parallel(walk())];
        assert!(Command::new("rm").arg("-rf").arg(tree.as_ref()).status().unwrap().success());
        assert_eq!(all.map(|results| paths(results).len()), [levels; 2]);
    }
}

#[test]
fn a_directory_that_cannot_be_opened_for_lack_of_files_is_one_error() {
    if !in_own_process(|command| command) {
        return;
    }
    let tree = Tree::new(&["a.c", "d/b.c", "z.c"]);
    limit_open_files_to_64();
    let mut walk = glob!("**/*.c").walk(&tree).sorted(true);
    assert_eq!(walk.next().unwrap().unwrap().file_name(), "a.c");
    let _all = Vec::from_iter(std::iter::from_fn(|| File::open("/dev/null").ok()));
    let (found, errors) = split(walk);
    let errors = errors.iter().map(|e| (e.path(), e.io_error().unwrap().raw_os_error()));
    assert_eq!(found, ["z.c"]);
    assert_eq!(Vec::from_iter(errors), [(&*tree.join("d"), Some(libc::EMFILE))]);
}

#[test]
fn an_expansion_that_runs_out_of_files_is_an_error() {
    if !in_own_process(|command| command) {
        return;
    }
    let tree = Tree::new(&["d/f"]);
    limit_open_files_to_64();
    let _all = Vec::from_iter(std::iter::from_fn(|| File::open("/dev/null").ok()));
    for glob in
        [glob!("*/*"), glob!("d/*"), glob!("*/*", dialect = posix), glob!("d/*", dialect = posix)]
    {
        let error = glob.expand(&tree, OnNoMatch::Empty).unwrap_err();
        assert_eq!(error.io_error().unwrap().raw_os_error(), Some(libc::EMFILE), "{glob}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_directory_of_a_process_that_ends_is_passed_over() {
    let globs = [glob!("**/*"), glob!("{task,net,fd}/*/{fd,stat}/**")];
    for (glob, read) in
        globs.iter().flat_map(|glob| (0..200).step_by(7).map(move |read| (glob, read)))
    {
        let mut child = Command::new("sleep").arg("60").spawn().unwrap();
        let mut walk = glob.walk(format!("/proc/{}", child.id()));
        let found = walk.by_ref().take(1 + read).flatten().count();
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(found > 0, "{glob} finds nothing while the process lives");
        let errors = Vec::from_iter(walk.filter_map(Result::err));
        assert!(errors.is_empty(), "{errors:?}");
    }
}

fn limit_open_files_to_64() {
    let limit = libc::rlimit { rlim_cur: 64, rlim_max: 64 };
    // SAFETY: the pointer is to a value that outlives the call.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_NOFILE, &limit) }, 0);
}
