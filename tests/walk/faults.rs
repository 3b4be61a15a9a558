//! Walks of trees that are hostile, changing or huge.
#![allow(unsafe_code, reason = "std can't change the user or the limits of a process")]

use std::fs::{self, File, Permissions};
use std::io::ErrorKind;
use std::ops::ControlFlow;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use glob_runtime::glob;

use crate::tree::{Tree, in_own_process, in_parallel, paths, split};

#[test]
fn an_unreadable_directory_is_one_error() {
    if !in_own_process(|command| command.env_remove("TMPDIR")) {
        return;
    }
    const NOBODY: libc::uid_t = 65534;
    // SAFETY: neither call takes a pointer.
    assert!(unsafe { libc::geteuid() != 0 || libc::setuid(NOBODY) == 0 });
    let tree = Tree::new(&["a/f", "locked/f", "locked/g", "unlisted/f", "z/f"]);
    let set_mode =
        |name, mode| fs::set_permissions(tree.join(name), Permissions::from_mode(mode)).unwrap();
    // Its names can be listed, but not looked up.
    set_mode("locked", 0o400);
    let names_only = split(glob!("locked/f").walk(&tree));
    set_mode("locked", 0o000);
    set_mode("unlisted", 0o100);
    let listing = || glob!("*/f*").walk(&tree).exclude(glob!("unlisted"));
    let results =
        [split(listing()), split(in_parallel(listing())), split(glob!("*/{f,g}").walk(&tree))];
    set_mode("locked", 0o700);
    set_mode("unlisted", 0o700);

    assert_eq!((names_only.0, names_only.1.len()), (vec!["locked/f".into()], 0));
    let expected: [&[&str]; 3] = [&["a/f", "z/f"], &["a/f", "z/f"], &["a/f", "unlisted/f", "z/f"]];
    for ((found, errors), expected) in results.into_iter().zip(expected) {
        assert_eq!(found, expected);
        let errors: Vec<_> =
            errors.iter().map(|e| (e.path(), e.io_error().unwrap().kind())).collect();
        assert_eq!(errors, [(&*tree.join("locked"), ErrorKind::PermissionDenied)]);
    }
}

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
    let escapes = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Ordering::Relaxed) {
                for (from, to) in
                    [("base/d", "real"), ("link", "base/d"), ("base/d", "link"), ("real", "base/d")]
                {
                    fs::rename(tree.join(from), tree.join(to)).unwrap();
                }
            }
        });
        let globs = [glob!("**/secret"), glob!("*/e/secret")];
        let escapes =
            globs.iter().cycle().take(3000).flat_map(|glob| glob.walk(tree.join("base"))).count();
        is_done.store(true, Ordering::Relaxed);
        escapes
    });
    assert_eq!(escapes, 0);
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

fn limit_open_files_to_64() {
    let limit = libc::rlimit { rlim_cur: 64, rlim_max: 64 };
    // SAFETY: the pointer is to a value that outlives the call.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_NOFILE, &limit) }, 0);
}

#[test]
fn a_wide_listing_survives_being_closed_for_a_deep_descent() {
    let tree = Tree::new(&[]);
    // One listing that is under way stays open, so it takes two, the inner one entered early.
    let deep = "d/".repeat(30);
    (0..2000).for_each(|index| tree.add(&format!("top/{index}/f")));
    for (outer, inner) in (0..2000).step_by(250).flat_map(|outer| (0..600).map(move |i| (outer, i)))
    {
        tree.add(&format!("top/{outer}/{inner}/{}f", if inner % 40 == 0 { &deep } else { "" }));
    }
    let walk = || glob!("**/f").walk(&tree);
    let found = paths(walk());
    assert_eq!(found.len(), 6800);
    assert!(found.iter().all(|path| tree.join(path).is_file()));
    assert_eq!(paths(in_parallel(walk())), found);
}
