//! The depth-first walk of one site, or of a share of one.
//!
//! Each directory is opened through its parent's handle and never through a link that wasn't
//! judged, so no path gets too long and no rename leads outside. Only the first frame and the last
//! few are open. The others are opened again on the way back, and checked to be the same.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::Arc;
use std::vec::Vec;

use walkdir::cursor::{Dir, ReadDirBuffer};

use super::frame::{self, Child, Frame, Handle, Pace, Read};
use super::judge::{Descent, Finding, Judge, Place, Way};
use super::rules::Rules;
use super::sites::{Site, openable};
use super::system::{self, Access, Identity, Links};
use super::{Entry, FileType, WalkError, WalkErrorKind};
use crate::raw;

/// It carries no entry, so that each is built just once, where it is handed over.
#[derive(Clone, Copy)]
pub enum Progress {
    /// [`Traversal::entry`] has a result of this type.
    Found(FileType),
    /// A directory was entered, left or passed over, perhaps with errors.
    Moved,
    Done,
}

pub struct Traversal {
    judge: Judge,
    frames: Vec<Frame>,
    /// What to do with the judge's current path before anything else.
    next: Option<Next>,
    /// Those not reported yet.
    pub errors: VecDeque<WalkError>,
    /// The directories above the first frame, when links are followed.
    ancestors: Vec<Identity>,
    most_open: usize,
    buffers: Vec<ReadDirBuffer>,
    exact_devices: Vec<u64>,
}

enum Next {
    Visit(Finding),
    Enter(Descent),
}

impl Traversal {
    pub fn new(site: Site, rules: &Rules, most_open: usize) -> Self {
        let judge = Judge::new(Arc::new(site));
        let next = Some(Next::Visit(judge.judge_site(rules)));
        Self { next, ..Self::empty(judge, most_open) }
    }

    fn empty(judge: Judge, most_open: usize) -> Self {
        let (frames, errors, ancestors, buffers, exact_devices) = Default::default();
        Self { judge, frames, next: None, errors, ancestors, most_open, buffers, exact_devices }
    }

    #[inline]
    pub fn advance(&mut self, rules: &Rules) -> Progress {
        if self.next.is_none()
            && let Some(frame) = self.frames.last_mut()
        {
            match frame.read(rules, &mut self.judge, Pace::Stream, &mut self.buffers) {
                Ok(Read::Leaf(file_type)) => return Progress::Found(file_type),
                Ok(Read::Paused) => {}
                Err(error) => {
                    self.fail(error, self.frames.len() - 1);
                    return Progress::Moved;
                }
            }
        }
        self.move_on(rules)
    }

    /// The entry for the current path.
    #[inline(always)]
    pub fn entry(&self, rules: &Rules, file_type: FileType) -> Entry {
        self.judge.entry(rules, file_type, self.depth())
    }

    fn move_on(&mut self, rules: &Rules) -> Progress {
        match (self.next.take(), self.frames.last_mut()) {
            (Some(Next::Visit(finding)), _) => return self.visit(rules, finding),
            (Some(Next::Enter(descent)), _) => self.enter(rules, descent),
            (None, None) => return Progress::Done,
            (None, Some(frame)) => match frame.waiting.pop() {
                Some(Child { name, finding }) => {
                    self.judge.look_at(&frame.place, &name);
                    return self.visit(rules, finding);
                }
                None => self.leave(),
            },
        }
        Progress::Moved
    }

    /// The depth of the judge's current path.
    #[inline]
    fn depth(&self) -> usize {
        self.frames.last().map_or(self.judge.site.depth, |parent| parent.place.depth + 1)
    }

    fn visit(&mut self, rules: &Rules, finding: Finding) -> Progress {
        let Finding { file_type, is_result, descent } = finding;
        if file_type.is_dir() && !rules.prunes.is_empty() && !self.frames.is_empty() {
            let directory = self.entry(rules, file_type);
            if rules.prunes.iter().any(|should_skip| should_skip(&directory)) {
                return Progress::Moved;
            }
        }
        self.next = descent.map(Next::Enter);
        if is_result { Progress::Found(file_type) } else { Progress::Moved }
    }

