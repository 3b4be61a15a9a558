//! Runs a walker to its end, and passes each result to a visitor.

use super::Entry;
use super::options::Options;
use super::visit::Visit;
use super::walker::{Step, Walker};
use crate::FileType;
use crate::os::error::WalkError;

/// Returns `Stop` if the visitor did, and otherwise `Continue`.
///
/// `should_continue` is called before each step, with the previous step. The parallel walk uses it
/// to split work off, and to end this walker when another has been stopped.
#[inline(always)]
pub fn visit_all(
    mut walker: Walker,
    options: &Options,
    visitor: &mut impl FnMut(Result<&Entry, WalkError>) -> Visit,
    mut should_continue: impl FnMut(&mut Walker, Step) -> bool,
) -> Visit {
    // One entry serves for all the results, which saves allocating.
    let mut reused = walker.entry(options, FileType::File.into());
    let visit_once = walker.path.root.visit_once.clone();
    let mut step = Step::Moved;
    while should_continue(&mut walker, step) {
        step = walker.advance(options);
        let next = match step {
            Step::Done => break,
            Step::Match(kind) => {
                reused.kind = kind;
                reused.depth = walker.depth();
                walker.path.with_entry(&mut reused, |entry| match &visit_once {
                    Some(visit_once) => {
                        visit_once(entry.relative_path(), &mut || visitor(Ok(entry)))
                    }
                    None => visitor(Ok(entry)),
                })
            }
            Step::Moved => visit_errors(walker.errors.drain(..), visitor),
        };
        match next {
            Visit::Continue => {}
            Visit::Skip => walker.skip(),
            Visit::Stop => return next,
        }
    }
    Visit::Continue
}

/// Returns `Stop` as soon as the visitor does, and otherwise `Continue`.
pub fn visit_errors(
    errors: impl IntoIterator<Item = WalkError>,
    visitor: &mut impl FnMut(Result<&Entry, WalkError>) -> Visit,
) -> Visit {
    let stops = errors.into_iter().any(|error| visitor(Err(error)) == Visit::Stop);
    if stops { Visit::Stop } else { Visit::Continue }
}
