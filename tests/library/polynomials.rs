//! Polynomial evaluation against sums of powers, in exact fractions.

use crate::seeded;
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use opcount::algorithms::poly::*;
use opcount::analysis::Random;
use proptest::collection::vec;
use proptest::prelude::*;

type Q = BigRational;

fn fraction() -> impl Strategy<Value = Q> {
    (-9..=9, 1..=4).prop_map(|(p, q): (i32, i32)| Q::new(p.into(), q.into()))
}

fn sum_of_powers(a: &[Q], x: &Q) -> Q {
    a.iter().zip(0..).map(|(c, power)| c * x.pow(power)).sum()
}

/// The error relative to the sum of the terms' sizes.
fn error(a: &[f64], x: f64, found: Complex64) -> f64 {
    let exact = |value: &f64| Q::from_float(*value).unwrap();
    let value = sum_of_powers(&Vec::from_iter(a.iter().map(exact)), &exact(&x)).to_f64().unwrap();
    (found - value).norm()
        / a.iter().zip(0..).map(|(c, power)| (c * x.powi(power)).abs()).sum::<f64>()
}

fn errors(a: &[f64], x: f64) -> [f64; 2] {
    let complex = Vec::from_iter(a.iter().map(Complex64::from));
    let values = [
        Belaga::new(&complex).unwrap().evaluate(&x.into()),
        Knuth::new(&complex).unwrap().evaluate(&x.into()),
    ];
    values.map(|value| error(a, x, value))
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn the_forms_of_one_polynomial_agree(a in vec(fraction(), 0..14), x in fraction()) {
        let expected = sum_of_powers(&a, &x);
        for method in [power_form, horner, horner_even_odd] {
            prop_assert_eq!(&method(&a, &x), &expected);
        }
        let nodes = Vec::from_iter((0..a.len()).map(|i| Q::from_integer(i.into())));
        let values = Vec::from_iter(nodes.iter().map(|node| sum_of_powers(&a, node)));
        prop_assert_eq!(lagrange(&nodes, &values, &x), Ok(expected.clone()));

        let degree = a.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        let adapted = PatersonStockmeyer::new(&a).map(|scheme| scheme.evaluate(&x));
        prop_assert_eq!(adapted, if degree > 0 { Ok(expected) } else { Err(Unsuitable::Degree(0)) });
    }

    #[test]
    fn todd_motzkin_takes_any_quartic(a in vec(fraction(), 5), x in fraction()) {
        prop_assume!(!a[4].is_zero());
        prop_assert_eq!(ToddMotzkin::new(&[&a[..], &[Q::zero()]].concat()).unwrap().evaluate(&x), sum_of_powers(&a, &x));
    }

    #[test]
    fn other_bases_agree_with_their_definitions(rows in vec([fraction(), fraction(), fraction(), fraction()], 1..9), x in fraction()) {
        let [w, a, b, c] = [0, 1, 2, 3].map(|column| Vec::from_iter(rows.iter().map(|row| row[column].clone())));
        let factors = |count: usize| a[..count].iter().map(|root| &x - root).product::<Q>();
        prop_assert_eq!(root_product(&w[0], &a, &x), &w[0] * factors(a.len()));
        prop_assert_eq!(newton(&w, &a, &x), (0..w.len()).map(|k| &w[k] * factors(k)).sum::<Q>());

        let (mut q, mut t) = (vec![Q::zero(), Q::one()], vec![x.clone(), Q::one()]);
        for k in 0..w.len() {
            q.push((&a[k] * &x + &b[k]) * &q[k + 1] - &c[k] * &q[k]);
            t.push((&x + &x) * &t[k + 1] - &t[k]);
        }
        let over = |basis: &[Q]| w.iter().zip(&basis[1..]).map(|(w, p)| w * p).sum::<Q>();
        prop_assert_eq!(orthogonal(&w, &a, &b, &c, &x), over(&q));
        prop_assert_eq!([clenshaw(&w, &x), bakhvalov(&w, &x)], [over(&t), over(&t)]);
    }
}

#[test]
fn the_schemes_with_roots_are_accurate_on_nine_polynomials_in_ten() {
    let mut random = Random::new(0);
    for degree in [4, 5, 8, 12, 17, 32] {
        let trial =
            |_| errors(&Vec::from_iter((0..=degree).map(|_| 2.0 * random.unit() - 1.0)), 0.75);
        let trials = Vec::from_iter((0..30).map(trial));
        for scheme in 0..2 {
            assert!(
                trials.iter().filter(|errors| errors[scheme] < 1e-10).count() >= 27,
                "degree {degree}: {trials:?}"
            );
        }
    }
}

#[test]
fn degenerate_polynomials_give_values_or_errors_and_never_nan() {
    let power = |n: usize| Vec::from_iter((0..=n).map(|i| f64::from(i == n)));
    let binomial = vec![1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0, 0.0];
    for a in [
        power(4),
        power(7),
        power(12),
        binomial,
        vec![1.0, 0.0, 1.0, 0.0, 1.0],
        vec![0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0],
    ] {
        assert!(errors(&a, 1.5).iter().all(|&error| error < 1e-10), "{a:?}: {:?}", errors(&a, 1.5));
    }
    assert_eq!(lagrange(&[1.0, 2.0, 1.0], &[0.0; 3], &5.0), Err(Unsuitable::RepeatedNode(0, 2)));
    assert_eq!(
        Belaga::new(&[1e300, 1e300, 1e300, 1e300, 1e-300].map(Complex64::from)).err(),
        Some(Unsuitable::Overflow)
    );
}

#[test]
fn adapting_a_polynomial_has_counts_by_line() {
    let a = [3.0, -1.0, 4.0, 1.0, -5.0, 9.0].map(|c| opcount::Counted::new(Complex64::from(c)));
    let (adapted, profile) = opcount::profile_lines(|| Knuth::new(&a));
    let mut lines = profile.lines().iter().filter(|line| line.file.ends_with("roots.rs"));
    assert!(adapted.is_ok() && lines.any(|line| line.counts.mul > 0));
}
