//! A user's own function, on the user's own values.

use super::answer::{Answer, is_rounded};
use super::operands::{Operands, Outcome};
use crate::input::Purpose;
use crate::reports::Json;
use crate::{Error, Result};
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_laws::rational::{exact_decimal, to_float};
use opcount_rust::{Function, SavedInput, Takes};
use opcount_study::Row;
use serde_json::value::RawValue;

fn word(value: &BigRational) -> String {
    exact_decimal(value).unwrap_or_else(|| to_float(value).to_string())
}

fn line(values: &[BigRational]) -> String {
    Vec::from_iter(values.iter().map(word)).join(" ")
}

/// The input that `--save-input` saved, if that is the only file.
pub(super) fn saved(operands: &mut Operands) -> Option<Result<SavedInput>> {
    // A pipe can be read only once.
    let ([file], None) = (&operands.files[..], &operands.at) else { return None };
    let mut reader = operands.reader.clone();
    let read = file
        .is_file()
        .then(|| reader.parse(file, Purpose::Source, |text| Ok(SavedInput::parse(text))));
    Some(read?.ok()??.map_err(|why| why.within(file.display())))
}

/// The value of each parameter, and their size. Each takes the next file, but for the last number, which
/// `--at` may give.
fn values(operands: &mut Operands, function: &Function) -> Result<(Vec<String>, usize)> {
    let takes = function.takes();
    let pointed = takes.iter().rposition(|(_, takes)| *takes == Takes::Value);
    let pointed = pointed.filter(|_| operands.at.is_some());
    if operands.files.len() + usize::from(operands.at.is_some()) != takes.len()
        || pointed.is_some() != operands.at.is_some()
    {
        let names = Vec::from_iter(takes.iter().map(|(name, _)| name.as_str()));
        return Err(Error::new(
            format!("{} takes {} values: {}", operands.name, takes.len(), names.join(", ")),
            "give --input a file for each; --at may give one number",
        ));
    }
    let (mut files, mut values, mut lengths, mut number) =
        (operands.files.iter(), Vec::new(), Vec::new(), None);
    for (at, (_, takes)) in takes.iter().enumerate() {
        let file = if Some(at) == pointed { None } else { files.next() };
        let (value, length) = match (takes, file) {
            (Takes::List, Some(file)) => {
                operands.reader.list(file).map(|list| (line(&list), Some(list.len())))?
            }
            (Takes::Matrix, Some(file)) => {
                let matrix = operands.reader.matrix(file)?;
                let rows = Vec::from_iter((0..matrix.rows()).map(|i| line(matrix.row(i))));
                (rows.join("\n"), Some(rows.len()))
            }
            (Takes::Text, Some(file)) => {
                let text = operands.reader.parse(file, Purpose::Source, |text| {
                    Ok(text.trim_end_matches('\n').to_owned())
                })?;
                let length = text.chars().count();
                (text, Some(length))
            }
            (_, Some(file)) => (word(&operands.reader.number(file)?), None),
            (_, None) => (operands.at.as_ref().map(word).unwrap_or_default(), None),
        };
        lengths.extend(length);
        number = number.or(value.parse().ok());
        values.push(value);
    }
    Ok((values, lengths.first().copied().or(number).unwrap_or(1)))
}

pub(super) fn run(
    operands: &mut Operands,
    function: &Function,
    saved: Option<SavedInput>,
) -> Result<Outcome> {
    operands.name.clone_from(&function.name);
    let function = &function.counting(&operands.metrics);
    let ((counts, result), n) = match saved {
        Some(saved) => (function.run_saved(&saved)?, saved.size().n),
        None => values(operands, function)
            .and_then(|(values, n)| Ok((function.run_on(&values, n)?, n)))?,
    };
    // Rust prints numbers, strings and lists of them as JSON does.
    let raw = serde_json::from_str::<&RawValue>(&result).ok();
    let json = raw.map_or_else(|| result.as_str().into(), |_| Json::Raw(result.clone()));
    let is_large =
        |word: &str| word.parse::<BigInt>().is_ok_and(|number| is_rounded(&number.into()));
    let exact = raw.filter(|_| result.split(['[', ']', ',', ' ']).any(is_large)).map(as_strings);
    let mut row = Row::new("", n, counts);
    row.omissions = function.omissions();
    Ok(operands
        .outcome_of(row, Answer::new(format!("result = {result}"), json, &result).exactly(exact)))
}

fn as_strings(value: &RawValue) -> Json {
    match serde_json::from_str::<Vec<&RawValue>>(value.get()) {
        Ok(items) => Json::from_iter(items.into_iter().map(as_strings)),
        Err(_) => value.get().into(),
    }
}
