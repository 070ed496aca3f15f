//! Sparse matrices.

use super::answer::Answer;
use super::job::{Job, Outcome};
use crate::catalogue::exact::{self};
use crate::{Counted, Error, Result};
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
    drop(in_row);
    let factors = [a, b].map(|matrix| matrix.into_map(Counted::new));
    let (c, counts) = job.measure(|| kernel(&factors));
    Ok(job.outcome(n, counts, Answer::sparse(c)))
}
