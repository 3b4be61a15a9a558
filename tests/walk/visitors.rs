//! Visitors, several bases, one file system, and a sorted parallel walk.

use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use glob_runtime::{Entry, Visit, Walk, WalkError, glob};

use crate::tree::{Found, Tree, in_parallel, paths, slashed};

const ENTRIES: [&str; 7] = ["a/x.c", "a/b/y.c", "a-b/z.c", "a.c", "d/e/f/g.c", "d/h.h", "e/"];

/// What `decide` is shown, by `visit` and by `par_visit`.
fn visited(walk: impl Fn() -> Walk, decide: impl Fn(&Entry) -> Visit + Sync) -> [Vec<Found>; 2] {
    let found = [Mutex::new(Vec::new()), Mutex::new(Vec::new())];
    let keep = |index: usize, entry: Result<&Entry, WalkError>| {
        let next = entry.as_ref().map_or(Visit::Continue, |entry| decide(entry));
        found[index].lock().unwrap().push(entry.cloned());
        next
    };
    walk().visit(|entry| keep(0, entry));
    walk().par_visit(|| |entry| keep(1, entry));
    found.map(|own| own.into_inner().unwrap())
}

#[test]
fn a_visitor_is_lent_what_iterating_gives() {
    let tree = Tree::new(&ENTRIES);
    let described = |found: Vec<Found>| {
        let describe = |own: Entry| {
            let captures = own.captures().map(|all| all.get(0).map(ToOwned::to_owned));
            format!("{own:?} {:?} {} {captures:?}", own.relative_path(), own.depth())
        };
        let mut all = Vec::from_iter(found.into_iter().map(|own| describe(own.unwrap())));
        all.sort();
        all
    };
    for glob in [glob!("**"), glob!("**/*/"), glob!("./**/*.c"), glob!("../*/*.c")] {
        let walk = || glob.walk(tree.join("a"));
        let expected = described(walk().collect());
        assert!(!expected.is_empty());
        assert_eq!(visited(walk, |_| Visit::Continue).map(described), [expected.clone(), expected]);
    }
}

#[test]
fn a_visitor_can_skip_a_directory_or_stop() {
    let tree = Tree::new(&ENTRIES);
    let walk = || glob!("**/*").walk(&tree);
    let all_but_d =
        |entry: &Entry| if entry.file_name() == "d" { Visit::Continue } else { Visit::Skip };
    for found in visited(walk, all_but_d) {
        assert_eq!(paths(found), ["a", "a-b", "a.c", "d", "d/e", "d/h.h", "e"]);
    }
    // The first entry is found before there is any work to share with another thread.
    assert_eq!(visited(|| glob!("**").walk(&tree), |_| Visit::Stop).map(paths), [[""]; 2]);
    let from_missing = || glob!("*").walk(tree.join("missing")).also(&tree);
    let mut calls = 0;
    from_missing().visit(|entry| {
        calls += usize::from(entry.is_err()) + 1;
        Visit::Stop
    });
    assert_eq!(calls, 2);
}

#[test]
fn a_parallel_visitor_can_stop_at_a_missing_base() {
    let tree = Tree::new(&ENTRIES);
    let found = Mutex::new(Vec::new());
    glob!("*").walk(tree.join("missing")).also(&tree).par_visit(|| {
        |entry| {
            found.lock().unwrap().push(entry.cloned());
            Visit::Stop
        }
    });
    let found = found.into_inner().unwrap();
    assert!(matches!(found[..], [Err(_)]), "{found:?}");
}

#[test]
fn each_worker_keeps_one_state() {
    struct Count<'a>(usize, &'a AtomicUsize);
    impl Drop for Count<'_> {
        fn drop(&mut self) {
            self.1.fetch_add(self.0, Relaxed);
        }
    }
    let names = Vec::from_iter((0..200).map(|index| format!("{}/{index}/f", index % 10)));
    let tree = Tree::new(&Vec::from_iter(names.iter().map(String::as_str)));
    let (mut made, total) = (0, AtomicUsize::new(0));
    rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap().install(|| {
        glob!("**/f").walk(&tree).par_visit(|| {
            made += 1;
            let mut count = Count(0, &total);
            move |_| {
                let Count(own, _) = &mut count;
                *own += 1;
                Visit::Continue
            }
        });
    });
    assert!((1..=3).contains(&made));
    assert_eq!(total.into_inner(), 200);
}

#[test]
fn several_bases_give_each_entry_once_from_the_first_that_has_it() {
    let tree = Tree::new(&ENTRIES);
    let cases: [(_, &[&str], &[&str]); 5] = [
        (glob!("**/*.c"), &["a", "d"], &["b/y.c", "e/f/g.c", "x.c"]),
        (glob!("**/*.c"), &["a", "a/b", "d/../a"], &["b/y.c", "x.c"]),
        (glob!("**/*.c"), &["a/b", "a"], &["x.c", "y.c"]),
        (glob!("*.c"), &["a", "a/b", ""], &["a.c", "x.c", "y.c"]),
        (glob!("../a/*.c"), &["d", "e"], &["../a/x.c"]),
    ];
    for (glob, bases, expected) in cases {
        let walk = || {
            bases[1..]
                .iter()
                .fold(glob.walk(tree.join(bases[0])), |all, own| all.also(tree.join(own)))
        };
        let [serial, parallel] = visited(walk, |_| Visit::Continue);
        for found in [serial, parallel, walk().collect(), in_parallel(walk())] {
            assert_eq!(paths(found), expected, "{glob} from {bases:?}");
        }
    }
    let twice = || glob!("**/*").walk(tree.join("a")).also(tree.join("a"));
    assert_eq!(visited(twice, |_| Visit::Skip).map(paths), [["b", "x.c"]; 2]);
}

#[test]
fn a_parallel_walk_is_collected_in_the_order_of_a_sorted_one() {
    let tree = Tree::new(&ENTRIES);
    let order = |found: Vec<Found>| {
        Vec::from_iter(found.iter().map(|own| slashed(own.as_ref().unwrap().relative_path())))
    };
    let expected = order(glob!("**").walk(&tree).sorted(true).collect());
    assert_eq!(expected[..6], ["", "a", "a/b", "a/b/y.c", "a/x.c", "a-b"]);
    assert_eq!(order(glob!("**").walk(&tree).par_sorted()), expected);
}

#[test]
#[cfg(target_os = "linux")]
fn a_walk_can_stay_on_one_file_system() {
    let tree = Tree::new(&["d/version", "p -> /proc"]);
    let walk = |same| glob!("*{,/version}").walk(&tree).follow_links(true).same_file_system(same);
    assert_eq!(paths(walk(false)), ["d", "d/version", "p", "p/version"]);
    assert_eq!(paths(walk(true)), ["d", "d/version", "p"]);
    assert_eq!(paths(in_parallel(walk(true))), ["d", "d/version", "p"]);
}
