//! `opcount list`.

use super::output::Output;
use crate::Result;
use crate::catalogue::{self, Entry, FAMILIES, Options};
use crate::reports::{Json, Report, Table, object, row};
use clap::Args;

#[derive(Args)]
pub(super) struct List {
    /// A family or an algorithm, to see its sizes, cases and counts too
    family: Option<String>,
    #[command(flatten)]
    output: Output,
}

fn claims(entry: &Entry) -> Vec<String> {
    let case = |case: Option<&str>| case.map_or(String::new(), |case| format!(" ({case})"));
    entry.claims.iter().map(|stated| format!("{}{}", stated.claim(), case(stated.case))).collect()
}

impl List {
    pub fn run(self) -> Result<bool> {
        let chosen = self.family.as_deref().map(catalogue::select).transpose()?;
        let is_chosen = |entry: &&Entry| {
            chosen.is_none_or(|chosen| chosen.iter().any(|other| other.name == entry.name))
        };
        let (mut report, mut json) = (Report::new(), Vec::new());
        let mut csv = Table::new(
            "",
            ["algorithm", "family", "source", "description", "least_n", "largest_n"],
        );
        for family in FAMILIES {
            let title = format!(
                "{} (n is {}; default sizes {})",
                family.name, family.n_means, family.default_sizes
            );
            let mut table = Table::new(title, ["algorithm", "source", "description"]);
            let mut details = Table::new("", ["algorithm", "takes n", "cases", "counts"]);
            for entry in family.entries.iter().filter(is_chosen) {
                let (least, largest) = entry.study(&Options::default())?.sizes().into_inner();
                table.push(row![entry.name, entry.source, entry.description]);
                if chosen.is_some() {
                    details.push(row![
                        entry.name,
                        format!("{least}..{largest}"),
                        entry.cases().join(", "),
                        claims(entry).join("; ")
                    ]);
                }
                csv.push(row![
                    entry.name,
                    family.name,
                    entry.source,
                    entry.description,
                    least,
                    largest
                ]);
                json.push(object! {
                    "name": entry.name,
                    "family": family.name,
                    "source": entry.source,
                    "description": entry.description,
                    "n_means": family.n_means,
                    "least_n": least,
                    "largest_n": largest,
                    "default_sizes": family.default_sizes,
                    "cases": Json::from_iter(entry.cases()),
                    "claims": Json::from_iter(claims(entry)),
                });
            }
            report.table(table).table(details);
        }
        self.output.emit(report.csv(csv).json("algorithms", Json::List(json))).map(|()| true)
    }
}
