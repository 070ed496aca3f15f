//! The options that choose algorithms, their sizes and their files.

use super::output;
use crate::algorithms::matmul::{Odd, Recursion};
use crate::catalogue::{self, Entries, Entry, Options, scheme_study};
use crate::input::{self, Reader};
use crate::scheme::Scheme;
use crate::study::sizes::{MOST_SIZES, parse_at_most};
use crate::{Error, Result, Study};
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, ValueEnum)]
enum OddSizes {
    /// Multiply the spare row and column classically
    Peel,
    /// Add a row and column of zeros at each level
    Pad,
    /// Add zeros up to a power of two
    #[value(alias = "pad-pow2")]
    PadPower,
}

#[derive(Clone, Copy, ValueEnum)]
enum Filling {
    /// Random integers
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

#[derive(Args)]
#[command(next_help_heading = "Algorithms and inputs")]
pub(super) struct Choices {
    /// A matrix-multiplication scheme, to use as an algorithm
    #[arg(long, value_name = "FILE")]
    pub scheme: Vec<PathBuf>,
    /// Use the classical method at this order and below
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    cutoff: u32,
    /// What to do with odd sizes
    #[arg(long, default_value = "peel")]
    odd: OddSizes,
    /// What fills the matrices of the matmul family
    #[arg(long, default_value = "integers")]
    entries: Filling,
    /// The share of a sparse matrix that is not zero, from 0 to 1 [default: five a row]
    #[arg(long, value_parser = density)]
    density: Option<f64>,
    /// Kinds of input or variants, such as best, worst, additive, or all
    #[arg(long, value_delimiter = ',', visible_alias = "variant")]
    case: Vec<String>,
    /// Chooses the random inputs
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Replace the limit on n
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_n: Option<usize>,
}

fn density(text: &str) -> Result<f64, &'static str> {
    let value =
        input::number::parse(text, '.').ok().map(|value| opcount_laws::rational::to_float(&value));
    value
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or("write a share from 0 to 1, such as 0.05 or 1/32")
}

#[derive(Args)]
pub(super) struct Sizes {
    /// As 4,8,16 or 1..20 or 2..20:2 or 4..128:x2
    #[arg(long, allow_hyphen_values = true)]
    sizes: Option<String>,
    /// The most sizes in a list
    #[arg(long, value_name = "N", default_value_t = MOST_SIZES, help_heading = "Limits")]
    max_sizes: usize,
}

impl Sizes {
    pub fn most(&self) -> usize {
        self.max_sizes
    }

    pub fn given(&self) -> Result<Option<Vec<usize>>> {
        self.sizes.as_deref().map(|text| parse_at_most(text, self.max_sizes)).transpose()
    }
}

/// A study, and the sizes of its default table.
pub(super) struct Subject {
    pub study: Study,
    pub default_sizes: String,
}

/// Refuses a size beyond the limit of every study. One beyond only some is skipped with a note.
pub(super) fn check_limit<'a>(
    studies: impl IntoIterator<Item = &'a Study>,
    sizes: &[usize],
) -> Result<()> {
    let widest = studies.into_iter().max_by_key(|study| *study.sizes().end());
    match widest.zip(sizes.last()) {
        Some((study, n))
            if n > study.sizes().end() && study.sizes().start() < study.sizes().end() =>
        {
            Err(Error::new(
                format!(
                    "n = {n} is beyond the limit of {} for {}",
                    study.sizes().end(),
                    study.name()
                ),
                format!(
                    "`opcount fit {} --at {n}` gives counts without running; --max-n raises the limit",
                    study.name()
                ),
            ))
        }
        _ => Ok(()),
    }
}

pub(super) fn scheme_name(path: &Path) -> String {
    path.file_name().map_or_else(|| input::name(path), |name| name.to_string_lossy().into_owned())
}

impl Choices {
    pub fn options(&self) -> Options {
        use Entries::{Bivariate, CaseOne, CaseTwo, Integers, Univariate};
        Options {
            recursion: Recursion::new(
                self.cutoff as usize,
                [Odd::Peel, Odd::Pad, Odd::PadToPower][self.odd as usize],
            ),
            entries: [Integers, CaseOne, CaseTwo, Univariate, Bivariate][self.entries as usize],
            density: self.density,
            case: self.case.first().cloned(),
            seed: self.seed,
            max_n: self.max_n,
            ..Options::default()
        }
    }

    /// Every study that the names, the schemes and the cases choose.
    pub fn subjects(&self, names: &[String], options: &Options) -> Result<Vec<Subject>> {
        let mut entries = Vec::<&Entry>::new();
        for name in names {
            entries.extend(Vec::from_iter(
                catalogue::select(name)?
                    .iter()
                    .filter(|new| entries.iter().all(|old| old.name != new.name)),
            ));
        }
        self.subjects_of(entries, options)
    }

