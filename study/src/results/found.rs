//! What a search for the worst or the best input has to say of its rows.

use crate::{Caveat, Explored, FamilySearch, Loops, Row, size};
use opcount_laws::Region;
use opcount_search::Direction;
use std::sync::{Arc, LazyLock};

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
    /// Whether that kind is a family which the code's coverage led to.
    pub is_family: bool,
    /// What makes an input of that kind at any other sizes, if anything does.
    pub family: Option<opcount_inputs::family::Family>,
    /// Whether its words can be given as the function's arguments.
    pub is_argument: bool,
    /// The search for families that went with it, if there was one.
    pub families: Option<Arc<FamilySearch>>,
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

/// What the search for families found, if the rows had one. One that can vary nothing runs only if it `must`.
pub(crate) fn explored(rows: &[Row], must: bool) -> Option<&Explored> {
    Some(of(rows)?.families.as_ref().filter(|it| must || !it.slots().is_empty())?.finish())
}

/// The loops of the function's own body that ran on none of these rows, and on no input of their search.
pub(crate) fn idle_loops(rows: &[Row]) -> Option<Loops> {
    let common = |all: Loops, next: Loops| &all & &next;
    let own = rows.iter().filter_map(|row| row.metadata.idle_loops.clone()).reduce(common);
    let must = own.as_ref().is_some_and(|own| !own.is_empty());
    let searched =
        explored(rows, must).and_then(|it| Some(it.reached.as_ref()?.idle_loops.clone()));
    own.into_iter().chain(searched).reduce(common)
}

/// Says so if the worst input was searched for, and some of those loops never ran.
pub(crate) fn unreached(rows: &[Row], loops: Option<&Loops>) -> Option<Caveat> {
    let is_searched = of(rows).is_some_and(|found| found.direction == Direction::Worst);
    loops.filter(|loops| is_searched && !loops.is_empty()).cloned().map(Caveat::IdleLoops)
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
    (is_cut_short || explored(rows, false).is_some_and(|it| it.is_cut_short))
        .then_some(Caveat::SearchCutShort)
}

/// What the code did on the smallest input that the search left out.
pub fn failure(rows: &[Row]) -> Option<String> {
    let own = rows.iter().find_map(|row| row.metadata.found.as_ref()?.failure.clone());
    own.or_else(|| explored(rows, false)?.failure.clone())
}

/// The kind of input, and all that limits it.
pub fn caveats(rows: &[Row]) -> Vec<Caveat> {
    let Some(found @ &Found { direction, .. }) = of(rows) else { return Vec::new() };
    let (cost, kind, example) = (found.cost.clone(), found.kind.clone(), found.example.clone());
    let behind = behind(rows).map(|sizes| Caveat::FellBehind(sizes, direction));
    let explored = explored(rows, false);
    let reached = explored.and_then(|it| it.reached.as_ref());
    let share = reached
        .map(|it| [it.callees, it.dependencies])
        .filter(|all| all.iter().any(|[ran, all]| ran < all));
    [Caveat::Found { direction, cost, kind, example }]
        .into_iter()
        .chain(share.map(|[callees, dependencies]| Caveat::ShareReached { callees, dependencies }))
        .chain(explored.filter(|it| it.has_lost_round).map(|_| Caveat::LostRound))
        .chain(behind)
        .chain(clock(rows))
        .collect()
}
