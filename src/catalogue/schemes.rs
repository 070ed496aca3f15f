//! A scheme as an algorithm like any other.

use super::job::Answer;
use super::matmul::{
    is_product, plain, product_study, random_pair, read_factors, recursive_sizes, verify,
};
use super::reference::reference;
use super::{Job, Options, Outcome};
use crate::algorithms::{Domain, Matrix, Residue};
use crate::scheme::Scheme;
use crate::{Counted, Error, Result, Study, measure};
use num_integer::Integer;
use num_rational::BigRational;
use opcount_laws::rational::whole;
use std::sync::Arc;

const VALID: &str = "the number type was chosen for the scheme";

/// A study of the scheme, applied recursively to random n x n matrices: modulo 2 if it holds
/// only there, and otherwise modulo a large prime.
pub fn scheme_study(name: &str, scheme: &Scheme, options: &Options) -> Study {
    let (how, ratio) =
        (options.recursion, scheme.shape().iter().fold(1, |ratio, side| side.lcm(&ratio)));
    let (counted, timed) = (Arc::new(scheme.clone()), scheme.clone());
    let study = if scheme.domain() == Domain::ModTwo {
        product_study(
            name,
            |x| Counted::new(Residue::<2>::new(x)),
            move |a, b| counted.multiply(a, b, how).expect(VALID),
        )
        .timed(
            |n, random| random_pair(n, random, Residue::<2>::new),
            move |[a, b]| timed.multiply(a, b, how),
        )
    } else {
        product_study::<Residue>(
            name,
            |x| Counted::new(Residue::new(x)),
            move |a, b| counted.multiply(a, b, how).expect(VALID),
        )
        .timed(
            |n, random| random_pair(n, random, |x| x as f64),
            move |[a, b]| timed.multiply(a, b, how),
        )
    };
    Options { case: None, ..options.clone() }
        .apply(study.progression(recursive_sizes(ratio.max(2), how)))
}

pub(crate) fn run_scheme(scheme: &Scheme, job: &mut Job) -> Result<Outcome> {
    job.largest = job.options.max_n.unwrap_or(super::matmul::LARGEST);
    let (a, b, n) = read_factors(job, false)?;
    let how = job.options.recursion;
    if scheme.domain() != Domain::ModTwo {
        let [x, y] = [&a, &b].map(|matrix| matrix.map(|entry| Counted::new(entry.clone())));
        let (c, counts) = measure(|| scheme.multiply(&x, &y, how));
        let c = plain(&c?);
        verify(job, c == reference(&a, &b))?;
        return Ok(job.outcome(n, counts, Answer::matrix("product", &c)));
    }
    if !a.entries().iter().chain(b.entries()).all(BigRational::is_integer) {
        return Err(Error::new(
            "the scheme holds only modulo 2, and an entry is not whole",
            "give it integers",
        ));
    }
    job.reader.notes.push("the scheme holds only modulo 2, so the product is modulo 2".to_owned());
    let bits = |matrix: &Matrix<BigRational>| {
        matrix.map(|x| Counted::new(Residue::<2>::new(x.numer().is_odd().into())))
    };
    let (x, y) = (bits(&a), bits(&b));
    let (c, counts) = measure(|| scheme.multiply(&x, &y, how));
    let c = c?;
    verify(job, is_product(&x, &y, &c))?;
    Ok(job.outcome(
        n,
        counts,
        Answer::matrix("product modulo 2", &c.map(|bit| whole(bit.as_inner().value()))),
    ))
}
