//! The class of the work, which leads a list of laws.

use super::Culprit;
use super::parts::Part;
use crate::__private::Metric;
use crate::study::running::work::absence;
use crate::study::sizing::explored::Explored;
use crate::study::{Laws, Row, Series, Study, caveats, inputs_of};
use crate::{Formula, Result};
use opcount_laws::rational::whole;

/// What leads a list of laws, whose last series is that of the work.
#[derive(Clone, Debug)]
pub(crate) struct WorkFound {
    /// The inputs that were run for it, in words.
    pub inputs: Option<String>,
    /// There is one if it grows faster than every other count.
    pub culprit: Option<Culprit>,
}

impl Study {
    /// Adds the class of its work to laws that were asked of no metric.
    pub(crate) fn add_work(&self, laws: &mut Laws) {
        if let Some(Err(why)) = self.of_work().map(|work| work?.add_own_class(laws)) {
            laws.caveats.push(absence(&why));
        }
    }

    /// The same, where this is the study of the work alone.
    fn add_own_class(&self, laws: &mut Laws) -> Result<()> {
        let ((series, _), Explored { rows, notes, .. }) =
            self.within(&laws.places, |rows| self.work_series(rows), |(_, is_sure)| *is_sure)?;
        let is_slower = |count: &Series| match (count.growth, series.growth) {
            (_, None) => false,
            (Some(own), Some(work)) => own < work,
            (None, _) => count.points.iter().all(|point| point.1 == whole(0)),
        };
        let is_step = |count: &&Series| Metric::named(&count.name) != Metric::space;
        let is_hidden = laws.series.iter().filter(is_step).all(is_slower);
        let culprit = is_hidden.then(|| self.culprit(&rows[0])).flatten();
        laws.work = Some(WorkFound { inputs: inputs_of(&rows[0]), culprit });
        laws.caveats.extend(caveats::unseen(&rows[0]).into_iter().chain(notes));
        laws.series.push(series);
        Ok(())
    }

    /// The series of the work, and whether its class is sure at these sizes.
    fn work_series(&self, rows: &[Row]) -> Result<(Series, bool)> {
        let (formula, all) = (Formula::named(Metric::work.key()), Vec::from_iter(rows));
        let whole = Series::of_rows(&formula, &all, self.sampling.statistic, false)?;
        let whole = Series { is_extra: true, ..whole.estimated() };
        let leader = || Part::all(rows).iter().find_map(|part| part.if_leading(rows, whole.growth));
        let part = whole.fit.exact().is_none().then(leader).flatten();
        let is_sure =
            whole.growth.is_some() && part.as_ref().is_none_or(|it| it.growth == whole.growth);
        Ok(match part {
            Some(Series { growth, fit, .. }) => (Series { growth, fit, ..whole }, is_sure),
            None => (whole, is_sure),
        })
    }
}
