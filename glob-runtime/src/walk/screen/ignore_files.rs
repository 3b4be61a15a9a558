//! The screen of ignore files. `none.rs` says what each method is for.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::path::Path;

use crate::FileType;
use crate::ignore::loader::{Directory, Loader, Presence};
use crate::ignore::scope::{Git, Scope};
use crate::walk::listing::Contents;
use crate::walk::{WalkError, system};

#[derive(Default)]
pub struct Screening(Loader);

/// `None` if no file is looked for.
#[derive(Clone, Default)]
pub struct Screen(Option<Scope>);

impl Screening {
    pub fn set_git(&mut self, git: Git) {
        self.0.git = git;
    }

    pub fn add_file(&mut self, name: &Path) {
        self.0.tool_files.push(name.to_owned());
    }

    pub fn above(&self, root: &Path, errors: &mut VecDeque<WalkError>) -> Option<Screen> {
        if self.0.names().next().is_none() {
            return Some(Screen(None));
        }
        let (mut scope, real) = (Scope::new(self.0.git), system::openable(root).canonicalize());
        let Ok(real) = real else { return Some(Screen(Some(scope))) };
        let mut path = self.0.top(&real).to_owned();
        for name in real.strip_prefix(&path).ok()? {
            let directory = Directory { path: &path, handle: None };
            self.0.enter(&mut scope, &directory, |_| Presence::Unknown, &mut |error| {
                errors.push_back(error)
            });
            if scope.ignores(name.as_encoded_bytes(), FileType::Directory) {
                return None;
            }
            scope = scope.below(name.as_encoded_bytes());
            path.push(name);
        }
        Some(Screen(Some(scope)))
    }

    /// The files are found in the listing if it is short, which saves asking for each in vain.
    #[inline]
    pub fn enter(
        &self,
        screen: &mut Screen,
        path: &Path,
        contents: Contents<'_>,
        errors: &mut VecDeque<WalkError>,
    ) {
        let Some(scope) = &mut screen.0 else { return };
        let (mut found, mut others) = (Vec::new(), Presence::Unknown);
        let handle = match contents {
            Contents::Lookup(handle) => handle,
            Contents::Listing(listing) => {
                // A bit for each length and first byte, by which nearly every name is passed over.
                let sign = |name: &[u8]| {
                    [1_u64 << (name.len() % 64), 1 << (name.first().unwrap_or(&0) % 32)]
                };
                let signs = self.0.names().map(|own| sign(own.as_encoded_bytes()));
                let wanted = signs.fold([0; 2], |all, one| [all[0] | one[0], all[1] | one[1]]);
                let is_whole =
                    listing.preview(|name, file_type| {
                        let [length, first] = sign(name);
                        if (length & wanted[0] != 0) & (first & wanted[1] != 0) {
                            found.extend(self.0.names().enumerate().filter_map(|(at, own)| {
                                Some((at, presence(own, name, file_type)?))
                            }));
                        }
                    });
                let is_listed = |name: &OsStr| Path::new(name).file_name() == Some(name);
                if is_whole && self.0.tool_files.iter().all(|name| is_listed(name.as_ref())) {
                    others = Presence::Absent;
                }
                Some(listing.directory())
            }
        };
        let presence = |index| found.iter().find(|own| own.0 == index).map_or(others, |own| own.1);
        self.0.enter(scope, &Directory { path, handle }, presence, &mut |error| {
            errors.push_back(error)
        });
    }
}

/// What an entry shows of `wanted`. The file system may take another case for it.
fn presence(wanted: &OsStr, name: &[u8], file_type: Option<FileType>) -> Option<Presence> {
    let wanted = Some(wanted.as_encoded_bytes()).filter(|own| own.eq_ignore_ascii_case(name))?;
    Some(if wanted == name && file_type == Some(FileType::File) {
        Presence::File
    } else {
        Presence::Unknown
    })
}

impl Screen {
    #[inline]
    pub fn below(&self, name: &[u8]) -> Self {
        Self(self.0.as_ref().map(|scope| scope.below(name)))
    }

    /// git has no use for sockets, pipes and devices.
    #[inline]
    pub fn keeps(&self, name: &[u8], file_type: FileType) -> bool {
        let Some(scope) = &self.0 else { return true };
        !(scope.ignores(name, file_type)
            || (file_type == FileType::Other && scope.git == Git::Heeded))
    }
}
