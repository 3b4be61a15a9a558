//! Serialises globs and sets.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::program::Options;
use crate::{Glob, GlobSet};

/// A glob with default options is a string. Any other glob is a map of `pattern` and its options.
#[cfg(feature = "serde")]
impl Serialize for Glob {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(serializer, "pattern", self.as_str(), self.0.options())
    }
}

/// A set with default options is a list of members. Any other set is a map of `members` and its
/// options. A member is a string, or a map with the key `include` or `exclude`. If the members'
/// options differ, each member's map holds its options too.
#[cfg(feature = "serde")]
impl Serialize for GlobSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let options = self.0.options();
        let default = Self::default();
        let is_mixed = (0..self.len()).any(|index| self.0.options_of(index) != options);
        let member = |(index, (text, is_exclusion))| Member {
            text,
            is_exclusion,
            options: is_mixed.then(|| self.0.options_of(index)),
        };
        let members = Vec::from_iter(self.0.members().enumerate().map(member));
        write(serializer, "members", &members, if is_mixed { default.0.options() } else { options })
    }
}

/// Writes the short form if the options are the default. A format that doesn't describe itself
/// can't tell the short form from a map, so it always gets the map.
fn write<S: Serializer>(
    serializer: S,
    key: &str,
    value: &(impl Serialize + ?Sized),
    options: Options<'_>,
) -> Result<S::Ok, S::Error> {
    if options == GlobSet::default().0.options() && serializer.is_human_readable() {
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
    for (name, value) in options.switches.given() {
        map.serialize_entry(name, &value)?;
    }
    map.end()
}

/// A member, to be written.
struct Member<'a> {
    text: &'a str,
    is_exclusion: bool,
    options: Option<Options<'a>>,
}

impl Serialize for Member<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_bare =
            !self.is_exclusion && !self.text.starts_with('!') && serializer.is_human_readable();
        let key = if self.is_exclusion { "exclude" } else { "include" };
        match self.options {
            Some(options) => write_map(serializer, key, self.text, options),
            None if is_bare => serializer.serialize_str(self.text),
            None => serializer.collect_map([(key, self.text)]),
        }
    }
}
