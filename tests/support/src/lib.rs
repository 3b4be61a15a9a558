//! Conformance cases, random patterns and a naive matcher, for tests and fuzzers.

pub mod cases;
pub mod dice;
#[cfg(feature = "engines")]
pub mod engines;
pub mod generate;
pub mod model;
pub mod naive;
pub mod near_limits;
pub mod paths;
pub mod tally;

pub use glob_compiler::internal::Switches;
use glob_compiler::{Dialect, Options, Platform};

/// A pattern's options, in a form that tests can look into.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub dialect: Dialect,
    pub platform: Platform,
    pub separators: Option<String>,
    pub switches: Switches,
}

impl Settings {
    pub fn unix(dialect: Dialect) -> Self {
        Self { dialect, platform: Platform::Unix, separators: None, switches: Switches::UNSET }
    }

    pub fn options(&self) -> Options {
        let options = Options::new().dialect(self.dialect).platform(self.platform);
        let options = self
            .switches
            .given()
            .fold(options, |options, (name, value)| options.switch(name, value));
        self.separators.iter().fold(options, |options, separators| options.separators(separators))
    }

    /// The options as the macros take them.
    pub fn as_arguments(&self) -> String {
        let separators = self.separators.iter().map(|text| format!(", separators = {text:?}"));
        let switches = self.switches.given().map(|(name, value)| format!(", {name} = {value}"));
        let others: String = separators.chain(switches).collect();
        format!("dialect = {}, platform = {}{others}", self.dialect, self.platform)
    }

    /// Whether only a literal matches the dot that starts a name.
    pub fn hides(&self) -> bool {
        !self
            .switches
            .match_hidden
            .unwrap_or(!matches!(self.dialect, Dialect::Posix | Dialect::Bash))
    }

    /// Whether literals ignore case, unless a flag of wax says otherwise.
    pub fn literals_ignore_case(&self) -> bool {
        let by_default = self.dialect == Dialect::Wax && self.platform == Platform::Windows;
        self.switches.ignore_case.unwrap_or(by_default)
    }

    /// Whether `*` and `?` match a separator.
    pub fn stars_cross(&self) -> bool {
        self.dialect == Dialect::Globset && self.switches.literal_separator != Some(true)
    }

    /// The characters that separate a path's components.
    pub fn path_separators(&self) -> &str {
        match (&self.separators, self.platform, self.dialect) {
            (Some(custom), ..) => custom,
            (None, Platform::Windows, Dialect::Buildkite | Dialect::Go) => "\\",
            (None, Platform::Windows, _) => "/\\",
            _ => "/",
        }
    }
}

/// Applies `settings` to either builder of `glob-runtime`, and builds.
#[macro_export]
macro_rules! build_with {
    ($builder:expr, $settings:expr) => {{
        let builder = $builder.dialect($settings.dialect).platform($settings.platform);
        let $crate::Switches { ignore_case, match_hidden, literal_separator } = $settings.switches;
        let builder = ignore_case.into_iter().fold(builder, |builder, on| builder.ignore_case(on));
        let builder =
            match_hidden.into_iter().fold(builder, |builder, on| builder.match_hidden(on));
        let builder = literal_separator
            .into_iter()
            .fold(builder, |builder, on| builder.literal_separator(on));
        $settings.separators.iter().fold(builder, |builder, text| builder.separators(text)).build()
    }};
}
