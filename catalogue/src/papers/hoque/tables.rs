//! Tables 5.1 to 5.7.

use crate::matmul::random_pair;
use crate::papers::cells::{Ours, judge};
use crate::papers::verify_product;
use opcount_algorithms::papers::hoque::{
    self, ALLOCATE, CORRECTIONS, HALVING, HELPERS, LEAF, PAIR, RECURSIONS, SIZES,
};
use opcount_counters::{Counted, Counts, Profile, measure_retained, profile};
use opcount_laws::Result;
use opcount_study::{Random, parallel};

struct Run {
    profile: Profile,
    space: Option<u64>,
}

impl Run {
    fn of(table: &str, n: usize) -> Result<Self> {
        let (factors, _, held) =
            measure_retained(|| random_pair(n, &mut Random::new(n as u64), Counted::new));
        let (c, profile) = profile(|| hoque::counted(table, &factors));
        verify_product(&format!("the program of Table {table}"), &factors, &c)?;
        let space = held
            .zip(profile.counts().peak_bytes)
            .map(|(held, peak)| (held + peak) / size_of::<i64>() as u64);
        Ok(Self { profile, space })
    }

    /// The observers' count for a row of the thesis.
    fn count(&self, row: &str) -> Option<u64> {
        let counts = self.profile.counts();
        match row {
            "array_read" => counts.array_reads,
            "array_write" => counts.array_writes,
            "other_read" => counts.var_reads,
            "other_write" => counts.var_writes,
            "comparisons" => counts.branches,
            // The calls that the main program makes, which leaves out the entry to it.
            "procedure_calls" => Some(counts.calls? - self.profile.nodes()[1].entries),
            "space" => self.space,
            _ => counts.get(row),
        }
    }

    /// What the thesis would have booked, where it does not book what ran.
    fn booked(&self, table: &str, row: &str) -> Option<u64> {
        let (profile, count) = (&self.profile, self.count(row)?);
        let entries = |names: &[&str]| names.iter().map(|name| profile.entries(name)).sum::<u64>();
        let (helper_calls, parameters) = (entries(&HELPERS), 4 * entries(&RECURSIONS));
        let in_helpers: Counts = HELPERS.iter().map(|name| profile.own(name)).sum();
        Some(match (table, row) {
            ("5.2", "additions") => {
                count - profile.own(LEAF).additions() + 8 * profile.entries(LEAF)
            }
            ("5.4" | "5.5", "additions") => count - in_helpers.additions() + helper_calls,
            ("5.4" | "5.5", "array_read") => count - in_helpers.array_reads? + 2 * helper_calls,
            ("5.4" | "5.5", "array_write") => count - in_helpers.array_writes? + helper_calls,
            ("5.4" | "5.5", "other_read") => {
                profile.own(LEAF).var_reads? + profile.own(HALVING).var_reads? + parameters
            }
            ("5.2" | "5.4" | "5.5", "other_write") => {
                count + parameters + profile.entries(ALLOCATE)
            }
            ("5.6", "multiplications") => {
                count - profile.own(CORRECTIONS).mul + 2 * profile.entries(PAIR)
            }
            _ => return None,
        })
    }
}

const PARAMETERS: &str = "Inferred rule: in place of the arguments that are passed, each recursive call books 4 other reads and 4 other writes, and each allocation 1 other write.";

pub fn rules(table: &str) -> &'static [&'static str] {
    match table {
        "5.2" => &[
            "Inferred rule: the 2 x 2 leaf makes 12 additions and books 8.",
            PARAMETERS,
            "No program is known that gives the row of other reads.",
        ],
        "5.4" | "5.5" => &[
            "Inferred rule: a sum of two blocks books 1 addition, 2 array reads and 1 array write, whatever their size.",
            PARAMETERS,
        ],
        "5.6" => &[
            "Inferred rule: the two correcting products are booked once for each (i, j), though they run for each (i, j, k).",
        ],
        "5.7" => &[
            "No program is known that gives this table. Ours is the catalogue's `pan`; its 2n^2 scalings by constants are not among its multiplications.",
        ],
        _ => &[],
    }
}

/// The cells of one table.
pub fn cells(table: &str, is_brief: bool) -> Result<Vec<crate::papers::PrintedCell>> {
    let sizes = &SIZES[..SIZES.len() - usize::from(is_brief)];
    let runs =
        parallel::map(sizes, |&n| Run::of(table, n)).into_iter().collect::<Result<Vec<_>>>()?;
    Ok(judge("hoque", include_str!("../data/hoque.csv"), table, |cell| {
        let run = &runs[sizes.iter().position(|&n| n == cell.n)?];
        Some(Ours { derived: run.booked(table, cell.row), ..run.count(cell.row)?.into() })
    }))
}
