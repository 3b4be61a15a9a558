//! Globs and sets as data. `docs/run-time.md` describes the forms, which every release must read.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use glob_compiler::internal::{Polarity, Set, Switches};
use glob_compiler::{Error, Options, PatternList, Platform};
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
/// A member is a string, or a map of `include` or `exclude`, and options if the members' differ.
impl Serialize for GlobSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (own, default) = (self.options(), Self::default());
        let is_mixed = (0..self.len()).any(|index| self.options_of(index) != own);
        let member = |(index, (text, is_exclusion))| {
            let key = if is_exclusion { "exclude" } else { "include" };
            Written { key, text, options: is_mixed.then(|| self.options_of(index)) }
        };
        let members = Vec::from_iter(self.members().enumerate().map(member));
        write(serializer, "members", &members, if is_mixed { default.options() } else { own })
    }
}

impl<'de> Deserialize<'de> for GlobSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (members, options): (Vec<Member>, _) = read(deserializer, "members")?;
        let add = |list: PatternList, member: &Member| match member.polarity {
            None => list.include(&member.text),
            Some(polarity) => list.verbatim(member.text.clone(), polarity),
        };
        let sharing = members.iter().filter(|member| member.options.is_none());
        let shared =
            Self::from_list(&sharing.fold(PatternList::new().options(options.clone()), add));
        if shared.is_err() || members.iter().all(|member| member.options.is_none()) {
            return shared.map_err(de::Error::custom);
        }
        let own = |Member { text, polarity, options: own }| {
            (text, own.unwrap_or(options.clone()), polarity.unwrap_or(Polarity::Include))
        };
        let set = Set::of_patterns(members.into_iter().map(own), Platform::NATIVE);
        set.map(Self::from_set).map_err(de::Error::custom)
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
    write_map(serializer, key, value, options)
}

fn write_map<S: Serializer>(
    serializer: S,
    key: &str,
    value: &(impl Serialize + ?Sized),
    options: crate::options::Options<'_>,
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

fn read<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
    key: &'static str,
) -> Result<(T, Options), D::Error> {
    short_or_map(deserializer, WithOptions { key, value: PhantomData })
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
    value: PhantomData<T>,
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

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        let Read { values, options } = read_map(map, &[self.key])?;
        let (_, value) =
            values.into_iter().next().ok_or_else(|| de::Error::missing_field(self.key))?;
        Ok((value, options.unwrap_or_default()))
    }
}

/// What a map holds.
struct Read<T> {
    /// Each with the index of its key.
    values: Vec<(usize, T)>,
    /// `None` if it has none.
    options: Option<Options>,
}

fn read_map<'de, A: MapAccess<'de>, T: Deserialize<'de>>(
    mut map: A,
    keys: &[&str],
) -> Result<Read<T>, A::Error> {
    let (mut values, mut options, mut seen) = (Vec::new(), Options::new(), Vec::new());
    while let Some(key) = map.next_key::<String>()? {
        if seen.contains(&key) {
            return Err(de::Error::custom(format!("`{key}` is given twice")));
        }
        match (&*key, keys.iter().position(|own| *own == key)) {
            (_, Some(index)) => values.push((index, map.next_value()?)),
            ("dialect", _) => options = options.dialect(named(&mut map)?),
            ("platform", _) => options = options.platform(named(&mut map)?),
            ("separators", _) => options = options.separators(map.next_value::<String>()?),
            (name, _) if Switches::NAMES.contains(&name) => {
                options = options.switch(name, map.next_value()?)
            }
            _ => {
                let known = [keys, &["dialect", "platform", "separators"], &Switches::NAMES]
                    .concat()
                    .join("`, `");
                return Err(de::Error::custom(format!(
                    "unknown key `{key}`, expected one of `{known}`"
                )));
            }
        }
        seen.push(key);
    }
    Ok(Read { options: (seen.len() > values.len()).then_some(options), values })
}

fn named<'de, A: MapAccess<'de>, T: FromStr<Err = Error>>(map: &mut A) -> Result<T, A::Error> {
    map.next_value::<String>()?.parse().map_err(de::Error::custom)
}

/// A member, to be written.
struct Written<'a> {
    key: &'static str,
    text: &'a str,
    options: Option<crate::options::Options<'a>>,
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_bare =
            self.key == "include" && !self.text.starts_with('!') && serializer.is_human_readable();
        match self.options {
            Some(options) => write_map(serializer, self.key, self.text, options),
            None if is_bare => serializer.serialize_str(self.text),
            None => serializer.collect_map([(self.key, self.text)]),
        }
    }
}

/// A member that has been read.
struct Member {
    text: String,
    /// `None` for a bare string. That includes, and as elsewhere may not start with `!`.
    polarity: Option<Polarity>,
    /// They take the place of all the set's.
    options: Option<Options>,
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
        formatter.write_str(
            "a pattern, or a map with the one key `include` or `exclude`, and perhaps options",
        )
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Member, E> {
        Ok(Member { text: text.to_owned(), polarity: None, options: None })
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Member, A::Error> {
        let Read { values, options } = read_map(map, &["include", "exclude"])?;
        let [(key, text)] =
            values.try_into().map_err(|_| de::Error::invalid_value(de::Unexpected::Map, &self))?;
        Ok(Member { text, polarity: Some([Polarity::Include, Polarity::Exclude][key]), options })
    }
}
