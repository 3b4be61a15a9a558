//! Trees that are too deep or too wide to keep open.

use glob_runtime::{GlobSet, glob};

use crate::tree::{Tree, in_parallel, paths};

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

#[test]
fn what_waits_above_a_deep_descent_is_found_on_the_way_back() {
    let tree = Tree::new(&[]);
    (0..80).for_each(|depth| tree.add(&format!("{}z/f", "d/".repeat(depth))));
    for follow in [false, true] {
        assert_eq!(paths(glob!("**/f").walk(&tree).sorted(true).follow_links(follow)).len(), 80);
    }
}

#[test]
fn a_walk_can_meet_more_states_than_it_caches() {
    // Each of these directories has a match state of its own.
    let directories = Vec::from_iter((0..70).flat_map(|a| (0..70).map(move |b| (a, b))));
    let tree = Tree::new(&[]);
    directories.iter().for_each(|(a, b)| tree.add(&format!("{a}/{b}/")));
    (0..70).for_each(|a| tree.add(&format!("{a}/0/f.{a}")));
    (0..70).for_each(|a| tree.add(&format!("{a}/69/f.{}", a + 1)));
    let set = GlobSet::new(directories.iter().map(|(a, b)| format!("{a}/{b}/*.{a}"))).unwrap();
    let mut expected = Vec::from_iter((0..70).map(|a| format!("{a}/0/f.{a}")));
    expected.sort();
    assert_eq!(paths(set.walk(&tree)), expected);
}
