//! Claims about growth: `O(f)`, `Omega(f)`, `Theta(f)` and `~ f`.

use super::{Estimate, Growth, Order, SAME};
use crate::formula::{Dialect, Expr, parse};
use crate::{Error, Fit, Formula, Law, Result, excerpt};
use num_rational::BigRational;
use num_traits::Zero;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::fmt;

/// The least share by which an estimated constant may be off, and the most that still says something.
const TOLERANCE: [f64; 2] = [0.05, 0.2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    AtMost,
    AtLeast,
    Alike,
    Equivalent,
}

const SPELLINGS: [(&str, Kind); 10] = [
    ("Omega", Kind::AtLeast),
    ("omega", Kind::AtLeast),
    ("Ω", Kind::AtLeast),
    ("Theta", Kind::Alike),
    ("theta", Kind::Alike),
    ("Θ", Kind::Alike),
    ("O", Kind::AtMost),
    ("~", Kind::Equivalent),
    ("∼", Kind::Equivalent),
    ("sim", Kind::Equivalent),
];

/// A claim about how a count grows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    kind: Kind,
    /// The f of O(f).
    pub formula: Formula,
}

/// What the evidence says of a [`Bound`].
#[derive(Clone, Debug)]
pub struct Verdict {
    /// `None` if it cannot tell.
    pub holds: Option<bool>,
    /// What it rests on, in words.
    pub reason: String,
    /// The class that was found.
    pub growth: Option<Growth>,
}

impl Verdict {
    /// The evidence cannot tell.
    pub fn open(reason: impl ToString) -> Self {
        Self { holds: None, reason: reason.to_string(), growth: None }
    }
}

impl Bound {
    /// `None` if the text is no such claim. `sizes` are the names beside `n`.
    pub fn parse(text: &str, sizes: &[String]) -> Option<Result<Self>> {
        let text = text.trim_start_matches(['=', '∈', '$', '\\', ' ']);
        let (rest, kind) = SPELLINGS.iter().find_map(|(word, kind)| {
            let rest = text.strip_prefix(word)?;
            let is_it = rest.trim_start().starts_with('(')
                || *kind == Kind::Equivalent && (*word != "sim" || rest.starts_with(' '));
            is_it.then_some((rest, *kind))
        })?;
        let dialect = Dialect { sizes, is_rough: kind != Kind::Equivalent, ..Dialect::default() };
        Some(parse(rest.trim(), dialect).map(|formula| Self { kind, formula }))
    }

    /// Whether it limits the count from above, and whether from below.
    pub fn sides(&self) -> [bool; 2] {
        [self.kind != Kind::AtLeast, self.kind != Kind::AtMost]
    }

    /// Whether it states the constant too, as `~ f` does.
    pub fn has_constant(&self) -> bool {
        self.kind == Kind::Equivalent
    }

    /// For LaTeX's math mode.
    pub fn to_latex(&self) -> String {
        let f = self.formula.to_latex();
        match self.kind {
            Kind::Equivalent => format!("\\sim {f}"),
            kind => format!("= {}({f})", ["O", "\\Omega", "\\Theta"][kind as usize]),
        }
    }

    /// Finds, before any run, that f has no class.
    ///
    /// # Errors
    /// If f has no class of growth.
    pub fn precheck(&self) -> Result<()> {
        self.order(&|_| 1).map(drop)
    }

    /// The order of f where each size is that power of n.
    fn order(&self, power: &dyn Fn(&str) -> u32) -> Result<Order> {
        let shown = excerpt(&self.formula.to_string());
        if let Some(name) = self.formula.metrics().first() {
            let problem = format!("`{}` in `{shown}` is no size", excerpt(name));
            return Err(Error::new(
                problem,
                "write the bound in n, or give that size with --sizes",
            ));
        }
        along(&self.formula, power).filter(|order| order.is_positive()).ok_or_else(|| {
            let remedy = "write only its leading term, from powers, logarithms, b^n and n!";
            Error::new(format!("cannot tell how `{shown}` grows"), remedy)
        })
    }

