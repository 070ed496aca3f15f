//! Claims about growth: `O(f)`, `Omega(f)`, `Theta(f)` and `~ f`.

use super::estimate::samples;
use super::odds::Odds;
use super::trend::{self, FAILS, HOLDS, MORE_SIZES, Side};
use super::{Class, Classes, Estimate, Growth, Order, SAME, shells};
use crate::formula::{Dialect, Expr, parse};
use crate::{Error, Fit, Formula, Result, excerpt};
use num_rational::BigRational;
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

const NAMES: [&str; 3] = ["O", "Omega", "Theta"];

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
    /// About what it grows as, if the verdict rests on that and not on a law.
    pub leading: Option<Formula>,
}

impl Verdict {
    /// The evidence cannot tell.
    pub fn open(reason: impl ToString) -> Self {
        Self { holds: None, reason: reason.to_string(), growth: None, leading: None }
    }

    /// Orders verdicts from one that fails to one that holds. Of several, the weakest stands.
    #[doc(hidden)]
    pub fn strength(&self) -> u8 {
        self.holds.map_or(1, |holds| 2 * u8::from(holds))
    }

    fn by_chance(of_holding: f64) -> Option<bool> {
        (of_holding >= HOLDS || 1.0 - of_holding >= FAILS).then_some(of_holding >= HOLDS)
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

    /// `O(f)` of the same f, if it limits the count from above.
    #[doc(hidden)]
    pub fn upper(&self) -> Option<Self> {
        self.sides()[0].then(|| Self { kind: Kind::AtMost, formula: self.formula.clone() })
    }

    /// Whether it states the constant too, as `~ f` does.
    pub fn has_constant(&self) -> bool {
        self.kind == Kind::Equivalent
    }

    /// For LaTeX's math mode, on one line.
    pub fn to_latex(&self) -> String {
        self.signed_latex(&self.formula.to_latex())
    }

    /// With its sign, as [`Formula::typeset`] gives one.
    #[doc(hidden)]
    pub fn typeset(&self) -> Option<String> {
        let typeset = if self.has_constant() { Formula::typeset } else { Formula::typeset_class };
        Some(self.signed_latex(&typeset(&self.formula)?))
    }

    fn signed_latex(&self, f: &str) -> String {
        match self.kind {
            Kind::Equivalent => format!("\\sim {f}"),
            kind => format!("= {}({f})", ["O", "\\Omega", "\\Theta"][kind as usize]),
        }
    }

    /// With its sign, as a textbook writes it.
    #[doc(hidden)]
    pub fn to_class(&self) -> String {
        match self.kind {
            Kind::Equivalent => self.to_string(),
            kind => format!("= {}({})", NAMES[kind as usize], self.formula.to_class()),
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
        if let Some(law) = fit.exact().filter(|law| law.is_wide()) {
            // A recurrence's class has no constant.
            let class = law.growth.filter(|_| !self.has_constant());
            let class = class.map(|growth| Order { growth, low: 1.0, high: 1.0 });
            if let Some(holds) =
                law.formula.order().or(class).and_then(|it| self.allows(it, claimed))
            {
                return Ok(Verdict {
                    holds: Some(holds),
                    reason: law.as_reason(),
                    growth: law.growth,
                    leading: None,
                });
            }
        }
        let side =
            |is_upper| Side { growth: claimed.growth, ln_constant: claimed.high.ln(), is_upper };
        let [above, below] = self.sides();
        let sides = [above.then(|| side(true)), below.then(|| side(false))];
        let (verdicts, odds) =
            trend::judge(&samples(points), &Vec::from_iter(sides.into_iter().flatten()));
        let weakest =
            verdicts.into_iter().min_by_key(Verdict::strength).expect("a bound has a side");
        let wants_constant = self.has_constant() && weakest.holds == Some(true);
        Ok(if wants_constant { judge_constant(claimed, odds.as_ref()) } else { weakest })
    }

    /// Judges a law or a class in several sizes, by letting them grow as all the powers of n that it covers.
    ///
    /// # Errors
    /// If f has no class of growth.
    pub fn judge_several(&self, fit: &Fit) -> Result<Verdict> {
        let Some(law) = fit.exact().filter(|law| law.is_wide()) else {
            return match fit {
                Fit::Unknown { classes: Some(classes), .. } if !self.has_constant() => {
                    self.judge_classes(classes)
                }
                _ => Ok(Verdict::open(
                    "it has no exact law over a doubling of each size, and no class fits it; for O, Omega or Theta, let just two sizes vary, each over four values and two doublings",
                )),
            };
        };
        let mut holds = Some(true);
        for powers in law.directions() {
            let power = |name: &str| power_in(&powers, name);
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
        let doubt = if holds.is_none() {
            ", whose leading terms may cancel; try a bound with <="
        } else {
            ""
        };
        Ok(Verdict { holds, reason: law.as_reason() + doubt, growth: law.growth, leading: None })
    }

    /// [`judge_several`](Self::judge_several), with the points to fall back on.
    ///
    /// # Errors
    /// If f has no class of growth.
    #[doc(hidden)]
    pub fn judge_grid(
        &self,
        names: &[String],
        points: &[(Vec<u64>, BigRational)],
        fit: &Fit,
    ) -> Result<Verdict> {
        let verdict = self.judge_several(fit)?;
        let is_open = verdict.holds.is_none() && !self.has_constant();
        Ok(is_open
            .then(|| shells::judge(&self.formula, self.sides(), names, points))
            .flatten()
            .unwrap_or(verdict))
    }

    /// Whether a class keeps to it in every direction. `own` gives the class's name for a size of the bound. One
    /// that it lacks grows as the largest does.
    ///
    /// # Errors
    /// If f has no class of growth.
    #[doc(hidden)]
    pub fn admits(&self, class: &Class, own: &dyn Fn(&str) -> Option<String>) -> Result<bool> {
        let [above, below] = self.sides();
        for (powers, found) in class.directions() {
            let most = powers.iter().map(|it| it.1).max().unwrap_or(0);
            let power = |name: &str| {
                own(name)
                    .and_then(|own| powers.iter().find(|it| it.0 == own))
                    .map_or(most, |it| it.1)
            };
            let claimed = self.order(&power)?.growth;
            if above && found > claimed || below && found < claimed {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn judge_classes(&self, classes: &Classes) -> Result<Verdict> {
        let claimed = |powers: &Vec<_>| Ok(self.order(&|name| power_in(powers, name))?.growth);
        let claimed =
            classes.region.directions().iter().map(claimed).collect::<Result<Vec<_>>>()?;
        let [above, below] = self.sides();
        let allows = |growths: &[Growth]| {
            growths
                .iter()
                .zip(&claimed)
                .all(|(ours, theirs)| (!above || ours <= theirs) && (!below || ours >= theirs))
        };
        let holds = Verdict::by_chance(classes.chance(allows));
        let [good, bad] =
            [true, false].map(|allowed| classes.likeliest(|it| allows(it) == allowed));
        let reason = match (holds, classes.leading(), good, bad) {
            (Some(_), Some([leading, _]), ..) => format!("it grows as about {leading}"),
            (Some(true), _, Some(class), _) => {
                format!("each class that fits it, such as {class}, keeps to the bound")
            }
            (Some(false), _, _, Some(class)) => {
                format!("each class that fits it, such as {class}, breaks the bound")
            }
            (_, _, Some(good), Some(bad)) => {
                format!("these sizes cannot tell {good} from {bad}; {MORE_SIZES}")
            }
            _ => MORE_SIZES.to_owned(),
        };
        let leading = classes.leading().filter(|_| holds.is_some()).map(|[leading, _]| leading);
        Ok(Verdict { holds, reason, growth: classes.growth().filter(|_| holds.is_some()), leading })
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

/// The verdict on `~ f`, where the class is known to be that of f.
fn judge_constant(claimed: Order, odds: Option<&Odds>) -> Verdict {
    let named = odds.into_iter().flat_map(Odds::named);
    let Some(fitted) = named.map(|it| &it.0).find(|it| it.growth() == claimed.growth) else {
        return Verdict::open("it has that class, but no one constant shows; try Theta");
    };
    let (estimate, doubt) = (Estimate::of_fitted(fitted), 3.0 * fitted.constant[1]);
    let off = claimed.constant().map_or(f64::INFINITY, |c| (c / estimate.constant).ln().abs());
    let is_close = off <= doubt.max(TOLERANCE[0]);
    let holds = (!is_close || doubt <= TOLERANCE[1]).then_some(is_close);
    let doubt =
        holds.map_or(format!(", with too uncertain a constant; {MORE_SIZES}"), |_| String::new());
    Verdict {
        holds,
        reason: format!("it grows as {estimate}{doubt}"),
        growth: Some(estimate.growth),
        leading: holds.and(estimate.formula()),
    }
}

pub(super) fn power_in(direction: &[(String, u32)], size: &str) -> u32 {
    direction.iter().find(|power| power.0 == size).map_or(1, |power| power.1)
}

/// The order of a formula in which each size is a power of n. A power of 0 holds it still.
pub(super) fn along(formula: &Formula, power: &dyn Fn(&str) -> u32) -> Option<Order> {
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
            kind => write!(f, "{}({})", NAMES[kind as usize], self.formula),
        }
    }
}
