//! The target of an input builder and an algorithm that are closures in this process.

use super::target::{Properties, Target, TargetKind};
use super::trial::{Findings, RunRequest, Trial};
use crate::{Random, Size};
use opcount_counters::__private::Observers;
use opcount_laws::Result;
use std::cell::RefCell;
use std::hint::black_box;

/// The types of the input and the output end inside it, so they need not outlive anything.
type Run = dyn Fn(&RunRequest) -> Trial + Send + Sync;

pub(crate) struct Closures(Box<Run>);

impl Closures {
    pub fn new<I, O>(
        input: impl Fn(&Size, &mut Random) -> I + Send + Sync + 'static,
        algorithm: impl Fn(&mut I) -> O + Send + Sync + 'static,
        check: impl Fn(&I, &O, &mut Findings) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        Self(Box::new(move |request| {
            let (built, mut output) = (RefCell::new(None), None);
            let mut trial = Trial::of_steps(
                &mut |random| *built.borrow_mut() = Some(black_box(input(request.size, random))),
                &mut || output = black_box(built.borrow_mut().as_mut().map(&algorithm)),
                request,
            );
            trial.observers = Observers::of_input::<I>(trial.findings.set_up());
            if let (Some(input), Some(output)) = (built.into_inner(), output) {
                trial.verdict = check(&input, &output, &mut trial.findings);
            }
            trial
        }))
    }
}

impl Target for Closures {
    fn properties(&self) -> Properties {
        Properties::of(TargetKind::Closure)
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        Ok(self.0(request))
    }
}
