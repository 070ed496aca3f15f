//! What the rule of a recurrence says of its growth.

mod linear;
mod master;

use super::{Growth, Order};
use crate::formula::{Expr, Function, Operator, rough_log2};
use crate::{Evaluator, Formula};
use num_bigint::BigInt;
use num_traits::Signed;
use std::f64::consts::LN_2;

/// What a theorem says of a recurrence.
pub(crate) struct Theorem {
    pub growth: Growth,
    /// Its number, if the master theorem itself applies.
    pub case: Option<u8>,
    pub reason: String,
    /// Whether something is subtracted, so that the leading term may cancel.
    may_cancel: bool,
}

/// A rule that is a sum of multiples of earlier terms, and of some work.
#[derive(Default)]
struct Rule {
    /// The factor and the argument of each earlier term.
    calls: Vec<(Expr, Expr)>,
    work: Vec<(bool, Expr)>,
}

impl Rule {
    /// Adds `factor * expr`. It is `None` if that is not linear in the earlier terms.
    fn add(&mut self, expr: &Expr, factor: Expr) -> Option<()> {
        let recurses = |part: &Expr| !part.arguments_of(Function::Term).is_empty();
        match expr {
            _ if !recurses(expr) => {
                self.work.push((false, factor.apply(Operator::Times, expr.clone())))
            }
            Expr::Call(Function::Term, index) if !recurses(&index[0]) => {
                self.calls.push((factor, index[0].clone()))
            }
            Expr::Sum(terms) => {
                for (minus, term) in terms {
                    self.add(term, Expr::sum(vec![(*minus, factor.clone())]))?;
                }
            }
            Expr::Product(first, rest) => {
                let all =
                    [(Operator::Times, (**first).clone())].into_iter().chain(rest.iter().cloned());
                let (inner, others): (Vec<_>, Vec<_>) = all.partition(|(_, part)| recurses(part));
                let [(Operator::Times, inner)] = &inner[..] else { return None };
                others.iter().all(|other| other.0 != Operator::Modulo).then_some(())?;
                self.add(inner, Expr::Product(factor.into(), others))?;
            }
            _ => return None,
        }
        Some(())
    }

    /// The order of the work, or `Some(None)` if there is none.
    fn work(&self) -> Option<Option<Order>> {
        let order = Order::of(&Expr::sum(self.work.clone()))?;
        Some(Some(order).filter(|it| (it.low, it.high) != (0.0, 0.0) || it.growth != Growth::ONE))
    }
}

/// The class of a recurrence, if a theorem gives it and its values agree.
pub(crate) fn theorem(recurrence: &Formula, values: &mut Evaluator) -> Option<Theorem> {
    let mut rule = Rule::default();
    rule.add(&recurrence.without_k(), Expr::integer(1))?;
    let theorem = master::theorem(&rule).or_else(|| linear::theorem(&rule))?;
    // Base cases of 0 may leave every other value 0.
    let sizes = if values.divides() { [1024, 1024] } else { [200, 201] };
    let is_positive = |n: u32| values.value(&n.into()).is_ok_and(|value| value.low.is_positive());
    let is_sound = sizes.into_iter().all(is_positive);
    let slack = if values.divides() { 4.0 } else { 1.5 };
    (is_sound && (!theorem.may_cancel || stands(values, theorem.growth, slack))).then_some(theorem)
}

/// The sizes at which a class is tested, which lie far beyond those that suggested it.
pub(crate) fn far_sizes(values: &mut Evaluator, growth: Growth) -> [BigInt; 3] {
    if values.divides() {
        return [24, 48, 96].map(|bits| BigInt::from(1) << bits);
    }
    let is_quick = values.value(&240.into()).is_ok_and(|value| value.exact().is_some());
    if is_quick && growth.is_polynomial() { [512, 2048, 8192] } else { [240, 480, 960] }
        .map(BigInt::from)
}

/// Whether the values over the class stay within this factor of each other, far out.
pub(crate) fn stands(values: &mut Evaluator, growth: Growth, slack: f64) -> bool {
    let sizes = far_sizes(values, growth);
    let excess = |n: &BigInt| {
        let value = values.value(n).ok().filter(|value| value.low.is_positive())?;
        let size = rough_log2(&n.clone().into()).exp2();
        Some(rough_log2(&value.low) * LN_2 - growth.ln_at(size))
    };
    let all = sizes.iter().map(excess).collect::<Option<Vec<_>>>();
    all.is_some_and(|all| all.iter().all(|a| all.iter().all(|b| a - b <= slack.ln())))
}
