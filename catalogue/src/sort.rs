//! The `sort` and `search` families.

#[cfg(feature = "exact")]
use super::exact::Exact;
use super::{Entry, Method, Options, agrees, claim};
use opcount_algorithms::compiled::{Kernels, lists, sources};
use opcount_counters::Counted;
use opcount_laws::Formula;
use opcount_study::{Progression, Random, Study};

/// Arranges the numbers below n.
type Arrange = fn(usize, &mut Random) -> Vec<usize>;

struct Sort {
    /// Whether it takes quadratic time on the named case.
    is_quadratic: fn(&str) -> bool,
    /// Beside random, sorted and reversed.
    extremes: &'static [(&'static str, Arrange)],
    kernels: &'static lists::Sort,
}

macro_rules! sort {
    ($kernels:ident, $is_quadratic:expr, $($case:literal => $arrange:expr),*) => {
        &Sort { is_quadratic: $is_quadratic, extremes: &[$(($case, $arrange)),*], kernels: &lists::$kernels }
    };
}

const SORTED: Arrange = |n, _| (0..n).collect();
const REVERSED: Arrange = |n, _| (0..n).rev().collect();
const USUAL: [(&str, Arrange); 3] =
    [("random", |n, random| random.permutation(n)), ("sorted", SORTED), ("reversed", REVERSED)];
const SORT_CODE: &str = sources::text("sort.rs");
const SEARCH_CODE: &str = sources::text("search.rs");
const TEXTBOOK: &str = "Cormen and others 2009";
const POWERS: &str = "1..1024:x2";

pub(super) const SORTS: &[Entry] = &[
    Entry {
        name: "insertion-sort",
        source: TEXTBOOK,
        description: "Sinks each element into the sorted part",
        code: SORT_CODE,
        claims: &[
            claim("cmp", "n - 1", "1..40").on("best"),
            claim("cmp", "n(n - 1)/2", "1..40").on("worst"),
        ],
        method: sort!(INSERTION_SORT, |_| true, "best" => SORTED, "worst" => REVERSED),
    },
    Entry {
        name: "selection-sort",
        source: TEXTBOOK,
        description: "Swaps the least remaining element into place",
        code: SORT_CODE,
        claims: &[claim("cmp", "n(n - 1)/2", "1..40")],
        method: sort!(SELECTION_SORT, |_| true, "best" => SORTED, "worst" => REVERSED),
    },
    Entry {
        name: "merge-sort",
        source: TEXTBOOK,
        description: "Sorts the halves and merges them",
        code: SORT_CODE,
        claims: &[
            claim("cmp", "nk/2", POWERS).on("best"),
            claim("cmp", "n*ceil(log2(n)) - 2^ceil(log2(n)) + 1", "1..40").on("worst"),
        ],
        method: sort!(MERGE_SORT, |_| false, "best" => SORTED, "worst" => |n, _| interleaved((0..n).collect())),
    },
    Entry {
        name: "quicksort",
        source: TEXTBOOK,
        description: "Partitions about the last element",
        code: SORT_CODE,
        claims: &[
            claim("cmp", "(n + 1)*floor(log2(n)) - 2^(floor(log2(n)) + 1) + 2", "1..40").on("best"),
            claim("cmp", "n(n - 1)/2", "1..40").on("worst"),
        ],
        method: sort!(QUICKSORT, |case| !matches!(case, "random" | "best"), "best" => |n, _| balanced(0..n), "worst" => SORTED),
    },
    Entry {
        name: "heapsort",
        source: TEXTBOOK,
        description: "Builds a heap and takes its top n times",
        code: SORT_CODE,
        claims: &[claim("cmp", "<= 2nk", POWERS)],
        method: sort!(HEAPSORT, |_| false,),
    },
    Entry {
        name: "std-sort",
        source: "Rust's standard library",
        description: "The stable slice::sort",
        code: SORT_CODE,
        claims: &[claim("cmp", "n - 1", "1..40").on("best")],
        method: sort!(STD_SORT, |_| false, "best" => SORTED),
    },
];

/// Every merge alternates to its end.
fn interleaved(items: Vec<usize>) -> Vec<usize> {
    if items.len() < 2 {
        return items;
    }
    [1, 0]
        .into_iter()
        .flat_map(|start| interleaved(items.iter().copied().skip(start).step_by(2).collect()))
        .collect()
}

