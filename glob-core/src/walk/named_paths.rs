//! The paths that `Walk::within` was given, as a tree of names that starts at the base.
//!
//! The walker starts at the base as always, so the patterns, exclusions and ignore files read the
//! same names as in the whole walk. In a directory on the way to a named path, it takes the entries
//! from this tree and doesn't list them. With the paths `src/net` and `src/lib.rs`:
//!
//! ```text
//! base            not yielded; its only entry is `src`
//! `- src          not yielded; its only entries are `lib.rs` and `net`
//!    |- lib.rs    named
//!    `- net       named, and so walked as usual
//! ```

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use super::lookup::Entries;
use crate::FileType;
use crate::os::canonical::ListedNames;
use crate::os::path_rules::openable;

#[derive(Clone, Copy)]
pub struct NodeId(usize);

pub struct NamedPaths {
    nodes: Vec<Node>,
}

struct Node {
    file_type: FileType,
    is_named: bool,
    /// The keys are spelled as the directory's listing would spell them.
    children: BTreeMap<OsString, NodeId>,
    listed_names: ListedNames,
}

impl Node {
    fn new(file_type: FileType) -> Self {
        let (children, listed_names) = Default::default();
        Self { file_type, is_named: false, children, listed_names }
    }
}

impl NamedPaths {
    const BASE: NodeId = NodeId(0);

    pub fn new() -> Self {
        Self { nodes: vec![Node::new(FileType::Directory)] }
    }

    /// Adds the path that `names` lead to from `base`. Fails if there is no entry there.
    #[inline]
    pub fn insert(&mut self, base: &Path, names: &Path) -> io::Result<()> {
        let (mut path, mut current) = (base.to_owned(), Self::BASE);
        // The whole path is looked up first, so that a missing path adds none of its ancestors.
        let last_type =
            openable(&PathBuf::from_iter(base.iter().chain(names))).symlink_metadata()?.file_type();
        let mut names = names.iter().peekable();
        while let Some(name) = names.next() {
            let new_id = NodeId(self.nodes.len());
            let Node { children, listed_names, .. } = &mut self.nodes[current.0];
            current = match children.get(name) {
                Some(&child) => child,
                None => {
                    let file_type = match names.peek() {
                        Some(_) => path.join(name).symlink_metadata()?.file_type().into(),
                        None => last_type.into(),
                    };
                    let listed = listed_names.spelling(&path, name);
                    let child = *children.entry(listed).or_insert(new_id);
                    self.nodes.extend((child.0 == new_id.0).then(|| Node::new(file_type)));
                    child
                }
            };
            path.push(name);
        }
        self.nodes[current.0].is_named = true;
        Ok(())
    }

    /// The node of the base, or `None` if the base itself is named.
    pub fn base(&self) -> Option<NodeId> {
        self.unless_named(Self::BASE)
    }

    /// The node of the entry `name` in `directory`, or `None` if that entry is named.
    pub fn child(&self, directory: NodeId, name: &OsStr) -> Option<NodeId> {
        self.unless_named(*self.nodes[directory.0].children.get(name)?)
    }

    /// The entries of `directory` that are named, or that lead to a named path.
    pub fn entries(&self, directory: NodeId) -> Entries {
        let children = self.nodes[directory.0].children.iter();
        children.map(|(name, child)| (name.clone(), self.nodes[child.0].file_type)).collect()
    }

    fn unless_named(&self, node: NodeId) -> Option<NodeId> {
        (!self.nodes[node.0].is_named).then_some(node)
    }
}
