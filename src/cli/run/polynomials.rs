//! Polynomials, and their value at a point.

use super::answer::Answer;
use super::operands::{Operands, Outcome};
use crate::algorithms::poly::Unsuitable;
use crate::catalogue::exact::{self, Value};
use crate::reports::Cell;
use crate::{Counted, Error, Result};
use num_rational::BigRational;
use opcount_algorithms::compiled::Unreduced;
use opcount_algorithms::compiled::poly::{Form, HORNER};
use opcount_laws::rational::whole;
use std::path::Path;

pub(super) fn direct(
    operands: &mut Operands,
    kernel: exact::Polynomial,
    form: Form,
) -> Result<Outcome> {
    let names = form.columns();
    let (file, x) = operands
        .file_and_number(&format!("p.csv --at X, where the file holds {}", names.join(", ")))?;
    let mut columns = <[Vec<BigRational>; 4]>::default();
    if names.len() == 1 {
        columns[0] = operands.reader.list(&file)?;
    } else {
        let table = operands.reader.matrix(&file)?;
        if table.columns() != names.len() {
            let problem = format!("{} has {} columns", file.display(), table.columns());
            return Err(Error::new(
                problem,
                format!("{} needs these: {}", operands.name, names.join(", ")),
            ));
        }
        for (at, entry) in table.entries().iter().enumerate() {
            columns[at % names.len()].push(entry.clone());
        }
    }
    evaluate(operands, kernel, columns, x, form, &file)
}

fn evaluate(
    operands: &mut Operands,
    kernel: exact::Polynomial,
    columns: [Vec<BigRational>; 4],
    x: BigRational,
    form: Form,
    file: &Path,
) -> Result<Outcome> {
    let n = columns[0].len() - 1;
    check_exact_degree(operands, n)?;
    check_digits(operands, n, &x, &columns, form)?;
    let counted = |value: BigRational| Counted::new(Unreduced::from(value));
    let (columns, point) =
        (columns.map(|column| Vec::from_iter(column.into_iter().map(counted))), counted(x));
    let (value, counts) = operands.measure(|| kernel(&columns, &point));
    let value = value
        .map_err(|why| Error::new(format!("{}: {why}", file.display()), "give each node once"))?;
    Ok(operands.outcome(n, counts, Answer::number("value", &value.as_inner().reduced())))
}

pub(super) fn adapted(
    operands: &mut Operands,
    kernel: exact::Adapted,
    has_one_degree: bool,
) -> Result<Outcome> {
    let (file, x) = operands
        .file_and_number("p.csv --at X, where the file holds the coefficients from a_0 up")?;
    let coefficients = operands.reader.list(&file)?;
    let n = coefficients.iter().rposition(|c| *c != whole(0)).unwrap_or(0);
    if has_one_degree {
        operands.largest = usize::MAX;
    }
    check_exact_degree(operands, n)?;
    match kernel(&coefficients, n, &x) {
        Ok((value, row)) => {
            let answer = match value {
                Value::Exact(value) => Answer::number("value", &value),
                Value::Float(value) => Answer::new(
                    format!("value = {value:?}"),
                    Cell::Number(format!("{value:?}")),
                    format!("{value:?}"),
                ),
            };
            Ok(operands.outcome_of(row, answer))
        }
        Err(why @ Unsuitable::Degree(_)) => {
            operands
                .reader
                .notes
                .push(format!("{}: {why}, so Horner's rule was used", operands.name));
            operands.name = "horner".to_owned();
            let columns = [coefficients[..=n].to_vec(), Vec::new(), Vec::new(), Vec::new()];
            evaluate(operands, HORNER.exact, columns, x, Form::Power, &file)
        }
        Err(why) => Err(Error::new(
            format!("{}: {why}", operands.name),
            "scale the polynomial, or use paterson-stockmeyer, which is exact",
        )),
    }
}

/// Exact values grow with the degree, so a user's polynomial has a lower limit than a table's.
fn check_exact_degree(operands: &mut Operands, degree: usize) -> Result<()> {
    operands.largest = operands.options.max_n.unwrap_or(operands.largest.clamp(4, 5000));
    operands.check_size(degree)
}

/// Refuses a polynomial whose exact value would be too long to work out.
fn check_digits(
    operands: &Operands,
    degree: usize,
    x: &BigRational,
    columns: &[Vec<BigRational>],
    form: Form,
) -> Result<()> {
    const MOST_DIGITS: f64 = 500_000.0;
    let digits =
        |value: &BigRational| value.numer().bits().max(value.denom().bits()) as f64 * 2f64.log10();
    let longest = |column: &[BigRational]| column.iter().map(digits).fold(0.0, f64::max);
    // Each step multiplies by the point, and by its own entry of these columns.
    let step = digits(x)
        + match form {
            Form::Values => {
                longest(&columns[0])
                    * if longest(&columns[0]) > 6.0 { degree as f64 } else { degree as f64 / 8.0 }
            }
            Form::Newton => longest(&columns[1]),
            Form::Orthogonal => {
                columns[1..].iter().map(|column| longest(column)).fold(0.0, f64::max)
            }
            Form::Roots => longest(&columns[0]),
            Form::Power | Form::Chebyshev => 0.0,
        };
    let total = step * degree as f64;
    let problem =
        || format!("the exact value could have {total:.0} digits, and the limit is {MOST_DIGITS}");
    match total > MOST_DIGITS && operands.options.max_n.is_none() {
        true => Err(Error::new(problem(), "round the numbers, or set --max-n to lift the limit")),
        false => Ok(()),
    }
}
