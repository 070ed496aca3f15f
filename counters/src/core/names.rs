//! Reads type names, since stable Rust has no specialisation for generic code.
//!
//! These tests look at the ends of a name alone, so an optimised build folds them to constants.

use crate::core::memo::{self, Answers, folded};
use crate::layer::wrapper_names;
use std::any::type_name;
use std::collections::VecDeque;

/// `strip_prefix` and `starts_with`. Those of `std` may be compiled in another unit of code, where
/// the optimiser folds them late or never.
pub(crate) trait Name {
    fn after(&self, prefix: &[u8]) -> Option<&[u8]>;

    #[inline(always)]
    fn begins(&self, prefix: &[u8]) -> bool {
        self.after(prefix).is_some()
    }
}

impl Name for [u8] {
    #[inline(always)]
    fn after(&self, prefix: &[u8]) -> Option<&[u8]> {
        match self.split_at_checked(prefix.len()) {
            Some((start, rest)) if *start == *prefix => Some(rest),
            _ => None,
        }
    }
}

/// What follows one `&`, `&mut`, `*const` or `*mut`, if `name` starts with one.
#[inline(always)]
pub(crate) fn pointee(name: &[u8]) -> Option<&[u8]> {
    match name {
        [b'&' | b'*', b'm', b'u', b't', b' ', rest @ ..]
        | [b'*', b'c', b'o', b'n', b's', b't', b' ', rest @ ..]
        | [b'&', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// `name` without up to three references.
#[inline(always)]
pub(crate) fn referent(name: &[u8]) -> &[u8] {
    let Some(once) = pointee(name) else { return name };
    let Some(twice) = pointee(once) else { return once };
    pointee(twice).unwrap_or(twice)
}

/// What follows `Generic<` in `name`, given `Generic<()>`.
#[inline(always)]
pub(crate) fn argument_of<Generic: ?Sized>(name: &[u8]) -> Option<&[u8]> {
    argument_in(type_name::<Generic>(), name)
}

#[inline(always)]
fn argument_in<'a>(generic: &str, name: &'a [u8]) -> Option<&'a [u8]> {
    match generic.as_bytes() {
        [prefix @ .., b'(', b')', b'>'] => name.after(prefix),
        _ => None,
    }
}

/// What follows `Counted<` at the start of `name`.
#[inline(always)]
pub(crate) fn counted(name: &[u8]) -> Option<&[u8]> {
    argument_in(wrapper_names()?[0], name)
}

/// The same for `GlobalCounted<` too.
#[inline(always)]
pub(crate) fn wrapped(name: &[u8]) -> Option<&[u8]> {
    match counted(name) {
        None => argument_in(wrapper_names()?[1], name),
        inner => inner,
    }
}

/// The name of the elements, with whatever follows it, if `name` is a row.
#[inline(always)]
pub(crate) fn elements(name: &[u8]) -> Option<&[u8]> {
    match (name, argument_of::<Box<()>>(name), argument_of::<Vec<()>>(name)) {
        ([b'[', inner @ ..], ..) | (_, Some([b'[', inner @ ..]), _) | (.., Some(inner)) => {
            Some(inner)
        }
        _ => argument_of::<VecDeque<()>>(name),
    }
}

/// The elements' name if `name` is a row, and otherwise itself.
#[inline(always)]
fn innermost(name: &[u8]) -> &[u8] {
    match elements(name) {
        Some(inner) => referent(inner),
        None => name,
    }
}

/// Whether the type or function belongs to the standard library.
#[inline(always)]
pub(crate) fn is_standard(name: &[u8]) -> bool {
    name.begins(b"core::") || name.begins(b"alloc::") || name.begins(b"std::")
}

/// Whether the function belongs to a crate whose functions are operations on numbers, and `home`
/// does not.
#[inline(always)]
pub(crate) fn is_of_numbers(name: &[u8], home: &[u8]) -> bool {
    #[inline(always)]
    fn is_in(path: &[u8], library: &[u8]) -> bool {
        matches!(path.after(library), Some([] | [b':', ..]))
    }
    macro_rules! any {
        ($($library:literal)*) => { $(is_in(name, $library) && !is_in(home, $library))||* };
    }
    is_in(name, b"core")
        || is_in(name, b"std")
        || any!(b"libm" b"num_traits" b"num_integer" b"num_bigint" b"num_complex" b"num_rational")
}

/// Whether the first word is the name of a primitive number.
#[inline(always)]
pub(crate) fn starts_with_primitive(name: &[u8]) -> bool {
    let [b'i' | b'u' | b'f', width @ ..] = name else { return false };
    macro_rules! any {
        ($($bits:literal)*) => { $(width.begins($bits))||* };
    }
    any!(b"8 " b"16 " b"32 " b"64 " b"128 " b"size ")
}

/// Whether it is a map, a set, a heap or a list of `std`, whose work cannot be seen.
#[inline(always)]
pub(crate) fn is_opaque_collection(name: &[u8]) -> bool {
    (name.begins(b"alloc::collections::") || name.begins(b"std::collections::"))
        && elements(name).is_none()
}

/// Whether the name of `T` holds that of a wrapper, as `Complex<Counted<f64>>` does.
#[inline]
pub fn holds_wrapper<T: ?Sized>() -> bool {
    folded!(names_wrapper::<T> => bool)
}

#[inline]
fn names_wrapper<T: ?Sized>() -> bool {
    let Some([shortest, _]) = wrapper_names() else { return false };
    let name = referent(type_name::<T>().as_bytes());
    let item = innermost(innermost(name));
    let is_short = item.len() < shortest.len();
    let is_generic = matches!(name.last(), Some(b'>' | b']' | b')'));
    wrapped(item).is_some() || !is_short && is_generic && memo::ask(&SCANNED, scan::<T>)
}

thread_local! {
    /// The answers for long names, which the optimiser will not scan.
    static SCANNED: Answers<bool> = const { Answers::new() };
}

#[cold]
fn scan<T: ?Sized>() -> bool {
    has_wrapper(type_name::<T>().as_bytes())
}

#[inline(never)]
fn has_wrapper(name: &[u8]) -> bool {
    (0..name.len()).any(|at| wrapped(&name[at..]).is_some())
}

/// Whether `name` holds a wrapper that is around a number, and not a row or a closure.
pub(crate) fn holds_wrapped_numbers(name: &str) -> bool {
    let is_closure = |inner: &[u8]| {
        let path = inner.split(|byte| b"<>,".contains(byte)).next().unwrap_or(inner);
        path.ends_with(b"}}") || inner.starts_with(b"fn(")
    };
    (0..name.len())
        .filter_map(|at| wrapped(&name.as_bytes()[at..]))
        .any(|inner| elements(referent(inner)).is_none() && !is_closure(inner))
}
