//! Finds the cycles that links make.

use std::collections::BTreeSet;

use super::disk;
use super::path::CurrentPath;
use super::platform::Identity;

/// The directories that a walk is inside, each with the length of its path.
#[derive(Default)]
pub struct Ancestors(BTreeSet<(Identity, usize)>);

impl Ancestors {
    pub fn insert(&mut self, identity: Identity, length: usize) {
        self.0.insert((identity, length));
    }

    pub fn remove(&mut self, identity: Identity, length: usize) {
        self.0.remove(&(identity, length));
    }

    /// Whether the directory at `path` is one of them. `link` is the length of the path of the last
    /// link on the way, so only those above it can be. Numbers repeat on some file systems, so real
    /// paths have the last word.
    pub fn contains(&self, identity: Identity, path: &CurrentPath, link: usize) -> bool {
        let mut alike = self.0.range((identity, 0)..(identity, link));
        alike.any(|&(_, length)| !disk::are_distinct(path.directory(length), path.text.as_ref()))
    }

    /// Those whose paths are no longer than this.
    #[cfg(feature = "parallel")]
    pub fn up_to(&self, length: usize) -> Self {
        Self(self.0.iter().copied().filter(|&(_, own)| own <= length).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::walk::roots::Root;

    /// As on a file system that gives every directory the same number.
    #[test]
    fn a_number_that_repeats_is_no_cycle() {
        let mut path =
            CurrentPath::new(Root { path: env!("CARGO_MANIFEST_DIR").into(), ..Root::default() });
        let (mut ancestors, same, length) =
            (Ancestors::default(), Identity::default(), path.enter());
        ancestors.insert(same, length);
        let mut is_cycle = |name: &str, link| {
            path.set(length, name.as_ref());
            ancestors.contains(same, &path, link)
        };
        assert!(is_cycle("src/..", usize::MAX));
        assert!(!is_cycle("src", usize::MAX), "its real path is another");
        assert!(!is_cycle("no real path", 0), "no link leads to it");
    }
}
