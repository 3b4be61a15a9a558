//! Converts between the options that the compiler takes and the options that a program keeps.

use glob_compiler::internal::Config;
use glob_compiler::{Error, Options as CompilerOptions};

use crate::program::options::Options;

impl<'a> From<&'a Config> for Options<'a> {
    fn from(config: &'a Config) -> Self {
        Self {
            dialect: config.language.name,
            platform: config.platform.name(),
            separators: config.custom_separators.as_deref(),
            switches: config.switches,
            symlinks: config.language.symlinks,
            expansion: config.language.expansion,
        }
    }
}

impl Options<'_> {
    /// The options to give the compiler, to compile the pattern again as it was.
    pub(crate) fn to_compiler_options(self) -> Result<CompilerOptions, Error> {
        let mut options =
            CompilerOptions::new().dialect(self.dialect.parse()?).platform(self.platform.parse()?);
        if let Some(separators) = self.separators {
            options = options.separators(separators);
        }
        for (name, value) in self.switches.given() {
            options = options.switch(name, value);
        }
        Ok(options)
    }
}
