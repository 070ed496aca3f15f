//! The catalogue, as a suite for the harness.

use crate::algorithms::matmul::{Odd, Recursion};
use crate::catalogue::{self, Entries, Entry, FAMILIES, Options, scheme_study};
use crate::harness::suite::{Family, Member, StudyOptions, Suite};
use crate::scheme::{Scheme, siblings};
use crate::{Error, Result, input};
use clap::{Args, ValueEnum};
use opcount_study::parse_sizes;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Default, ValueEnum)]
enum OddSizes {
    /// Multiply the spare row and column classically
    #[default]
    Peel,
    /// Add a row and column of zeros at each level
    Pad,
    /// Add zeros up to a power of two
    #[value(alias = "pad-pow2")]
    PadPower,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Filling {
    /// Random integers
    #[default]
    Integers,
    /// Polynomials: Case I of Hyodo, Murao and Saito
    CaseI,
    /// Polynomials: their Case II
    CaseIi,
    /// Dense polynomials in x
    Univariate,
    /// Dense polynomials, A in x and B in y
    Bivariate,
}

fn density(text: &str) -> Result<f64, &'static str> {
    let value =
        input::number::parse(text, '.').ok().map(|value| opcount_laws::rational::to_float(&value));
    value
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("write a share from 0 to 1, such as 0.05 or 1/32")
}

pub(super) fn scheme_name(path: &Path) -> String {
    path.file_name().map_or_else(|| input::name(path), |name| name.to_string_lossy().into_owned())
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Algorithms and inputs")]
pub(super) struct Shipped {
    /// A matrix-multiplication scheme, to use as an algorithm
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub scheme: Vec<PathBuf>,
    /// Stop the recursion at this size, and use the classical or grade-school method [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    cutoff: Option<u32>,
    /// What to do with matrices of odd size [default: peel]
    #[arg(long, hide_short_help = true)]
    odd: Option<OddSizes>,
    /// What fills the matrices of the matmul family
    #[arg(long, default_value = "integers", hide_short_help = true)]
    entries: Filling,
    /// The share of a sparse matrix that is not zero, from 0 to 1 [default: five a row]
    #[arg(long, value_parser = density, hide_short_help = true)]
    density: Option<f64>,
}

fn sizes(text: &str) -> Vec<usize> {
    parse_sizes(text).expect("the catalogue's sizes parse")
}

/// The function of an entry's name, or else its whole file.
fn own_code(entry: &Entry) -> &'static str {
    let head = format!("pub fn {}<", entry.name.replace('-', "_"));
    let function =
        entry.code.find(&head).and_then(|start| entry.code[start..].split_inclusive("\n}").next());
    function.unwrap_or(entry.code)
}

impl Shipped {
    pub fn options(&self, request: &StudyOptions) -> Options {
        use Entries::{Bivariate, CaseOne, CaseTwo, Integers, Univariate};
        let odd = [Odd::Peel, Odd::Pad, Odd::PadToPower][self.odd.unwrap_or_default() as usize];
        let mut options = Options::default();
        options.recursion = Recursion::new(self.cutoff(), odd);
        options.entries =
            [Integers, CaseOne, CaseTwo, Univariate, Bivariate][self.entries as usize];
        options.density = self.density;
        options.case = request.case.clone();
        options.seed = request.seed.unwrap_or(0);
        options.trials = request.trials.unwrap_or(1);
        options.timed = request.is_timed;
        options.max_n = request.max_n;
        options
    }

    pub fn with_cutoff(&self, cutoff: usize) -> Self {
        Self { cutoff: Some(cutoff as u32), ..self.clone() }
    }

    pub fn cutoff(&self) -> usize {
        self.cutoff.unwrap_or(1) as usize
    }

    /// Whether the algorithm of that name stops its recursion at the cutoff, as a scheme does.
    pub fn has_cutoff(&self, name: &str) -> bool {
        catalogue::find(name).map_or(!self.scheme.is_empty(), |entry| entry.uses().cutoff)
    }

