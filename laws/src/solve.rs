//! Solves a recurrence: tabulates it exactly, and fits the table.

use crate::fit::{Domain, Point};
use crate::formula::{Dialect, Expr, Function, parse};
use crate::growth::Order;
use crate::growth::recurrence::{far_sizes, stands, theorem};
use crate::{
    Error, Estimate, Evaluator, Fit, Formula, Growth, Law, Place, Result, Value, excerpt,
    fit_exactly,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use std::collections::BTreeSet;

/// Students write these for constants that do not matter.
const CONSTANTS: [&str; 6] = ["c", "d", "c1", "c2", "c_1", "c_2"];

const NO_CLASS: &str = "No theorem applies, and no class that fits the values stands at far larger sizes, so none is given.";

/// What is known of a recurrence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The recurrence as it was read, with the base cases that were given.
    pub recurrence: Formula,
    /// Its exact values at the first sizes.
    pub table: Vec<(u64, BigRational)>,
    /// Its closed form, or else the recurrence itself. It is not exact if the recurrence has
    /// unknown constants, such as `O(n)`.
    pub fit: Fit,
    /// Its class of growth, if that is known.
    pub growth: Option<Growth>,
    /// The case of the master theorem, from 1 to 3, if that applies.
    pub master_case: Option<u8>,
    /// What a theorem says of it, in words.
    pub theorem: Option<String>,
    /// The sizes at which a missing base case was taken to be 1.
    pub assumed: Vec<BigInt>,
    /// What else was assumed, in sentences.
    pub notes: Vec<String>,
}

/// Solves a recurrence as a student would type it.
///
/// ```
/// let solution = opcount_laws::solve("T(n) = 2T(n/2) + n, T(1) = 0")?;
/// assert_eq!(solution.fit.exact().unwrap().formula.to_string(), "nk");
/// assert_eq!((solution.growth.unwrap().to_string(), solution.master_case), ("n log n".into(), Some(2)));
/// # Ok::<(), opcount_laws::Error>(())
/// ```
///
/// # Errors
/// If the text is no recurrence, or one that never reaches a base case.
pub fn solve(text: &str) -> Result<Solution> {
    let (recurrence, is_rough, mut notes) = read(text)?;
    let mut evaluator = Evaluator::assuming(&recurrence);
    let (divides, ratio) = (evaluator.divides(), ratio(&recurrence));
    evaluator.check_end()?;
    let theorem = theorem(&recurrence, &mut evaluator);
    // A rule may change beyond the table, as one with min(n, 1000) does.
    let closed_form = |table: &[Point]| {
        let fit = (table.len() > 8).then(|| fit_exactly(table))?;
        let law = fit.exact().filter(|law| !law.formula.is_recurrence())?;
        let differs =
            theorem.as_ref().zip(law.growth).is_some_and(|(it, growth)| it.growth != growth);
        (!differs && !has_number_above(&recurrence, &law.checked.last().copied()?.into(), 1))
            .then(|| law.clone())
    };
    let (mut shown, mut closed) = (None, None);
    for sizes in progressions(&recurrence, divides, ratio) {
        let mut values = sizes.into_iter().map(|n| Ok((n, evaluator.value(&n.into())?)));
        let first: Vec<(u64, Value)> = values.by_ref().take(4).collect::<Result<_>>()?;
        let values = first.into_iter().chain(values.map_while(Result::ok));
        let table: Vec<Point> =
            values.map_while(|(n, value)| Some((n, value.exact()?.clone()))).collect();
        closed = closed_form(&table);
        if closed.is_some() {
            shown = Some(table);
            break;
        }
        shown.get_or_insert(table);
    }
    let known =
        closed.as_ref().map(|law| law.growth).or(theorem.as_ref().map(|it| Some(it.growth)));
    let growth = known.unwrap_or_else(|| {
        let estimate = estimate(&recurrence, &mut evaluator);
        notes.push(estimate.map_or(NO_CLASS.to_owned(), |estimate| {
            format!("The growth is estimated from the values at large sizes, and stood a test at far larger ones: {estimate}.")
        }));
        estimate.map(|estimate| estimate.growth)
    });

    let assumed = evaluator.assumed.take().unwrap_or_default();
    let theorem = theorem.filter(|it| growth == Some(it.growth) && (divides || closed.is_none()));
    let (master_case, theorem) = theorem.map_or((None, None), |it| (it.case, Some(it.reason)));
    let fit = match closed {
        _ if is_rough => Fit::NOTHING,
        Some(law) => Fit::Exact(Law { recurrence: None, ..law }),
        None => Fit::Exact(itself(&recurrence, assumed.clone(), growth)),
    };
    Ok(Solution {
        recurrence,
        table: shown.unwrap_or_default(),
        fit,
        growth,
        master_case,
        theorem,
        assumed: Vec::from_iter(assumed),
        notes,
    })
}

impl Solution {
    /// The value at `n`, from the recurrence itself, and the base cases that this had to assume.
    #[doc(hidden)]
    pub fn value(&self, n: &BigInt) -> Result<(Value, Vec<BigInt>)> {
        let mut evaluator = Evaluator::assuming(&self.recurrence);
        Ok((evaluator.value(n)?, Vec::from_iter(evaluator.assumed.unwrap_or_default())))
    }
}

