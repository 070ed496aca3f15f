//! A scheme as an algorithm like any other.

use super::Options;
use super::matmul::{product_study, random_factors, recursive_sizes};
use num_integer::Integer;
use opcount_algorithms::compiled::matmul::{
    SCHEME, SCHEME_MOD_TWO, SCHEME_MOD_TWO_TIMED, SCHEME_TIMED,
};
use opcount_algorithms::{Domain, Residue};
use opcount_counters::Counted;
use opcount_files::scheme::Scheme;
use opcount_study::Study;

/// A study of the scheme, applied recursively to random n x n matrices: modulo 2 if it holds
/// only there, and otherwise modulo a large prime.
pub fn scheme_study(name: &str, scheme: &Scheme, options: &Options) -> Study {
    let (how, ratio) =
        (options.recursion, scheme.shape().iter().fold(1, |ratio, side| side.lcm(&ratio)));
    let (counted, timed) = (scheme.clone(), scheme.clone());
    let study = if scheme.domain() == Domain::ModTwo {
        product_study(
            name,
            |x| Counted::new(Residue::<2>::new(x)),
            move |a, b| SCHEME_MOD_TWO(&counted.bilinear(), a, b, how),
        )
        .timed_in_sizes(
            |size, random| random_factors(size, random, Residue::<2>::new),
            move |[a, b]| SCHEME_MOD_TWO_TIMED(&timed.bilinear(), a, b, how),
        )
    } else {
        product_study::<Residue>(
            name,
            |x| Counted::new(Residue::new(x)),
            move |a, b| SCHEME(&counted.bilinear(), a, b, how),
        )
        .timed_in_sizes(
            |size, random| random_factors(size, random, |x| x as f64),
            move |[a, b]| SCHEME_TIMED(&timed.bilinear(), a, b, how),
        )
    };
    Options { case: None, ..options.clone() }
        .apply(study.progression(recursive_sizes(ratio.max(2), how)))
}
