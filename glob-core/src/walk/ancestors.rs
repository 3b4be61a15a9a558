//! Detects symlinks that lead back to a directory which the walk is already inside.

use std::collections::BTreeSet;

use super::path::CurrentPath;
use crate::os::canonical;
use crate::os::identity::Identity;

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

    /// Whether the directory at `path`, which has this `identity`, is one of the ancestors.
    ///
    /// `last_symlink` is the length of the path of the last symlink on the way to `path`. A cycle
    /// must go through a symlink, so only the ancestors above that one are compared. Identities
    /// repeat on some file systems, so a match is confirmed by real paths.
    pub fn contains(&self, identity: Identity, path: &CurrentPath, last_symlink: usize) -> bool {
        let mut same_identity = self.0.range((identity, 0)..(identity, last_symlink));
        same_identity.any(|&(_, length)| {
            !canonical::are_distinct(path.directory(length), path.text.as_ref())
        })
    }

    /// The ancestors whose paths are no longer than `max_length`.
    #[cfg(feature = "parallel")]
    pub fn up_to(&self, max_length: usize) -> Self {
        let mut kept = BTreeSet::new();
        kept.extend(self.0.iter().filter(|(_, length)| *length <= max_length));
        Self(kept)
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
        let mut ancestors = Ancestors::default();
        let same = Identity::default();
        let length = path.enter();
        ancestors.insert(same, length);
        let mut is_cycle = |name: &str, last_symlink| {
            path.set(length, name.as_ref());
            ancestors.contains(same, &path, last_symlink)
        };
        assert!(is_cycle("src/..", usize::MAX));
        assert!(!is_cycle("src", usize::MAX), "its real path is another");
        assert!(!is_cycle("no real path", 0), "no symlink leads to it");
    }
}
