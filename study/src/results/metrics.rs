//! Which metrics matter in some runs.

use crate::{Row, Statistic, counts_of};
use num_traits::Zero;
use opcount_counters::__private::{CountsOrigin, Metric, Observer, Observers, Prominence};
use opcount_counters::Counts;

fn is_used(metric: &Metric, all: &[&Counts]) -> bool {
    all.iter().any(|counts| metric.of(counts) > Some(0))
}

/// Whether all the operators of these runs were on indices, as in a function of `usize` alone.
pub(crate) fn has_only_indices(all: &[&Counts]) -> bool {
    all.iter().any(|counts| counts.index_ops > Some(0))
        && !all.iter().any(|counts| Observers::of(counts).include_wrapper())
        && !Metric::ALL.iter().any(|metric| metric.is_arithmetic() && is_used(metric, all))
}

/// Whether the stack is deeper than a few helpers make it, or deepens with the input.
fn recurses(all: &[&Counts]) -> bool {
    let depths = || all.iter().filter_map(|counts| counts.max_depth);
    depths().max().is_some_and(|most| most > 4 || most > 2 && depths().any(|it| it + 2 <= most))
}

/// The last rows. Passes have one for a user's file, and for other code that has no elements and no
/// arithmetic to show for its loops. Work has one wherever it was measured, and so has the depth of a file's recursion.
fn extras(all: &[&Counts]) -> Vec<Metric> {
    let is_file = all.iter().any(|counts| Observers::of(counts).origin() == CountsOrigin::File);
    let is_on_data =
        |metric: &Metric| metric.is_arithmetic() || metric.observer() == Observer::Elements;
    let shows_passes = is_used(&Metric::passes, all)
        && (is_file
            || !Metric::ALL.iter().any(|metric| is_on_data(metric) && is_used(metric, all)));
    let mut shown = Vec::from_iter(shows_passes.then_some(Metric::passes));
    shown.extend((is_file && recurses(all)).then_some(Metric::max_depth));
    shown.extend(all.iter().any(|counts| counts.work.is_some()).then_some(Metric::work));
    shown.extend(
        all.iter().any(|counts| counts.extra_space.is_some()).then_some(Metric::extra_space),
    );
    let events = Metric::events(all.iter().copied());
    shown.retain(|metric| events.iter().all(|event| event.key() != metric.key()));
    shown
}

/// The metrics worth a row: the two totals, the other operations and events that were used, and
/// the rows that every table has.
pub(crate) fn notable(all: &[&Counts]) -> Vec<Metric> {
    let is_shown = |metric: &&Metric| match metric {
        // A cost such as 11M + 5S needs the products that are no squares.
        Metric::mul => all.iter().any(|counts| counts.square > 0),
        Metric::add | Metric::sub | Metric::flops => false,
        Metric::index_ops => has_only_indices(all),
        _ => match metric.prominence() {
            Prominence::Fixed => metric.is_arithmetic(),
            Prominence::IfUsed => is_used(metric, all),
            Prominence::Detail | Prominence::Extra => false,
        },
    };
    let mut shown = Vec::from_iter(Metric::ALL.iter().filter(is_shown).cloned());
    let mut events = Metric::events(all.iter().copied());
    events.retain(|event| is_used(event, all) && shown.iter().all(|m| m.key() != event.key()));
    let is_fixed = |it: &&Metric| it.prominence() == Prominence::Fixed && !it.is_arithmetic();
    let fixed = Metric::ALL
        .iter()
        .filter(is_fixed)
        .filter(|it| events.iter().all(|event| event.key() != it.key()));
    let fixed = Vec::from_iter(fixed.cloned());
    shown.extend(events.into_iter().chain(fixed));
    shown.extend(extras(all));
    // A program reports what it likes, and has a row for just that.
    if !all.is_empty()
        && all.iter().all(|counts| Observers::of(counts).origin() == CountsOrigin::Program)
    {
        let rest = Metric::ALL.iter().cloned().chain(Metric::events(all.iter().copied()));
        let parts = [Metric::add, Metric::sub, Metric::mul, Metric::flops];
        let rest = rest.filter(|metric| !parts.contains(metric));
        shown.extend(Vec::from_iter(rest.filter(|metric| !shown.contains(metric))));
        shown.retain(|metric| all.iter().any(|counts| metric.of(counts).is_some()));
    }
    shown
}

