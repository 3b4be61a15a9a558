//! Sets that are made from a tree's own files. The build script compiles the same ones.

use std::collections::BTreeSet;
use std::fs;

use glob_compiler::{Pattern, escape};

use crate::tree::Tree;

/// The `F:` lines of the tree's `MAINTAINERS`, with a final `/` made `/**`.
pub fn owners(tree: &Tree) -> Vec<String> {
    let text = fs::read_to_string(tree.root.join("MAINTAINERS")).unwrap_or_default();
    let lines = text.lines().filter_map(|line| Some(line.strip_prefix("F:")?.trim()));
    let patterns =
        lines.map(|line| if line.ends_with('/') { format!("{line}**") } else { line.into() });
    let valid = patterns.filter(|pattern| Pattern::new(pattern).is_ok());
    let is_sound = |text: &String| Pattern::new(text).is_ok_and(|own| own.warnings().is_empty());
    let valid = valid.inspect(|pattern| assert!(is_sound(pattern), "`{pattern}` raises a warning"));
    valid.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Members like an ignore list's, made from the tree's own names.
pub fn ignores(tree: &Tree, count: usize) -> Vec<String> {
    let mut members = BTreeSet::new();
    let is_plain = |path: &&str| path.is_ascii() && escape(path) == *path && !path.contains('!');
    for path in tree.paths().into_iter().filter(is_plain) {
        let mut names = path.rsplit('/');
        let (Some(name), Some(directory)) = (names.next(), names.next()) else { continue };
        members.insert(match (members.len() % 10, name.rsplit_once('.')) {
            (0, Some((_, extension))) if !members.contains(&format!("**/*.{extension}")) => {
                format!("**/*.{extension}")
            }
            (0..=5, _) => format!("**/{name}"),
            _ => format!("**/{directory}/{}*", &name[..name.len().min(3)]),
        });
        if members.len() == count {
            break;
        }
    }
    members.into_iter().collect()
}

pub fn evenly(all: &[String], count: usize) -> Vec<String> {
    let count = count.min(all.len());
    (0..count).map(|index| all[index * all.len() / count].clone()).collect()
}

/// Each kind at each size, with the name of the kind.
pub fn all(tree: &Tree) -> Vec<(&'static str, Vec<String>)> {
    const SIZES: [usize; 13] = [1, 2, 4, 8, 16, 32, 64, 100, 128, 192, 256, 512, 1000];
    let owners = owners(tree);
    let sizes = SIZES.into_iter().filter(|&size| size < owners.len()).chain([owners.len()]);
    let owners = sizes.filter(|&size| size > 0).map(|size| ("Owners", evenly(&owners, size)));
    owners.chain(SIZES.map(|size| ("Ignore list", ignores(tree, size)))).collect()
}
