//! Globs and sets as data. `docs/run-time.md` describes the forms, which every release must read.

use std::fmt;
use std::str::FromStr;

use glob_compiler::internal::Polarity;
use glob_compiler::{Error, Options, PatternList};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::{Glob, GlobSet};

/// A pattern with default options is a string. Another is a map of `pattern` and its options.
impl Serialize for Glob {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(serializer, "pattern", self.as_str(), self.options())
    }
}

impl<'de> Deserialize<'de> for Glob {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (pattern, options): (String, _) = read(deserializer, "pattern")?;
        Self::with_options(&pattern, &options).map_err(de::Error::custom)
    }
}

/// A set with default options is a list of members. Another is a map of `members` and its options.
/// A member is a string, or a map with the one key `include` or `exclude`.
impl Serialize for GlobSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let member = |(text, is_exclusion): (&str, bool)| match is_exclusion {
            true => Member::Marked(Polarity::Exclude, text.to_owned()),
            false if text.starts_with('!') => Member::Marked(Polarity::Include, text.to_owned()),
            false => Member::Bare(text.to_owned()),
        };
        let members: Vec<Member> = self.members().map(member).collect();
        write(serializer, "members", &members, self.options())
    }
}

impl<'de> Deserialize<'de> for GlobSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (members, options): (Vec<Member>, _) = read(deserializer, "members")?;
        let add = |list: PatternList, member| match member {
            Member::Bare(text) => list.include(text),
            Member::Marked(polarity, text) => list.verbatim(text, polarity),
        };
        let list = members.into_iter().fold(PatternList::new().options(options), add);
        Self::from_list(&list).map_err(de::Error::custom)
    }
}

/// Formats that don't describe themselves can't tell the short form from a map, so they get the map.
fn write<S: Serializer>(
    serializer: S,
    key: &str,
    value: &(impl Serialize + ?Sized),
    options: crate::options::Options<'_>,
) -> Result<S::Ok, S::Error> {
    if options == GlobSet::default().options() && serializer.is_human_readable() {
        return value.serialize(serializer);
    }
    let mut map = serializer.serialize_map(Some(3 + options.separators.iter().len()))?;
    map.serialize_entry(key, value)?;
    map.serialize_entry("dialect", options.dialect)?;
    map.serialize_entry("platform", options.platform)?;
    if let Some(separators) = options.separators {
        map.serialize_entry("separators", separators)?;
    }
    map.end()
}

fn read<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
    key: &'static str,
) -> Result<(T, Options), D::Error> {
    short_or_map(deserializer, WithOptions { key, value: None })
}

fn short_or_map<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    deserializer: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_any(visitor)
    } else {
        deserializer.deserialize_map(visitor)
    }
}

/// Reads a `T` alone, or under `key` beside options.
struct WithOptions<T> {
    key: &'static str,
    value: Option<T>,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for WithOptions<T> {
    type Value = (T, Options);

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the {0} alone, or a map of `{0}` and options", self.key)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok((T::deserialize(de::value::StrDeserializer::new(text))?, Options::new()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        Ok((T::deserialize(de::value::SeqAccessDeserializer::new(list))?, Options::new()))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self::Value, A::Error> {
        let (mut options, mut seen) = (Options::new(), Vec::new());
        while let Some(key) = map.next_key::<String>()? {
            if seen.contains(&key) {
                return Err(de::Error::custom(format!("`{key}` is given twice")));
            }
            match &*key {
                "dialect" => options = options.dialect(named(&mut map)?),
                "platform" => options = options.platform(named(&mut map)?),
                "separators" => options = options.separators(map.next_value::<String>()?),
                _ if key == self.key => self.value = Some(map.next_value()?),
                _ => {
                    let known = format!("`{}`, `dialect`, `platform` or `separators`", self.key);
                    return Err(de::Error::custom(format!(
                        "unknown key `{key}`, expected {known}"
                    )));
                }
            }
            seen.push(key);
        }
        Ok((self.value.ok_or_else(|| de::Error::missing_field(self.key))?, options))
    }
}

fn named<'de, A: MapAccess<'de>, T: FromStr<Err = Error>>(map: &mut A) -> Result<T, A::Error> {
    map.next_value::<String>()?.parse().map_err(de::Error::custom)
}

enum Member {
    /// Includes. As elsewhere, it may not start with `!`.
    Bare(String),
    Marked(Polarity, String),
}

impl Serialize for Member {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bare(text) if serializer.is_human_readable() => serializer.serialize_str(text),
            Self::Marked(Polarity::Exclude, text) => serializer.collect_map([("exclude", text)]),
            Self::Bare(text) | Self::Marked(_, text) => serializer.collect_map([("include", text)]),
        }
    }
}

impl<'de> Deserialize<'de> for Member {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        short_or_map(deserializer, MemberVisitor)
    }
}

struct MemberVisitor;

impl<'de> Visitor<'de> for MemberVisitor {
    type Value = Member;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a pattern, or a map with the one key `include` or `exclude`")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Member, E> {
        Ok(Member::Bare(text.to_owned()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Member, A::Error> {
        let entry = map.next_entry::<String, String>()?;
        match (entry, map.next_key::<String>()?) {
            (Some((key, text)), None) => match &*key {
                "include" => Ok(Member::Marked(Polarity::Include, text)),
                "exclude" => Ok(Member::Marked(Polarity::Exclude, text)),
                _ => Err(de::Error::unknown_field(&key, &["include", "exclude"])),
            },
            _ => Err(de::Error::invalid_value(de::Unexpected::Map, &self)),
        }
    }
}
