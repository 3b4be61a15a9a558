//! Runs a walker, and lends what it finds to a visitor.

use super::options::Options;
use super::visit::Visit;
use super::walker::{Step, Walker};
use super::{Entry, WalkError};
use crate::FileType;

/// Returns `Stop` if the visitor did. `goes_on` is asked before each step, and is told the one before.
#[inline(always)]
pub fn drive(
    mut walker: Walker,
    options: &Options,
    visitor: &mut impl FnMut(Result<&Entry, WalkError>) -> Visit,
    mut goes_on: impl FnMut(&mut Walker, Step) -> bool,
) -> Visit {
    let mut lent = walker.entry(options, FileType::File);
    let (mut step, once) = (Step::Moved, walker.path().root.once.clone());
    while goes_on(&mut walker, step) {
        step = walker.advance(options);
        let next = match step {
            Step::Done => break,
            Step::Found(file_type) => walker.lend(&mut lent, file_type, |entry| match &once {
                Some(once) => once(entry.relative_path(), &mut || visitor(Ok(entry))),
                None => visitor(Ok(entry)),
            }),
            Step::Moved => report(walker.errors.drain(..), visitor),
        };
        match next {
            Visit::Continue => {}
            Visit::Skip => walker.skip(),
            Visit::Stop => return next,
        }
    }
    Visit::Continue
}

/// Gives `Stop` or `Continue`.
pub fn report(
    errors: impl IntoIterator<Item = WalkError>,
    visitor: &mut impl FnMut(Result<&Entry, WalkError>) -> Visit,
) -> Visit {
    let stops = errors.into_iter().any(|error| visitor(Err(error)) == Visit::Stop);
    if stops { Visit::Stop } else { Visit::Continue }
}
