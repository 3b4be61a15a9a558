//! Reads single values from formats that guess their types, as YAML reads `2024` as a number.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, Visitor};

/// The methods that let a visitor read a whole number as the text of its digits.
///
/// A fraction is refused. By the time it arrives, `3.10` has become 3.1, and a pattern that was
/// made from that would match the wrong name.
macro_rules! numbers_as_text {
    () => {
        numbers_as_text!(visit_u64: u64, visit_i64: i64, visit_u128: u128, visit_i128: i128);

        fn visit_f64<E: de::Error>(self, number: f64) -> Result<Self::Value, E> {
            Err(E::custom(format!("the spelling of the number {number:?} is lost; put it in quotes")))
        }
    };
    ($($method:ident: $type:ty),+) => {$(
        fn $method<E: de::Error>(self, number: $type) -> Result<Self::Value, E> {
            self.visit_str(&number.to_string())
        }
    )+};
}

pub(super) use numbers_as_text;

/// Whether `D` reads a field of the `csv` crate.
///
/// A field can't hold a map, so we ask it for text. It then gives `007` where it would have guessed
/// the number 7. This goes by the type's name, because serde has no way to ask what a format can
/// hold, and allows only one attempt to read a value.
pub fn is_csv_field<D>() -> bool {
    std::any::type_name::<D>().trim_start_matches("&mut ").starts_with("csv::")
}

/// The value of an option. `None` for a null.
pub struct Nullable<T>(pub Option<T>);

impl<'de, T: Deserialize<'de> + std::str::FromStr<Err: fmt::Display>> Deserialize<'de>
    for Nullable<T>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return T::deserialize(deserializer).map(|value| Self(Some(value)));
        }
        // With `deserialize_option`, RON would need `Some(…)` around a value that we store bare.
        let value = deserializer.deserialize_any(ValueVisitor)?.map(|value| match value {
            Value::Text(text) => text.parse().map_err(de::Error::custom),
            Value::Switch(on) => T::deserialize(de::value::BoolDeserializer::new(on)),
        });
        value.transpose().map(Self)
    }
}

enum Value {
    Text(String),
    Switch(bool),
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Option<Value>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the value of an option, or null")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Some(Value::Text(text.to_owned())))
    }

    fn visit_bool<E: de::Error>(self, on: bool) -> Result<Self::Value, E> {
        Ok(Some(Value::Switch(on)))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_none<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, value: D) -> Result<Self::Value, D::Error> {
        value.deserialize_any(self)
    }

    numbers_as_text!();
}
