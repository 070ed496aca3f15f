//! The values of polynomials.

use super::{Fraction, Kernels, Unreduced};
use crate::poly::{self, Unsuitable};
use crate::{Field, Residue};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::{One, Zero};
use opcount_counters::Counted;
use opcount_inputs::Random;

/// A polynomial in one of its forms, as up to four columns of n + 1 numbers.
pub type Columns<T> = [Vec<T>; 4];
pub type Kernel<T> = fn(&Columns<T>, &T) -> Result<T, Unsuitable>;
pub type Direct = Kernels<Kernel<Counted<Residue>>, Kernel<f64>, Kernel<Counted<Unreduced>>>;

kernels! {
    Direct { counted timed exact }
    POWER_FORM = |[a, ..], x| Ok(poly::power_form(a, x));
    HORNER = |[a, ..], x| Ok(poly::horner(a, x));
    HORNER_EVEN_ODD = |[a, ..], x| Ok(poly::horner_even_odd(a, x));
    ROOT_PRODUCT = |[a, ..], x| Ok(poly::root_product(&a[0], &a[1..], x));
    LAGRANGE = |[nodes, values, ..], x| poly::lagrange(nodes, values, x);
    NEWTON = |[alpha, beta, ..], x| Ok(poly::newton(alpha, beta, x));
    ORTHOGONAL = |[w, a, b, c], x| Ok(poly::orthogonal(w, a, b, c, x));
    CLENSHAW = |[b, ..], x| Ok(poly::clenshaw(b, x));
    BAKHVALOV = |[b, ..], x| Ok(poly::bakhvalov(b, x));
}

pub type Evaluator<T> = Box<dyn Fn(&T) -> T>;
/// Adapts the coefficients.
pub type Adapt<T> = fn(&[T]) -> Result<Evaluator<T>, Unsuitable>;
/// Only a method that needs no roots is exact.
pub type Adaptive<T> = Kernels<Adapt<Counted<T>>, Adapt<T>, Option<Adapt<Fraction>>>;

macro_rules! adapt {
    ($Scheme:ident) => {
        |a| poly::$Scheme::new(a).map(|it| Box::new(move |x: &_| it.evaluate(x)) as Evaluator<_>)
    };
    ($Scheme:ident, $exact:expr) => {
        Kernels { counted: adapt!($Scheme), timed: adapt!($Scheme), exact: $exact }
    };
}

pub static TODD_MOTZKIN: Adaptive<f64> = adapt!(ToddMotzkin, Some(adapt!(ToddMotzkin)));
pub static BELAGA: Adaptive<Complex64> = adapt!(Belaga, None);
pub static PATERSON_STOCKMEYER: Adaptive<f64> =
    adapt!(PatersonStockmeyer, Some(adapt!(PatersonStockmeyer)));
pub static KNUTH: Adaptive<Complex64> = adapt!(Knuth, None);

instances! {
    exact_value(coefficients: &[BigRational], x: &BigRational) -> BigRational = poly::horner;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Power,
    Roots,
    Values,
    Newton,
    Orthogonal,
    Chebyshev,
}

impl Form {
    /// What each column of a user's file holds.
    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Power => &["the coefficients from a_0 up"],
            Self::Roots => &["the leading coefficient and then the roots"],
            Self::Values => &["node", "value"],
            Self::Newton => &["alpha_k", "beta_k"],
            Self::Orthogonal => &["weight", "A_k", "B_k", "C_k"],
            Self::Chebyshev => &["the weights from T_0 up"],
        }
    }

    pub fn random_counted(
        self,
        n: usize,
        random: &mut Random,
    ) -> (Columns<Counted<Residue>>, Counted<Residue>) {
        self.random(n, random)
    }

    pub fn random_timed(self, n: usize, random: &mut Random) -> (Columns<f64>, f64) {
        self.random(n, random)
    }

    fn random<T: Field>(self, n: usize, random: &mut Random) -> (Columns<T>, T) {
        let number = |value| T::from_i64(value).expect("a field holds the integers");
        let columns = [0, 1, 2, 3].map(|column| match column {
            0 if self == Self::Values => (0..=n as i64).map(number).collect(),
            _ if column < self.columns().len() => {
                (0..=n).map(|_| number(random.between(-99, 99))).collect()
            }
            _ => Vec::new(),
        });
        // Small enough that powers in floats stay finite.
        (columns, number(random.between(900, 999)) / &number(1000))
    }

    /// The value by another route: forwards through the basis, or by Neville's scheme.
    pub fn reference(self, [w, a, b, c]: &Columns<Residue>, x: Residue) -> Residue {
        if self == Self::Values {
            let mut values = a.clone();
            for gap in 1..w.len() {
                let step = |i: usize| {
                    ((x - w[i + gap]) * values[i] - (x - w[i]) * values[i + 1])
                        / &(w[i] - w[i + gap])
                };
                values = (0..w.len() - gap).map(step).collect();
            }
            return values[0];
        }
        let (mut sum, mut basis, mut before) = (Residue::zero(), Residue::one(), Residue::zero());
        for k in 0..w.len() {
            sum = if self == Self::Roots { w[0] * basis } else { sum + w[k] * basis };
            let next = match self {
                Self::Roots => basis * (x - w[(k + 1) % w.len()]),
                Self::Newton => basis * (x - a[k]),
                Self::Orthogonal => (a[k] * x + b[k]) * basis - c[k] * before,
                Self::Chebyshev if k > 0 => (x + x) * basis - before,
                _ => basis * x,
            };
            (basis, before) = (next, basis);
        }
        sum
    }
}

/// Adapts the coefficients, and says whether that could be done.
pub type Preprocess = fn(&[Complex64]) -> bool;

pub static PREPROCESSING: [(&str, Preprocess); 3] = [
    ("belaga", |a| poly::Belaga::new(a).is_ok()),
    ("paterson-stockmeyer", |a| std::hint::black_box(poly::PatersonStockmeyer::new(a)).is_ok()),
    ("knuth", |a| poly::Knuth::new(a).is_ok()),
];
