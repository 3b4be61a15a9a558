//! Reads the forms.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use glob_compiler::internal::{Polarity, Reader, Set, Switches};
use glob_compiler::{Error, Options, PatternList, Platform};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::scalar::{self, Nullable, numbers_as_text};
use crate::{Glob, GlobSet};

impl<'de> Deserialize<'de> for Glob {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (pattern, options): (String, _) = read(deserializer, "pattern")?;
        Self::with_options(&pattern, &options).map_err(refusal)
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
            return shared.map_err(refusal);
        }
        let own = |Member { text, polarity, options: own }| {
            (text, own.unwrap_or(options.clone()), polarity.unwrap_or(Polarity::Include))
        };
        let set = Set::of_patterns(members.into_iter().map(own), Platform::NATIVE);
        set.map(Self::from_set).map_err(refusal)
    }
}

fn refusal<E: de::Error>(error: Error) -> E {
    E::custom(error.addressed_to(Reader::Data))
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
    if scalar::is_a_field::<D>() {
        deserializer.deserialize_str(visitor)
    } else if deserializer.is_human_readable() {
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

    numbers_as_text!();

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
    let (mut values, mut options, mut seen) = (Vec::new(), None, Vec::new());
    while let Some(key) = map.next_key::<String>()? {
        if seen.contains(&key) {
            return Err(de::Error::custom(format!("`{key}` is given twice")));
        }
        match (&*key, keys.iter().position(|own| *own == key)) {
            (_, Some(index)) => values.push((index, map.next_value()?)),
            ("dialect", _) => set(&mut options, named(&mut map)?, Options::dialect),
            ("platform", _) => set(&mut options, named(&mut map)?, Options::platform),
            ("separators", _) => {
                set(&mut options, map.next_value::<Nullable<String>>()?.0, Options::separators);
            }
            (name, _) if Switches::NAMES.contains(&name) => {
                let Nullable(value) = map.next_value()?;
                set(&mut options, value, |options, value| options.switch(name, value));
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
    Ok(Read { values, options })
}

/// A null is no option.
fn set<T>(options: &mut Option<Options>, value: Option<T>, with: impl Fn(Options, T) -> Options) {
    if let Some(value) = value {
        *options = Some(with(options.take().unwrap_or_default(), value));
    }
}

fn named<'de, A: MapAccess<'de>, T: FromStr<Err = Error>>(
    map: &mut A,
) -> Result<Option<T>, A::Error> {
    let Nullable::<String>(name) = map.next_value()?;
    name.map(|name| name.parse().map_err(de::Error::custom)).transpose()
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

    numbers_as_text!();

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Member, A::Error> {
        let Read { values, options } = read_map(map, &["include", "exclude"])?;
        let [(key, text)] =
            values.try_into().map_err(|_| de::Error::invalid_value(de::Unexpected::Map, &self))?;
        Ok(Member { text, polarity: Some([Polarity::Include, Polarity::Exclude][key]), options })
    }
}
