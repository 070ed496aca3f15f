//! The option `--sizes`.

use crate::{Error, Result, Study};
use clap::Args;
use opcount_laws::excerpt;
use opcount_study::Size;
use opcount_study::sizes::{MOST_SIZES, parse_at_most};

#[derive(Args)]
pub(crate) struct Sizes {
    /// As 4,8,16 or 1..20 or 2..20:2 or 4..128:x2; for several sizes, repeat it as m=1..6
    #[arg(long, allow_hyphen_values = true)]
    sizes: Vec<String>,
    /// The most sizes in a list
    #[arg(long, value_name = "N", default_value_t = MOST_SIZES, help_heading = "Limits")]
    pub max_sizes: usize,
}

/// Cuts `m=1,2,n=3` into its sizes, each with its name. A list without one is n's.
pub(super) fn named_parts(text: &str) -> Vec<(String, String)> {
    let mut parts = Vec::<(String, String)>::new();
    for piece in text.split(',') {
        match (piece.split_once('=').filter(|(name, _)| !name.contains("..")), parts.last_mut()) {
            (Some((name, list)), _) => parts.push((name.trim().to_owned(), list.to_owned())),
            (None, Some((_, list))) => *list += &format!(",{piece}"),
            (None, None) => parts.push(("n".to_owned(), piece.to_owned())),
        }
    }
    parts
}

/// Refuses a name that is none, or that comes twice.
pub(super) fn check_names<'a>(option: &str, names: impl Iterator<Item = &'a String>) -> Result<()> {
    let mut seen = std::collections::BTreeSet::new();
    for name in names {
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !is_name || !seen.insert(name) {
            let why = if is_name { "is given twice" } else { "is no name of a size" };
            return Err(Error::new(
                format!("{option}: `{}` {why}", excerpt(name)),
                format!("give each size once, as in {option} m=6,n=4"),
            ));
        }
    }
    Ok(())
}

impl Sizes {
    fn axes(&self) -> Result<Vec<(String, Vec<usize>)>> {
        let parts = Vec::from_iter(self.sizes.iter().flat_map(|text| named_parts(text)));
        check_names("--sizes", parts.iter().map(|part| &part.0))?;
        parts
            .into_iter()
            .map(|(name, list)| Ok((name, parse_at_most(&list, self.max_sizes)?)))
            .collect()
    }

    /// Their names, beside n.
    pub fn names(&self) -> Result<Vec<String>> {
        Ok(self.axes()?.into_iter().map(|axis| axis.0).filter(|name| name != "n").collect())
    }

    /// Each value of any of them.
    #[cfg(feature = "cli")]
    pub fn values(&self) -> Vec<usize> {
        self.axes().into_iter().flatten().flat_map(|axis| axis.1).collect()
    }

    /// The sizes, for a command that takes only n.
    pub fn given(&self) -> Result<Option<Vec<usize>>> {
        let mut axes = self.axes()?;
        match axes.iter().find(|axis| axis.0 != "n") {
            Some((name, _)) => Err(Error::new(
                format!("this takes only the size n, and not `{name}`"),
                "give --sizes one list, with no name",
            )),
            None => Ok(axes.pop().map(|axis| axis.1)),
        }
    }

    /// Every combination of the sizes. A size that was not named is n, which is `usual` unless it was
    /// given.
    pub fn grid(
        &self,
        studies: &[Study],
        usual: impl FnOnce() -> Result<Vec<usize>>,
    ) -> Result<Vec<Size>> {
        let mut axes = self.axes()?;
        let is_given = |name: &String| axes.iter().any(|axis| axis.0 == *name);
        let needs_n = |study: &Study| {
            let is_derived = |name: &String| study.derived_sizes.iter().any(|it| it.0 == name);
            study.size_names.is_empty()
                || !study.size_names.iter().all(|it| is_given(it) || is_derived(it))
        };
        if !is_given(&"n".to_owned()) && (axes.is_empty() || studies.iter().any(needs_n)) {
            axes.push(("n".to_owned(), usual()?));
        }
        // The study's own order, so that l*m*n reads the same however it was asked for.
        let order = studies.first().map_or(&[][..], |study| &study.size_names);
        axes.sort_by_key(|axis| {
            order.iter().position(|name| *name == axis.0).unwrap_or(usize::MAX)
        });
        if axes.iter().fold(1usize, |count, axis| count.saturating_mul(axis.1.len()))
            > self.max_sizes
        {
            let problem = format!("--sizes makes more than {} combinations", self.max_sizes);
            return Err(Error::new(problem, "use shorter lists, or raise --max-sizes"));
        }
        Ok(Size::grid(axes).collect())
    }
}
