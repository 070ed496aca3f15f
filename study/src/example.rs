//! Reads one example of a function's arguments.

use opcount_inputs::schema::Example;
use opcount_laws::{Error, Result, excerpt};
use serde_json::Value;

/// The same values with Python's words, tuples and quotes as JSON has them.
fn as_json(text: &str) -> String {
    let (mut json, mut quote, mut letters) = (String::new(), None, text.chars().peekable());
    while let Some(letter) = letters.next() {
        match (quote, letter) {
            (Some(_), '\\') if letters.next_if_eq(&'\'').is_some() => json.push('\''),
            (Some(_), '\\') => json.extend(Some('\\').into_iter().chain(letters.next())),
            (Some(open), _) if letter == open => (quote, json) = (None, json + "\""),
            (Some(_), '"') => json += "\\\"",
            (Some(_), _) => json.push(letter),
            (None, '"' | '\'') => (quote, json) = (Some(letter), json + "\""),
            (None, '(') => json.push('['),
            (None, ')' | ']') => json = json.trim_end().trim_end_matches(',').to_owned() + "]",
            (None, 'T' | 'F' | 'N') => {
                let word = String::from_iter(
                    [letter]
                        .into_iter()
                        .chain(std::iter::from_fn(|| letters.next_if(char::is_ascii_alphabetic))),
                );
                json += match &*word {
                    "True" => "true",
                    "False" => "false",
                    "None" => "null",
                    other => other,
                };
            }
            (None, _) => json.push(letter),
        }
    }
    json
}

fn example(value: Value) -> Example {
    match value {
        Value::Bool(truth) => Example::Bool(truth),
        Value::Number(number) => {
            Example::Number(number.as_f64().unwrap_or_default(), number.is_f64())
        }
        Value::String(text) => Example::Text(text),
        Value::Array(items) => Example::List(items.into_iter().map(example).collect()),
        Value::Null | Value::Object(_) => Example::Other,
    }
}

/// The arguments in a text such as `[2, 7, 11], 9`: JSON values between commas, or Python's.
///
/// # Errors
/// If the text holds anything else.
pub fn parse(text: &str) -> Result<Vec<Example>> {
    let values =
        serde_json::from_str::<Vec<Value>>(&as_json(&format!("[{text}]"))).map_err(|why| {
            let problem = format!("cannot read --like `{}`: {why}", excerpt(text));
            Error::new(
                problem,
                "write JSON values between commas, as in --like '[2, 7, 11], \"abc\", 9'",
            )
        })?;
    Ok(values.into_iter().map(example).collect())
}

#[test]
fn pythons_values_read_as_jsons_do() {
    let json = parse(r#"[[1, -2.5], [3]], "it's \"(True)\"", true, null"#).unwrap();
    assert_eq!(parse(r#"[(1, -2.5), (3,)], 'it\'s "(True)"', True, None,"#).unwrap(), json);
    assert_eq!(json[1], Example::Text("it's \"(True)\"".to_owned()));
    assert!(["[1, 2", "abc", "Truth", &"[".repeat(9999)].iter().all(|text| parse(text).is_err()));
}
