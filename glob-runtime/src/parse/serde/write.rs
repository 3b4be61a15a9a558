//! Writes the forms.

use glob_compiler::internal::Polarity;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::options::Options;
use crate::{Glob, GlobSet};

/// A pattern with default options is a string. Another is a map of `pattern` and its options.
impl Serialize for Glob {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(serializer, "pattern", self.as_str(), self.options())
    }
}

/// A set with default options is a list of members. Another is a map of `members` and its options.
/// A member is a string, or a map of `include` or `exclude`, and options if the members' differ.
impl Serialize for GlobSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (own, default) = (self.options(), Self::default());
        let is_mixed = (0..self.len()).any(|index| self.options_of(index) != own);
        let member = |(index, (text, is_exclusion))| {
            let polarity = if is_exclusion { Polarity::Exclude } else { Polarity::Include };
            Written { polarity, text, options: is_mixed.then(|| self.options_of(index)) }
        };
        let members = Vec::from_iter(self.members().enumerate().map(member));
        write(serializer, "members", &members, if is_mixed { default.options() } else { own })
    }
}

/// Formats that don't describe themselves can't tell the short form from a map, so they get the map.
fn write<S: Serializer>(
    serializer: S,
    key: &str,
    value: &(impl Serialize + ?Sized),
    options: Options<'_>,
) -> Result<S::Ok, S::Error> {
    if options == GlobSet::default().options() && serializer.is_human_readable() {
        return value.serialize(serializer);
    }
    write_map(serializer, key, value, options)
}

fn write_map<S: Serializer>(
    serializer: S,
    key: &str,
    value: &(impl Serialize + ?Sized),
    options: Options<'_>,
) -> Result<S::Ok, S::Error> {
    let optional = options.separators.iter().len() + options.switches.given().count();
    let mut map = serializer.serialize_map(Some(3 + optional))?;
    map.serialize_entry(key, value)?;
    map.serialize_entry("dialect", options.dialect)?;
    map.serialize_entry("platform", options.platform)?;
    if let Some(separators) = options.separators {
        map.serialize_entry("separators", separators)?;
    }
    options.switches.given().try_for_each(|(name, value)| map.serialize_entry(name, &value))?;
    map.end()
}

/// A member, to be written.
struct Written<'a> {
    polarity: Polarity,
    text: &'a str,
    options: Option<Options<'a>>,
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_bare = self.polarity == Polarity::Include
            && !self.text.starts_with('!')
            && serializer.is_human_readable();
        let key = if self.polarity == Polarity::Include { "include" } else { "exclude" };
        match self.options {
            Some(options) => write_map(serializer, key, self.text, options),
            None if is_bare => serializer.serialize_str(self.text),
            None => serializer.collect_map([(key, self.text)]),
        }
    }
}
