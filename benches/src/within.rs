//! `Walk::within` for more and more files, against asking the system about each file.

use std::hint::black_box;

use glob_runtime::glob;

use crate::timing::{header, race};
use crate::tree::Tree;

pub fn run(tree: &Tree) {
    let mut paths = Vec::from_iter(tree.paths().into_iter().map(|path| tree.root.join(path)));
    fastrand::Rng::with_seed(1).shuffle(&mut paths);
    header("Named files, in no order.", &["Paths", "µs a path", "Over one `lstat` a path"]);
    for count in [100, 1000, 10_000, paths.len()] {
        let paths = &paths[..count.min(paths.len())];
        let walk = || glob!("**").walk(&tree.root).within(paths).map(Result::unwrap).count();
        assert_eq!(walk(), paths.len());
        let ask = || paths.iter().for_each(|path| _ = black_box(path.symlink_metadata()));
        let best = race(&[&|| _ = black_box(walk()), &ask]);
        let each = best[0] * 1e6 / paths.len() as f64;
        println!("| {} | {each:.1} | {:.1}x |", paths.len(), best[0] / best[1]);
    }
}
