//! The options that are true, false or left to the dialect.

/// The value of each such option, or `None` for the default of the dialect. The macros, the
/// builders and serde all refer to the options by their [`NAMES`](Self::NAMES).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Switches {
    pub ignore_case: Option<bool>,
    pub match_hidden: Option<bool>,
    pub literal_separator: Option<bool>,
}

impl Switches {
    pub const NAMES: [&str; 3] = ["ignore_case", "match_hidden", "literal_separator"];

    pub const UNSET: Self = Self { ignore_case: None, match_hidden: None, literal_separator: None };

    /// The name and the value of each option that is set.
    #[inline]
    pub fn given(self) -> impl Iterator<Item = (&'static str, bool)> {
        let values = [self.ignore_case, self.match_hidden, self.literal_separator];
        Self::NAMES.into_iter().zip(values).filter_map(|(name, value)| Some((name, value?)))
    }

    /// Sets the option called `name`. An unknown name changes nothing.
    #[inline]
    pub fn with(mut self, name: &str, value: bool) -> Self {
        let fields = [&mut self.ignore_case, &mut self.match_hidden, &mut self.literal_separator];
        if let Some((_, field)) =
            Self::NAMES.into_iter().zip(fields).find(|(known, _)| *known == name)
        {
            *field = Some(value);
        }
        self
    }
}