    fn subjects_of(&self, entries: Vec<&Entry>, options: &Options) -> Result<Vec<Subject>> {
        self.check_relevance(&entries, options)?;
        let has_company = entries.len() + self.scheme.len() > 1
            && entries.iter().any(|entry| !entry.cases().is_empty());
        let (mut subjects, mut missing) = (Vec::new(), Vec::new());
        for entry in entries {
            let mut cases = Vec::from_iter(self.case.iter().map(|case| Some(case.clone())));
            if self.case.iter().any(|case| case == "all") {
                cases = entry.cases().into_iter().map(|case| Some(case.to_owned())).collect();
            }
            if cases.is_empty() || entry.cases().is_empty() && has_company {
                cases = vec![None];
            }
            let default_sizes = if options.entries == Entries::Integers {
                entry.family().default_sizes
            } else {
                "4..32:x2"
            };
            for case in cases {
                match entry.study(&Options { case, ..options.clone() }) {
                    Ok(study) => {
                        subjects.push(Subject { study, default_sizes: default_sizes.to_owned() })
                    }
                    Err(error) => missing.push(error),
                }
            }
        }
        for path in &self.scheme {
            let scheme = Scheme::read(path)?;
            // The file's name may be that of an algorithm, or of a file in another folder.
            let is_taken = subjects.iter().any(|subject| subject.study.name() == scheme_name(path));
            let name =
                if is_taken { format!("{} (file)", path.display()) } else { scheme_name(path) };
            let side = scheme.shape().into_iter().max().unwrap_or(2).max(2);
            let default_sizes = format!("{side}..{}:x{side}", (side * side).max(100));
            subjects.push(Subject { study: scheme_study(&name, &scheme, options), default_sizes });
        }
        if subjects.is_empty() {
            let nothing = || {
                Error::new(
                    "no algorithm was named",
                    "name one from `opcount list`, or give --scheme FILE",
                )
            };
            return Err(missing.into_iter().next().unwrap_or_else(nothing));
        }
        output::notes(&Vec::from_iter(
            missing.iter().map(|error| error.to_string().replace("\n ", ";")),
        ));
        Ok(subjects)
    }

    /// An option that would be ignored would pass one table off as another.
    fn check_relevance(&self, entries: &[&Entry], options: &Options) -> Result<()> {
        let is_of = |family: &str, entry: &&Entry| entry.family().name == family;
        if options.entries != Entries::Integers
            && !(self.scheme.is_empty() && entries.iter().all(|e| is_of("matmul", e)))
        {
            return Err(Error::new(
                "--entries applies to the matmul family alone",
                "leave it out, or leave out the others",
            ));
        } else if options.density.is_some() && !entries.iter().any(|entry| is_of("sparse", entry)) {
            return Err(Error::new(
                "--density applies to the sparse family alone",
                "leave it out, or name `sparse`",
            ));
        }
        Ok(())
    }

    /// The same, where a name such as `gram` means the algorithm rather than its family.
    pub fn algorithms(&self, names: &[String], options: &Options) -> Result<Vec<Subject>> {
        self.subjects_of(
            names.iter().map(|name| catalogue::find(name)).collect::<Result<_>>()?,
            options,
        )
    }

    /// Exactly `N` studies.
    pub fn exactly<const N: usize>(
        &self,
        names: &[String],
        options: &Options,
    ) -> Result<[Subject; N]> {
        self.algorithms(names, options)?.try_into().map_err(|studies: Vec<_>| {
            Error::new(
                format!(
                    "this needs {N} algorithm{}, and got {}",
                    if N == 1 { "" } else { "s" },
                    studies.len()
                ),
                "each name, --scheme and --case counts as one",
            )
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Delimiter {
    #[value(alias = ",")]
    Comma,
    #[value(alias = ";")]
    Semicolon,
    Tab,
    #[value(alias = " ")]
    Space,
    #[value(alias = "|")]
    Pipe,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub(super) struct Files {
    /// What separates cells [default: the file decides]
    #[arg(long)]
    delimiter: Option<Delimiter>,
    /// The decimal mark [default: the file decides]
    #[arg(long)]
    decimal: Option<Mark>,
    /// Lines to skip at the top of each table
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip_rows: usize,
    /// The largest file
    #[arg(long, value_name = "N", default_value_t = Reader::default().max_bytes, help_heading = "Limits")]
    max_file_bytes: u64,
    /// The most entries of a matrix
    #[arg(long, value_name = "N", default_value_t = Reader::default().max_entries, help_heading = "Limits")]
    max_entries: usize,
}

impl Files {
    pub fn reader(&self) -> Reader {
        Reader {
            delimiter: self.delimiter.map(|delimiter| b",;\t |"[delimiter as usize]),
            decimal: self.decimal.map(|mark| ['.', ','][mark as usize]),
            skip_rows: self.skip_rows,
            max_bytes: self.max_file_bytes,
            max_entries: self.max_entries,
            notes: Vec::new(),
        }
    }
}
