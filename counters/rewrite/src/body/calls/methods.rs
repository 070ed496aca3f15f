//! The standard methods of rows and iterators, by name.

use super::super::Source;
use super::Fate;
use crate::syntax::is_among;

/// Adaptors that give some of their receiver's items.
pub const KEEP_ITEMS: &str =
    "rev skip take step_by filter take_while skip_while inspect peekable fuse by_ref cycle clone";
pub const CHANGE_ITEMS: &str =
    "map filter_map flat_map flatten map_while scan enumerate zip chain copied cloned into_iter";
/// Methods that use up an iterator, and that no proxy watches.
pub const USE_UP: &str = "count last nth nth_back next next_back fold rfold try_fold reduce for_each \
    try_for_each any all find rfind find_map position rposition min_by max_by";

/// Methods whose closure gets an item, and those whose closure gets a reference to one.
pub const GIVE_ITEMS: &str = "map for_each try_for_each flat_map filter_map find_map map_while any all \
    position rposition and_then is_some_and is_none_or map_or map_or_else";
pub const LEND_ITEMS: &str =
    "filter find rfind take_while skip_while inspect min_by_key max_by_key partition next_if";
/// Methods of a row whose closure gets one element, and those whose closure gets two.
pub const GIVE_ELEMENT: &str = "sort_by_key sort_unstable_by_key sort_by_cached_key binary_search_by \
    binary_search_by_key partition_point retain retain_mut dedup_by_key select_nth_unstable_by_key";
pub const GIVE_ELEMENTS: &str =
    "sort_by sort_unstable_by dedup_by select_nth_unstable_by is_sorted_by chunk_by";

/// Whether neither `Option` nor a row has a method of this name.
pub fn is_for_iterators_alone(name: &str) -> bool {
    is_among(
        name,
        "rev skip step_by take_while skip_while peekable filter_map flat_map map_while enumerate \
         next next_back nth for_each fold rfold reduce any all position find_map min_by max_by",
    )
}

/// Whether the method's counts depend on the type of its receiver, as an iterator or a row.
pub fn takes_items(name: &str) -> bool {
    is_among(name, USE_UP) || has_proxy(name)
}

pub fn fate_of_receiver(name: &str, arity: usize, fate: Fate) -> Fate {
    let adapts = is_among(name, KEEP_ITEMS) || is_among(name, CHANGE_ITEMS);
    let folds = is_fold(name, arity) || is_among(name, "eq ne");
    let jumps = is_among(name, "skip step_by nth nth_back");
    match fate {
        _ if is_among(name, USE_UP) || folds => {
            if jumps {
                Fate::Skimmed
            } else {
                Fate::UsedUp
            }
        }
        Fate::UsedUp | Fate::Skimmed if adapts => {
            if jumps {
                Fate::Skimmed
            } else {
                fate
            }
        }
        _ => Fate::Kept,
    }
}

/// What the method `name` takes from its receiver, which is an iterator or an `Option`.
pub fn item_of(receiver: &Source, name: &str) -> Source {
    match receiver {
        Source::Items { item, .. } | Source::Maybe(item) => (**item).clone(),
        _ if is_for_iterators_alone(name) => Source::Item,
        data if data.is_data() => data.clone(),
        _ => Source::Unknown,
    }
}

pub fn is_read(iterator: &Source) -> bool {
    matches!(iterator, Source::Items { is_read: true, .. })
}

/// The methods that have a proxy, by their number of arguments.
pub const FOLDS: [&str; 2] =
    ["sum product min max collect unzip", "min_by_key max_by_key partition"];
pub const SORTS: [&str; 2] = ["sort sort_unstable", "sort_by_key sort_unstable_by_key"];
pub const SEARCHES: [&str; 3] = ["", "contains binary_search", "binary_search_by_key"];
pub const TEXTS: [&str; 2] = ["", "contains find"];

pub fn is_in(lists: &[&str], name: &str, arity: usize) -> bool {
    lists.get(arity).is_some_and(|list| is_among(name, list))
}

pub fn is_fold(name: &str, arity: usize) -> bool {
    is_in(&FOLDS, name, arity)
}

pub fn has_proxy(name: &str) -> bool {
    FOLDS.iter().chain(&SORTS).chain(&SEARCHES).chain(&TEXTS).any(|list| is_among(name, list))
}
