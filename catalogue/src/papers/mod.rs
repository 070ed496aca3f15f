//! Reruns the experiments of the five papers, and sets each printed figure beside ours.
//!
//! Space needs [`CountingAllocator`](opcount_counters::CountingAllocator); without it those cells are not run.
//!
//! ```
//! use opcount::papers::{Selection, reproduce};
//!
//! let mut selection = Selection::default();
//! (selection.paper, selection.table) = (Some("hoque".into()), Some("examples".into()));
//! assert!(reproduce(&selection)?.is_as_recorded());
//! # Ok::<(), opcount::Error>(())
//! ```

mod audit;
mod cells;
mod hoque;
mod hyodo;
mod lectures;
mod render;
mod yamoldin;

pub use audit::Finding;
pub use cells::{Basis, PrintedCell, Status};
use opcount_algorithms::Matrix;
use opcount_algorithms::compiled::matmul::Checked;
use opcount_counters::Counted;
use opcount_laws::{Error, Result};
use opcount_reports::Report;
use opcount_study::parallel;

/// The papers' names.
pub const PAPERS: [&str; 5] = ["hoque", "hyodo", "pandey", "yamoldin", "cs341"];

/// What to rerun. The default is every paper, at the sizes that take seconds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// One of [`PAPERS`].
    pub paper: Option<String>,
    /// A table of that paper as it is printed, such as `5.4`.
    pub table: Option<String>,
    /// Whether to run every size.
    pub full: bool,
    /// Chooses the random inputs of the experiments that have them.
    pub seed: u64,
    /// Whether to leave out the slow experiments and sizes.
    #[doc(hidden)]
    pub is_brief: bool,
}

/// One table or experiment of a paper.
struct Part {
    /// Its name, and any others that choose it too.
    names: &'static [&'static str],
    title: &'static str,
    run: Experiment,
    /// Timed parts have the machine to themselves. The others run side by side.
    is_timed: bool,
    /// A brief run leaves it out.
    is_slow: bool,
}

type Experiment = fn(&Selection, &str) -> Result<Section>;

impl Part {
    const fn new(names: &'static [&'static str], title: &'static str, run: Experiment) -> Self {
        Self { names, title, run, is_timed: false, is_slow: false }
    }

    const fn timed(self) -> Self {
        Self { is_timed: true, ..self.slow() }
    }

    const fn slow(self) -> Self {
        Self { is_slow: true, ..self }
    }
}

/// What rerunning a part gave.
#[derive(Default)]
struct Section {
    cells: Vec<PrintedCell>,
    findings: Vec<Finding>,
    /// One line, for a part that has no cells or findings to tally.
    summary: Option<String>,
    /// Rules, times and charts.
    details: Report,
}

/// The outcome of [`reproduce`].
pub struct Reproduction {
    sections: Vec<(&'static str, &'static Part, Section)>,
}

/// Reruns the selected experiments.
///
/// # Errors
/// If the paper or the table is unknown, or if a program gives a wrong result.
pub fn reproduce(selection: &Selection) -> Result<Reproduction> {
    if let Some(paper) = selection.paper.as_deref().filter(|paper| !PAPERS.contains(paper)) {
        return Err(Error::unknown(
            "paper",
            paper,
            PAPERS,
            format!("the papers are {}", PAPERS.join(", ")),
        ));
    }
    let all = PAPERS.into_iter().zip([
        hoque::PARTS,
        hyodo::PARTS,
        lectures::PANDEY,
        yamoldin::PARTS,
        lectures::CS341,
    ]);
    let of_paper =
        all.filter(|(paper, _)| selection.paper.as_deref().is_none_or(|chosen| chosen == *paper));
    let parts = Vec::from_iter(
        of_paper.flat_map(|(paper, parts)| parts.iter().map(move |part| (paper, part))),
    );
    let mut chosen = Vec::new();
    for &(paper, part) in &parts {
        let name = match selection.table.as_deref() {
            Some(table) if part.names.contains(&table) => table,
            // The figures only draw what the tables hold.
            None if selection.is_brief && part.is_slow => continue,
            None if !part.names[0].starts_with("fig") => part.names[0],
            _ => continue,
        };
        chosen.push((paper, part, name));
    }
    if chosen.is_empty() {
        let names = Vec::from_iter(parts.iter().flat_map(|(_, part)| part.names).copied());
        let table = selection.table.as_deref().unwrap_or_default();
        return Err(Error::unknown(
            "table",
            table,
            [],
            format!("choose from {}", names.join(", ")),
        ));
    }
    let untimed = parallel::map(&chosen, |(_, part, name)| {
        (!part.is_timed).then(|| (part.run)(selection, name))
    });
    let sections = chosen.into_iter().zip(untimed).map(|((paper, part, name), section)| {
        Ok((paper, part, section.unwrap_or_else(|| (part.run)(selection, name))?))
    });
    Ok(Reproduction { sections: sections.collect::<Result<_>>()? })
}

impl Reproduction {
    /// Every printed count, with ours.
    pub fn cells(&self) -> impl Iterator<Item = &PrintedCell> {
        self.sections.iter().flat_map(|(.., section)| &section.cells)
    }

    /// Every printed formula, bound and example, with whether it holds.
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.sections.iter().flat_map(|(.., section)| &section.findings)
    }

    /// Whether everything that was run has the status on record.
    pub fn is_as_recorded(&self) -> bool {
        !self.cells().any(PrintedCell::has_changed)
            && self.findings().all(|finding| finding.holds == finding.held)
    }
}

impl std::fmt::Debug for Reproduction {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", self.summary())
    }
}

/// A count means nothing unless the program that made it was right.
fn verify_product(
    program: &str,
    [a, b]: &[Matrix<Counted<i64>>; 2],
    c: &Matrix<Counted<i64>>,
) -> Result<()> {
    if i64::is_product([a, b], c) { Ok(()) } else { Err(wrong_product(program, a.rows())) }
}

fn wrong_product(program: &str, n: usize) -> Error {
    Error::wrong_result(format!("{program} gave a wrong product at n = {n}"), "please report this")
}
