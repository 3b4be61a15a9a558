//! Decides of each name in a directory whether to yield it and whether to enter it.

use std::borrow::ToOwned;
use std::boxed::Box;
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{MAIN_SEPARATOR_STR, Path};
use std::string::ToString;
use std::sync::Arc;
use std::vec::Vec;

use walkdir::cursor::Dir;

use super::rules::{Prospect, Rules};
use super::sites::{Site, with_separator};
use super::system::{self, Links};
use super::{Entry, FileType};
use crate::position::source::Source;
use crate::position::threads::{Thread, Tried, Verdict};
use crate::{Glob, raw};

/// Up to this length, a file's whole relative path goes to the specialised code, which reads less
/// of it than the machine would read of the name alone.
const LONGEST_SPECIALISED: usize = 127;

/// What to do with a name that isn't passed over.
pub struct Finding {
    pub file_type: FileType,
    pub is_result: bool,
    pub descent: Option<Descent>,
}

pub struct Descent {
    pub prospect: Arc<Prospect>,
    pub way: Way,
    /// Whether a literal prefix names the directory. That prefix ends, so it can't make a cycle.
    pub is_named: bool,
}

pub enum Way {
    /// Whether the name may be a link.
    Open(Links),
    /// A link that would be entered, had it not failed to resolve.
    Blocked(io::Error),
}

/// The directory whose names are being judged.
#[derive(Clone)]
pub struct Place {
    pub prospect: Arc<Prospect>,
    pub depth: usize,
    /// The length of its path, with the separator after it.
    pub path_length: usize,
}

#[derive(Clone)]
pub struct Judge {
    pub site: Arc<Site>,
    /// The path of the name last looked at.
    pub path: OsString,
    /// The length of the site's path, with the separator after it.
    site_length: usize,
    arrival: Vec<Thread>,
    /// At the start of a name in the directory that `last` is about.
    inside: Vec<Thread>,
    last: Last,
}

/// What came of the last name that was judged as a directory. The next is usually alike.
#[derive(Clone)]
struct Last {
    arrival: Vec<Thread>,
    levels: Option<usize>,
    judged: (Verdict, Option<Arc<Prospect>>),
}

impl Judge {
    pub fn new(site: Arc<Site>) -> Self {
        let (path, site_length) = (site.path.clone().into(), with_separator(&site.path).len());
        let last = Last { arrival: Vec::new(), levels: None, judged: (Verdict::Unmatched, None) };
        Self { site, path, site_length, arrival: Vec::new(), inside: Vec::new(), last }
    }

    /// What to do with the site itself.
    pub fn judge_site(&self, rules: &Rules) -> Finding {
        let Site { arrival, inside, depth, .. } = &*self.site;
        let is_match = rules.sources.verdict(arrival, Tried::AsDirectory) == Verdict::Matched;
        let prospect = rules.prospect(inside, rules.levels_below(*depth), None);
        Finding {
            file_type: FileType::Directory,
            is_result: is_match && !rules.files_only && *depth <= rules.max_depth,
            descent: prospect.map(|prospect| Descent {
                prospect,
                way: Way::Open(Links::Follow),
                is_named: true,
            }),
        }
    }

    /// Makes `name` in `place` the current path.
    #[inline]
    pub fn look_at(&mut self, place: &Place, name: &OsStr) {
        system::truncate(&mut self.path, place.path_length);
        self.path.push(name);
    }

    /// Ends the current path with a separator, and returns its length.
    pub fn enter(&mut self) -> usize {
        if self.path.len() > self.site_length {
            self.path.push(MAIN_SEPARATOR_STR);
        } else {
            self.path = with_separator(&self.site.path);
        }
        self.path.len()
    }

    /// The path of `place`, which must be the current path or above it.
    pub fn path_of(&self, place: &Place) -> &Path {
        match place.path_length > self.site_length {
            true => raw::slice_os(&self.path, 0..place.path_length - 1).as_ref(),
            false => &self.site.path,
        }
    }

    /// Makes `name` the current path, and says what to do with it, if anything.
    #[inline]
    pub fn judge(
        &mut self,
        rules: &Rules,
        (directory, place): (&Dir, &Place),
        name: &OsStr,
        file_type: FileType,
    ) -> Option<Finding> {
        if rules.skip_hidden && name.as_encoded_bytes().starts_with(b".") {
            return None;
        }
        self.look_at(place, name);
        let relative = &self.path.as_encoded_bytes()[self.site.relative_start..];
        if file_type.is_file() && self.site.is_plain && relative.len() <= LONGEST_SPECIALISED {
            let (selecting, excluding) = rules.sources.0.split_first()?;
            let is_result = selecting.is_match(relative)
                && !excluding.iter().any(|each| each.is_match(relative));
            return is_result.then_some(Finding { file_type, is_result, descent: None });
        }
        self.judge_by_threads(rules, (directory, place), name, file_type)
    }