/// Every pivot is the median.
fn balanced(values: std::ops::Range<usize>) -> Vec<usize> {
    if values.is_empty() {
        return Vec::new();
    }
    let pivot = values.start + values.len() / 2;
    let mut right = balanced(pivot + 1..values.end);
    // Placing the pivot moves the first larger element to the end.
    let shift = right.len().min(1);
    right.rotate_right(shift);
    [balanced(values.start..pivot), right, vec![pivot]].concat()
}

fn comparisons() -> Formula {
    "cmp".parse().expect("a valid formula")
}

/// The most keys for a quadratic sort, which keeps a run within minutes.
pub const MOST_IF_QUADRATIC: usize = 200_000;

impl Sort {
    /// Whether its time and its depth depend on how well a pivot splits the keys.
    fn partitions(&self) -> bool {
        (self.is_quadratic)("sorted") != (self.is_quadratic)("random")
    }
}

impl Method for Sort {
    fn cases(&self) -> Vec<&'static str> {
        USUAL.iter().chain(self.extremes).map(|case| case.0).collect()
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let &Kernels { counted, timed, .. } = self.kernels;
        let &(case, arrange) = USUAL
            .iter()
            .chain(self.extremes)
            .find(|case| options.is_case(case.0))
            .unwrap_or(&USUAL[0]);
        let keys = move |n, random: &mut _| lists::keys(&arrange(n, random));
        let is_quadratic = (self.is_quadratic)(case);
        let mut study = Study::checked(
            name,
            move |n, random| Counted::wrap_vec(keys(n, random)),
            move |keys| counted(keys),
            |keys, (), _| agrees(lists::is_rising(Counted::unwrap_slice(keys))),
        )
        .timed(keys, move |keys| timed(keys))
        .space_in::<i64>()
        .takes(1..=if is_quadratic { MOST_IF_QUADRATIC } else { 50_000_000 })
        .progression(if is_quadratic {
            Progression::Arithmetic { first: 1, step: 1 }
        } else {
            Progression::DOUBLING
        })
        .cost(comparisons())
        .at_every_size();
        study.properties.recurses_n_deep = is_quadratic && self.partitions();
        study
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Sort { kernel: self.kernels.exact, partitions: self.partitions() }
    }
}

struct Search {
    #[cfg_attr(not(feature = "exact"), expect(dead_code, reason = "only `run` asks"))]
    needs_order: bool,
    /// The position that is found soonest.
    best: fn(usize) -> usize,
    kernels: &'static lists::Search,
}

pub(super) const SEARCHES: &[Entry] = &[
    Entry {
        name: "linear-search",
        source: TEXTBOOK,
        description: "Looks at each element in turn",
        code: SEARCH_CODE,
        claims: &[claim("cmp", "1", "1..40").on("best"), claim("cmp", "n", "1..40").on("worst")],
        method: &Search { needs_order: false, best: |_| 0, kernels: &lists::LINEAR_SEARCH },
    },
    Entry {
        name: "binary-search",
        source: TEXTBOOK,
        description: "Halves a sorted list",
        code: SEARCH_CODE,
        claims: &[
            claim("cmp", "1", "1..40").on("best"),
            claim("cmp", "floor(log2(n)) + 1", "1..40").on("worst"),
        ],
        method: &Search { needs_order: true, best: |n| n / 2, kernels: &lists::BINARY_SEARCH },
    },
];

impl Method for Search {
    fn cases(&self) -> Vec<&'static str> {
        vec!["random", "best", "worst"]
    }

    fn study(&self, name: &str, options: &Options) -> Study {
        let (&Kernels { counted, timed, .. }, best) = (self.kernels, self.best);
        let (is_best, is_worst) = (options.is_case("best"), options.is_case("worst"));
        let problem = move |n: usize, random: &mut Random| {
            let key = if is_worst {
                -1
            } else {
                (if is_best { best(n) } else { random.below(n) }) as i64
            };
            (lists::rising(n), key)
        };
        Study::checked(
            name,
            problem,
            move |(keys, key)| counted(Counted::wrap_slice(keys), &Counted::new(*key)),
            |(_, key), found, _| agrees(*found == usize::try_from(*key).ok()),
        )
        .timed(problem, move |(keys, key)| timed(keys, key))
        .space_in::<i64>()
        .takes(1..=50_000_000)
        .cost(comparisons())
        .at_every_size()
    }

    #[cfg(feature = "exact")]
    fn exact(&self, _: &Options) -> Exact {
        Exact::Search { kernel: self.kernels.exact, needs_order: self.needs_order }
    }
}
