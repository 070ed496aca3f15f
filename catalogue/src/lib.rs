//! The shipped algorithms as [`Study`]s, with their names, inputs and claimed formulas.
//!
//! ```
//! use opcount::catalogue::{self, Options};
//!
//! let strassen = catalogue::find("strassen")?.study(&Options::default())?;
//! assert_eq!(strassen.run([8])?.rows()[0].counts.mul, 343);
//! # Ok::<(), opcount::Error>(())
//! ```

mod adapted;
pub(crate) mod chain;
mod claims;
#[cfg(feature = "exact")]
#[doc(hidden)]
pub mod exact;
mod gram;
pub(crate) mod intmul;
#[doc(hidden)]
pub mod matmul;
mod options;
pub mod papers;
mod poly;
mod schemes;
#[doc(hidden)]
pub mod sort;
mod sparse;

pub use claims::Stated;
use claims::{claim, claims};
use opcount_laws::{Error, Result};
use opcount_study::{Check, Study, names, parse_sizes};
pub use options::{Entries, Options};
pub use schemes::scheme_study;

/// Algorithms that solve one problem.
#[derive(Debug)]
#[non_exhaustive]
pub struct Family {
    /// Its name on the command line.
    pub name: &'static str,
    /// What the size n is.
    pub n_means: &'static str,
    /// The sizes of its default table.
    pub default_sizes: &'static str,
    /// Its algorithms.
    pub entries: &'static [Entry],
    /// What sets it apart on the command line.
    #[doc(hidden)]
    pub traits: Traits,
}

/// What sets a family apart on the command line.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Traits {
    /// Whether its methods trade multiplications for additions as n grows.
    pub races: bool,
    /// Whether [`Options::entries`] applies.
    pub takes_entries: bool,
    /// Whether [`Options::density`] applies.
    pub takes_density: bool,
}

const PLAIN: Traits = Traits { races: false, takes_entries: false, takes_density: false };

/// Every family.
pub static FAMILIES: &[Family] = &[
    Family {
        name: "matmul",
        n_means: "the order",
        default_sizes: "4..64:x2",
        entries: matmul::ENTRIES,
        traits: Traits { races: true, takes_entries: true, ..PLAIN },
    },
    Family {
        name: "gram",
        n_means: "the order",
        default_sizes: "4..64:x2",
        entries: gram::ENTRIES,
        traits: PLAIN,
    },
    Family {
        name: "poly",
        n_means: "the degree",
        default_sizes: "4,7,8,15,16,32",
        entries: poly::ENTRIES,
        traits: PLAIN,
    },
    Family {
        name: "chain",
        n_means: "the number of matrices",
        default_sizes: "4..128:x2",
        entries: chain::ENTRIES,
        traits: PLAIN,
    },
    Family {
        name: "intmul",
        n_means: "the number of digits",
        default_sizes: "4..512:x2",
        entries: intmul::ENTRIES,
        traits: Traits { races: true, ..PLAIN },
    },
    Family {
        name: "sparse",
        n_means: "the order",
        default_sizes: "8..64:x2",
        entries: sparse::ENTRIES,
        traits: Traits { takes_density: true, ..PLAIN },
    },
    Family {
        name: "sort",
        n_means: "the number of elements",
        default_sizes: "16..4096:x4",
        entries: sort::SORTS,
        traits: PLAIN,
    },
    Family {
        name: "search",
        n_means: "the number of elements",
        default_sizes: "16..4096:x4",
        entries: sort::SEARCHES,
        traits: PLAIN,
    },
];

/// One algorithm.
#[non_exhaustive]
pub struct Entry {
    /// Its name on the command line.
    pub name: &'static str,
    /// Where it comes from.
    pub source: &'static str,
    /// What it does, in a line.
    pub description: &'static str,
    /// The Rust file that holds it.
    pub code: &'static str,
    /// The formulas that its counts obey.
    pub claims: &'static [Stated],
    method: &'static dyn Method,
}

