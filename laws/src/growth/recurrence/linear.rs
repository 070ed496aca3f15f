//! The growth of a recurrence that steps back by fixed amounts.
//!
//! Without its work, it grows as (n!)^f b^n n^p, where f, b and p follow from the first two orders
//! of its coefficients. The work then adds a sum.

use super::{Rule, Theorem};
use crate::formula::Expr;
use crate::growth::order::value;
use crate::growth::{Growth, Order, SAME};

const MOST_STEP: f64 = 64.0;

/// One earlier term, T(n - back), whose coefficient is about `lead * n^degree`.
struct Step<'a> {
    back: f64,
    coefficient: &'a Expr,
    lead: f64,
    degree: f64,
}

impl<'a> Step<'a> {
    fn of((coefficient, index): &'a (Expr, Expr)) -> Option<Self> {
        let back = |n: u32| Some(f64::from(n) - value(index, &n.into())?);
        let near =
            back(1000).filter(|back| back.fract() == 0.0 && (1.0..=MOST_STEP).contains(back))?;
        let order @ Order { growth, .. } = Order::of(coefficient)?;
        let lead = order.constant().filter(|&lead| lead != 0.0)?;
        let is_fixed = [1001, 1_000_003].into_iter().all(|n| back(n) == Some(near));
        let is_power = growth == Growth::of(growth.power, 0.0);
        (is_fixed && is_power).then_some(Self {
            back: near,
            coefficient,
            lead,
            degree: growth.power,
        })
    }
}

/// The class of the solutions that have no work.
fn unforced(steps: &[Step]) -> Option<Growth> {
    let factorial = steps.iter().map(|step| step.degree / step.back).reduce(f64::max)?;
    let leading = || steps.iter().filter(|step| (step.degree - factorial * step.back).abs() < SAME);
    let total = |base: f64| leading().map(|step| step.lead * base.powf(-step.back)).sum::<f64>();
    // The largest base at which the leading steps add up to the whole.
    let most = 2.0 * leading().map(|step| step.lead.abs()).sum::<f64>().max(1.0);
    let mut low = std::iter::successors(Some(most), |base| Some(base * 0.99))
        .take(3000)
        .find(|&base| total(base) >= 1.0)?;
    let mut base = low / 0.99;
    for _ in 0..60 {
        let middle = (low + base) / 2.0;
        *if total(middle) >= 1.0 { &mut low } else { &mut base } = middle;
    }
    let pull = leading().map(|step| step.back * step.lead * base.powf(-step.back)).sum::<f64>();
    // What is left at the order 1/n is the power of n. Anything larger has no such class.
    let power = |n: u32| {
        let share = |step: &Step| {
            let falling: f64 =
                (0..step.back as u32).map(|less| f64::from(n - less).powf(factorial)).product();
            Some(value(step.coefficient, &n.into())? / falling * base.powf(-step.back))
        };
        Some(f64::from(n) * (steps.iter().map(share).sum::<Option<f64>>()? - 1.0) / pull)
    };
    let (near, far) = (power(1 << 20)?, power(1 << 22)?);
    let round = |parts: f64| (far * parts).round() / parts;
    let power = if (round(12.0) - far).abs() < 1e-3 { round(12.0) } else { round(1000.0) };
    let growth = Growth { factorial, base, ..Growth::of(power, 0.0) }.raised(1.0);
    (pull > 1e-6 && (near - far).abs() < 1e-2).then_some(growth)
}

/// `None` unless each earlier term is some T(n - j), with a coefficient that grows as a power of n.
pub(super) fn theorem(rule: &Rule) -> Option<Theorem> {
    let steps = rule.calls.iter().map(Step::of).collect::<Option<Vec<_>>>()?;
    let (unforced, work) = (unforced(&steps)?, rule.work()?);
    let growth = match work {
        None => unforced,
        Some(work) => {
            let sum = work.growth.times(unforced.raised(-1.0)).summed()?;
            // Work that keeps falling to zero may add up to less.
            (sum == Growth::ONE || work.is_positive()).then(|| unforced.times(sum))?
        }
    };
    Some(Theorem {
        growth,
        case: None,
        reason: format!(
            "Without its work the rule grows as {unforced}, and with it T(n) = Theta({growth})"
        ),
        may_cancel: steps.iter().any(|step| step.lead < 0.0)
            || work.is_some_and(|work| work.low < 0.0),
    })
}
