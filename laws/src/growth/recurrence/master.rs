//! The growth of a divide-and-conquer recurrence: the master theorem, and that of Akra and Bazzi
//! (1998) where the parts differ in size.

use super::{Rule, Theorem};
use crate::formula::Expr;
use crate::growth::{Growth, Order};
use std::cmp::Ordering::{Equal, Greater, Less};

/// `None` unless the rule is a sum of a*T(n/b), or of a*n^s*T(n^c), and of work.
pub(super) fn theorem(rule: &Rule) -> Option<Theorem> {
    let call = |(factor, index): &(Expr, Expr)| {
        Some((Order::of(factor).filter(|it| it.is_positive())?, Order::of(index)?))
    };
    let calls = rule.calls.iter().map(call).collect::<Option<Vec<_>>>()?;
    // T(n)/n^s has constant factors, for an s that every call must agree on.
    let level = |(factor, index): &(Order, Order)| match factor.growth.power {
        0.0 => Some(Growth::ONE).filter(|_| factor.growth == Growth::ONE),
        power => (factor.growth == Growth::of(power, 0.0) && index.growth.power < 1.0)
            .then(|| Growth::of(power / (1.0 - index.growth.power), 0.0)),
    };
    let scale =
        level(calls.first()?).filter(|&scale| calls.iter().all(|it| level(it) == Some(scale)))?;
    let calls = calls
        .iter()
        .map(|(factor, index)| Some((factor.constant()?, *index)))
        .collect::<Option<Vec<_>>>()?;
    let order = rule.work()?;
    let work = order.map(|order| order.growth.times(scale.raised(-1.0)));
    let theorem = of_calls(&calls, work, scale)?;
    match order.filter(|order| !order.is_positive()) {
        // Work that is not positive matters too little only where the leaves outweigh it.
        Some(order) => (Growth::of(order.growth.power + 1e-6, 0.0) < theorem.growth)
            .then_some(Theorem { may_cancel: true, ..theorem }),
        None => Some(theorem),
    }
}

/// Each call has its number and the order of its argument. The work is over `scale`.
fn of_calls(calls: &[(f64, Order)], work: Option<Growth>, scale: Growth) -> Option<Theorem> {
    let shares = |share: &dyn Fn(Order) -> Option<f64>| {
        let part = |&(a, index): &(f64, Order)| {
            Some((a, share(index).filter(|share| *share > 0.0 && *share < 1.0)?))
        };
        calls.iter().map(part).collect::<Option<Vec<_>>>()
    };
    if let Some(parts) =
        shares(&|index| index.constant().filter(|_| index.growth == Growth::of(1.0, 0.0)))
    {
        return Some(of_parts(&parts, work));
    }
    // With m = log n, a root of n is a fraction of m.
    let parts = shares(&|index| {
        (index.growth == Growth::of(index.growth.power, 0.0)).then_some(index.growth.power)
    })?;
    let growth = match work {
        Some(work) if work >= Growth::of(1e-6, 0.0) => work,
        _ => {
            let work = work.filter(|work| *work >= Growth::of(-1e-6, 0.0));
            let in_m = of_parts(&parts, work.map(|work| Growth::of(work.log, work.log_log))).growth;
            (in_m.log_log == 0.0)
                .then_some(Growth { log_log: in_m.log, ..Growth::of(0.0, in_m.power) })?
        }
    };
    let growth = growth.times(scale);
    Some(Theorem {
        growth,
        case: None,
        may_cancel: false,
        reason: format!("With m = log n each part is a fraction of m, which gives Theta({growth})"),
    })
}

/// Each part has its number of calls and its share of n.
fn of_parts(parts: &[(f64, f64)], work: Option<Growth>) -> Theorem {
    // The exponent at which the parts add up to the whole.
    let (mut low, mut high) = (-64.0, 4096.0);
    for _ in 0..100 {
        let middle = (low + high) / 2.0;
        let total: f64 = parts.iter().map(|(a, share)| a * share.powf(middle)).sum();
        *if total > 1.0 { &mut low } else { &mut high } = middle;
    }
    let leaves = Growth::of(high, 0.0).raised(1.0);
    let (a, b) = (parts.iter().map(|part| part.0).sum::<f64>(), 1.0 / parts[0].1);
    let is_master = a >= 1.0 && parts.iter().all(|part| (part.1 * b - 1.0).abs() < 1e-9);
    let power_of = |work: Growth| Growth { log: 0.0, log_log: 0.0, ..work };
    let (growth, case, why) =
        match work.map_or((Less, leaves), |work| (power_of(work).order(leaves), work)) {
            (Less, _) => (leaves, Some(1), "grows more slowly than"),
            (Greater, work) => (work, Some(3), "grows faster than"),
            (Equal, work) if work == leaves => {
                (work.times(Growth::of(0.0, 1.0)), Some(2), "grows as fast as")
            }
            (Equal, work) => {
                let growth = match work.log.total_cmp(&-1.0) {
                    Greater => work.times(Growth::of(0.0, 1.0)),
                    Equal => Growth { log: 0.0, log_log: work.log_log + 1.0, ..work },
                    Less => leaves,
                };
                (growth, (work.log >= 0.0).then_some(2), "differs only by logarithms from")
            }
        };
    let case = case.filter(|_| is_master);
    let [a, b] = [a, b].map(|x| (x * 1000.0).round() / 1000.0);
    let name = match case {
        Some(case) => format!("Master theorem, case {case}, with a = {a} and b = {b}"),
        None => "The master theorem does not apply, but that of Akra and Bazzi does".to_owned(),
    };
    let work = work.map_or("0".to_owned(), |work| work.to_string());
    let reason = format!(
        "{name}: the work of one call, {work}, {why} the number of leaves, {leaves}. So T(n) = Theta({growth})"
    );
    Theorem { growth, case, reason, may_cancel: false }
}
