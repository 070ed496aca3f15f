//! What a search for the worst or the best input has to say of its rows.

use crate::{Caveat, Row, size};
use opcount_laws::Region;
use opcount_search::Direction;
use std::sync::LazyLock;

/// Making it takes a run, and few rows are asked for theirs.
type Example = LazyLock<Option<String>, Box<dyn FnOnce() -> Option<String> + Send>>;

/// The input of one row.
#[derive(Debug)]
pub struct Found {
    /// Whether it is the worst input or the best.
    pub direction: Direction,
    /// What it was chosen by, in words.
    pub cost: String,
    /// The kind of input that won, unless all that were tried gave the same count.
    pub kind: Option<String>,
    /// A small input of that kind.
    pub example: Example,
    /// Whether the search did as well as smaller sizes gave reason to expect.
    pub has_kept_up: bool,
    /// Whether it had the full budget, or needed no more than it had.
    pub is_thorough: bool,
    /// What the code did on the smallest input that was left out, here or at a smaller size.
    pub failure: Option<String>,
    /// Whether any input that was tried gave something other than `Err` or `None`.
    pub was_accepted: bool,
    /// Whether the clock ended the search, here or at a smaller size.
    pub is_cut_short: bool,
}

/// What was found at the largest size where the search kept up.
pub fn of(rows: &[Row]) -> Option<&Found> {
    let all =
        rows.iter().filter_map(|row| Some((row.metadata.found.as_deref()?, row.size.largest())));
    all.max_by_key(|(found, n)| (found.has_kept_up, *n)).map(|it| it.0)
}

fn is_behind(row: &Row) -> bool {
    row.metadata.found.as_ref().is_some_and(|found| !found.has_kept_up)
}

fn behind(rows: &[Row]) -> Option<Region> {
    let sizes = Vec::from_iter(rows.iter().filter(|row| is_behind(row)).map(|row| &row.size));
    (!sizes.is_empty()).then(|| size::region(sizes))
}

/// If the search fell behind, the rows at which it did not, and a note. The others would flatten the curve.
pub(crate) fn kept_up(rows: &[Row]) -> Option<(Vec<Row>, Caveat)> {
    let caveat = Caveat::JudgedWithout(behind(rows)?);
    let is_sound =
        |row: &&Row| row.metadata.found.as_ref().is_none_or(|it| it.has_kept_up && it.is_thorough);
    let kept = Vec::from_iter(rows.iter().filter(is_sound).cloned());
    Some((kept, Caveat::joined([caveat].into_iter().chain(clock(rows)))?))
}

fn clock(rows: &[Row]) -> Option<Caveat> {
    let is_cut_short = rows.iter().flat_map(|row| &row.metadata.found).any(|it| it.is_cut_short);
    is_cut_short.then_some(Caveat::SearchCutShort)
}

/// What the code did on the smallest input that the search left out.
pub fn failure(rows: &[Row]) -> Option<String> {
    rows.iter().find_map(|row| row.metadata.found.as_ref()?.failure.clone())
}

/// The kind of input, and all that limits it.
pub fn caveats(rows: &[Row]) -> Vec<Caveat> {
    let Some(found @ &Found { direction, .. }) = of(rows) else { return Vec::new() };
    let (cost, kind, example) = (found.cost.clone(), found.kind.clone(), found.example.clone());
    let behind = behind(rows).map(|sizes| Caveat::FellBehind(sizes, direction));
    [Caveat::Found { direction, cost, kind, example }]
        .into_iter()
        .chain(behind)
        .chain(clock(rows))
        .collect()
}
