//! Dense matrices.

use super::answer::Answer;
use super::operands::{Operands, Outcome};
use crate::algorithms::matmul::Odd;
use crate::algorithms::{Domain, Matrix, Residue};
use crate::catalogue::exact::{self};
use crate::catalogue::matmul::LARGEST;
use crate::scheme::Scheme;
use crate::{Counted, Error, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use opcount_algorithms::compiled::matmul::{self as compiled, Checked, plain};
use opcount_laws::rational::whole;
use std::hash::{BuildHasher, RandomState};

pub(super) fn product(
    operands: &mut Operands,
    kernel: exact::Product,
    needs_squares: bool,
) -> Result<Outcome> {
    let how = operands.options.recursion;
    let (a, b, n) = read_factors(operands, needs_squares && how.odd != Odd::Peel)?;
    // Whole numbers are far faster than fractions, and take the same operations.
    let [(a, first), (b, second)] = [a, b].map(|factor| cleared(&factor));
    let (c, counts) = operands.measure(|| kernel(&a, &b, how));
    operands.verify(passes_freivalds(&a, &b, &c))?;
    drop((a, b));
    let c = divided(&c, &(first * second));
    Ok(operands.outcome(n, counts, Answer::Matrix("product", c)))
}

pub(super) fn by_scheme(operands: &mut Operands, scheme: &Scheme) -> Result<Outcome> {
    operands.largest = operands.options.max_n.unwrap_or(LARGEST);
    let (a, b, n) = read_factors(operands, false)?;
    let how = operands.options.recursion;
    if scheme.domain() != Domain::ModTwo {
        let [x, y] = [&a, &b].map(|matrix| matrix.map(|entry| Counted::new(entry.clone())));
        let (c, counts) =
            operands.measure(|| compiled::SCHEME_EXACT(&scheme.bilinear(), &x, &y, how));
        let c = plain(&c);
        operands.verify(c == BigRational::reference(&a, &b))?;
        return Ok(operands.outcome(n, counts, Answer::Matrix("product", c)));
    }
    if !a.entries().iter().chain(b.entries()).all(BigRational::is_integer) {
        return Err(Error::new(
            "the scheme holds only modulo 2, and an entry is not whole",
            "give it integers",
        ));
    }
    operands
        .reader
        .notes
        .push("the scheme holds only modulo 2, so the product is modulo 2".to_owned());
    let bits = |matrix: &Matrix<BigRational>| {
        matrix.map(|x| Counted::new(Residue::<2>::new(x.numer().is_odd().into())))
    };
    let (x, y) = (bits(&a), bits(&b));
    let (c, counts) =
        operands.measure(|| compiled::SCHEME_MOD_TWO(&scheme.bilinear(), &x, &y, how));
    operands.verify(Residue::is_product([&x, &y], &c))?;
    Ok(operands.outcome(
        n,
        counts,
        Answer::Matrix("product modulo 2", c.map(|bit| whole(bit.as_inner().value()))),
    ))
}

pub(super) fn gram_matrix(operands: &mut Operands) -> Result<Outcome> {
    let [file] = operands.files("a.csv")?;
    let (a, denominator) = cleared(&operands.reader.matrix(file)?);
    operands.check_size(a.columns())?;
    let (c, counts) = operands.measure(|| compiled::gram_exact(&a, operands.options.recursion));
    let c = divided(&c, &denominator.pow(2));
    Ok(operands.outcome(a.rows().max(a.columns()), counts, Answer::Matrix("A^t A", c)))
}

pub(super) fn least_squares(operands: &mut Operands) -> Result<Outcome> {
    let [first, second] = operands.files("a.csv b.csv, with the matrix A and the list b")?;
    let (a, b) = (operands.reader.matrix(first)?, Counted::wrap_vec(operands.reader.list(second)?));
    if a.rows() != b.len() {
        let problem = format!(
            "the shapes do not match: A has {} rows, and b has {} entries",
            a.rows(),
            b.len()
        );
        return Err(Error::new(problem, "give b one entry for each row of A"));
    }
    operands.check_size(a.columns())?;
    let a = a.map(|entry| Counted::new(entry.clone()));
    let (x, counts) =
        operands.measure(|| compiled::least_squares_exact(&a, &b, operands.options.recursion));
    let x = x.ok_or_else(|| {
        Error::new(
            "the columns of A are dependent, so no solution is the best",
            "remove a redundant column",
        )
    })?;
    let x = Matrix::new(x.len(), 1, Counted::unwrap_vec(x));
    Ok(operands.outcome(a.rows().max(a.columns()), counts, Answer::Matrix("solution", x)))
}

/// A, B and the longest side.
fn read_factors(
    operands: &mut Operands,
    will_be_square: bool,
) -> Result<(Matrix<BigRational>, Matrix<BigRational>, usize)> {
    let [first, second] = operands.files("a.csv b.csv")?;
    let (a, b) = (operands.reader.matrix(first)?, operands.reader.matrix(second)?);
    operands.check_shapes((a.rows(), a.columns()), (b.rows(), b.columns()))?;
    operands
        .reader
        .check_entries(a.rows(), b.columns())
        .map_err(|error| error.within("the product"))?;
    let n = a.rows().max(a.columns()).max(b.columns());
    let volume = a.rows() as f64 * a.columns() as f64 * b.columns() as f64;
    operands.check_size(if will_be_square { n } else { volume.cbrt().round() as usize })?;
    Ok((a, b, n))
}

/// The matrix times its common denominator, and that denominator.
fn cleared(matrix: &Matrix<BigRational>) -> (Matrix<Counted<BigInt>>, BigInt) {
    let fractions = matrix.entries().iter().filter(|entry| !entry.is_integer());
    let common = fractions.fold(BigInt::from(1), |common, entry| common.lcm(entry.denom()));
    (matrix.map(|entry| Counted::new(&common / entry.denom() * entry.numer())), common)
}

fn divided(matrix: &Matrix<Counted<BigInt>>, denominator: &BigInt) -> Matrix<BigRational> {
    matrix.map(|entry| BigRational::new(entry.as_inner().clone(), denominator.clone()))
}

/// Whether A (B x) is C x for a random x (Freivalds 1977). That takes far less time than a second
/// product. A wrong C passes once in 2^64 times, whatever its errors, since x is new in each run.
fn passes_freivalds(
    a: &Matrix<Counted<BigInt>>,
    b: &Matrix<Counted<BigInt>>,
    c: &Matrix<Counted<BigInt>>,
) -> bool {
    let fresh = RandomState::new();
    let x = Matrix::from_fn(b.columns(), 1, |row, _| BigInt::from(fresh.hash_one(row)));
    let apply = |matrix, x: &_| BigInt::reference(&plain(matrix), x);
    c.columns() == b.columns() && apply(a, &apply(b, &x)) == apply(c, &x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_that_a_known_vector_would_miss_is_found() {
        let row = |entries: [BigInt; 2]| Matrix::new(1, 2, entries.map(Counted::new).into());
        let mut known = opcount_study::Random::new(0);
        let [x, y] = [known.bits(), known.bits()].map(BigInt::from);
        let (one, b) =
            (Matrix::new(1, 1, vec![Counted::new(1.into())]), row([3, 4].map(BigInt::from)));
        assert!(passes_freivalds(&one, &b, &b));
        assert!(!passes_freivalds(&one, &b, &row([3 + y, 4 - x])));
    }
}
