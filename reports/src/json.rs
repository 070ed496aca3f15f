//! JSON that keeps the order of keys and every digit of a number.

use crate::Cell;
use serde::ser::{Serialize, Serializer};
use serde_json::value::RawValue;

/// Makes a [`Json`] object.
#[macro_export]
macro_rules! object {
    ($($key:literal: $value:expr),* $(,)?) => {
        $crate::Json::Object(vec![$(($key.to_owned(), $crate::Json::from($value))),*])
    };
}

/// A JSON value. `serde_json::Value` keeps big numbers only under a feature that would change
/// how every other crate in a user's build reads JSON.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Json {
    /// `true` or `false`.
    Bool(bool),
    /// A string, a number or `null`.
    Scalar(Cell),
    /// A value that is already written as JSON, which takes far less memory than its tree.
    Raw(String),
    /// An array.
    List(Vec<Json>),
    /// An object.
    Object(Vec<(String, Json)>),
}

impl Json {
    /// This object with one more field. Any other value is returned as it is.
    pub fn with(mut self, key: &str, value: impl Into<Json>) -> Self {
        if let Self::Object(fields) = &mut self {
            fields.push((key.to_owned(), value.into()));
        }
        self
    }
}

impl<T: Into<Cell>> From<T> for Json {
    fn from(value: T) -> Self {
        Self::Scalar(value.into())
    }
}

impl From<bool> for Json {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl<T: Into<Json>> FromIterator<T> for Json {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(T::into).collect())
    }
}

impl Default for Json {
    /// `null`.
    fn default() -> Self {
        Self::Scalar(Cell::Absent)
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => value.serialize(serializer),
            Self::Scalar(Cell::Absent) => serializer.serialize_none(),
            Self::Scalar(Cell::Number(digits)) | Self::Raw(digits) => {
                match serde_json::from_str::<&RawValue>(digits) {
                    Ok(number) => number.serialize(serializer),
                    Err(_) => digits.serialize(serializer),
                }
            }
            Self::Scalar(text) => serializer.collect_str(text),
            Self::List(items) => items.serialize(serializer),
            Self::Object(fields) => serializer.collect_map(fields.iter().map(|(k, v)| (k, v))),
        }
    }
}