    /// Judges points in one size, given what they obey.
    ///
    /// # Errors
    /// If f has no class of growth, or no value at a point.
    pub fn judge(&self, points: &[(u64, BigRational)], fit: &Fit) -> Result<Verdict> {
        let claimed = self.order(&|_| 1)?;
        if let Some(law) = fit.exact().filter(|law| law.is_wide())
            && let Some(holds) = law.formula.order().and_then(|found| self.allows(found, claimed))
        {
            let reason = format!("its law is {}", law.formula);
            return Ok(Verdict { holds: Some(holds), reason, growth: law.growth });
        }
        let further = fit.exact().filter(|law| law.is_wide()).and_then(Law::far_points);
        let Some(estimate) =
            Estimate::considering(further.as_deref().unwrap_or(points), Some(claimed.growth))
        else {
            let is_zero = points.iter().all(|point| point.1.is_zero());
            return Ok(Verdict::open(match is_zero {
                true => "the count is 0, at too few sizes",
                false => "no class fits; that needs four sizes, and at least a doubling of n",
            }));
        };
        let allows = |growth: Growth| match self.kind {
            Kind::AtMost => growth <= claimed.growth,
            Kind::AtLeast => growth >= claimed.growth,
            _ => growth == claimed.growth,
        };
        if let Some(rival) =
            estimate.rival.filter(|&rival| allows(rival) != allows(estimate.growth))
        {
            return Ok(Verdict::open(format!(
                "these sizes cannot tell {} from {rival}",
                estimate.growth
            )));
        }
        let mut holds = Some(allows(estimate.growth));
        if self.has_constant() && holds == Some(true) {
            let off =
                claimed.constant().map_or(f64::INFINITY, |c| (c / estimate.constant - 1.0).abs());
            let is_close = off <= estimate.doubt.max(TOLERANCE[0]);
            holds = (!is_close || estimate.doubt <= TOLERANCE[1]).then_some(is_close);
        }
        let doubt = if holds.is_none() { ", with too uncertain a constant" } else { "" };
        Ok(Verdict {
            holds,
            reason: format!("it grows as {estimate}{doubt}"),
            growth: estimate.class(),
        })
    }

    /// Judges a law in several sizes, by letting them grow as all the powers of n that it covers.
    ///
    /// # Errors
    /// If f has no class of growth.
    pub fn judge_several(&self, fit: &Fit) -> Result<Verdict> {
        let Some(law) = fit.exact().filter(|law| law.is_wide()) else {
            return Ok(Verdict::open(
                "in several sizes that needs an exact law, and a doubling of each",
            ));
        };
        let mut holds = Some(true);
        for powers in law.directions() {
            let power =
                |name: &str| powers.iter().find(|power| power.0 == name).map_or(1, |power| power.1);
            let claimed = self.order(&power)?;
            match along(&law.formula, &power).and_then(|found| self.allows(found, claimed)) {
                Some(true) => {}
                Some(false) => {
                    holds = Some(false);
                    break;
                }
                None => holds = None,
            }
        }
        Ok(Verdict { holds, reason: format!("its law is {}", law.formula), growth: law.growth })
    }

    /// `None` if the leading term that was found may have cancelled.
    fn allows(&self, found: Order, claimed: Order) -> Option<bool> {
        let is_zero = found.high == 0.0 && found.low == 0.0;
        let (order, is_sure) = (found.growth.order(claimed.growth), found.is_positive());
        let at_most = match order {
            _ if found.high < 0.0 => None,
            Greater if is_zero && found.growth != Growth::ONE => None,
            Greater => Some(is_zero),
            Less | Equal => Some(true),
        };
        let at_least = match order {
            _ if is_zero && found.growth == Growth::ONE => Some(false),
            Less => Some(false),
            Equal | Greater => is_sure.then_some(true),
        };
        let both = if at_most == Some(false) || at_least == Some(false) {
            Some(false)
        } else {
            at_most.and(at_least)
        };
        match self.kind {
            Kind::AtMost => at_most,
            Kind::AtLeast => at_least,
            Kind::Alike => both,
            Kind::Equivalent => {
                let ends = [found.low / claimed.low, found.high / claimed.high];
                both.map(|alike| alike && ends.iter().all(|ratio| (ratio - 1.0).abs() < SAME))
            }
        }
    }
}

/// The order of a formula in which each size is a power of n. A power of 0 holds it still.
fn along(formula: &Formula, power: &dyn Fn(&str) -> u32) -> Option<Order> {
    let meaning = |name: &str| match power(name) {
        0 => Some(Expr::integer(64)),
        1 => Some(Expr::name("n")),
        power => Some(Expr::name("n").power(Expr::integer(power))),
    };
    Order::of(&formula.without_k().substituted(&meaning))
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Equivalent => write!(f, "~ {}", self.formula),
            kind => write!(f, "{}({})", ["O", "Omega", "Theta"][kind as usize], self.formula),
        }
    }
}
