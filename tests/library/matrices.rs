//! Matrix products against the definition, on entries that do not commute.

use crate::seeded;
use num_bigint::BigInt;
use num_rational::{BigRational, Rational64};
use num_traits::Zero;
use opcount::algorithms::gram::{gram, normal_equations};
use opcount::algorithms::matmul::*;
use opcount::algorithms::sparse::{SparseMatrix, sparse_classical, sparse_strassen_winograd};
use opcount::algorithms::{Domain, Matrix, Polynomial, Ring, Scale};
use opcount::analysis::Random;
use opcount::{Counted, measure};
use proptest::prelude::*;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

/// A 2 x 2 integer matrix as one entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Twisted(nalgebra::Matrix2<i64>);

macro_rules! operators {
    ($($Op:ident $op:ident $($Assign:ident $assign:ident)?;)*) => {$(
        impl<R: std::borrow::Borrow<Twisted>> $Op<R> for Twisted {
            type Output = Self;
            fn $op(self, other: R) -> Self {
                Self(self.0.$op(other.borrow().0))
            }
        }
        $(impl $Assign<&Self> for Twisted {
            fn $assign(&mut self, other: &Self) {
                self.0.$assign(other.0);
            }
        })?
    )*};
}
operators!(Add add AddAssign add_assign; Sub sub SubAssign sub_assign; Mul mul;);

impl Neg for Twisted {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Twisted {
    fn zero() -> Self {
        Self(Zero::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl Scale for Twisted {
    const DOMAIN: Domain = Domain::Integers;
    fn scale(self, factor: Rational64) -> Self {
        Self(self.0 * factor.to_integer())
    }
}

pub fn twisted(random: &mut Random) -> Twisted {
    Twisted(nalgebra::Matrix2::from_fn(|_, _| random.between(-5, 5)))
}

pub fn pair<T>(
    [l, m, n]: [usize; 3],
    seed: u64,
    entry: fn(&mut Random) -> T,
) -> (Matrix<T>, Matrix<T>) {
    let mut random = Random::new(seed);
    (
        Matrix::from_fn(l, m, |_, _| entry(&mut random)),
        Matrix::from_fn(m, n, |_, _| entry(&mut random)),
    )
}

pub fn definition<T: Ring>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T> {
    let entry =
        |i, j| (0..a.columns()).fold(T::zero(), |sum, k| sum + a[(i, k)].clone() * &b[(k, j)]);
    Matrix::from_fn(a.rows(), b.columns(), entry)
}

pub fn recursions() -> impl Strategy<Value = Recursion> {
    (0..4usize, 0..3usize).prop_map(|(cutoff, odd)| {
        Recursion::new(cutoff, [Odd::Peel, Odd::Pad, Odd::PadToPower][odd])
    })
}

fn transposed<T: Clone>(a: &Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(a.columns(), a.rows(), |i, j| a[(j, i)].clone())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_method_multiplies_any_shape(shape in [0..9usize, 0..9, 0..9], seed: u64, how in recursions()) {
        let (a, b) = pair(shape, seed, twisted);
        let expected = definition(&a, &b);
        for method in [block, karatsuba_matrix, strassen, strassen_winograd, decomposition] {
            prop_assert_eq!(&method(&a, &b, how), &expected);
        }
        prop_assert_eq!([classical(&a, &b), trilinear(&a, &b, how.odd), pan(&a, &b, how.odd)], [(); 3].map(|()| expected.clone()));
        let (a, b) = pair(shape, seed, |random| BigInt::from(random.bits()));
        prop_assert_eq!(winograd_identity(&a, &b), definition(&a, &b));
    }

    #[test]
    fn sparse_products_equal_dense_ones(shape in [1..12usize, 1..12, 1..12], seed: u64, cutoff in 0..4usize) {
        let (a, b) = pair(shape, seed, |random| if random.below(4) == 0 { twisted(random) } else { Twisted::zero() });
        let expected = SparseMatrix::from(&definition(&a, &b));
        prop_assert_eq!(&sparse_classical(&(&a).into(), &(&b).into()), &expected);
        prop_assert_eq!(sparse_strassen_winograd(&(&a).into(), &(&b).into(), cutoff), expected);
    }

    #[test]
    fn gram_and_least_squares(columns in 1..7usize, spare in 0..5usize, seed: u64, how in recursions()) {
        let rational = |random: &mut Random| BigRational::from_integer(random.between(-999, 999).into());
        let (at, b) = pair([columns, columns + spare, 1], seed, rational);
        let a = transposed(&at);
        prop_assert_eq!(gram(&a, how), definition(&at, &a));
        let x = Matrix::new(columns, 1, normal_equations(&a, b.entries(), how).unwrap());
        prop_assert_eq!(definition(&at, &definition(&a, &x)), definition(&at, &b));
    }

    #[test]
    fn polynomial_entries_multiply_as_their_values_do(n in 1..5usize, seed: u64) {
        let entry = |random: &mut Random| {
            Polynomial::new([(); 3].map(|()| ([random.below(3) as u32, random.below(2) as u32], random.between(-2, 2))))
        };
        let value = |p: &Polynomial<i64, 2>| p.terms().iter().map(|([x, y], c)| c * 5i64.pow(*x) * 11i64.pow(*y)).sum::<i64>();
        let (a, b) = pair([n; 3], seed, entry);
        let c = strassen(&a, &b, Recursion::default());
        prop_assert_eq!(c.map(value), definition(&a.map(value), &b.map(value)));
        prop_assert_eq!(c, classical(&a, &b));
    }
}

#[test]
fn dependent_columns_have_no_solution() {
    assert_eq!(
        normal_equations(
            &Matrix::new(2, 2, vec![1.0, 2.0, 2.0, 4.0]),
            &[1.0, 1.0],
            Recursion::default()
        ),
        None
    );
}

#[test]
fn each_way_with_odd_sizes_has_its_own_count() {
    let (a, b) = pair([5; 3], 0, |random| Counted::new(random.between(-9, 9)));
    let products = |odd| measure(|| strassen(&a, &b, Recursion::new(1, odd))).1.mul;
    // 4 x 4 and a border; 6, then 3 padded to 4; and 8.
    assert_eq!([Odd::Peel, Odd::Pad, Odd::PadToPower].map(products), [49 + 125 - 64, 7 * 49, 343]);
}

#[test]
fn working_space_is_quadratic_and_sparse_memory_follows_the_non_zeros() {
    let (a, b) = pair([32; 3], 0, Random::unit);
    assert!(
        measure(|| strassen_winograd(&a, &b, Recursion::default())).1.peak_bytes.unwrap()
            < 8 * 6 * 32 * 32
    );
    let huge = SparseMatrix::new(1 << 40, 1 << 40, [(5, 9, 2), (9, 1 << 39, 3)]);
    let (square, counts) = measure(|| sparse_classical(&huge, &huge));
    assert_eq!(Vec::from_iter(square.iter()), [(5, 1 << 39, &6)]);
    assert!(counts.peak_bytes.unwrap() < 1000);
}
