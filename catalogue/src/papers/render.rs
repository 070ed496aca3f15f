//! A reproduction as tables.

use super::{Basis, Finding, Part, PrintedCell, Reproduction, Section, Status};
use opcount_reports::{Cell, Json, Report, Table, object, row};

fn number(text: Option<&str>) -> Cell {
    text.map(|text| Cell::Number(text.to_owned())).into()
}

fn tally<'a>(cells: impl Iterator<Item = &'a PrintedCell> + Clone) -> String {
    let counts = Status::ALL
        .map(|status| (cells.clone().filter(|cell| cell.status == status).count(), status.name()));
    Vec::from_iter(
        counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, name)| format!("{count} {name}")),
    )
    .join(", ")
}

/// The statuses of each basis in turn, as in `rebuilt program: 24 match`.
fn tally_by_basis(cells: &[PrintedCell]) -> Vec<String> {
    let of = |basis: Basis| {
        let tally = tally(cells.iter().filter(|cell| cell.basis == basis));
        (!tally.is_empty()).then(|| format!("{}: {tally}", basis.name()))
    };
    Basis::ALL.into_iter().filter_map(of).collect()
}

/// The whole tally, with what it means.
fn grand_tally(cells: &[&PrintedCell]) -> Report {
    let count = |is: &dyn Fn(&PrintedCell) -> bool| cells.iter().filter(|cell| is(cell)).count();
    let mut statuses = Vec::from(Status::ALL);
    statuses.retain(|&status| count(&|cell| cell.status == status) > 0);
    let header = ["basis"].into_iter().chain(statuses.iter().map(|status| status.name()));
    let title = format!("{} cells: {}", cells.len(), tally(cells.iter().copied()));
    let mut table = Table::new(title, header.chain(["matches that are 0 = 0"]));
    for basis in Basis::ALL.into_iter().filter(|&basis| count(&|cell| cell.basis == basis) > 0) {
        let of = |status| count(&|cell| (cell.basis, cell.status) == (basis, status));
        let zeros =
            count(&|cell| (cell.basis, cell.status, cell.printed) == (basis, Status::Match, "0"));
        let counts = statuses.iter().map(|&status| of(status)).chain([zeros]);
        table.push(row![basis.name()].into_iter().chain(counts.map(Cell::from)));
    }
    Report::from(table).text(MEANING).clone()
}

const MEANING: &str = "Only a given program is an independent check. A rebuilt program and an inferred rule were made to fit the tables, so they show how a figure could have come about.";

fn outcome(section: &Section) -> String {
    let mut parts = tally_by_basis(&section.cells);
    let extrapolated = section.cells.iter().filter(|cell| cell.is_extrapolated).count();
    parts.extend((extrapolated > 0).then(|| format!("{extrapolated} of them extrapolated")));
    let holding = section.findings.iter().filter(|finding| finding.holds).count();
    parts.extend(
        (!section.findings.is_empty())
            .then(|| format!("{holding} of {} statements hold", section.findings.len())),
    );
    let changed = section.cells.iter().filter(|cell| cell.has_changed()).count()
        + section.findings.iter().filter(|finding| finding.holds != finding.held).count();
    parts.extend((changed > 0).then(|| format!("{changed} CHANGED")));
    parts.extend(section.summary.clone());
    parts.join("; ")
}

fn status(cell: &PrintedCell) -> String {
    let note = match cell.has_changed() {
        true => format!(" (CHANGED from {})", cell.recorded.name()),
        false if cell.is_extrapolated => " (extrapolated)".to_owned(),
        false => String::new(),
    };
    format!("{}{note}", cell.status.name())
}

fn difference(cell: &PrintedCell) -> Option<i128> {
    let measured = cell.measured.as_ref().filter(|_| cell.status == Status::Unexplained)?;
    Some(measured.parse::<i128>().ok()? - cell.printed.parse::<i128>().ok()?)
}

fn cell_table(cells: &[PrintedCell]) -> Table {
    let has_several =
        cells.iter().any(|cell| (cell.case, cell.algorithm) != (cells[0].case, cells[0].algorithm));
    let has_rule = cells.iter().any(|cell| cell.derived.is_some());
    let has_gaps = cells.iter().any(|cell| difference(cell).is_some());
    let header =
        ["row", "n", "printed", "measured"].into_iter().chain(has_rule.then_some("by its rule"));
    let mut table =
        Table::new("", header.chain(has_gaps.then_some("difference")).chain(["status"]));
    for cell in cells {
        let label = if has_several {
            format!("{} {} {}", cell.case, cell.algorithm, cell.row)
        } else {
            cell.row.to_owned()
        };
        let mut cells = row![
            label.trim(),
            cell.n,
            number(Some(cell.printed)),
            number(cell.measured.as_deref())
        ];
        cells.extend(has_rule.then(|| number(cell.derived.as_deref())));
        cells.extend(has_gaps.then(|| difference(cell).into()));
        table.push(cells.into_iter().chain([status(cell).into()]));
    }
    table
}

