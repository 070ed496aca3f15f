//! `list`.

use super::output::Output;
use super::suite::{Member, Naming, StudyOptions, Suite, look_up};
use crate::Result;
use crate::reports::{Cell, Json, Report, Table, object, row};
use clap::Args;
use opcount_laws::Region;
use opcount_study::present::ranges;
use opcount_study::{Claim, Domain, WrittenClaim};

#[derive(Args)]
pub(crate) struct List {
    /// A family or an algorithm, to see its sizes, cases and counts too
    family: Option<String>,
    #[command(flatten)]
    output: Output,
}

/// A claim, and the case that it is for.
fn read(written: &WrittenClaim) -> Result<(Claim, String)> {
    let case = written.case.iter().map(|case| format!(" ({case})"));
    Ok((Claim::new(&written.metric, &written.formula)?, String::from_iter(case)))
}

fn holds_for(written: &WrittenClaim) -> Cell {
    let sizes = || Region::line("n", written.sizes.iter().map(|&n| n as u64).collect());
    written.domain.map_or_else(|| ranges::cell(&sizes()), Domain::cell)
}

impl List {
    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        self.output.declare(suite.files(self.family.as_slice()))?;
        let (code, listed): (Vec<_>, Vec<_>) =
            self.family.iter().partition(|name| suite.code_path(name).is_some());
        let families = if code.is_empty() { suite.families() } else { suite.build(&code) };
        let chosen =
            listed.first().map(|name| look_up(suite, name, Naming::Families)).transpose()?;
        let is_chosen = |member: &&Member| {
            chosen
                .as_ref()
                .is_none_or(|chosen| chosen.iter().any(|other| other.name == member.name))
        };
        let (mut report, mut json) = (Report::new(), Vec::new());
        let mut csv = Table::new(
            "",
            ["algorithm", "family", "source", "description", "least_n", "largest_n"],
        );
        for family in families {
            let title = match family.n_means.as_ref().zip(family.default_sizes.as_ref()) {
                Some((n_means, sizes)) => {
                    format!("{} (n is {n_means}; default sizes {sizes})", family.name)
                }
                None => String::new(),
            };
            let mut table = Table::new(title, ["algorithm", "source", "description"]);
            let mut details = Table::new("", ["algorithm", "takes n", "cases"]);
            let mut counts = Table::new("", ["algorithm", "count", "holds for"]);
            for member in family.members.iter().filter(is_chosen) {
                let study = member.study(&StudyOptions::default())?;
                study.properties.fault.clone().map_or(Ok(()), Err)?;
                let (least, largest) = study.sizes().into_inner();
                let [name, source, description] =
                    [&member.name, &member.source, &member.description].map(String::as_str);
                let (claims, largest) = (
                    member.claims.iter().map(read).collect::<Result<Vec<_>>>()?,
                    Some(largest).filter(|&n| n < usize::MAX),
                );
                if !description.is_empty() {
                    table.push(row![name, source, description]);
                }
                if self.family.is_some() || description.is_empty() {
                    let sizes =
                        format!("{least}..{}", largest.map_or(String::new(), |n| n.to_string()));
                    details.push(row![name, sizes, member.cases.join(", ")]);
                    for ((claim, case), written) in claims.iter().zip(&member.claims) {
                        let sizes = holds_for(written);
                        counts.push(row![
                            name,
                            Cell::Phrase(row![claim.cell(), case.as_str()]),
                            sizes
                        ]);
                    }
                }
                csv.push(row![name, family.name.as_str(), source, description, least, largest]);
                json.push(object! {
                    "name": name,
                    "family": family.name.as_str(),
                    "source": source,
                    "description": description,
                    "n_means": family.n_means.as_deref(),
                    "least_n": least,
                    "largest_n": largest,
                    "default_sizes": family.default_sizes.as_deref(),
                    "cases": Json::from_iter(member.cases.clone()),
                    "claims": Json::from_iter(claims.iter().map(|(claim, case)| format!("{claim}{case}"))),
                    "claims_hold_for": Json::from_iter(member.claims.iter().map(|it| holds_for(it).to_string())),
                });
            }
            report.table(table).table(details).table(counts);
        }
        suite.annotate(&mut report);
        self.output.emit(report.csv(csv).json("algorithms", Json::List(json))).map(|()| true)
    }
}
