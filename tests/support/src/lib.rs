//! Conformance cases, random patterns and a naive matcher, for tests and fuzzers.

pub mod cases;
pub mod dice;
#[cfg(feature = "engines")]
pub mod engines;
pub mod generate;
pub mod model;
pub mod naive;
pub mod paths;

use glob_compiler::{Dialect, Options, Platform};

/// A pattern's options, in a form that tests can look into.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub dialect: Dialect,
    pub platform: Platform,
    pub separators: Option<String>,
}

impl Settings {
    pub fn unix(dialect: Dialect) -> Self {
        Self { dialect, platform: Platform::Unix, separators: None }
    }

    pub fn options(&self) -> Options {
        let options = Options::new().dialect(self.dialect).platform(self.platform);
        self.separators.iter().fold(options, |options, separators| options.separators(separators))
    }

    /// The options as the macros take them.
    pub fn as_arguments(&self) -> String {
        let separators = self.separators.iter().map(|text| format!(", separators = {text:?}"));
        let separators: String = separators.collect();
        format!("dialect = {}, platform = {}{separators}", self.dialect, self.platform)
    }

    /// The characters that separate a path's components.
    pub fn path_separators(&self) -> &str {
        match (&self.separators, self.platform, self.dialect) {
            (Some(custom), ..) => custom,
            (None, Platform::Windows, Dialect::Wax) => "/\\",
            (None, Platform::Windows, _) => "\\",
            _ => "/",
        }
    }
}

/// Applies `settings` to either builder of `glob-runtime`, and builds.
#[macro_export]
macro_rules! build_with {
    ($builder:expr, $settings:expr) => {{
        let builder = $builder.dialect($settings.dialect).platform($settings.platform);
        $settings.separators.iter().fold(builder, |builder, text| builder.separators(text)).build()
    }};
}
