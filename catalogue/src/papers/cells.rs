//! Printed counts, and how each compares with ours.

use num_rational::BigRational;
use opcount_laws::Formula;
use opcount_laws::rational::{to_float, whole};

/// How a printed figure relates to ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// The measured count equals the printed one.
    Match,
    /// The paper counted differently from what ran, by a rule that we inferred.
    Convention,
    /// The printed cell breaks the law of its own row, and our run gives the law's value.
    Misprint,
    /// We cannot get the figure.
    Unexplained,
    /// It was not run at this size.
    NotRun,
}

impl Status {
    pub(super) const ALL: [Self; 5] =
        [Self::Match, Self::Convention, Self::Misprint, Self::Unexplained, Self::NotRun];

    /// Its name in tables and JSON.
    pub fn name(self) -> &'static str {
        ["match", "convention", "misprint", "unexplained", "not run"][self as usize]
    }
}

/// What a comparison with a printed figure rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Basis {
    /// We run the program that the paper gives.
    Given,
    /// We run a program that we rebuilt to fit the paper's table, so a match is weaker evidence.
    Rebuilt,
    /// We inferred from the table how the paper counts, and apply that rule to our run.
    InferredRule,
    /// We know of no program or rule that gives the table or its row, so a match may be chance.
    Unknown,
}

impl Basis {
    pub(super) const ALL: [Self; 4] =
        [Self::Given, Self::Rebuilt, Self::InferredRule, Self::Unknown];

    /// Its name in tables and JSON.
    pub fn name(self) -> &'static str {
        ["given program", "rebuilt program", "inferred rule", "unknown program"][self as usize]
    }

    /// That of a row, from its status on record.
    fn of(paper: &str, table: &str, usual: Status) -> Self {
        match (paper, table, usual) {
            ("hoque", "5.7", _) | (_, _, Status::Unexplained) => Self::Unknown,
            ("hyodo", "6" | "7", _) | (_, _, Status::Convention) => Self::InferredRule,
            ("hoque", ..) => Self::Rebuilt,
            _ => Self::Given,
        }
    }
}

/// One figure of a paper's table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PrintedCell {
    /// One of [`PAPERS`](super::PAPERS).
    pub paper: &'static str,
    /// The table's number, as printed.
    pub table: &'static str,
    /// The kind of input; empty if the table has only one.
    pub case: &'static str,
    /// The algorithm.
    pub algorithm: &'static str,
    /// The quantity.
    pub row: &'static str,
    /// The size.
    pub n: usize,
    /// The paper's figure.
    pub printed: &'static str,
    /// The true count, or a ratio of true counts to as many places as the paper gives.
    pub measured: Option<String>,
    /// The paper's figure as measured events give it, under the paper's own rule.
    pub derived: Option<String>,
    /// Whether `measured` comes from laws that runs at smaller sizes confirmed.
    pub is_extrapolated: bool,
    /// The status now.
    pub status: Status,
    /// The status on record.
    pub recorded: Status,
    /// What the status rests on.
    pub basis: Basis,
}

impl PrintedCell {
    /// Whether it was run, and its status is not the one on record.
    pub fn has_changed(&self) -> bool {
        self.status != Status::NotRun && self.status != self.recorded
    }
}

/// What our run says of one cell.
pub(super) struct Ours {
    pub measured: BigRational,
    pub derived: Option<u64>,
    pub is_extrapolated: bool,
}

impl From<u64> for Ours {
    fn from(count: u64) -> Self {
        whole(count).into()
    }
}

impl From<BigRational> for Ours {
    fn from(measured: BigRational) -> Self {
        Self { measured, derived: None, is_extrapolated: false }
    }
}

impl Ours {
    pub fn under_a_rule(measured: u64, derived: u64) -> Self {
        Self { derived: Some(derived), ..measured.into() }
    }
}

/// Judges each cell of one table. `data` is a file of `data/`, whose head describes its lines.
pub(super) fn judge(
    paper: &'static str,
    data: &'static str,
    wanted: &str,
    ours: impl Fn(&PrintedCell) -> Option<Ours>,
) -> Vec<PrintedCell> {
    let mut cells = Vec::new();
    for line in data.lines().filter(|line| line.split(',').next() == Some(wanted)) {
        let [table, case, algorithm, row, status, law, figures] =
            Vec::from_iter(line.split(','))[..]
        else {
            unreachable!("a line of the data has seven fields")
        };
        let usual =
            Status::ALL.into_iter().find(|known| known.name() == status).expect("a known status");
        let figures = figures.split(' ').filter_map(|figure| figure.split_once(':'));
        let figures = Vec::from_iter(
            figures.map(|(n, printed)| (n.parse::<usize>().expect("a size"), printed)),
        );
        let law = law.parse::<Formula>().ok();
        let by_law =
            |n: usize| law.as_ref().and_then(|law| law.at(n).ok()).map(|value| value.to_string());
        let is_lawful = 2 * figures
            .iter()
            .filter(|(n, printed)| by_law(*n).as_deref() == Some(printed))
            .count()
            > figures.len();

        for (n, marked) in figures {
            let printed = marked.trim_end_matches('*');
            let recorded = if printed == marked { usual } else { Status::Misprint };
            let (measured, derived, status) = (None, None, Status::NotRun);
            let mut cell = PrintedCell {
                paper,
                table,
                case,
                algorithm,
                row,
                n,
                printed,
                measured,
                derived,
                is_extrapolated: false,
                status,
                recorded,
                basis: Basis::of(paper, table, usual),
            };
            if let Some(ours) = ours(&cell) {
                let measured = match printed.split_once('.') {
                    Some((_, places)) => format!("{:.*}", places.len(), to_float(&ours.measured)),
                    None => ours.measured.to_string(),
                };
                cell.derived = ours.derived.map(|derived| derived.to_string());
                let claimed = cell.derived.as_deref().unwrap_or(&measured);
                cell.status = match () {
                    () if measured == printed => Status::Match,
                    () if claimed == printed => Status::Convention,
                    () if is_lawful && by_law(n).as_deref() == Some(claimed) => Status::Misprint,
                    () => Status::Unexplained,
                };
                (cell.measured, cell.is_extrapolated) = (Some(measured), ours.is_extrapolated);
            }
            cells.push(cell);
        }
    }
    cells
}