    /// The options that were given, though none of these algorithms has a use for them.
    pub fn idle(&self, names: &[&str]) -> Vec<&'static str> {
        let entries = || names.iter().filter_map(|name| catalogue::find(name).ok());
        let idle = [
            ("--cutoff", self.cutoff.is_some() && !entries().any(|entry| entry.uses().cutoff)),
            ("--odd", self.odd.is_some() && !entries().any(|entry| entry.uses().odd)),
        ];
        idle.into_iter().filter(|one| one.1 && self.scheme.is_empty()).map(|one| one.0).collect()
    }

    /// The options that were given to shape an input that we make.
    pub fn fillings(&self) -> Vec<&'static str> {
        let given = [("--entries", self.is_symbolic()), ("--density", self.density.is_some())];
        given.into_iter().filter(|one| one.1).map(|one| one.0).collect()
    }

    fn is_symbolic(&self) -> bool {
        !matches!(self.entries, Filling::Integers)
    }

    fn member(&self, family: &catalogue::Family, entry: &'static Entry) -> Member {
        let shipped = self.clone();
        Member {
            source: entry.source.to_owned(),
            description: entry.description.to_owned(),
            code: own_code(entry).to_owned(),
            cases: entry.cases().into_iter().map(str::to_owned).collect(),
            claims: entry.claims.iter().map(catalogue::Stated::written).collect(),
            default_sizes: sizes(if self.is_symbolic() {
                "4..32:x2"
            } else {
                family.default_sizes
            }),
            ..Member::new(entry.name, move |request| entry.study(&shipped.options(request)))
        }
    }

    fn of_scheme(&self, path: &Path, taken: &[Member]) -> Result<Member> {
        let (scheme, shipped) = (Scheme::read(path)?, self.clone());
        // The file's name may be that of an algorithm, or of a file in another folder.
        let is_taken = taken.iter().any(|member| member.name == scheme_name(path));
        let name = if is_taken { format!("{} (file)", path.display()) } else { scheme_name(path) };
        let side = scheme.shape().into_iter().max().unwrap_or(2).max(2);
        let default_sizes = sizes(&format!("{side}..{}:x{side}", (side * side).max(100)));
        let own_name = name.clone();
        let build =
            move |request: &_| Ok(scheme_study(&own_name, &scheme, &shipped.options(request)));
        Ok(Member { default_sizes, ..Member::new(name, build) })
    }
}

impl Suite for Shipped {
    fn program(&self) -> &str {
        "opcount"
    }

    fn families(&self) -> Vec<Family> {
        let family = |family: &catalogue::Family| Family {
            name: family.name.to_owned(),
            n_means: Some(family.n_means.to_owned()),
            default_sizes: Some(family.default_sizes.to_owned()),
            races: family.traits.races,
            left_out: Vec::new(),
            members: family.entries.iter().map(|entry| self.member(family, entry)).collect(),
        };
        FAMILIES.iter().map(family).collect()
    }

    fn unnamed(&self, named: &[Member]) -> Result<Vec<Member>> {
        let mut all = named.to_vec();
        for path in &self.scheme {
            all.push(self.of_scheme(path, &all)?);
        }
        Ok(all.split_off(named.len()))
    }

    fn has_unnamed(&self) -> bool {
        !self.scheme.is_empty()
    }

    fn needs_no_name(&self) -> bool {
        self.has_unnamed()
    }

    /// An option that would be ignored would pass one table off as another.
    fn vet(&self, chosen: &[Member]) -> Result<()> {
        let traits = || {
            chosen.iter().map(|member| Some(catalogue::find(&member.name).ok()?.family().traits))
        };
        let takes_entries =
            self.scheme.is_empty() && traits().all(|t| t.is_some_and(|t| t.takes_entries));
        if self.is_symbolic() && !takes_entries {
            let remedy = "leave it out, or leave out the others";
            return Err(Error::new("--entries applies to the matmul family alone", remedy));
        }
        if self.density.is_some() && !traits().flatten().any(|traits| traits.takes_density) {
            let remedy = "leave it out, or name `sparse`";
            return Err(Error::new("--density applies to the sparse family alone", remedy));
        }
        Ok(())
    }

    fn files(&self, _: &[String]) -> Vec<PathBuf> {
        let parts = self.scheme.iter().filter_map(|path| siblings(path)).flatten();
        parts.chain(self.scheme.clone()).collect()
    }
}