/// The metrics that one algorithm's table shows. The rows of Hoque (1996) stay even if they are zeros, but not
/// for a user's file or program, nor for code that compares and never multiplies, as a sort does. Any code that
/// recurses has its depth.
pub(crate) fn tabled(rows: &[Row]) -> Vec<Metric> {
    let all = &counts_of(rows);
    let (mut shown, is_foreign) =
        (notable(all), Observers::of(all[0]).origin() != CountsOrigin::Library);
    let most =
        |metric: &Metric| rows.iter().filter_map(|row| row.value(metric, Statistic::Max)).max();
    if is_foreign && shown.iter().any(|metric| is_used(metric, all)) {
        shown
            .retain(|metric| most(metric).map_or(*metric != Metric::space, |most| !most.is_zero()));
    } else if is_used(&Metric::cmp, all) && !is_used(&Metric::multiplications, all) {
        shown.retain(|metric| most(metric).is_none_or(|most| !most.is_zero()));
    }
    shown.extend(Some(Metric::max_depth).filter(|depth| recurses(all) && !shown.contains(depth)));
    shown
}

/// The arithmetic and events that were used, or else the comparisons.
pub(crate) fn main(all: &[&Counts]) -> Vec<Metric> {
    let mut used = vec![Metric::multiplications, Metric::additions];
    used.extend(Metric::events(all.iter().copied()));
    used.retain(|metric| is_used(metric, all));
    if used.is_empty() {
        used.push(if has_only_indices(all) { Metric::index_ops } else { Metric::cmp });
    }
    used
}

/// What to compare two unknown algorithms by: comparisons if both compare and neither multiplies,
/// as in a sort, and else all arithmetic.
pub fn cost(both: [&Counts; 2]) -> Vec<Metric> {
    let compares = both.iter().all(|counts| is_used(&Metric::cmp, &[counts]));
    if compares && !is_used(&Metric::multiplications, &both) {
        return vec![Metric::cmp];
    }
    let mut cost = main(&both);
    cost.extend(is_used(&Metric::div, &both).then_some(Metric::div));
    cost
}

/// The metrics with which a list of laws opens. Code that does not multiply is judged by its
/// comparisons if it has a list, and else by its calls if it recurses.
pub fn leading(all: &[&Counts]) -> Vec<Metric> {
    let is_plain = !is_used(&Metric::multiplications, all);
    let has_no_list = all.iter().all(|counts| counts.array_reads == Some(0));
    if is_plain && has_no_list && all.iter().any(|counts| counts.max_depth > Some(3)) {
        return vec![Metric::calls];
    }
    if is_plain && is_used(&Metric::cmp, all) { vec![Metric::cmp] } else { main(all) }
}

/// The main metrics, and then the other notable ones that were used.
pub(crate) fn main_first(all: &[&Counts]) -> Vec<Metric> {
    let (mut first, mut rest) = (main(all), notable(all));
    rest.retain(|metric| !first.contains(metric) && is_used(metric, all));
    first.append(&mut rest);
    first
}

/// What goes beside a line of source: the work on the data that was done.
pub fn of_lines(all: &[&Counts]) -> Vec<Metric> {
    let mut shown = main_first(all);
    let is_work = |metric: &Metric| {
        matches!(metric.observer(), Observer::Arithmetic | Observer::Elements | Observer::Recorder)
    };
    shown.retain(|metric| is_used(metric, all) && (is_work(metric) || main(all).contains(metric)));
    shown
}

/// The metrics that a user named.
pub(crate) fn resolve(
    names: &[impl AsRef<str>],
    all: &[&Counts],
) -> opcount_laws::Result<Vec<Metric>> {
    let resolve =
        |name: &_| opcount_laws::metric::resolve(AsRef::as_ref(name), all.iter().copied());
    names.iter().map(resolve).collect()
}
