//! Long integers.

use super::answer::{Answer, is_rounded};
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
    let product = product.unwrap_or_default();
    let (text, is_large) = (product.to_string(), is_rounded(&product.into()));
    let answer = Answer::new(format!("product = {text}"), text.as_str(), &text)
        .exactly(is_large.then(|| text.into()));
    Ok(job.outcome(n, counts, answer))
}