    fn enter(&mut self, rules: &Rules, descent: Descent) {
        let Descent { prospect, way, is_named } = descent;
        let links = match way {
            Way::Open(links) => links,
            Way::Blocked(error) => return self.refuse(error, Links::Follow),
        };
        let (own_path, depth) = (self.judge.path.len(), self.depth());
        let lookup = prospect.names.as_ref().map(|_| Access::Lookup);
        for access in lookup.into_iter().chain([Access::Listing]) {
            let (directory, identity) = match self.open_identified(rules, access, links) {
                Ok((_, Some(identity))) if !is_named && self.is_inside(&identity) => {
                    return self
                        .errors
                        .push_back(WalkError::new(WalkErrorKind::Cycle, &self.judge.path));
                }
                Ok(opened) => opened,
                Err(error) => return self.refuse(error, links),
            };
            let place =
                Place { prospect: prospect.clone(), depth, path_length: self.judge.enter() };
            let mut frame = Frame { handle: Handle::Closed, place, identity, waiting: Vec::new() };
            if let (Access::Lookup, Some(names)) = (access, &prospect.names) {
                let (at, by) = ((&directory, &frame.place), (rules, &mut self.judge));
                let Some(children) = frame::look_up(names, at, by, &mut self.exact_devices) else {
                    system::truncate(&mut self.judge.path, own_path);
                    continue;
                };
                (frame.handle, frame.waiting) = (Handle::Open(directory), children);
            } else {
                match directory.read_dir(self.buffers.pop().unwrap_or_default()) {
                    Ok(listing) => frame.handle = Handle::Listing(listing),
                    Err(error) => self
                        .errors
                        .push_back(WalkError::io(error, self.judge.path_of(&frame.place))),
                }
            }
            return self.push(rules, frame);
        }
    }

    /// Reports why the current path can't be entered, unless it is just no directory any more.
    fn refuse(&mut self, error: io::Error, links: Links) {
        let path = &self.judge.path;
        if system::is_link_error(&error) {
            self.errors.extend(
                (links == Links::Follow).then(|| WalkError::new(WalkErrorKind::Cycle, path)),
            );
        } else if !system::is_absent(&error) {
            self.errors.push_back(WalkError::io(error, path));
        }
    }

    fn push(&mut self, rules: &Rules, frame: Frame) {
        let index = self.frames.len();
        self.frames.push(frame);
        if rules.sorted {
            self.gather(rules, index);
            self.frames[index].waiting.sort_unstable_by(|left, right| right.name.cmp(&left.name));
        }
        if let Some(oldest @ 1..) = index.checked_sub(self.most_open) {
            self.close(rules, oldest);
        }
    }

    /// Opens the current path, and finds its identity if links are followed.
    fn open_identified(
        &mut self,
        rules: &Rules,
        access: Access,
        links: Links,
    ) -> io::Result<(Dir, Option<Identity>)> {
        let directory = self.open(access, links)?;
        let path = openable(Path::new(&self.judge.path));
        let identity =
            rules.follow_links.then(|| system::identity(&directory, path)).transpose()?;
        Ok((directory, identity))
    }

    /// Opens the judge's current path.
    fn open(&mut self, access: Access, links: Links) -> io::Result<Dir> {
        let Some(parent) = self.frames.last() else {
            return system::open(None, openable(&self.judge.site.path).as_os_str(), access, links);
        };
        if parent.directory().is_none() {
            self.reopen_from_the_top()?;
        }
        let (parent, path) = (&self.frames[self.frames.len() - 1], &self.judge.path);
        let name = raw::slice_os(path, parent.place.path_length..path.len());
        system::open(parent.directory(), name, access, links)
    }

    fn is_inside(&self, directory: &Identity) -> bool {
        let own = self.frames.iter().filter_map(|frame| frame.identity.as_ref());
        own.chain(&self.ancestors).any(|above| above == directory)
    }

    /// Reads the rest of the listing of a frame.
    fn gather(&mut self, rules: &Rules, index: usize) {
        while let Err(error) =
            self.frames[index].read(rules, &mut self.judge, Pace::Gather, &mut self.buffers)
        {
            self.fail(error, index);
        }
    }

