//! Long integers.

use super::answer::{Answer, is_rounded};
use super::operands::{Operands, Outcome};
use crate::Result;
use crate::catalogue::exact::{self};
use num_bigint::BigInt;

pub(super) fn product(operands: &mut Operands, kernel: exact::LongProduct) -> Result<Outcome> {
    let [first, second] = operands.files("x.txt y.txt, each with one integer")?;
    let (x, y) = (operands.reader.integer(first)?, operands.reader.integer(second)?);
    let n = x.magnitude().max(y.magnitude()).to_string().len();
    operands.check_size(n)?;
    let (product, counts) = kernel([x.magnitude(), y.magnitude()]);
    let product = product.map(|magnitude| BigInt::from_biguint(x.sign() * y.sign(), magnitude));
    operands.verify(product == Some(x * y))?;
    let product = product.unwrap_or_default();
    let (text, is_large) = (product.to_string(), is_rounded(&product.into()));
    let answer = Answer::new(format!("product = {text}"), text.as_str(), &text)
        .exactly(is_large.then(|| text.into()));
    Ok(operands.outcome(n, counts, answer))
}
