//! `profile`.

use super::choices::{AlgorithmFlags, check_limit, default_sizes};
use super::fit::Searching;
use super::output::{self, Output};
use super::suite::{StudyOptions, Suite};
use crate::__private::Observer;
use crate::reports::Report;
use crate::{Error, Result, Study};
use clap::Args;
use opcount_study::present::profile::{chosen, tables};
use opcount_study::present::{line_laws, lines, notes};
use opcount_study::{
    Caveat, Measure, Note, Row, Size, Task, caveats, found, inputs_of, measures, metrics,
};

#[derive(Args)]
pub(crate) struct Profile {
    /// An algorithm
    name: Option<String>,
    /// The size [default: the middle one of its default table]
    #[arg(long, value_name = "N")]
    pub size: Option<usize>,
    /// The metrics to show, or formulas of them
    #[arg(long, value_delimiter = ',', value_name = "M,...")]
    metric: Vec<String>,
    /// Print the first metric as folded stacks, for flame-graph tools
    #[arg(long, conflicts_with = "format")]
    folded: bool,
    /// Print the source, with what each line did; with --sizes, each line's law
    #[arg(long, conflicts_with = "folded")]
    lines: bool,
    #[command(flatten)]
    searching: Searching,
    #[command(flatten)]
    choices: AlgorithmFlags,
    #[command(flatten)]
    output: Output,
}

impl Profile {
    /// Work is measured by line, and not by call.
    pub fn has_lines(&self) -> bool {
        let observers = StudyOptions::default().about(&self.metric).observers;
        self.lines || observers.contains(Observer::Compiled) && !self.folded
    }

    pub fn run(self, suite: &dyn Suite) -> Result<bool> {
        if !self.folded {
            self.output.format()?;
        }
        self.output.declare(suite.files(self.name.as_slice()))?;
        let mut request = self.searching.summary.request(&self.choices);
        let has_sizes = self.searching.sizes.given()?.is_some();
        if has_sizes && (!self.has_lines() || self.size.is_some()) {
            let remedy = "give --size for one run, or --lines and --sizes for each line's law";
            return Err(Error::new("a profile is of one size", remedy));
        } else if !has_sizes {
            output::idle(&self.searching.given(), "a profile of one size");
            request = self.choices.request();
        }
        request = request.about(&self.metric).with_source();
        let subjects = self.choices.exactly::<1>(suite, self.name.as_slice(), &request)?;
        let study = &subjects[0].study;
        if has_sizes {
            return self.laws(suite, study);
        }
        let n = match self.size {
            Some(n) => n,
            None => default_sizes(&subjects)
                .map(|usual| usual[usual.len() / 2].min(*study.sizes().end()))?,
        };
        check_limit(suite, [study], [n])?;
        let (profile, row) = if self.has_lines() {
            traced(study, n)?
        } else {
            study.profile_for(n, Task::Profile)?
        };
        output::notes(&study.properties.omissions);
        let rows = std::slice::from_ref(&row);
        let search = Caveat::joined(
            found::caveats(rows).into_iter().chain(found::failure(rows).map(Caveat::InputLeftOut)),
        );
        if self.folded {
            output::notes(search.as_slice());
            let metric = &chosen(&profile, &self.metric)?[0];
            let absent = || {
                Error::new(
                    format!("`{}` was not observed, or is a peak or no whole number", metric.name),
                    "choose a total, such as mul",
                )
            };
            let folded = profile.folded_by(&|counts| metric.count(counts, &row.size));
            return self.output.write(&folded.ok_or_else(absent)?).map(|()| true);
        }
        let mut report = tables(&profile, &chosen(&profile, &self.metric)?, Some(&row.size));
        if self.has_lines() {
            report = self.by_line(study, &profile, &row.size, report)?;
        }
        let caveats = search.into_iter().chain(caveats::mixed(rows)).map(Note::from);
        notes::say(&mut report, &Vec::from_iter(caveats), false);
        let input = inputs_of([&row]).map_or(String::new(), |inputs| format!(", on {inputs}"));
        report.prepend(Report::new().text(format!("{} at n = {n}{input}", study.name())).clone());
        suite.annotate(&mut report);
        self.output.emit(report.json("algorithm", study.name()).json("n", n)).map(|()| true)
    }

    /// The source in place of the tables of `whole`.
    fn by_line(
        &self,
        study: &Study,
        profile: &crate::Profile,
        size: &Size,
        whole: Report,
    ) -> Result<Report> {
        let (listings, counts) = (study.listings(profile), [profile.counts()]);
        let metrics = match self.metric.is_empty() {
            true => metrics::of_lines(&counts).into_iter().map(Measure::from).collect(),
            false => measures::of_counts(&self.metric, counts[0])?,
        };
        let mut report = lines::report(&listings, &metrics, size);
        let missed = |measure: &Measure| {
            let metric = measure.metric.as_ref()?;
            let on_lines =
                profile.lines().iter().map(|line| metric.of(&line.counts)).sum::<Option<u64>>();
            let rest = metric.of(counts[0])?.saturating_sub(on_lines?);
            (rest > 0).then(|| format!("{rest} {}", metric.label()))
        };
        if let Some(rest) = metrics.iter().filter_map(missed).reduce(|all, one| all + ", " + &one) {
            report.text(format!("Note: some work is on no line, since it ran on another thread or outside these functions: {rest}."));
        }
        Ok(report.json_of(whole).json("lines", lines::counts(&listings, &metrics, size)).clone())
    }

    fn laws(&self, suite: &dyn Suite, study: &Study) -> Result<bool> {
        let search = self.searching.search(suite, std::slice::from_ref(study))?;
        let mut taken = search.sizes.iter().copied().filter(|n| study.sizes().contains(n));
        let (profile, _) = traced(study, taken.next_back().unwrap_or(search.sizes[0]))?;
        let (listings, metrics) =
            (study.listings(&profile), measures::of_counts(&self.metric, profile.counts())?);
        let laws = study.fit_lines(&listings, &metrics, &search)?;
        let mut report = line_laws::report(&listings, &metrics, &laws);
        suite.annotate(&mut report);
        self.output.emit(report.json("algorithm", study.name())).map(|()| laws.are_exact())
    }
}

fn traced(study: &Study, n: usize) -> Result<(crate::Profile, Row)> {
    let (profile, row) = study.profile_for(n, Task::Lines)?;
    if profile.lines().is_empty() {
        let problem = format!("{} ran no function whose lines can be counted", study.name());
        return Err(Error::new(
            problem,
            "leave out --lines; in a program of your own, write #[counted(lines)]",
        ));
    }
    Ok((profile, row))
}
