//! Trees that are too deep or too wide to keep open.

use glob_runtime::glob;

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
