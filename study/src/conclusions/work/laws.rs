//! The class of the work, which leads a list of laws.

use super::classes::{CaseWork, CostClass};
use super::{Cost, Culprit};
use crate::results::suiting;
use crate::{
    Caveat, Laws, Loops, OwnSizes, Series, Size, Study, caveats, found, inputs_of, parallel,
};
use opcount_counters::__private::{Metric, MetricKind, Observer};
use opcount_laws::rational::whole;
use opcount_laws::{Error, ErrorKind, Fit, Growth, Result};

/// What leads a list of laws, whose last series is that of the work.
#[derive(Clone, Debug)]
pub(crate) struct WorkFound {
    /// The inputs that were run for it, in words.
    pub inputs: Option<String>,
    /// The line to blame, if the work grows faster than every other count.
    pub culprit: Option<Culprit>,
    /// The classes of time and of space.
    pub classes: Vec<CostClass>,
    /// Whether those are of the mean over calls in a row.
    pub is_amortised: bool,
    /// Says so if the code accepted none of the inputs that we made.
    rejection: Option<Caveat>,
    /// The loops of its own body that none of those inputs ran.
    idle_loops: Option<Loops>,
}

/// The work on the worst input that was found.
#[derive(Clone, Debug)]
pub struct WorstFound {
    /// The work at each size.
    pub series: Series,
    /// The classes of time and of space.
    pub classes: Vec<CostClass>,
    /// The inputs behind it, in words.
    pub inputs: Option<String>,
    /// The name of the input that was worst, if one kind was so throughout.
    pub kind: Option<String>,
    /// Whether that is just the usual kind.
    pub is_usual: bool,
    /// The caveat that says no more than that.
    pub described: Option<Caveat>,
    /// What the code did on an input that the search left out.
    pub failure: Option<String>,
}

/// Whether a series counts what the code does, and not what it holds.
fn is_step(count: &Series) -> bool {
    !matches!(Metric::named(&count.name).kind(), MetricKind::Elements | MetricKind::Bytes)
}

impl Study {
    /// The work on the worst input, with the study that gave it. A panic on a family alone may be a precondition, and
    /// says nothing of the other inputs.
    pub(super) fn worst_work(
        &self,
        places: &[Size],
        goes_beyond: bool,
    ) -> Option<Result<(CaseWork, Self)>> {
        let find = |study: &Self| {
            let places = Vec::from_iter(
                places
                    .iter()
                    .filter(|size| !study.only_doubles() || size.n.is_power_of_two())
                    .cloned(),
            );
            let work = study.under(Observer::Compiled)?.ok()?;
            Some(work.case_work(&places, goes_beyond).map(|found| (found, work)))
        };
        let steepest = self.on_steepest_family(|_| true);
        match find(&steepest)? {
            Err(why) if why.kind() == ErrorKind::WrongResult && steepest.is_on_family() => {
                find(self)
            }
            found => Some(found),
        }
    }

    /// Adds the classes of time and space to laws that were asked of no metric, and those of its `worst` case. If this
    /// study is searched itself, `usual` is the same code on its usual input.
    #[doc(hidden)]
    pub fn add_work(
        &self,
        laws: &mut Laws,
        [usual, worst]: [Option<&Self>; 2],
        own: &mut OwnSizes,
    ) {
        let (work, places) =
            (self.with_sizes_pinned(own).under(Observer::Compiled), laws.places.clone());
        let worst = worst.filter(|_| matches!(work, Some(Ok(_))) && laws.objection.is_none());
        let goes_beyond = !laws.has_given_sizes;
        let (found, worst) = parallel::join(
            || {
                work.map(|work| {
                    work.and_then(|work| Ok((work.case_work(&places, goes_beyond)?, work)))
                })
            },
            || worst?.with_sizes_pinned(own).worst_work(&places, goes_beyond),
        );
        let (mut found, work) = match found {
            Some(Ok(found)) => found,
            Some(Err(why)) => return laws.go_without_work(why),
            None => return,
        };
        if own.numbers().is_empty() {
            found.raise_to(&laws.series);
        }
        let worst = worst
            .and_then(|worst| worst.map_err(|why| laws.note([Caveat::WorstUnknown(why)])).ok());
        let usual = usual
            .and_then(|it| it.under(Observer::Compiled)?.ok())
            .or_else(|| self.under(Observer::Compiled)?.ok());
        let cases = Vec::from_iter(
            [(&found, &work)].into_iter().chain(worst.iter().map(|it| (&it.0, &it.1))),
        );
        let mut classes = usual.unwrap_or(work.clone()).cost_classes(own, &cases).into_iter();
        laws.add_usual(&work, found, classes.next().into_iter().flatten().collect());
        if let Some(((worst, _), classes)) = worst.zip(classes.next()) {
            laws.add_worst(worst, classes.to_vec());
        }
        if let Some(rejection) = laws.work.as_ref().and_then(|work| work.rejection.clone()) {
            laws.objection.get_or_insert(rejection);
        }
        if let Some((series, work)) =
            laws.series.last_mut().zip(laws.work.as_mut()).filter(|_| laws.objection.is_some())
        {
            (series.growth, series.fit, laws.worst) = (None, Fit::NOTHING, None);
            work.classes = Cost::ALL.map(|cost| CostClass::of_series(cost, None)).to_vec();
        }
    }