    fn judge_by_threads(
        &mut self,
        rules: &Rules,
        (directory, place): (&Dir, &Place),
        name: &OsStr,
        mut file_type: FileType,
    ) -> Option<Finding> {
        let sources = &rules.sources;
        sources.read(&place.prospect.threads, name.as_encoded_bytes(), &mut self.arrival);
        if !self.arrival.first()?.selects() || self.site.inner.contains(&self.path) {
            return None;
        }
        let (verdict, descent) = match file_type {
            FileType::Directory => {
                let (verdict, prospect) = self.as_directory(rules, place);
                let is_named = rules.follow_links && sources.is_named(&self.inside);
                let way = Way::Open(Links::Refuse);
                (verdict, prospect.map(|prospect| Descent { prospect, way, is_named }))
            }
            FileType::Symlink => self.as_link(rules, (directory, place), name, &mut file_type),
            _ => (sources.verdict(&self.arrival, Tried::AsFile), None),
        };
        let is_result = verdict == Verdict::Matched && (file_type.is_file() || !rules.files_only);
        (is_result || descent.is_some()).then_some(Finding { file_type, is_result, descent })
    }

    /// The verdict on the name just read and its prospect, if it is a directory.
    fn as_directory(&mut self, rules: &Rules, place: &Place) -> (Verdict, Option<Arc<Prospect>>) {
        let levels = rules.levels_below(place.depth + 1);
        let Last { arrival, levels: last_levels, judged } = &mut self.last;
        if *arrival != self.arrival || *last_levels != levels {
            let verdict = rules.sources.verdict(&self.arrival, Tried::AsDirectory);
            rules.sources.descend(&self.arrival, &mut self.inside);
            let prospect = || rules.prospect(&self.inside, levels, Some(&place.prospect));
            *judged = (verdict, (verdict != Verdict::Excluded).then(prospect).flatten());
            arrival.clone_from(&self.arrival);
            *last_levels = levels;
        }
        judged.clone()
    }

    /// The verdict on the link just read, and the way into it. If the walk goes through the link,
    /// `file_type` becomes its target's. The target is asked about only if that can matter.
    fn as_link(
        &mut self,
        rules: &Rules,
        (directory, place): (&Dir, &Place),
        name: &OsStr,
        file_type: &mut FileType,
    ) -> (Verdict, Option<Descent>) {
        let as_file = rules.sources.verdict(&self.arrival, Tried::AsFile);
        let (as_directory, prospect) = self.as_directory(rules, place);
        let is_named = rules.sources.is_named(&self.inside);
        let matters = prospect.is_some() || [as_file, as_directory].contains(&Verdict::Matched);
        if !(matters && (is_named || rules.follow_links)) {
            return (as_file, None);
        }
        let descent = |way| prospect.map(|prospect| Descent { prospect, way, is_named });
        match directory.metadata(name).map(|target| FileType::of(target.file_type())) {
            Ok(FileType::Directory) => {
                *file_type = FileType::Directory;
                return (as_directory, descent(Way::Open(Links::Follow)));
            }
            Ok(target) if rules.follow_links => *file_type = target,
            Err(error) if !system::is_absent(&error) => {
                return (as_file, descent(Way::Blocked(error)));
            }
            _ => {}
        }
        (as_file, None)
    }

    /// The entry for the current path.
    #[inline(always)]
    pub fn entry(&self, rules: &Rules, file_type: FileType, depth: usize) -> Entry {
        let glob = match &rules.sources.0[0] {
            Source::Glob(glob) => Some(glob.clone()),
            Source::Set(_) => None,
        };
        let is_as_spelled = self.site.is_plain && !file_type.is_dir();
        Entry {
            path: self.path.clone().into(),
            relative_start: self.site.relative_start,
            depth,
            file_type,
            spelled: glob.as_ref().filter(|_| !is_as_spelled).and_then(|glob| self.spelled(glob)),
            glob,
        }
    }

    /// The current path in the form that `glob` matches, if that isn't its relative path.
    fn spelled(&self, glob: &Glob) -> Option<Box<OsStr>> {
        let below =
            raw::slice_os(&self.path, self.site_length.min(self.path.len())..self.path.len());
        if self.site.is_plain && glob.is_match(below) {
            return None;
        }
        let joiner = char::from(glob.machine().joiner()).to_string();
        self.site.spellings.iter().find_map(|spelling| {
            let mut text = spelling.clone();
            for name in Path::new(below) {
                text.extend([name, joiner.as_ref()]);
            }
            let bare = raw::slice_os(&text, 0..text.len().saturating_sub(1));
            [bare, &text]
                .into_iter()
                .find(|form| glob.is_match(form))
                .map(|form| form.to_owned().into())
        })
    }
}
