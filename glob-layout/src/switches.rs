//! The options that are true, false or left to the dialect.

/// The macros, builders and serde all know them by [`NAMES`](Self::NAMES).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Switches {
    pub ignore_case: Option<bool>,
    pub match_hidden: Option<bool>,
    pub literal_separator: Option<bool>,
}

impl Switches {
    pub const NAMES: [&str; 3] = ["ignore_case", "match_hidden", "literal_separator"];

    pub const UNSET: Self = Self { ignore_case: None, match_hidden: None, literal_separator: None };

    /// Those that are set, by name.
    #[inline]
    pub fn given(self) -> impl Iterator<Item = (&'static str, bool)> {
        let values = [self.ignore_case, self.match_hidden, self.literal_separator];
        Self::NAMES.into_iter().zip(values).filter_map(|(name, value)| Some((name, value?)))
    }

    /// With the one called `name` set, if there is one.
    #[inline]
    pub fn with(mut self, name: &str, value: bool) -> Self {
        let fields = [&mut self.ignore_case, &mut self.match_hidden, &mut self.literal_separator];
        if let Some((_, field)) = Self::NAMES.into_iter().zip(fields).find(|(own, _)| *own == name)
        {
            *field = Some(value);
        }
        self
    }
}
