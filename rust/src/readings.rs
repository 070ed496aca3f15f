//! Chooses, by a few small runs, the reading of a function's parameters that suits it.

use super::Function;
use opcount_inputs::Ending;
use opcount_inputs::graphs::GraphKind;
use opcount_laws::{ErrorKind, Result};
use opcount_study::{Random, Size};

/// The sizes of those runs. Even n! is quick there.
pub(super) const SIZES: [usize; 2] = [4, 8];
/// Enough inputs of the smaller size that each index and each key turns up.
const BATCH: u64 = 40;
const SAMPLE: u64 = 3;
/// Sizes with each small factor, at which a guess is tried that may have to suit n.
const MIXED_SIZES: [usize; 5] = [6, 7, 9, 10, 11];

/// How well an input suits a function.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fitness {
    AlwaysPanics,
    SometimesPanics,
    /// The function always gives `Err` or `None`, and its counts do not grow.
    AlwaysErrors,
    /// Its counts do not grow, as those of many methods should not.
    ConstantCost,
    /// They grow, but it always gives `Err` or `None`.
    ErrorsAfterWork,
    Works,
}

/// Numbers that outgrow their type say nothing against the kind of input.
fn unless_overflow<T>(run: Result<T>) -> Result<Option<T>> {
    run.map(Some).or_else(|why| if why.kind() == ErrorKind::Overflow { Ok(None) } else { Err(why) })
}

fn fitness(function: &Function) -> Fitness {
    let (mut totals, mut gives_up, mut failures) = ([0; 2], true, [0; 2]);
    for (at, seed) in (0..2).flat_map(|at| (0..SAMPLE).map(move |seed| (at, seed))) {
        match unless_overflow(function.trial(function.usual_case(), SIZES[at], seed)) {
            Ok(trial) => trial.iter().for_each(|trial| {
                totals[at] += trial.activity();
                gives_up &= trial.metadata.ending != Ending::Value;
            }),
            // A run that has no end must not be waited for again.
            Err(why) if why.kind().is_limit() => return Fitness::AlwaysPanics,
            Err(_) => failures[at] += 1,
        }
    }
    // Code may need a few elements.
    let least = usize::from(failures[0] == SAMPLE);
    let batch = || {
        let (size, mut randoms) = (Size::from(SIZES[least]), (SAMPLE..BATCH).map(Random::new));
        unless_overflow(function.batch(function.usual_case(), (&size, None), &mut randoms))
    };
    // A list that is read one past its end is no matrix.
    let is_too_long =
        || function.schema().has_flat_matrix() && function.trial("short", SIZES[1], 0).is_ok();
    match failures {
        [_, SAMPLE] => Fitness::AlwaysPanics,
        _ if is_too_long() => Fitness::AlwaysPanics,
        _ if failures[least..].iter().any(|&count| count > 0) || batch().is_err() => {
            Fitness::SometimesPanics
        }
        _ if gives_up && totals[1] > totals[0] => Fitness::ErrorsAfterWork,
        _ if gives_up && totals[0] > 0 => Fitness::AlwaysErrors,
        _ if totals[1] <= totals[0] => Fitness::ConstantCost,
        _ => Fitness::Works,
    }
}

/// The best of a function's readings, and its fitness if that was tested. With `must_test`, it is.
/// The usual inputs stay unless the function fails on them, and does better on others.
pub(super) fn choose(readings: &[Function], must_test: bool) -> (Function, Option<Fitness>) {
    let others = [GraphKind::Tree, GraphKind::Acyclic]
        .into_iter()
        .flat_map(|case| readings.iter().filter_map(move |it| it.on_graph(case)));
    let all = Vec::from_iter(readings.iter().cloned().chain(others));
    let mut best = None::<(&Function, Fitness)>;
    for reading in all.iter().filter(|_| must_test || all.len() > 1) {
        let found = fitness(reading);
        let is_better = best.is_none_or(|(other, known)| {
            match found > Fitness::SometimesPanics || other.is_guess() {
                true => found > known,
                // Where nothing works, a name decides which input is to show the fault.
                false => reading.is_likeliest_graph(),
            }
        });
        best = if is_better { Some((reading, found)) } else { best };
        let is_enough = match found {
            Fitness::AlwaysPanics | Fitness::SometimesPanics => false,
            Fitness::ConstantCost if !reading.has_truth() => true,
            _ => found == Fitness::Works || !reading.is_guess(),
        };
        if is_enough {
            break;
        }
    }
    let (reading, found) =
        best.map_or((&readings[0], None), |(reading, found)| (reading, Some(found)));
    match with_accepted_guesses(reading, found) {
        Some((function, found)) => (function, Some(found)),
        None => (reading.clone(), found),
    }
}

/// What a function did at the mixed sizes.
#[derive(Default)]
struct Sample {
    panics: usize,
    /// The runs that gave `Err` or `None`.
    refusals: usize,
    activity: u64,
}

fn sample(function: &Function) -> Sample {
    let mut sample = Sample::default();
    for (seed, n) in (0..).zip(MIXED_SIZES) {
        match unless_overflow(function.trial(function.usual_case(), n, seed)) {
            Ok(trial) => trial.iter().for_each(|trial| {
                sample.refusals += usize::from(trial.metadata.ending != Ending::Value);
                sample.activity += trial.activity();
            }),
            // A run that has no end must not be waited for again.
            Err(why) if why.kind().is_limit() => {
                return Sample { panics: MIXED_SIZES.len(), ..sample };
            }
            Err(_) => sample.panics += 1,
        }
    }
    sample
}

/// The same reading with other numbers in place of those that we guessed, if it turns ours down and takes those.
fn with_accepted_guesses(
    reading: &Function,
    known: Option<Fitness>,
) -> Option<(Function, Fitness)> {
    let ours = reading.has_guesses().then(|| sample(reading))?;
    let panics = ours.panics > 0 || known.is_some_and(|known| known <= Fitness::SometimesPanics);
    // Saved counts rest on the plain reading, wherever it gives any.
    if !(panics || reading.is_guess() && 2 * ours.refusals > MIXED_SIZES.len()) {
        return None;
    }
    // `None` after all the work is an answer, which another number would only cut short.
    let is_better = |other: &Function| {
        let own = sample(other);
        own.panics + own.refusals == 0 && (panics || own.activity > ours.activity)
    };
    let others = reading.with_other_guesses().into_iter().filter(is_better);
    // A number on which the function does nothing would only hide a fault of its own.
    let least = if panics { Fitness::Works } else { Fitness::ConstantCost };
    others.map(|other| (other.clone(), fitness(&other))).find(|it| it.1 >= least)
}
