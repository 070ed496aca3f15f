//! Sparse matrices.

use super::answer::Answer;
use super::operands::{Operands, Outcome};
use crate::catalogue::exact::{self};
use crate::{Counted, Error, Result};
use std::collections::BTreeMap;

pub(super) fn product(
    operands: &mut Operands,
    kernel: exact::SparseProduct,
    recurses: bool,
) -> Result<Outcome> {
    let [first, second] = operands.files("a.mtx b.mtx")?;
    let (a, b) = (operands.reader.sparse(first)?, operands.reader.sparse(second)?);
    operands.check_shapes((a.rows(), a.columns()), (b.rows(), b.columns()))?;
    let n = a.rows().max(a.columns()).max(b.columns());
    let mut in_row = BTreeMap::<usize, usize>::new();
    b.iter().for_each(|(k, ..)| *in_row.entry(k).or_default() += 1);
    let products: usize = a.iter().filter_map(|(_, k, _)| in_row.get(&k)).sum();
    if recurses {
        operands.check_size(n)?;
    } else if products.min(a.rows().saturating_mul(b.columns())) > operands.reader.max_entries {
        let problem =
            format!("the product may have more than {} non-zeros", operands.reader.max_entries);
        return Err(Error::new(problem, "raise --max-entries"));
    }
    drop(in_row);
    let factors = [a, b].map(|matrix| matrix.into_map(Counted::new));
    let (c, counts) = operands.measure(|| kernel(&factors));
    Ok(operands.outcome(n, counts, Answer::sparse(c)))
}
