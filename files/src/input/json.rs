//! JSON one level at a time, so that a number keeps every digit and a value knows its place.

use crate::{Error, Result};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// Whether the text starts as an object does, or as a list of them.
pub(super) fn has_objects(text: &str) -> bool {
    let text = text.trim_start();
    let object = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    object.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

fn parse<'a, T: Deserialize<'a>>(text: &str, part: &'a str) -> Result<T> {
    serde_json::from_str(part).map_err(|why| {
        let error = Error::new(
            format!("this is not the JSON that was expected: {why}"),
            "save it again, whole",
        );
        if part.len() == text.len() { error } else { error.within(super::place_in(text, part)) }
    })
}

/// The keys and values of the object `part` of `text`, in their order.
pub(super) fn fields<'a>(text: &str, part: &'a str) -> Result<Vec<(String, &'a str)>> {
    let fields: BTreeMap<String, &RawValue> = parse(text, part)?;
    let mut fields = Vec::from_iter(fields.into_iter().map(|(key, value)| (key, value.get())));
    fields.sort_by_key(|field| field.1.as_ptr());
    Ok(fields)
}

/// The items of the list `part` of `text`.
pub(super) fn items<'a>(text: &str, part: &'a str) -> Result<Vec<&'a str>> {
    Ok(parse::<Vec<&RawValue>>(text, part)?.into_iter().map(RawValue::get).collect())
}

/// A string without its quotes, or any other value as it is written.
pub(super) fn bare(value: &str) -> String {
    serde_json::from_str(value).unwrap_or_else(|_| value.to_owned())
}
