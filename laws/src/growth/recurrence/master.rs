//! The growth of a divide-and-conquer recurrence: the master theorem, and that of Akra and Bazzi
//! (1998) where the parts differ in size.

use crate::formula::{Expr, Function, Operator};
use crate::growth::Order;
use crate::{Formula, Growth};
use std::cmp::Ordering::{Equal, Greater, Less};

/// What a theorem says of a recurrence.
pub(crate) struct Theorem {
    pub growth: Growth,
    /// Its number, if the master theorem itself applies.
    pub case: Option<u8>,
    pub reason: String,
}

/// The factor of the one earlier term in `term`, and that term's argument.
fn call(term: &Expr) -> Option<(f64, Order)> {
    let (first, rest) = match term {
        Expr::Product(first, rest) => (&**first, &rest[..]),
        other => (other, &[][..]),
    };
    let factors = std::iter::once((Operator::Times, first.clone())).chain(rest.iter().cloned());
    let (calls, others): (Vec<_>, Vec<_>) =
        factors.partition(|(_, factor)| matches!(factor, Expr::Call(Function::Term, _)));
    let [(Operator::Times, Expr::Call(_, index))] = &calls[..] else { return None };
    let factor = Expr::Product(Expr::integer(1).into(), others);
    let factor = Order::of(&factor).filter(|_| factor.names().is_empty())?.constant()?;
    (factor > 0.0).then_some((factor, Order::of(&index[0])?))
}

/// `None` unless the rule is a sum of a*T(n/b), or of a*T(n^c), and of positive work.
pub(crate) fn theorem(recurrence: &Formula) -> Option<Theorem> {
    let terms = match recurrence.without_k() {
        Expr::Sum(terms) => terms,
        term => vec![(false, term)],
    };
    let (calls, work): (Vec<_>, Vec<_>) =
        terms.into_iter().partition(|(_, term)| !term.arguments_of(Function::Term).is_empty());
    let calls = calls
        .iter()
        .map(|(minus, term)| call(term).filter(|_| !minus))
        .collect::<Option<Vec<_>>>()?;
    let work = match Order::of(&Expr::sum(work))? {
        order if order.high == 0.0 && order.growth == Growth::ONE => None,
        order => Some(order.is_positive().then_some(order.growth)?),
    };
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
            let in_m = of_parts(&parts, work.map(|work| Growth::of(work.log, work.log_log))).growth;
            (in_m.log_log == 0.0)
                .then_some(Growth { log_log: in_m.log, ..Growth::of(0.0, in_m.power) })?
        }
    };
    Some(Theorem {
        growth,
        case: None,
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
    Theorem { growth, case, reason }
}
