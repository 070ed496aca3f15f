//! The class of the work, which leads a list of laws.

use super::Culprit;
use super::parts::WorkPart;
use opcount_counters::__private::{Metric, MetricKind, Observer};

use crate::results::suiting;
use crate::{
    Caveat, Laws, Loops, Planner, Row, Series, Size, Study, caveats, found, inputs_of, parallel,
};
use opcount_laws::rational::whole;
use opcount_laws::{Formula, Growth, Result};

/// What leads a list of laws, whose last series is that of the work.
#[derive(Clone, Debug)]
pub(crate) struct WorkFound {
    /// The inputs that were run for it, in words.
    pub inputs: Option<String>,
    /// The line to blame, if the work grows faster than every other count.
    pub culprit: Option<Culprit>,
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
    /// The inputs behind it, in words.
    pub inputs: Option<String>,
    /// The name of the input that was worst, if one kind was so throughout.
    pub kind: Option<String>,
    /// The caveat that says no more than that.
    pub described: Option<Caveat>,
    /// What the code did on an input that the search left out.
    pub failure: Option<String>,
}

/// The series of the work, with its rows and any caveats.
type WorkClass = (Series, Vec<Row>, Vec<Caveat>);

/// Whether a series counts what the code does, and not what it holds.
fn is_step(count: &Series) -> bool {
    Metric::named(&count.name).kind() != MetricKind::Elements
}

impl Study {
    /// Adds the class of its work to laws that were asked of no metric, and that of its `worst` case.
    #[doc(hidden)]
    pub fn add_work(&self, laws: &mut Laws, worst: Option<&Self>) {
        let (own, places) = (self.under(Observer::Compiled), laws.places.clone());
        let worst = worst.filter(|_| matches!(own, Some(Ok(_))) && laws.objection.is_none());
        let (own, worst) = parallel::join(
            || own.map(|work| work?.add_own_class(laws)),
            || {
                let worst = worst?.on_steepest_family(|_| true);
                let places = Vec::from_iter(
                    places
                        .iter()
                        .filter(|size| !worst.only_doubles() || size.n.is_power_of_two())
                        .cloned(),
                );
                Some(worst.under(Observer::Compiled)?.ok()?.own_class(&places))
            },
        );
        if let Some(Err(why)) = own {
            if why.is_wrong_result() {
                laws.objection.get_or_insert(Caveat::Failure(why));
                return;
            }
            laws.caveats.push(Caveat::NoWork(why));
            let counts = laws.series.iter_mut().filter(|it| is_step(it) && !it.is_idle);
            let fastest = counts.reduce(|a, b| if b.growth > a.growth { b } else { a });
            fastest.into_iter().for_each(|it| it.is_lower_bound = true);
        }
        if let Some(worst) = worst.filter(|_| laws.work.is_some() && laws.objection.is_none()) {
            laws.add_worst(worst);
        }
        if let Some(rejection) = laws.work.as_ref().and_then(|work| work.rejection.clone()) {
            laws.objection.get_or_insert(rejection);
        }
        if laws.objection.is_some() {
            laws.worst = None;
        }
        if let Some(work) =
            laws.series.last_mut().filter(|_| laws.objection.is_some() && laws.work.is_some())
        {
            (work.growth, work.fit) = (None, opcount_laws::Fit::NOTHING);
        }
    }

    /// The series of the work, where this is the study of that alone, with its rows and any notes.
    fn own_class(&self, sizes: &[Size]) -> Result<WorkClass> {
        let kept = |rows: &[Row]| found::kept_up(rows).filter(|it| !it.0.is_empty());
        let find = |rows: &[Row]| self.work_series(kept(rows).as_ref().map_or(rows, |it| &it.0));
        let ((series, _), Planner { mut rows, mut notes, stop, .. }) =
            Planner::within(self, sizes, find, |(_, is_sure)| *is_sure)?;
        stop.map_or(Ok(()), Err)?;
        let (rows, note) =
            kept(&rows[0]).map_or((rows.swap_remove(0), None), |(rows, note)| (rows, Some(note)));
        notes.extend(note);
        Ok((series, rows, notes))
    }

    /// Adds the class of the work, where this is the study of that alone.
    fn add_own_class(&self, laws: &mut Laws) -> Result<()> {
        let (series, rows, notes) = self.own_class(&laws.places)?;
        let is_slower = |count: &Series| match (count.growth, series.growth) {
            (_, None) => false,
            (Some(own), Some(work)) => own < work,
            (None, _) => count.points.iter().all(|point| point.1 == whole(0)),
        };
        let is_hidden = laws.series.iter().filter(|count| is_step(count)).all(is_slower);
        let culprit = is_hidden.then(|| self.culprits(&rows, None).pop()).flatten();
        laws.work = Some(WorkFound {
            inputs: inputs_of(&rows),
            culprit,
            rejection: suiting::rejection(&rows),
            idle_loops: found::idle_loops(&rows),
        });
        laws.note(
            caveats::unseen(&rows).into_iter().chain(caveats::missed_work(&rows)).chain(notes),
        );
        laws.series.push(series);
        Ok(())
    }

    /// The series of the work, and whether its class is sure at these sizes.
    fn work_series(&self, rows: &[Row]) -> Result<(Series, bool)> {
        let (formula, all) = (Formula::named(Metric::work.key()), Vec::from_iter(rows));
        let whole = Series::of_rows(&formula, &all, self.sampling.statistic, false)?;
        let is_lower_bound = caveats::missed_work(rows).is_some();
        let whole = Series { is_extra: true, is_main: false, is_lower_bound, ..whole.estimated() };
        let leader =
            || WorkPart::all(rows).iter().find_map(|part| part.if_leading(rows, whole.growth));
        let part = whole.fit.exact().is_none().then(leader).flatten();
        let is_sure =
            whole.growth.is_some() && part.as_ref().is_none_or(|it| it.growth == whole.growth);
        Ok(match part {
            Some(Series { growth, fit, .. }) => (Series { growth, fit, ..whole }, is_sure),
            None => (whole, is_sure),
        })
    }
}

impl Laws {
    /// Adds the class of the work on the worst input, to laws that have that of the usual one.
    fn add_worst(&mut self, found: Result<WorkClass>) {
        match found {
            Ok((mut series, rows, notes)) => {
                // The worst is no better than the usual, so a lower class only shows too few sizes.
                if series.growth < self.series.last().and_then(|usual| usual.growth) {
                    (series.growth, series.fit) = (None, opcount_laws::Fit::NOTHING);
                }
                let usual = self.work.as_ref().and_then(|work| work.idle_loops.as_ref());
                let idle = found::idle_loops(&rows)
                    .map(|own| usual.map_or(own.clone(), |usual| &own & usual));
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
                if let Some(usual) =
                    self.work.as_mut().filter(|_| suiting::rejection(&rows).is_none())
                {
                    usual.rejection = None;
                }
                let failure = found::failure(&rows);
                self.worst = Some(WorstFound { series, inputs, kind, described, failure });
            }
            Err(why) => self.note([Caveat::WorstUnknown(why)]),
        }
    }
}
