//! A user's own function, on the user's own values.

use super::answer::{Answer, is_rounded};
use super::job::{Job, Outcome};
use crate::input::Purpose;
use crate::reports::Json;
use crate::study::Row;
use crate::user_code::{Function, Takes};
use crate::{Error, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_laws::rational::{exact_decimal, to_float};
use serde_json::value::RawValue;

fn word(value: &BigRational) -> String {
    exact_decimal(value).unwrap_or_else(|| to_float(value).to_string())
}

fn line(values: &[BigRational]) -> String {
    Vec::from_iter(values.iter().map(word)).join(" ")
}

/// Each parameter takes the next file, but for the last number, which `--at` may give.
pub(super) fn run(job: &mut Job, function: &Function) -> Result<Outcome> {
    job.name.clone_from(&function.name);
    let takes = function.takes();
    let pointed = takes.iter().rposition(|(_, takes)| *takes == Takes::Value);
    let pointed = pointed.filter(|_| job.at.is_some());
    if job.files.len() + usize::from(job.at.is_some()) != takes.len()
        || pointed.is_some() != job.at.is_some()
    {
        let names = Vec::from_iter(takes.iter().map(|(name, _)| name.as_str()));
        return Err(Error::new(
            format!("{} takes {} values: {}", job.name, takes.len(), names.join(", ")),
            "give --input a file for each; --at may give one number",
        ));
    }
    let (mut files, mut values, mut lengths, mut number) =
        (job.files.iter(), Vec::new(), Vec::new(), None);
    for (at, (_, takes)) in takes.iter().enumerate() {
        let file = if Some(at) == pointed { None } else { files.next() };
        let (value, length) = match (takes, file) {
            (Takes::List, Some(file)) => {
                job.reader.list(file).map(|list| (line(&list), Some(list.len())))?
            }
            (Takes::Matrix, Some(file)) => {
                let matrix = job.reader.matrix(file)?;
                let rows = Vec::from_iter((0..matrix.rows()).map(|i| line(matrix.row(i))));
                (rows.join("\n"), Some(rows.len()))
            }
            (Takes::Text, Some(file)) => {
                let text = job.reader.parse(file, Purpose::Source, |text| {
                    Ok(text.trim_end_matches('\n').to_owned())
                })?;
                let length = text.chars().count();
                (text, Some(length))
            }
            (_, Some(file)) => (word(&job.reader.number(file)?), None),
            (_, None) => (job.at.as_ref().map(word).unwrap_or_default(), None),
        };
        lengths.extend(length);
        number = number.or(value.parse().ok());
        values.push(value);
    }
    let n = lengths.first().copied().or(number).unwrap_or(1);
    let (counts, result) = function.run_on(&values, n)?;
    // Rust prints numbers, strings and lists of them as JSON does.
    let raw = serde_json::from_str::<&RawValue>(&result).ok();
    let json = raw.map_or_else(|| result.as_str().into(), |_| Json::Raw(result.clone()));
    let is_large =
        |word: &str| word.parse::<BigInt>().is_ok_and(|number| is_rounded(&number.into()));
    let exact = raw.filter(|_| result.split(['[', ']', ',', ' ']).any(is_large)).map(as_strings);
    let row = Row { omissions: function.omissions().to_vec(), ..Row::new("", n, counts) };
    Ok(job.outcome_of(row, Answer::new(format!("result = {result}"), json, &result).exactly(exact)))
}

fn as_strings(value: &RawValue) -> Json {
    match serde_json::from_str::<Vec<&RawValue>>(value.get()) {
        Ok(items) => Json::from_iter(items.into_iter().map(as_strings)),
        Err(_) => value.get().into(),
    }
}