/// The recurrence, whether it had unknown constants, and notes on how it was read.
fn read(text: &str) -> Result<(Formula, bool, Vec<String>)> {
    let sizes = CONSTANTS.map(str::to_owned);
    let mut formula = parse(text, Dialect { sizes: &sizes, is_rough: true, sequence: None })?;
    if !formula.is_recurrence() {
        let problem = format!("`{}` is no recurrence", excerpt(text));
        return Err(Error::new(problem, "write it as `T(n) = 2T(n/2) + n, T(1) = 0`"));
    }
    let mut is_rough = false;
    for expr in formula.exprs_mut() {
        is_rough |= expr.names().iter().any(|name| CONSTANTS.contains(name));
        *expr = expr.without_constants(&CONSTANTS);
        if let Some(name) = expr.names().iter().find(|name| !matches!(**name, "n" | "k")) {
            let problem = format!("unknown name `{}` in the recurrence", excerpt(name));
            return Err(Error::new(
                problem,
                "use n, numbers, and c for a constant that does not matter",
            ));
        }
    }
    formula.sizes.clear();
    let mut notes = Vec::new();
    if is_rough {
        notes.push(
            "Each unknown constant was taken to be 1, so only the growth is known.".to_owned(),
        );
    }
    if parse(text, Dialect { sizes: &sizes, ..Dialect::default() })
        .is_err_and(|error| error.headline().contains("bare `log`"))
    {
        notes.push("log was taken to be log2.".to_owned());
    }
    Ok((formula, is_rough, notes))
}

/// The b, if every earlier term is at n over a power of the one whole number b.
fn ratio(recurrence: &Formula) -> Option<u64> {
    let divisor = |index: &&Expr| {
        let order = Order::of(index).filter(|order| order.growth == Growth::of(1.0, 0.0))?;
        Some(1.0 / order.constant()?)
            .filter(|b| (b - b.round()).abs() < 1e-9 && (2.0..1e4).contains(b))
            .map(|b| b.round() as u64)
    };
    let divisors = recurrence
        .expr
        .arguments_of(Function::Term)
        .iter()
        .map(divisor)
        .collect::<Option<Vec<_>>>()?;
    let least = *divisors.iter().min()?;
    divisors.iter().all(|b| least.pow(b.ilog(least)) == *b).then_some(least)
}

/// The sizes on which to look for a closed form. A rule that rounds is meant for every n.
fn progressions(recurrence: &Formula, divides: bool, ratio: Option<u64>) -> Vec<Vec<u64>> {
    let given = recurrence
        .recurrence
        .as_ref()
        .and_then(|recurrence| recurrence.bases.keys().next()?.try_into().ok());
    let first: u64 = given.filter(|&first| first < 1 << 32).unwrap_or(1);
    let start = if divides { first.max(1) } else { first };
    let far = std::iter::successors(Some(start + 100), |n: &u64| n.checked_mul(3).map(|n| n + 1));
    let every = Vec::from_iter((start..start + 64).chain(far.take(if divides { 12 } else { 2 })));
    // A square root is whole at every other size.
    let ladder = |ratio: u64| {
        Vec::from_iter(std::iter::successors(Some(start), |n| n.checked_mul(ratio)).take(24))
    };
    let ladders = ratio.into_iter().flat_map(|ratio| [ladder(ratio), ladder(ratio * ratio)]);
    let indices = recurrence.expr.arguments_of(Function::Term);
    match ratio.is_some() && indices.iter().all(|index| !matches!(index, Expr::Call(..))) {
        true => ladders.collect(),
        false => [every].into_iter().chain(ladders).collect(),
    }
}

/// Whether the rule compares something with a number that, `times` over, exceeds this size. It may
/// then change beyond that size.
fn has_number_above(recurrence: &Formula, size: &BigInt, times: u32) -> bool {
    let is_large = |part: &&Expr| {
        part.names().is_empty()
            && Formula::new((*part).clone())
                .value(&Place::default(), None)
                .is_ok_and(|it| it.low.to_integer() * times > *size)
    };
    recurrence.expr.parts().into_iter().any(|part| {
        matches!(part, Expr::Call(Function::Min | Function::Max, _))
            && part.parts().iter().any(is_large)
    })
}

/// The class of the values at large sizes, if it stands at far larger ones.
fn estimate(recurrence: &Formula, values: &mut Evaluator) -> Option<Estimate> {
    let estimate = Estimate::of(&values.far_points())?;
    let growth = estimate.class()?;
    let [.., farthest] = far_sizes(values, growth);
    (!has_number_above(recurrence, &farthest, 16) && stands(values, growth, 1.1))
        .then_some(estimate)
}

/// The recurrence as its own law, which holds by definition.
fn itself(recurrence: &Formula, assumed: BTreeSet<BigInt>, growth: Option<Growth>) -> Law {
    let mut formula = recurrence.clone();
    formula
        .recurrence
        .iter_mut()
        .for_each(|own| own.bases.extend(assumed.iter().map(|n| (n.clone(), Expr::integer(1)))));
    let law = Law::new(formula, Domain::Arithmetic { step: 1, residue: 0 });
    Law { theta: growth.map_or(law.theta.clone(), Growth::formula), growth, ..law }
}
