//! Draws the members of a set from the names in a tree.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::syntax::Syntax;

/// The shapes that members have in real lists.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    DirectoryAndPrefix,
    TreeAndExtension,
    PrefixAndExtension,
    AnyDirectory,
    Extension,
    WholePath,
    Tree,
    InDirectory,
    Suffix,
    Word,
    Extensions,
    Class,
    StarInMiddle,
    TwoDirectories,
}

impl Kind {
    pub const ALL: [Self; 15] = [
        Self::Name,
        Self::DirectoryAndPrefix,
        Self::TreeAndExtension,
        Self::PrefixAndExtension,
        Self::AnyDirectory,
        Self::Extension,
        Self::WholePath,
        Self::Tree,
        Self::InDirectory,
        Self::Suffix,
        Self::Word,
        Self::Extensions,
        Self::Class,
        Self::StarInMiddle,
        Self::TwoDirectories,
    ];

    /// The mix of an ignore list or a linter's settings.
    pub const USUAL: &[Self] = Self::ALL.split_at(6).0;

    /// A member of this kind that matches `path`, or is at least made of its names.
    fn member(self, path: &str, syntax: Syntax, random: &mut Rng) -> Option<String> {
        let (directories, name) = path.rsplit_once('/')?;
        let (stem, extension) = name.rsplit_once('.').filter(|(stem, _)| stem.len() >= 3)?;
        let names = Vec::from_iter(directories.split('/'));
        let [first, .., parent] = names[..] else { return None };
        let any = names[random.usize(1..names.len())];
        let top = names[..random.usize(2..=names.len())].join("/");
        let length = random.usize(3..=stem.len().min(7));
        let (prefix, suffix) = (&stem[..length], &stem[stem.len() - length..]);
        let member = match self {
            Self::Name => format!("**/{name}"),
            Self::DirectoryAndPrefix => format!("**/{parent}/{prefix}*"),
            Self::TreeAndExtension => format!("{top}/**/*.{extension}"),
            Self::PrefixAndExtension => format!("**/{prefix}*.{extension}"),
            Self::AnyDirectory => format!("**/{any}/**/*"),
            Self::Extension => format!("**/*.{extension}"),
            Self::WholePath => path.to_owned(),
            Self::Tree => format!("{top}/**/*"),
            Self::InDirectory => format!("{directories}/*.{extension}"),
            Self::Suffix => format!("**/*{suffix}.{extension}"),
            Self::Word => format!("**/*{suffix}*"),
            Self::Extensions if syntax == Syntax::Gitignore => return None,
            Self::Extensions => format!("**/{parent}/*.{{{extension},md,json}}"),
            Self::Class => format!("**/{prefix}*[0-9].{extension}"),
            Self::StarInMiddle => format!("{first}/*/{parent}/**/*.{extension}"),
            Self::TwoDirectories => format!("**/{any}/**/{prefix}*"),
        };
        Some(match member.strip_prefix("**/") {
            Some(name) if syntax == Syntax::Gitignore && !name.contains('/') => name.to_owned(),
            _ => member,
        })
    }
}

/// Up to `count` different members, of each of `kinds` in turn. There are fewer if the tree has too
/// few names. A list names the files that are unusual, so no member is only one of the extensions
/// that over a twentieth of the paths have.
pub fn draw(
    paths: &[&str],
    syntax: Syntax,
    kinds: &[Kind],
    count: usize,
    random: &mut Rng,
) -> Vec<String> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/._-".contains(&byte);
    let is_common = |path: &str| {
        let extension = &path[path.rfind('.').unwrap_or(0)..];
        paths.iter().take(500).filter(|other| other.ends_with(extension)).count() > 25
    };
    let (mut members, mut seen) = (Vec::new(), BTreeSet::new());
    for &kind in kinds.iter().cycle().take(4 * count) {
        let attempt = |_| {
            let path = paths[random.usize(..paths.len())];
            if !path.bytes().all(is_plain) || (kind == Kind::Extension && is_common(path)) {
                return None;
            }
            kind.member(path, syntax, random).filter(|member| seen.insert(member.clone()))
        };
        members.extend((0..100).find_map(attempt));
        if members.len() == count {
            break;
        }
    }
    members
}
