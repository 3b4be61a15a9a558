//! All the rules that hold in one directory.

use std::sync::Arc;

use glob_compiler::ignore_file::Subject;
use glob_compiler::internal::Polarity;
use glob_layout::walk::Case;

use super::rule::{IgnoreRule, Rank, Source};
use super::rules::{NodeId, RuleId, folded};
use crate::FileType;

/// Most directories share their parent's.
#[derive(Clone)]
pub struct Scope {
    /// Those of one file stand together, and the file that outranks comes first.
    places: Arc<[Place]>,
    /// That of the repository.
    pub case: Case,
    pub git: Git,
}

/// Whether git's own files count, and its own directory is left out.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Git {
    Heeded,
    #[default]
    Unheeded,
}

#[derive(Clone)]
struct Place {
    source: Arc<Source>,
    node: NodeId,
}

impl Scope {
    pub fn new(git: Git) -> Self {
        Self { places: Arc::new([]), case: Case::Sensitive, git }
    }

    /// The bytes that this scope has on the heap, without the rules that it points to.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.places)
    }

    /// The scope at the top of a work tree, where only a tool's own files carry over.
    pub fn in_repository(&self, case: Case) -> Self {
        let own = self.places.iter().filter(|place| place.source.rank == Rank::Tool);
        Self { places: own.cloned().collect(), case, git: self.git }
    }

    /// Adds a file of this directory, which outranks all others of its rank.
    pub fn add(&mut self, source: Source) {
        let source = Arc::new(source);
        let (higher, lower) =
            self.places.split_at(self.places.partition_point(|own| own.source.rank > source.rank));
        let mut places = Vec::with_capacity(self.places.len() + 2);
        places.extend_from_slice(higher);
        source.rules.start(|node| places.push(Place { source: source.clone(), node }));
        places.extend_from_slice(lower);
        self.places = places.into();
    }

    /// What holds in the directory `name`, before its own files are added.
    pub fn below(&self, name: &[u8]) -> Self {
        let step = |Place { source, node }: &Place, each: &mut dyn FnMut(NodeId)| {
            folded(name, source.rules.case, |name| source.rules.step(*node, name, each));
        };
        let is_unmoved = |place: &Place| {
            let (mut stays, mut moves) = (false, false);
            step(place, &mut |next| {
                *(if next == place.node { &mut stays } else { &mut moves }) = true
            });
            stays && !moves
        };
        if self.places.iter().all(is_unmoved) {
            return self.clone();
        }
        let (mut places, mut nodes) = (Vec::new(), Vec::new());
        for of_file in self.places.chunk_by(|left, right| Arc::ptr_eq(&left.source, &right.source))
        {
            of_file.iter().for_each(|place| step(place, &mut |next| nodes.push(next)));
            nodes.sort_unstable();
            nodes.dedup();
            places.extend(
                nodes.drain(..).map(|node| Place { source: of_file[0].source.clone(), node }),
            );
        }
        Self { places: places.into(), ..*self }
    }

    #[inline]
    pub fn ignores(&self, name: &[u8], file_type: FileType) -> bool {
        let ignores =
            |(source, rule): (&Arc<Source>, _)| source.rules.line(rule).1 == Polarity::Include;
        self.is_gits_own(name) || self.decider(name, file_type).is_some_and(ignores)
    }

    pub fn rule(&self, name: &[u8], file_type: FileType) -> Option<IgnoreRule> {
        let (source, rule) = self.decider(name, file_type).filter(|_| !self.is_gits_own(name))?;
        Some(IgnoreRule { source: source.clone(), rule })
    }

    #[inline]
    fn is_gits_own(&self, name: &[u8]) -> bool {
        let is_it = name == b".git"
            || (self.case == Case::Insensitive && name.eq_ignore_ascii_case(b".git"));
        is_it && self.git == Git::Heeded
    }

    /// The last rule that matches, of the first file that has any.
    #[inline]
    fn decider(&self, name: &[u8], file_type: FileType) -> Option<(&Arc<Source>, RuleId)> {
        let kind = if file_type.is_dir() { Subject::Directories } else { Subject::Anything };
        let mut found: Option<(&Arc<Source>, RuleId)> = None;
        for Place { source, node } in self.places.iter() {
            if found.is_some_and(|(first, _)| !Arc::ptr_eq(first, source)) {
                break;
            }
            let own =
                folded(name, source.rules.case, |name| source.rules.last_match(*node, name, kind));
            if own > found.map(|(_, rule)| rule) {
                found = own.map(|rule| (source, rule));
            }
        }
        found
    }
}