/// Which parts of [`Options::recursion`] an algorithm uses.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Uses {
    /// Whether the cutoff of [`Options::recursion`] applies.
    pub cutoff: bool,
    /// Whether its treatment of odd sizes applies.
    pub odd: bool,
}

/// How a kind of algorithm is run.
trait Method: Sync {
    /// The study, with its limits and its copy for timing.
    fn study(&self, name: &str, options: &Options) -> Study;

    /// The algorithm on exact numbers.
    #[cfg(feature = "exact")]
    fn exact(&self, options: &Options) -> exact::Exact;

    fn uses(&self) -> Uses {
        Uses { cutoff: false, odd: false }
    }

    /// Its named inputs, the default first.
    fn cases(&self) -> Vec<&'static str> {
        Vec::new()
    }
}

/// Every algorithm.
pub fn entries() -> impl Iterator<Item = &'static Entry> {
    FAMILIES.iter().flat_map(|family| family.entries)
}

fn unknown(name: &str) -> Error {
    let known = entries().map(|entry| entry.name).chain(FAMILIES.iter().map(|family| family.name));
    Error::unknown("algorithm", name, known, "`opcount list` shows them all")
}

/// The algorithm of that name.
///
/// # Errors
/// If the name is unknown, or is that of a family.
pub fn find(name: &str) -> Result<&'static Entry> {
    entries().find(|entry| entry.name == name).ok_or_else(|| match select(name) {
        Ok(members) => names::is_family(name, members.iter().map(|entry| entry.name)),
        Err(unknown) => unknown,
    })
}

/// The family of that name, or else the one algorithm.
///
/// # Errors
/// If the name is unknown.
pub fn select(name: &str) -> Result<&'static [Entry]> {
    let family = FAMILIES.iter().find(|family| family.name == name).map(|family| family.entries);
    family
        .or_else(|| entries().find(|entry| entry.name == name).map(std::slice::from_ref))
        .ok_or_else(|| unknown(name))
}

impl Entry {
    /// The family that it belongs to.
    pub fn family(&self) -> &'static Family {
        let holds = |family: &&Family| family.entries.iter().any(|entry| entry.name == self.name);
        FAMILIES.iter().find(holds).expect("every entry is in a family")
    }

    /// The kinds of input that [`Options::case`] may name, the default first.
    pub fn cases(&self) -> Vec<&'static str> {
        self.method.cases()
    }

    /// The algorithm as a study.
    ///
    /// # Errors
    /// If it has no such case.
    pub fn study(&self, options: &Options) -> Result<Study> {
        let cases = self.cases();
        names::check_case(self.name, &cases, options.case.as_deref())?;
        let case = options.case.clone().or(cases.first().map(|&case| case.to_owned()));
        Ok(options.apply(self.method.study(self.name, &Options { case, ..options.clone() })))
    }

    /// The options that apply to it.
    #[doc(hidden)]
    pub fn uses(&self) -> Uses {
        self.method.uses()
    }

    /// The algorithm on exact numbers, for a user's own operands.
    #[cfg(feature = "exact")]
    #[doc(hidden)]
    pub fn exact(&self, options: &Options) -> exact::Exact {
        self.method.exact(options)
    }

    /// Verifies one of its claims, at the given sizes or else at the claim's own.
    ///
    /// # Errors
    /// If it takes none of the sizes, or if a run fails its check. A false claim is no error.
    pub fn verify(
        &self,
        stated: &Stated,
        sizes: Option<&[usize]>,
        options: &Options,
    ) -> Result<Check> {
        let study =
            self.study(&Options { case: stated.case.map(str::to_owned), ..options.clone() })?;
        let sizes = sizes.map_or_else(|| parse_sizes(stated.sizes), |sizes| Ok(sizes.to_vec()))?;
        study.check(stated.metric, stated.formula, sizes)
    }
}

impl std::fmt::Debug for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Entry").field("name", &self.name).finish_non_exhaustive()
    }
}

/// The verdict of a study's check.
#[doc(hidden)]
pub fn agrees(is_right: bool) -> Result<(), String> {
    if is_right {
        Ok(())
    } else {
        Err("its result differs from the reference; please report this".to_owned())
    }
}
