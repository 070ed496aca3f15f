//! Series from the analysis of algorithms whose classes are known, and how many get them.
//!
//! The settings of the estimate were tuned on the development set alone, which gates CI. Those that
//! `held_out.txt` names give its score, and gate nothing. Each class is model-labelled, from the usual analysis of its algorithm.

mod numbers;
mod recurrences;
mod sorting;

use crate::{Points, Random, doubling};
use num_rational::BigRational;
use opcount_laws::rational::whole;
use opcount_laws::{Bound, Evaluator, Formula, Growth, fit_rational};

type Values = dyn Fn(&[u64]) -> Vec<BigRational> + Sync;

pub struct Known {
    name: &'static str,
    class: Option<Growth>,
    /// The largest size that can be worked out.
    most: u64,
    values: Box<Values>,
}

impl Known {
    fn new(
        name: &'static str,
        class: &str,
        most: u64,
        values: impl Fn(&[u64]) -> Vec<BigRational> + Sync + 'static,
    ) -> Self {
        let class =
            (!class.is_empty()).then(|| class.parse::<Formula>().unwrap().growth().unwrap());
        Self { name, class, most, values: Box::new(values) }
    }

    fn points(&self, sizes: &[u64]) -> Points {
        let sizes = &sizes[..sizes.partition_point(|&n| n <= self.most)];
        sizes.iter().copied().zip((self.values)(sizes)).collect()
    }

    /// A base or an exponent that was fitted need only be near.
    fn is(&self, found: Growth) -> bool {
        self.class.is_some_and(|class| {
            (class.factorial, class.log, class.log_log)
                == (found.factorial, found.log, found.log_log)
                && (class.base - found.base).abs() < 0.005
                && (class.power - found.power).abs() < 0.02
        })
    }
}

fn counts(name: &'static str, class: &str, count: fn(u64) -> u64) -> Known {
    Known::new(name, class, u64::MAX, move |sizes| sizes.iter().map(|&n| whole(count(n))).collect())
}

/// The mean over so many random orders of n keys.
fn on_keys(
    name: &'static str,
    class: &str,
    trials: u64,
    count: fn(&mut [usize], &mut Random) -> u64,
) -> Known {
    let mean = move |&n: &u64| {
        let random = &mut Random::new(n << 8 | name.len() as u64);
        let total: u64 =
            (0..trials).map(|_| count(&mut random.permutation(n as usize), random)).sum();
        whole(total) / whole(trials)
    };
    Known::new(name, class, u64::MAX, move |sizes| sizes.iter().map(mean).collect())
}

fn rule(text: &'static str, class: &str, most: u64) -> Known {
    Known::new(text, class, most, move |sizes| {
        let formula: Formula = format!("T(n) = {text}").parse().unwrap();
        let mut evaluator = Evaluator::new(&formula);
        sizes.iter().map(|&n| evaluator.value(&n.into()).unwrap().low).collect()
    })
}

/// The development set, and the series that are held out. A new series joins the first.
fn halves() -> (Vec<Known>, Vec<Known>) {
    let held_out = Vec::from_iter(include_str!("held_out.txt").lines());
    let all = [sorting::all(), numbers::all(), recurrences::all()].into_iter().flatten();
    let halves: (Vec<_>, Vec<_>) = all.partition(|known| !held_out.contains(&known.name));
    assert_eq!(halves.1.len(), held_out.len(), "each held-out name is that of one series");
    halves
}

/// How many get their class, how many another, and how many none; and the names of the wrong ones.
fn score(all: &[Known], sizes: &[u64]) -> ([usize; 3], Vec<String>) {
    let (mut tally, mut wrong) = ([0; 3], Vec::new());
    for known in all {
        let found = fit_rational(&known.points(sizes)).growth();
        tally[found.map_or(2, |growth| usize::from(!known.is(growth)))] += 1;
        wrong.extend(
            found.filter(|&growth| !known.is(growth)).map(|it| format!("{}: {it}", known.name)),
        );
    }
    (tally, wrong)
}

#[test]
fn a_class_is_right_or_withheld() {
    let (development, _) = halves();
    // The least share that is right, and the most that is wrong, in percent.
    for (sizes, [least, most]) in [(Vec::from_iter(1..=100), [70, 5]), (doubling(2, 4096), [85, 3])]
    {
        let ([right, wrong, _], names) = score(&development, &sizes);
        assert!(100 * right >= least * development.len(), "only {right} are right");
        assert!(100 * wrong <= most * development.len(), "{names:#?}");
    }
}

#[test]
#[ignore = "as a gate it would make us tune to the held-out series; run it before a release"]
fn the_manual_gives_the_score_on_the_held_out_series() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/formulas.md"));
    let (manual, (_, held_out)) = (manual.unwrap(), halves());
    for (label, sizes) in
        [("1..100", Vec::from_iter(1..=100)), ("2, 4, 8 ... 4,096", doubling(2, 4096))]
    {
        let ([right, wrong, withheld], _) = score(&held_out, &sizes);
        let row = format!("| {label} | {right} | {wrong} | {withheld} |");
        assert!(manual.contains(&row), "the manual lacks {row}");
    }
}

/// Each series is checked against its own class, and against one on each side of that.
#[test]
fn a_verdict_is_right_or_undecided() {
    let (mut tally, mut wrong) = ([0; 3], Vec::new());
    let (development, _) = halves();
    for known in &development {
        let Some(class) = known.class.filter(|class| class.is_polynomial()) else { continue };
        let (points, f) = (known.points(&doubling(2, 4096)), class.formula());
        let fit = fit_rational(&points);
        for (bound, is_true) in [
            (format!("Theta({f})"), true),
            (format!("O({f} * lg n)"), true),
            (format!("Omega({f} * lg n)"), false),
            (format!("O({f} / sqrt n)"), false),
        ] {
            let verdict = Bound::parse(&bound, &[]).unwrap().unwrap().judge(&points, &fit).unwrap();
            tally[verdict.holds.map_or(2, |holds| usize::from(holds != is_true))] += 1;
            wrong.extend(
                (verdict.holds == Some(!is_true))
                    .then(|| format!("{}: {bound}: {}", known.name, verdict.reason)),
            );
        }
    }
    println!("verdicts: {tally:?} right, wrong and undecided");
    assert!(tally[0] > 4 * tally[2] && tally[1] <= 3, "{tally:?}: {wrong:#?}");
}