    fn close(&mut self, rules: &Rules, index: usize) {
        let is_listing = |frame: &Frame| matches!(frame.handle, Handle::Listing(_));
        if is_listing(&self.frames[index]) {
            // The rest of it would have to be held in memory, so one such listing stays open.
            if !self.frames[1..index].iter().any(is_listing) {
                return;
            }
            let current = self.judge.path.clone();
            self.gather(rules, index);
            self.judge.path = current;
        }
        let frame = &mut self.frames[index];
        if let Some(directory) = frame.directory().filter(|_| frame.identity.is_none()) {
            frame.identity = system::identity(directory, self.judge.path_of(&frame.place)).ok();
        }
        frame.handle = Handle::Closed;
    }

    /// Drops the last frame. If its parent is closed, the cheap way back to it is `..`.
    fn leave(&mut self) {
        let Some(left) = self.frames.pop() else { return };
        if let Some(Frame { handle: Handle::Closed, .. }) = self.frames.last()
            && let Some(child) = left.directory()
            && let Ok(parent) =
                system::open(Some(child), "..".as_ref(), Access::Lookup, Links::Follow)
        {
            // After a link or a rename it is another directory, and the frame stays closed.
            _ = self.adopt(parent);
        }
    }

    /// Opens the last frame's directory again, name by name from the first frame's.
    fn reopen_from_the_top(&mut self) -> io::Result<()> {
        let mut reached = None;
        for pair in self.frames.windows(2) {
            let name = pair[0].place.path_length..pair[1].place.path_length - 1;
            let (parent, name) =
                (reached.as_ref().or(pair[0].directory()), raw::slice_os(&self.judge.path, name));
            let parent = parent.ok_or(io::ErrorKind::NotFound)?;
            reached = Some(system::open(Some(parent), name, Access::Lookup, Links::Follow)?);
        }
        self.adopt(reached.ok_or(io::ErrorKind::NotFound)?)
    }

    /// Makes `directory` the handle of the last frame, if it is the directory that the frame had.
    fn adopt(&mut self, directory: Dir) -> io::Result<()> {
        let frame = self.frames.last_mut().ok_or(io::ErrorKind::NotFound)?;
        if Some(system::identity(&directory, self.judge.path_of(&frame.place))?) != frame.identity {
            return Err(io::ErrorKind::NotFound.into());
        }
        frame.handle = Handle::Open(directory);
        Ok(())
    }

    fn fail(&mut self, error: io::Error, index: usize) {
        self.errors.push_back(WalkError::io(error, self.judge.path_of(&self.frames[index].place)));
    }

    /// Gives away half of the waiting children of the highest open frame that has any to spare.
    #[cfg(feature = "parallel")]
    pub fn share(&mut self) -> Option<Self> {
        let last = self.frames.len().checked_sub(1)?;
        let spare = |index: usize| {
            let is_busy_elsewhere = index < last || self.next.is_some();
            let frame = &self.frames[index];
            (frame.waiting.len() + usize::from(is_busy_elsewhere)) / 2
                * frame.directory().iter().len()
        };
        let mut open = std::iter::once(0).chain(last.saturating_sub(self.most_open)..=last);
        let (index, count) =
            open.find_map(|index| Some((index, spare(index))).filter(|s| s.1 > 0))?;

        let handle = Handle::Open(self.frames[index].directory()?.try_clone().ok()?);
        let mut share = Self::empty(self.judge.clone(), self.most_open);
        let above = self.frames[..index].iter().filter_map(|frame| frame.identity.as_ref());
        share.ancestors = self.ancestors.iter().chain(above).cloned().collect();
        share.exact_devices.clone_from(&self.exact_devices);
        let Frame { place, identity, waiting, .. } = &mut self.frames[index];
        let waiting = waiting.drain(..count).collect();
        share.frames.push(Frame {
            handle,
            place: place.clone(),
            identity: identity.clone(),
            waiting,
        });
        Some(share)
    }
}
