//! Where the result of a method of `std` comes from.

use super::super::Source;
use super::{Call, methods};
use crate::syntax::is_among;

/// `is_argument_read` says whether the items of an iterator among the arguments are counted.
pub fn source(call: Call, is_argument_read: bool) -> Source {
    let Call { name, receiver, mut arguments, fate, .. } = call;
    let (receiver, name) = (receiver.source, name.as_str());
    let is = |list: &str| is_among(name, list);
    let is_iterator = receiver.is_iterator() || methods::is_for_iterators_alone(name);
    let (item, is_read) = (methods::item_of(&receiver, name), methods::is_read(&receiver));
    let element = Source::Element { is_mutable: name.ends_with("_mut") };
    let is_used_up = fate.is_used_up();
    let same_kind = |item: Source| if is_iterator { item.iterator(is_read) } else { item.maybe() };
    match (arguments.pop(), name) {
        (None, "len") => Source::Length,
        (None, _) if is("iter iter_mut keys values values_mut") => element.iterator(true),
        (Some(_), _) if is("windows chunks chunks_mut chunks_exact chunks_exact_mut") => {
            element.iterator(true)
        }
        (None, "into_iter") if receiver.is_iterator() => item.iterator(is_read || is_used_up),
        (None, "into_iter") => Source::ELEMENT.iterator(is_used_up),
        (None, "chars" | "bytes") | (Some(_), "drain") => Source::Value.iterator(is_used_up),
        (None, "char_indices") => {
            Source::Tuple(vec![Source::Named, Source::Value]).iterator(is_used_up)
        }
        (None, "copied" | "cloned") if is_iterator => item.read().iterator(is_used_up),
        (None, "copied" | "cloned") => Source::Value,
        (None, "enumerate") => same_kind(Source::Tuple(vec![Source::Named, item])),
        (Some(other), "zip") => same_kind(Source::Tuple(vec![item, other])),
        (Some(other), "chain") => item.or(other).iterator(is_read && is_argument_read),
        (Some(Source::Items { item, .. }), "flat_map") => same_kind(*item),
        (_, "flat_map" | "flatten") => same_kind(Source::Item),
        (Some(result), "map") => same_kind(result),
        (Some(result), _) if is("filter_map map_while scan and_then") => {
            same_kind(result.unwrapped())
        }
        _ if is_iterator && is(methods::KEEP_ITEMS) => same_kind(item),
        _ if is_iterator && is("next next_back nth nth_back last find rfind") => item.maybe(),
        (None, "peek") if is_iterator => item.read().maybe(),
        (None, "min" | "max") => item.read().maybe(),
        (_, _) if is("min_by max_by min_by_key max_by_key reduce") => item.read().maybe(),
        (None, "sum" | "product") => item.with(Source::Named),
        (Some(result), "fold" | "rfold") => result.with(Source::Named),
        (Some(_), "get" | "get_mut") => element.maybe(),
        (None, _) if is("first first_mut last last_mut front front_mut back back_mut peek") => {
            element.maybe()
        }
        (_, _) if is("get_unchecked get_unchecked_mut or_insert or_insert_with or_default") => {
            element
        }
        (None, _) if is("split_first split_first_mut split_last split_last_mut") => element.maybe(),
        (_, _) if is("pop pop_back pop_front pop_first pop_last remove swap_remove") => {
            Source::Value
        }
        (_, _) if is("unwrap expect unwrap_or_default unwrap_unchecked unwrap_or_else") => {
            receiver.unwrapped()
        }
        (Some(other), "unwrap_or") => receiver.unwrapped().or(other),
        (_, _) if is("ok ok_or ok_or_else filter as_ref as_mut as_deref as_deref_mut") => {
            receiver.stored(true)
        }
        (None, "clone" | "to_owned" | "into") => receiver.read().stored(false),
        _ => Source::Unknown,
    }
}
