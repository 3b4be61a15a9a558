//! The warnings that the macros give, for use at run time.

use std::borrow::Cow;

use glob_compiler::internal::{self as compiler, Polarity};
use glob_compiler::{Error, Platform, Warning};

use crate::program::Program;
use crate::{Glob, GlobSet};

#[cfg(feature = "parse")]
impl Glob {
    /// Returns warnings about parts of the pattern that are valid, but are almost surely mistakes.
    ///
    /// Show them to whoever typed the pattern. Building a glob doesn't look for warnings, so each
    /// call of this method does that work.
    ///
    /// ```
    /// use glob_runtime::{Glob, WarningKind};
    ///
    /// let warnings = Glob::new("*.{js, ts}")?.warnings();
    /// assert_eq!(warnings[0].kind(), WarningKind::SpaceInBraces);
    /// assert!(warnings[0].to_string().contains("*.{js,ts}"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    #[must_use]
    pub fn warnings(&self) -> Vec<Warning> {
        source(&self.0).map(|source| source.glob().warnings()).unwrap_or_default()
    }
}

#[cfg(feature = "parse")]
impl GlobSet {
    /// Returns the [warnings](Glob::warnings) of each member in order, and one more if every member
    /// is an exclusion.
    ///
    /// ```
    /// let warnings = glob_runtime::GlobSet::new(["*.md", "*.{js, ts}"])?.warnings();
    /// assert_eq!(warnings.len(), 1);
    /// assert_eq!(warnings[0].member(), Some(1));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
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
