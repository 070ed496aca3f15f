//! The formulas that entries claim, and where they hold.

use opcount_study::{Claim, Domain, parse_sizes};

/// A formula that an entry claims.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Stated {
    /// The left side.
    pub metric: &'static str,
    /// The right side, perhaps after a relation.
    pub formula: &'static str,
    /// The sizes at which `opcount check` verifies it.
    pub sizes: &'static str,
    /// The kind of input, if it depends on that.
    pub case: Option<&'static str>,
}

pub(super) const fn claim(
    metric: &'static str,
    formula: &'static str,
    sizes: &'static str,
) -> Stated {
    Stated { metric, formula, sizes, case: None }
}

/// Groups of claims, each after its sizes.
macro_rules! claims {
    ($($sizes:expr => { $($metric:ident: $formula:literal,)* })*) => {
        &[$($(super::claim(stringify!($metric), $formula, $sizes),)*)*]
    };
}
pub(super) use claims;

impl Stated {
    pub(super) const fn on(self, case: &'static str) -> Self {
        Self { case: Some(case), ..self }
    }

    /// The claim, parsed.
    pub fn claim(&self) -> Claim {
        Claim::new(self.metric, self.formula).expect("the catalogue's claims parse")
    }

    /// Where it holds, such as `even n >= 4`.
    pub fn holds_for(&self) -> String {
        Domain::begun_by(&self.own_sizes()).to_string()
    }

    fn own_sizes(&self) -> Vec<usize> {
        parse_sizes(self.sizes).expect("the catalogue's sizes parse")
    }

    /// The claim as a study holds it, with its case and its domain.
    #[cfg(feature = "exact")]
    #[doc(hidden)]
    pub fn written(&self) -> opcount_study::WrittenClaim {
        let mut claim =
            opcount_study::WrittenClaim::new(self.metric, self.formula, self.own_sizes());
        (claim.case, claim.domain) =
            (self.case.map(str::to_owned), Some(Domain::begun_by(&claim.sizes)));
        claim
    }
}
