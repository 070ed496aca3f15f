//! Long integers.

use super::answer::Answer;
use super::job::{Job, Outcome};
use crate::Result;
use crate::catalogue::exact::{self};
use num_bigint::BigInt;

pub(super) fn product(job: &mut Job, kernel: exact::LongProduct) -> Result<Outcome> {
    let [first, second] = job.files("x.txt y.txt, each with one integer")?;
    let (x, y) = (job.reader.integer(first)?, job.reader.integer(second)?);
    let n = x.magnitude().max(y.magnitude()).to_string().len();
    job.check_size(n)?;
    let (product, counts) = kernel([x.magnitude(), y.magnitude()]);
    let product = product.map(|magnitude| BigInt::from_biguint(x.sign() * y.sign(), magnitude));
    job.verify(product == Some(x * y))?;
    let product = product.unwrap_or_default().to_string();
    Ok(job.outcome(n, counts, Answer::new(format!("product = {product}"), product)))
}
