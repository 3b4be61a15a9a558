//! The warnings that the macros give, for use at run time.

use std::borrow::Cow;

use glob_compiler::internal::{self as compiler, Polarity};
use glob_compiler::{Error, Platform, Warning};

use crate::program::Program;
use crate::{Glob, GlobSet};

#[cfg(feature = "parse")]
impl Glob {
    /// Warnings about the parts of the pattern that almost surely don't mean what their writer
    /// thinks.
    ///
    /// Building a glob doesn't look for warnings. Each call of this method looks for them anew.
    ///
    /// ```
    /// for warning in glob_runtime::Glob::new("*.{js, ts}")?.warnings() {
    ///     eprintln!("warning: {warning}");
    /// }
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    #[must_use]
    pub fn warnings(&self) -> Vec<Warning> {
        source(&self.0).map(|source| source.glob().warnings()).unwrap_or_default()
    }
}

#[cfg(feature = "parse")]
impl GlobSet {
    /// The [`warnings`](Glob::warnings) of the members in order, and a warning if every member is
    /// an exclusion.
    #[must_use]
    pub fn warnings(&self) -> Vec<Warning> {
        source(&self.0).map(|source| source.warnings()).unwrap_or_default()
    }
}

/// The parsed patterns of a program. A generated program has only their text, so this parses that
/// text again.
fn source(program: &Program) -> Result<Cow<'_, compiler::Program>, Error> {
    if let Program::Dynamic(dynamic) = program {
        return Ok(Cow::Borrowed(&dynamic.source));
    }
    let options = program.options().to_compiler_options()?;
    let members = program.members().map(|(text, is_exclusion)| {
        let polarity = if is_exclusion { Polarity::Exclude } else { Polarity::Include };
        (text.to_owned(), options.clone(), polarity)
    });
    let mut source = compiler::Program::with_mixed_options(members, Platform::NATIVE)?;
    for (index, member) in source.members.iter_mut().enumerate() {
        member.line = program.line(index);
    }
    Ok(Cow::Owned(source))
}
