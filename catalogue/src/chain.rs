//! The `chain` family.

#[cfg(feature = "exact")]
use super::exact::Exact;
use super::{Entry, Method, Options, agrees, claim};
use opcount_algorithms::compiled::{Kernels, lists, sources};
use opcount_counters::Counted;
use opcount_study::{Progression, Random, Study};

struct Chain {
    largest: usize,
    progression: Progression,
    kernels: &'static lists::Chain,
}

const HEURISTICS: &str = sources::text("chain/heuristics.rs");

pub(super) const ENTRIES: &[Entry] = &[
    Entry {
        name: "chain-dp",
        source: "Hoque 1996, alg. 4.1",
        description: "The best order, by dynamic programming",
        code: sources::text("chain/dynamic.rs"),
        claims: &[
            claim("multiplications", "(n^3 - n)/3", "1..40"),
            claim("additions", "(n^3 - n)/3", "1..40"),
            claim("cmp", "(n^3 - n)/6", "1..40"),
        ],
        method: &Chain {
            largest: 3000,
            progression: Progression::Arithmetic { first: 1, step: 1 },
            kernels: &lists::CHAIN_DP,
        },
    },
    Entry {
        name: "chin",
        source: "Chin 1978",
        description: "Within 25% of the best order, in linear time",
        code: HEURISTICS,
        claims: &[claim("cmp", "<= 4n", "1..40,1000")],
        method: &Chain {
            largest: 10_000_000,
            progression: Progression::DOUBLING,
            kernels: &lists::CHIN,
        },
    },
    Entry {
        name: "hu-shing",
        source: "Hu and Shing 1981",
        description: "Within 15.5% of the best order, in linear time",
        code: HEURISTICS,
        claims: &[claim("cmp", "<= 3n", "1..40,1000")],
        method: &Chain {
            largest: 10_000_000,
            progression: Progression::DOUBLING,
            kernels: &lists::HU_SHING,
        },
    },
];

/// The dimensions of `n` matrices.
pub(crate) fn dimensions(n: usize, random: &mut Random, least: i64, most: i64) -> Vec<i64> {
    (0..=n).map(|_| random.between(least, most)).collect()
}

impl Method for Chain {
    fn study(&self, name: &str, _: &Options) -> Study {
        let &Kernels { counted, timed, .. } = self.kernels;
        Study::checked(
            name,
            |n, random| Counted::wrap_vec(dimensions(n, random, 1, 100)),
            move |k| counted(k),
            |k, plan, findings| {
                // Each matrix stands as its shape and the cost of making it.
                let shapes =
                    Counted::unwrap_slice(k).windows(2).map(|pair| (pair[0], pair[1], 0)).collect();
                let (.., cost) = plan.evaluate(shapes, |(l, m, first), (_, n, second)| {
                    (l, n, first + second + l * m * n)
                });
                findings.figure("cost of its order", cost as f64);
                agrees(cost == plan.cost().into_inner())
            },
        )
        .timed(|n, random| dimensions(n, random, 1, 100), move |k| timed(k))
        .space_in::<i64>()
        .takes(1..=self.largest)
        .progression(self.progression)
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Chain(self.kernels.exact)
    }
}
