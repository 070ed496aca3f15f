//! The size of an input, which may have several parts.

use opcount_laws::{Place, Region};
use std::fmt;

/// The size of an input: n, or several sizes by name, such as the sides of a matrix.
///
/// ```
/// use opcount::analysis::Size;
///
/// let tall = Size::grid([("m", 1..=6), ("n", 1..=6)]).filter(|size| size["m"] >= size["n"]);
/// assert_eq!(tall.last().unwrap().to_string(), "m = 6, n = 6");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    /// Each size that has a name. The list is empty where there is only n.
    #[doc(hidden)]
    pub named: Vec<(String, usize)>,
    /// The size n. Where there are several sizes, it stands for each that is not named.
    #[doc(hidden)]
    pub n: usize,
}

impl Size {
    /// The size of a point of a series. With no names, it is n.
    #[doc(hidden)]
    pub fn of_values(names: &[impl AsRef<str>], values: &[u64]) -> Self {
        let mut values = values.iter().map(|&value| value as usize);
        match names {
            [] => values.next().unwrap_or(0).into(),
            _ => Self::new(names.iter().map(AsRef::as_ref).zip(values)),
        }
    }

    /// Several sizes. One that is left out is n, and if n is left out it is the largest.
    pub fn new<N: ToString>(sizes: impl IntoIterator<Item = (N, usize)>) -> Self {
        let named = Vec::from_iter(sizes.into_iter().map(|(name, size)| (name.to_string(), size)));
        let own = named.iter().find(|(name, _)| name == "n");
        let n = own.or(named.iter().max_by_key(|(_, size)| size)).map_or(0, |(_, size)| *size);
        if named.len() == 1 && own.is_some() { n.into() } else { Self { named, n } }
    }

    /// Every combination of the values of each size.
    pub fn grid<N: ToString, V: IntoIterator<Item = usize>>(
        axes: impl IntoIterator<Item = (N, V)>,
    ) -> impl Iterator<Item = Self> {
        let mut all = vec![Vec::new()];
        for (name, values) in axes {
            let (name, values) = (name.to_string(), Vec::from_iter(values));
            let longer = |known: &Vec<_>| {
                Vec::from_iter(
                    values.iter().map(|&size| [known.clone(), vec![(name.clone(), size)]].concat()),
                )
            };
            all = all.iter().flat_map(longer).collect();
        }
        all.into_iter().map(Self::new)
    }

    /// Its names, which are none where there is only n.
    #[doc(hidden)]
    pub fn names(&self) -> Vec<String> {
        self.named.iter().map(|(name, _)| name.clone()).collect()
    }

    /// One value for each name, or else just n.
    #[doc(hidden)]
    pub fn values(&self) -> Vec<u64> {
        if self.named.is_empty() {
            vec![self.n as u64]
        } else {
            self.named.iter().map(|size| size.1 as u64).collect()
        }
    }

    /// The largest of its sizes.
    #[doc(hidden)]
    pub fn largest(&self) -> usize {
        self.named.iter().map(|size| size.1).fold(self.n, usize::max)
    }

    /// The sizes as a formula takes them.
    #[doc(hidden)]
    pub fn place(&self) -> Place {
        let named = self.named.iter().map(|(name, size)| (name.clone(), (*size).into()));
        Place { n: self.n.into(), named: named.collect() }
    }

    /// `None` if some size is too large for any run.
    #[doc(hidden)]
    pub fn of_place(place: &Place) -> Option<Self> {
        let named =
            place.named.iter().map(|(name, size)| Some((name.clone(), size.try_into().ok()?)));
        Some(Self { n: (&place.n).try_into().ok()?, named: named.collect::<Option<_>>()? })
    }
}

impl From<usize> for Size {
    fn from(n: usize) -> Self {
        Self { n, named: Vec::new() }
    }
}

/// The size of that name. One that was not set apart is n.
impl std::ops::Index<&str> for Size {
    type Output = usize;

    fn index(&self, name: &str) -> &usize {
        self.named.iter().find(|(known, _)| known == name).map_or(&self.n, |(_, size)| size)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place().fmt(f)
    }
}

/// The region of some sizes, which prints as `n = 1..20` or `m = 1..6, n = 1..6`.
pub(crate) fn region<'a>(sizes: impl IntoIterator<Item = &'a Size>) -> Region {
    let sizes = Vec::from_iter(sizes);
    let values = Vec::from_iter(sizes.iter().map(|size| size.values()));
    region_of_values(&sizes.first().map_or(Vec::new(), |size| size.names()), &values)
}

/// The region of points that each have one value for each name, or else just n.
pub(crate) fn region_of_values(names: &[String], points: &[Vec<u64>]) -> Region {
    let only_n = ["n".to_owned()];
    let names = if names.is_empty() { &only_n } else { names };
    Region::of(names, points.iter().filter(|point| point.len() == names.len()).map(Vec::as_slice))
}

/// A few larger sizes: each part grown alone, and then all together. A part that always was at least
/// another, or a multiple of it, stays so.
pub(crate) fn beyond(sizes: &[Size]) -> Vec<Size> {
    let Some(top) = sizes.iter().max_by_key(|size| size.values().iter().sum::<u64>()) else {
        return Vec::new();
    };
    let all = Vec::from_iter(sizes.iter().map(Size::values));
    let varies = |at: usize| all.iter().any(|values| values[at] != all[0][at]);
    let is_of_their_kind = |size: &Size| {
        let (values, count) = (size.values(), top.named.len());
        let mut pairs = (0..count)
            .flat_map(|a| (0..count).map(move |b| (a, b)))
            .filter(|&(a, b)| varies(a) && varies(b));
        let relations: [fn(u64, u64) -> bool; 2] = [|a, b| a >= b, u64::is_multiple_of];
        let keeps = |holds: fn(u64, u64) -> bool, a: usize, b: usize| {
            holds(values[a], values[b]) || all.iter().any(|known| !holds(known[a], known[b]))
        };
        pairs.all(|(a, b)| relations.iter().all(|&holds| keeps(holds, a, b)))
    };
    let scaled = |factor: usize, only: Option<usize>| {
        let grows = |at: usize| varies(at) && only.is_none_or(|only| only == at);
        let part = |(at, (name, size)): (usize, &(String, usize))| {
            (name.clone(), size.saturating_mul(if grows(at) { factor } else { 1 }))
        };
        Size::new(top.named.iter().enumerate().map(part))
    };
    // An odd factor keeps even sizes even, and odd ones odd.
    let ways = [3, 9].into_iter().flat_map(|factor| {
        (0..top.named.len()).map(Some).chain([None]).map(move |only| (factor, only))
    });
    let mut far = Vec::from_iter(
        ways.map(|(factor, only)| scaled(factor, only))
            .filter(|size| is_of_their_kind(size) && size != top),
    );
    far.dedup();
    far
}
