//! Polynomials, and their value at a point.

use super::answer::Answer;
use super::job::{Job, Outcome};
use crate::algorithms::poly::{self, Unsuitable};
use crate::catalogue::exact::{self, Fraction, Value};
use crate::reports::Cell;
use crate::{Counted, Error, Result, measure};
use opcount_laws::rational::whole;

pub(super) fn direct(job: &mut Job, kernel: exact::Polynomial, names: &[&str]) -> Result<Outcome> {
    let (file, x) =
        job.file_and_number(&format!("p.csv --at X, where the file holds {}", names.join(", ")))?;
    let mut columns = <[Vec<Fraction>; 4]>::default();
    if names.len() == 1 {
        columns[0] = Counted::wrap_vec(job.reader.list(&file)?);
    } else {
        let table = job.reader.matrix(&file)?;
        if table.columns() != names.len() {
            let problem = format!("{} has {} columns", file.display(), table.columns());
            return Err(Error::new(
                problem,
                format!("{} needs these: {}", job.name, names.join(", ")),
            ));
        }
        for (at, entry) in table.entries().iter().enumerate() {
            columns[at % names.len()].push(Counted::new(entry.clone()));
        }
    }
    let n = columns[0].len() - 1;
    check_exact_degree(job, n)?;
    let point = Counted::new(x);
    let (value, counts) = measure(|| kernel(&columns, &point));
    let value = value
        .map_err(|why| Error::new(format!("{}: {why}", file.display()), "give each node once"))?;
    Ok(job.outcome(n, counts, Answer::number("value", value.as_inner())))
}

pub(super) fn adapted(
    job: &mut Job,
    kernel: exact::Adapted,
    has_one_degree: bool,
) -> Result<Outcome> {
    let (file, x) =
        job.file_and_number("p.csv --at X, where the file holds the coefficients from a_0 up")?;
    let coefficients = job.reader.list(file)?;
    let n = coefficients.iter().rposition(|c| *c != whole(0)).unwrap_or(0);
    if has_one_degree {
        job.largest = usize::MAX;
    }
    check_exact_degree(job, n)?;
    match kernel(&coefficients, n, &x) {
        Ok((value, row)) => {
            let answer = match value {
                Value::Exact(value) => Answer::number("value", &value),
                Value::Float(value) => {
                    Answer::new(format!("value = {value:?}"), Cell::Number(format!("{value:?}")))
                }
            };
            Ok(job.outcome_of(row, answer))
        }
        Err(why @ Unsuitable::Degree(_)) => {
            job.reader.notes.push(format!("{}: {why}, so Horner's rule was used", job.name));
            job.name = "horner".to_owned();
            let (a, x) = (Counted::wrap_slice(&coefficients[..=n]), Counted::new(x));
            let (value, counts) = measure(|| poly::horner(a, &x));
            Ok(job.outcome(n, counts, Answer::number("value", value.as_inner())))
        }
        Err(why) => Err(Error::new(
            format!("{}: {why}", job.name),
            "scale the polynomial, or use paterson-stockmeyer, which is exact",
        )),
    }
}

/// Exact values grow with the degree, so a user's polynomial has a lower limit than a table's.
fn check_exact_degree(job: &mut Job, degree: usize) -> Result<()> {
    job.largest = job.options.max_n.unwrap_or(job.largest.clamp(4, 5000));
    job.check_size(degree)
}
