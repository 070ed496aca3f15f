//! Sparse matrices.

use super::answer::{Answer, exact_cell};
use super::job::{Job, Outcome};
use crate::algorithms::sparse::SparseMatrix;
use crate::catalogue::exact::{self};
use crate::present::values::cell;
use crate::reports::{Json, Table, object, row};
use crate::{Counted, Error, Result, measure};
use num_rational::BigRational;
use std::collections::BTreeMap;

pub(super) fn product(
    job: &mut Job,
    kernel: exact::SparseProduct,
    recurses: bool,
) -> Result<Outcome> {
    let [first, second] = job.files("a.mtx b.mtx")?;
    let (a, b) = (job.reader.sparse(first)?, job.reader.sparse(second)?);
    job.check_shapes((a.rows(), a.columns()), (b.rows(), b.columns()))?;
    let n = a.rows().max(a.columns()).max(b.columns());
    let mut in_row = BTreeMap::<usize, usize>::new();
    b.iter().for_each(|(k, ..)| *in_row.entry(k).or_default() += 1);
    let products: usize = a.iter().filter_map(|(_, k, _)| in_row.get(&k)).sum();
    if recurses {
        job.check_size(n)?;
    } else if products.min(a.rows().saturating_mul(b.columns())) > job.reader.max_entries {
        let problem =
            format!("the product may have more than {} non-zeros", job.reader.max_entries);
        return Err(Error::new(problem, "raise --max-entries"));
    }
    let factors = [a, b].map(|matrix| matrix.map(|entry| Counted::new(entry.clone())));
    let (c, counts) = measure(|| kernel(&factors));
    Ok(job.outcome(n, counts, answer(&c.map(|entry| entry.as_inner().clone()))))
}

/// Rows of numbers up to a million entries, and the non-zeros alone beyond that.
fn answer(c: &SparseMatrix<BigRational>) -> Answer {
    if c.rows().saturating_mul(c.columns()) <= 1_000_000 {
        return Answer::matrix("product", &c.to_dense());
    }
    let mut table = Table::new(
        format!("non-zeros of the {} x {} product", c.rows(), c.columns()),
        ["row", "column", "value"],
    );
    c.iter().for_each(|(i, j, value)| table.push(row![i + 1, j + 1, exact_cell(value)]));
    let entries = c.iter().map(|(i, j, value)| Json::from_iter(row![i + 1, j + 1, cell(value)]));
    let result =
        object! { "rows": c.rows(), "columns": c.columns(), "entries": Json::from_iter(entries) };
    Answer { shown: table.into(), result, exact: None }
}
