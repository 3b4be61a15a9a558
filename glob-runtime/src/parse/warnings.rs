//! What the macros would warn of.

use glob_compiler::internal::{Polarity, Set};
use glob_compiler::{Error, Pattern, Platform, Warning};

use crate::repr::Repr;
use crate::{Glob, GlobSet};

impl Glob {
    /// Where the pattern almost surely means something else than its writer thinks.
    ///
    /// Building a glob doesn't look for these. Each call does, by parsing the pattern again.
    ///
    /// ```
    /// for warning in glob_runtime::Glob::new("*.{js, ts}")?.warnings() {
    ///     eprintln!("warning: {warning}");
    /// }
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    #[must_use]
    pub fn warnings(&self) -> Vec<Warning> {
        let options = self.options().as_given();
        let pattern = options.and_then(|options| Pattern::with_options(self.as_str(), &options));
        pattern.map(|pattern| pattern.warnings()).unwrap_or_default()
    }
}

impl GlobSet {
    /// The [`warnings`](Glob::warnings) of the members in order, and one if all are exclusions.
    #[must_use]
    pub fn warnings(&self) -> Vec<Warning> {
        match &self.0 {
            Repr::Owned(parsed) => parsed.set.warnings(),
            Repr::Static(_) => self.checked_again().map(|set| set.warnings()).unwrap_or_default(),
        }
    }

    fn checked_again(&self) -> Result<Set, Error> {
        let options = self.options().as_given()?;
        let member = |(text, is_exclusion): (&str, bool)| {
            let polarity = if is_exclusion { Polarity::Exclude } else { Polarity::Include };
            (text.to_owned(), options.clone(), polarity)
        };
        let mut set = Set::of_patterns(self.members().map(member), Platform::NATIVE)?;
        set.members.iter_mut().enumerate().for_each(|(index, own)| own.line = self.line(index));
        Ok(set)
    }
}
