//! The choices that shape a catalogue study.

use opcount_algorithms::compiled::sources;
pub use opcount_algorithms::compiled::symbolic::Entries;
use opcount_algorithms::matmul::Recursion;
use opcount_study::{Study, TargetKind};

/// Choices for a study. An algorithm ignores those that do not concern it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The cutoff, and the handling of odd sizes.
    pub recursion: Recursion,
    /// What fills dense matrices.
    pub entries: Entries,
    /// The share of a sparse matrix's entries that are not zero. By default there are five a row.
    pub density: Option<f64>,
    /// The kind of input or the variant; see [`Entry::cases`](super::Entry::cases).
    pub case: Option<String>,
    /// Chooses the random inputs.
    pub seed: u64,
    /// Runs each size on this many inputs, if more than 1.
    pub trials: usize,
    /// Whether to add wall time.
    pub timed: bool,
    /// Replaces the limit on n, which is otherwise set where a run fits in 2 GB and takes minutes at most.
    pub max_n: Option<usize>,
}

impl Options {
    pub(super) fn apply(&self, mut study: Study) -> Study {
        let (least, most) = study.sizes().into_inner();
        if let Some(limit) = self.max_n.filter(|_| least < most) {
            study = study.takes(least..=limit);
        }
        if let Some(case) = &self.case {
            study = study.case(case);
        }
        (study.properties.read_source, study.properties.kind) =
            (sources::read, TargetKind::Catalogue);
        let study = study.seed(self.seed).trials(self.trials);
        if self.timed { study } else { study.untimed() }
    }

    pub(super) fn is_case(&self, case: &str) -> bool {
        self.case.as_deref() == Some(case)
    }
}
