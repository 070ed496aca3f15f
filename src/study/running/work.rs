//! The runs that count `work`. They are of another program than those that count the source.

use super::runner::Runner;
use crate::__private::Work;
use crate::study::Note;
use crate::{Error, Result, Study};
use std::sync::{Arc, LazyLock};

type Build = Box<dyn FnOnce() -> Result<Runner> + Send>;

/// What counts the work of a runner's code.
#[derive(Clone)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command can count work"))]
pub(crate) enum WorkRunner {
    None,
    /// It counts nothing else.
    Itself,
    /// It is built when it is first needed.
    Twin(Arc<LazyLock<Result<Runner>, Build>>),
}

/// A line of a user's code that has work.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WorkLine {
    pub file: String,
    pub line: usize,
}

/// What a reader must know where the work could not be measured.
pub(crate) fn absence(why: &Error) -> Note {
    Note::since("its work was not measured, since ", why)
}

/// The events of a source whose run takes about as long as this work does. Bytes move many at a time.
pub(in crate::study) fn as_events(work: Work) -> u64 {
    work.blocks / 8 + work.words / 128
}

impl Study {
    /// The same study, of its work alone. Only a file or a package has one.
    pub(crate) fn of_work(&self) -> Option<Result<Self>> {
        match &self.runner.work {
            WorkRunner::None => None,
            WorkRunner::Itself => Some(Ok(self.clone())),
            WorkRunner::Twin(twin) => {
                Some(Result::clone(twin).map(|runner| Self { runner, ..self.clone() }))
            }
        }
    }

    /// The same study, with its work beside its other counts if it has any.
    #[cfg(feature = "harness")]
    pub(crate) fn with_work(&self) -> Result<Self> {
        use super::trial::{Order, Task};
        use crate::__private::{Batch, Calls};
        let WorkRunner::Twin(twin) = &self.runner.work else { return Ok(self.clone()) };
        let twin = Result::clone(twin)?;
        let mut runner = self.runner.around(move |plain, order| {
            let same = Order { random: order.random.clone(), task: Task::Count, ..order };
            let is_choice = order.task == Task::Choose;
            let mut trial = plain(order)?;
            if is_choice {
                return Ok(trial);
            }
            let other = twin.run(same)?;
            if let Some(work) = Work::of(other.findings.counts()) {
                work.apply(&mut trial.findings.counts);
                let lines = other.work.iter().map(|(at, work)| (&*at.file, at.line as u32, *work));
                let lines = Vec::from_iter(lines);
                trial.profile.iter_mut().for_each(|profile| profile.add_work(work, &lines));
            }
            if let Some((own, theirs)) = trial.course.calls.take().zip(other.course.calls) {
                let mut calls = Calls::default();
                for (mut counts, other) in own.iter().cloned().zip(theirs.iter()) {
                    Work::of(other).into_iter().for_each(|work| work.apply(&mut counts));
                    calls.push(counts);
                }
                trial.course.calls = Some(Arc::new(calls));
            }
            (trial.work, trial.choices) = (other.work, other.choices);
            trial.course.blind_spots = other.course.blind_spots;
            Ok(trial)
        });
        // A batch does not say which input gave which counts, so two cannot be joined.
        runner.batcher = Some(Arc::new(|_, _, _| Ok(Batch::default())));
        Ok(Self { runner, ..self.clone() })
    }
}
