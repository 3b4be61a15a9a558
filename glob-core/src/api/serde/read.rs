//! Deserialises globs and sets.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use glob_compiler::internal::{self as compiler, Polarity, Reader, Switches};
use glob_compiler::{Error, Options, PatternList, Platform};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::scalar::{self, Nullable, numbers_as_text};
use crate::{Glob, GlobSet};

/// The keys under which a member's map may have its pattern.
const MEMBER_KEYS: &[&str] = &["include", "exclude"];

/// A value that was stored alone, or in a map beside options.
struct Stored<T> {
    value: T,
    /// The value's key in the map. `None` if the value was alone.
    key: Option<&'static str>,
    /// `None` if no option was given. A member's options replace all of the set's options.
    options: Option<Options>,
}

type Member = Stored<String>;

impl Member {
    fn polarity(&self) -> Polarity {
        if self.key == Some("exclude") { Polarity::Exclude } else { Polarity::Include }
    }
}

impl<'de> Deserialize<'de> for Member {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer, MEMBER_KEYS)
    }
}

#[cfg(feature = "serde")]
impl<'de> Deserialize<'de> for Glob {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored::<String> { value, options, .. } = read(deserializer, &["pattern"])?;
        Self::with_options(&value, &options.unwrap_or_default()).map_err(to_serde_error)
    }
}

#[cfg(feature = "serde")]
impl<'de> Deserialize<'de> for GlobSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored::<Vec<Member>> { value: members, options, .. } =
            read(deserializer, &["members"])?;
        let options = options.unwrap_or_default();
        let add = |list: PatternList, member: &Member| match member.key {
            // As elsewhere, a bare string may not start with `!`.
            None => list.include(&member.value),
            Some(_) => list.verbatim(member.value.clone(), member.polarity()),
        };
        // This checks the members that use the set's options. Usually they are the whole set.
        let sharing = members.iter().filter(|member| member.options.is_none());
        let list = sharing.fold(PatternList::new().options(options.clone()), add);
        let shared = Self::from_list(&list).map_err(to_serde_error)?;
        if members.iter().all(|member| member.options.is_none()) {
            return Ok(shared);
        }
        let members = members.into_iter().map(|member| {
            let polarity = member.polarity();
            (member.value, member.options.unwrap_or(options.clone()), polarity)
        });
        let set = compiler::Program::with_mixed_options(members, Platform::NATIVE);
        set.map(Self::from_program).map_err(to_serde_error)
    }
}

fn to_serde_error<E: de::Error>(error: Error) -> E {
    E::custom(error.addressed_to(Reader::Data))
}

/// Asks the format for whichever it can hold: the value alone, a map with one of `keys`, or either.
fn read<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
    keys: &'static [&'static str],
) -> Result<Stored<T>, D::Error> {
    let visitor = StoredVisitor { keys, value: PhantomData };
    if scalar::is_csv_field::<D>() {
        deserializer.deserialize_str(visitor)
    } else if deserializer.is_human_readable() {
        deserializer.deserialize_any(visitor)
    } else {
        deserializer.deserialize_map(visitor)
    }
}

struct StoredVisitor<T> {
    keys: &'static [&'static str],
    value: PhantomData<T>,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for StoredVisitor<T> {
    type Value = Stored<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.keys {
            [key] => write!(formatter, "the {key} alone, or a map of `{key}` and options"),
            _ => formatter.write_str(
                "a pattern, or a map with the one key `include` or `exclude`, and perhaps options",
            ),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Stored<T>, E> {
        let value = T::deserialize(de::value::StrDeserializer::new(text))?;
        Ok(Stored { value, key: None, options: None })
    }

    numbers_as_text!();

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Stored<T>, A::Error> {
        if self.keys == MEMBER_KEYS {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let value = T::deserialize(de::value::SeqAccessDeserializer::new(list))?;
        Ok(Stored { value, key: None, options: None })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Stored<T>, A::Error> {
        let mut values = Vec::new();
        let mut options = None;
        let mut seen = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            if seen.contains(&key) {
                return Err(de::Error::custom(format!("`{key}` is given twice")));
            }
            match (&*key, self.keys.iter().find(|known| **known == key)) {
                (_, Some(&key)) => values.push((key, map.next_value()?)),
                ("dialect", _) => {
                    set_option(&mut options, parse_value(&mut map)?, Options::dialect)
                }
                ("platform", _) => {
                    set_option(&mut options, parse_value(&mut map)?, Options::platform)
                }
                ("separators", _) => {
                    let Nullable::<String>(separators) = map.next_value()?;
                    set_option(&mut options, separators, Options::separators);
                }
                (name, _) if Switches::NAMES.contains(&name) => {
                    let Nullable(value) = map.next_value()?;
                    set_option(&mut options, value, |options, value| options.switch(name, value));
                }
                _ => {
                    let known =
                        [self.keys, &["dialect", "platform", "separators"], &Switches::NAMES]
                            .concat()
                            .join("`, `");
                    return Err(de::Error::custom(format!(
                        "unknown key `{key}`, expected one of `{known}`"
                    )));
                }
            }
            seen.push(key);
        }
        match (<[_; 1]>::try_from(values), self.keys) {
            (Ok([(key, value)]), _) => Ok(Stored { value, key: Some(key), options }),
            (_, [key]) => Err(de::Error::missing_field(key)),
            _ => Err(de::Error::invalid_value(de::Unexpected::Map, &self)),
        }
    }
}

/// Sets an option, unless its value is null.
fn set_option<T>(
    options: &mut Option<Options>,
    value: Option<T>,
    with: impl Fn(Options, T) -> Options,
) {
    if let Some(value) = value {
        *options = Some(with(options.take().unwrap_or_default(), value));
    }
}

fn parse_value<'de, A: MapAccess<'de>, T: FromStr<Err = Error>>(
    map: &mut A,
) -> Result<Option<T>, A::Error> {
    let Nullable::<String>(name) = map.next_value()?;
    name.map(|name| name.parse().map_err(de::Error::custom)).transpose()
}