    /// The same study, in which the numbers that its cost grows with follow n.
    #[doc(hidden)]
    pub fn with_sizes_pinned(&self, own: &OwnSizes) -> Self {
        self.pinned(own.numbers())
    }

    /// The problem's own sizes, by its work if that is `wanted` and can be measured, and else by its counts.
    #[doc(hidden)]
    pub fn own_sizes(&self, wants_work: bool) -> OwnSizes {
        let work = wants_work.then(|| self.under(Observer::Compiled)?.ok()).flatten();
        OwnSizes::of(work.as_ref().unwrap_or(self))
    }
}

impl CaseWork {
    /// The series of its work, as a list of laws has it.
    fn into_series(self) -> Series {
        Series {
            is_extra: true,
            is_main: false,
            is_lower_bound: caveats::missed_work(&self.rows).is_some(),
            ..self.time
        }
    }

    /// Takes the class of any exact count of the same inputs that is higher. No step is free of work.
    fn raise_to(&mut self, counts: &[Series]) {
        let exact = counts.iter().filter(|it| is_step(it) && it.is_line() && !it.is_partial);
        for growth in exact.filter_map(|it| it.fit.exact().and(it.growth)) {
            if self.time.is_line() && self.time.growth.is_some_and(|own| own < growth) {
                (self.time.growth, self.time.fit) = (Some(growth), Fit::NOTHING);
            }
        }
    }
}

impl Laws {
    /// Lets the count that grows fastest stand in for work that could not be measured.
    fn go_without_work(&mut self, why: Error) {
        if why.is_wrong_result() {
            self.objection.get_or_insert(Caveat::Failure(why));
            return;
        }
        self.caveats.push(Caveat::NoWork(why));
        let counts = self.series.iter_mut().filter(|it| is_step(it) && !it.is_idle);
        let fastest = counts.reduce(|a, b| if b.growth > a.growth { b } else { a });
        fastest.into_iter().for_each(|it| it.is_lower_bound = true);
    }

    /// Adds the work on the study's own input.
    fn add_usual(&mut self, work: &Study, found: CaseWork, classes: Vec<CostClass>) {
        let is_slower = |count: &Series| match (count.growth, found.time.growth) {
            (_, None) => false,
            (Some(own), Some(work)) => own < work,
            (None, _) => count.points.iter().all(|point| point.1 == whole(0)),
        };
        let (rows, is_hidden) =
            (&found.rows, self.series.iter().filter(|count| is_step(count)).all(is_slower));
        self.work = Some(WorkFound {
            inputs: inputs_of(rows),
            culprit: is_hidden.then(|| work.culprits(rows, None).pop()).flatten(),
            classes,
            is_amortised: rows[0].metadata.calls.is_some()
                && found.time.statistic != Some(crate::Statistic::Max),
            rejection: suiting::rejection(rows),
            idle_loops: found::idle_loops(rows),
        });
        self.note(
            caveats::unseen(rows)
                .into_iter()
                .chain(caveats::missed_work(rows))
                .chain(found.notes.clone()),
        );
        self.series.push(found.into_series());
    }

    /// Adds the work on the worst input, to laws that have that on the usual one.
    fn add_worst(&mut self, mut worst: CaseWork, classes: Vec<CostClass>) {
        let (rows, notes) = (worst.rows.clone(), std::mem::take(&mut worst.notes));
        let mut series = worst.into_series();
        // The worst is no better than the usual.
        if let Some(usual) = self
            .series
            .last()
            .filter(|usual| series.growth.is_some() && series.growth < usual.growth)
        {
            (series.growth, series.fit) = (usual.growth.filter(|_| usual.is_line()), Fit::NOTHING);
        }
        let usual = self.work.as_ref().and_then(|work| work.idle_loops.as_ref());
        let idle =
            found::idle_loops(&rows).map(|own| usual.map_or(own.clone(), |usual| &own & usual));
        match found::unreached(&rows, idle.as_ref()) {
            // A constant says only that the work was not reached.
            Some(why) if series.growth.is_none_or(|growth| growth == Growth::ONE) => {
                self.objection = Some(why)
            }
            Some(why) => {
                series.is_lower_bound = true;
                self.note([why]);
            }
            None => {}
        }
        let kind = found::of(&rows).and_then(|found| found.kind.clone());
        let (caveats, inputs) = (found::caveats(&rows), inputs_of(&rows));
        let described = caveats.first().cloned();
        self.note(caveats.into_iter().chain(notes));
        if let Some(usual) = self.work.as_mut().filter(|_| suiting::rejection(&rows).is_none()) {
            usual.rejection = None;
        }
        let is_usual = found::of(&rows).is_some_and(|it| it.family == Some(Default::default()))
            && rows[0].derived.is_empty();
        self.worst = Some(WorstFound {
            series,
            is_usual,
            classes,
            inputs,
            kind,
            described,
            failure: found::failure(&rows),
        });
    }
}
