//! Between the options that the compiler takes and those that a glob keeps.

use glob_compiler::internal::Config;
use glob_compiler::{Error, Options as Given};

use crate::options::Options;

impl<'a> From<&'a Config> for Options<'a> {
    fn from(config: &'a Config) -> Self {
        let (dialect, following, expansion) =
            (config.language.name, config.language.following, config.language.expansion);
        let (platform, separators) = (config.platform.name(), config.custom_separators.as_deref());
        Self { dialect, platform, separators, switches: config.switches, following, expansion }
    }
}

impl Options<'_> {
    pub(super) fn as_given(self) -> Result<Given, Error> {
        let given = Given::new().dialect(self.dialect.parse()?).platform(self.platform.parse()?);
        let given = self.separators.into_iter().fold(given, Given::separators);
        Ok(self.switches.given().fold(given, |given, (name, value)| given.switch(name, value)))
    }
}
