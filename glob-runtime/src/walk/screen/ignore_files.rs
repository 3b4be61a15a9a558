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
pub struct Screening {
    loader: Loader,
    signs: Signs,
}

/// A bit for the first byte and one for the length of each name that is looked for, by which nearly
/// every entry is passed over.
#[derive(Clone, Copy, Default)]
struct Signs {
    initials: u64,
    lengths: u64,
}

impl Signs {
    fn of(loader: &Loader) -> Self {
        let names = || loader.names().map(OsStr::as_encoded_bytes);
        let initials = names()
            .filter_map(<[u8]>::first)
            .flat_map(|own| [own.to_ascii_lowercase(), own.to_ascii_uppercase()]);
        Self {
            initials: initials.fold(0, |all, one| all | Self::initial(one)),
            lengths: names().fold(0, |all, one| all | Self::length(one)),
        }
    }

    fn initial(byte: u8) -> u64 {
        // Few names start with the letter that shares a bit with the dot.
        1 << (byte.wrapping_add(byte >> 6 << 5) % 64)
    }

    fn length(name: &[u8]) -> u64 {
        1 << (name.len() % 64)
    }
}

/// `None` if no file is looked for.
#[derive(Clone, Default)]
pub struct Screen(Option<Scope>);

impl Screening {
    pub fn set_git(&mut self, git: Git) {
        self.loader.git = git;
        self.signs = Signs::of(&self.loader);
    }

    pub fn add_file(&mut self, name: &Path) {
        self.loader.tool_files.push(name.to_owned());
        self.signs = Signs::of(&self.loader);
    }

    pub fn above(&self, root: &Path, errors: &mut VecDeque<WalkError>) -> Option<Screen> {
        if self.loader.names().next().is_none() {
            return Some(Screen(None));
        }
        let (mut scope, real) =
            (Scope::new(self.loader.git), system::openable(root).canonicalize());
        let Ok(real) = real else { return Some(Screen(Some(scope))) };
        let mut path = self.loader.top(&real).to_owned();
        for name in real.strip_prefix(&path).ok()? {
            let directory = Directory { path: &path, given_path: &path, handle: None };
            self.loader.enter(&mut scope, &directory, |_| Presence::Unknown, &mut |error| {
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
                let Signs { initials, lengths } = self.signs;
                let is_wanted = |initial| initials & Signs::initial(initial) != 0;
                let is_whole =
                    listing.preview(is_wanted, |name, file_type| {
                        if lengths & Signs::length(name) != 0 {
                            let names = self.loader.names().enumerate();
                            found.extend(names.filter_map(|(at, own)| {
                                Some((at, presence(own, name, file_type)?))
                            }));
                        }
                    });
                let is_listed = |name: &OsStr| Path::new(name).file_name() == Some(name);
                if is_whole && self.loader.tool_files.iter().all(|name| is_listed(name.as_ref())) {
                    others = Presence::Absent;
                }
                Some(listing.directory())
            }
        };
        let presence = |index| found.iter().find(|own| own.0 == index).map_or(others, |own| own.1);
        self.loader.enter(
            scope,
            &Directory { path, given_path: path, handle },
            presence,
            &mut |error| errors.push_back(error),
        );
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