fn finding_table(findings: &[Finding]) -> Table {
    let mut table = Table::new("", ["place", "printed", "holds", "evidence"]);
    for Finding { place, holds, held, typeset: [printed, evidence], .. } in findings {
        let verdict = format!(
            "{}{}",
            if *holds { "yes" } else { "no" },
            if holds == held { "" } else { " (CHANGED)" }
        );
        table.push(row![place.as_str(), printed.clone(), verdict, evidence.clone()]);
    }
    table
}

fn name(paper: &str, part: &Part) -> String {
    format!(
        "{paper} {}: {}",
        if part.names.len() > 2 { "figure".to_owned() } else { part.names.join(" and ") },
        part.title
    )
}

fn section_report(section: &Section) -> Report {
    let mut report = Report::new();
    report
        .table(cell_table(&section.cells))
        .table(finding_table(&section.findings))
        .append(section.details.clone());
    Some(outcome(section))
        .filter(|outcome| !outcome.is_empty())
        .into_iter()
        .for_each(|outcome| _ = report.text(format!("Outcome: {outcome}.")));
    report
}

impl Reproduction {
    /// One line for each table.
    pub fn summary(&self) -> Report {
        let mut table = Table::new("", ["paper", "table", "subject", "outcome"]);
        for (paper, part, section) in &self.sections {
            table.push(row![*paper, part.names.join(", "), part.title, outcome(section)]);
        }
        let cells = Vec::from_iter(self.cells());
        let mut report = Report::from(table);
        if !cells.is_empty() {
            report.append(grand_tally(&cells));
        }
        self.with_data(report)
    }

    /// Every cell and statement, with the rules, times and charts.
    pub fn details(&self) -> Report {
        let mut report = Report::new();
        for (paper, part, section) in &self.sections {
            report.heading(name(paper, part)).append(section_report(section));
        }
        self.with_data(report)
    }

    /// The summary, and then the details folded away, for an HTML page.
    pub fn folded(&self) -> Report {
        let mut report = self.summary();
        for (paper, part, section) in &self.sections {
            report.folded(name(paper, part), section_report(section));
        }
        report
    }

    fn with_data(&self, mut report: Report) -> Report {
        let keys = [
            "paper",
            "table",
            "case",
            "algorithm",
            "row",
            "n",
            "printed",
            "measured",
            "derived",
            "status",
        ];
        let mut csv = Table::new("", keys.into_iter().chain(["extrapolated", "basis"]));
        let mut cells = Vec::new();
        for cell in self.cells() {
            let [printed, measured, derived] =
                [Some(cell.printed), cell.measured.as_deref(), cell.derived.as_deref()].map(number);
            let case = Some(cell.case).filter(|case| !case.is_empty());
            let values = row![
                cell.paper,
                cell.table,
                case,
                cell.algorithm,
                cell.row,
                cell.n,
                printed,
                measured,
                derived,
                cell.status.name()
            ];
            csv.push(
                values
                    .iter()
                    .cloned()
                    .chain(row![cell.is_extrapolated.to_string(), cell.basis.name()]),
            );
            let json = Json::Object(
                keys.into_iter()
                    .zip(values)
                    .map(|(key, value)| (key.to_owned(), value.into()))
                    .collect(),
            );
            cells.push(
                json.with("extrapolated", cell.is_extrapolated)
                    .with("recorded", cell.recorded.name())
                    .with("basis", cell.basis.name()),
            );
        }
        let findings = self.sections.iter().flat_map(|(paper, _, section)| {
            section.findings.iter().map(|Finding { place, printed, holds, evidence, .. }| {
                object! { "paper": *paper, "place": place.as_str(), "printed": printed.as_str(), "holds": *holds, "evidence": evidence.as_str() }
            })
        });
        let sections = self.sections.iter().map(|(paper, part, section)| {
            object! { "paper": *paper, "table": part.names[0], "outcome": outcome(section), "tables": section.details.tables_json() }
        });
        if !csv.is_empty() {
            report.csv(csv);
        }
        report
            .json("cells", Json::List(cells))
            .json("findings", Json::from_iter(findings))
            .json("sections", Json::from_iter(sections));
        report
    }
}
