//! The rules for reads and writes.
//!
//! Making or copying a reference is no access. Using what it refers to is one.

use super::kind::TypeCategory;
use super::{Charge, Cost, Kind, Tag};
use crate::core::slots::Slot;

/// What an expression does to a place.
#[derive(Clone, Copy)]
pub enum Access {
    /// Moves or copies it elsewhere, which for a reference touches no element.
    Take,
    /// Uses its value, through any reference.
    Read,
    /// Hands it to a function, which may write through a mutable reference.
    Lend,
    /// Replaces its value.
    Write,
    /// Reads and writes, as `+=` does.
    Update,
}

/// What a reference in a variable points to, by how the variable was bound.
#[derive(Clone, Copy)]
pub enum Origin {
    /// A named number: the variable is a parameter, or borrows another variable.
    Named,
    /// An element, if it is a number: nothing is known of the variable.
    Local,
    /// An element of any type: the variable comes from an iterator or a subscript.
    Item,
}

/// One use of a variable.
#[derive(Clone, Copy)]
struct Use {
    origin: Origin,
    access: Access,
    /// Whether its own value is free, as a loop variable's is.
    is_free: bool,
    /// Whether the use is in a subscript, loop header or condition, where integers are free.
    steers: bool,
}

#[inline]
fn charge(access: Access, reads: Slot, writes: Slot) -> Charge {
    match access {
        Access::Take | Access::Read | Access::Lend => Charge::of(reads),
        Access::Write => Charge::of(writes),
        Access::Update => Charge::both(reads, writes),
    }
}

#[inline]
pub(super) fn elements(access: Access) -> Charge {
    charge(access, Slot::array_reads, Slot::array_writes)
}

/// `x` or `*x`, where `x` is a `V` and the whole a `P`. The variable `is_lent` if an adaptor such
/// as `filter` added its outermost reference.
#[inline]
pub fn whole<V: ?Sized, P: ?Sized>(
    _: (Tag<V>, Tag<P>),
    is_free: bool,
    is_lent: bool,
    origin: Origin,
    access: Access,
    steers: bool,
    times: u64,
) {
    let (usage, place) = (Use { origin, access, is_free, steers }, Kind::of::<P>());
    let is_borrowed = Kind::of::<V>().references > u8::from(is_lent);
    usage.charge(place, is_borrowed && usage.is_element(place), is_borrowed).book(times);
}

/// `x.field` or `*x.field`. The field, an `F`, may be a reference itself, as in a pair from `zip`.
#[inline]
pub fn part<V: ?Sized, F: ?Sized, P: ?Sized>(
    _: (Tag<V>, Tag<F>, Tag<P>),
    is_free: bool,
    is_lent: bool,
    origin: Origin,
    access: Access,
    steers: bool,
    times: u64,
) {
    let usage = Use { origin, access, is_free, steers };
    let (field, place) = (Kind::of::<F>(), Kind::of::<P>());
    let is_borrowed = Kind::of::<V>().references > u8::from(is_lent);
    let is_element = is_borrowed && matches!(origin, Origin::Item) && place.is_element()
        || field.is_reference() && usage.is_element(place);
    usage.charge(place, is_element, is_borrowed || field.is_reference()).book(times);
}

/// What a call returned, which counts only if it is a reference.
#[inline]
pub fn returned<T>(_: Tag<T>, origin: Origin, access: Access, steers: bool, times: u64) {
    let (usage, value) = (Use { origin, access, is_free: false, steers }, Kind::of::<T>());
    usage.charge(value, usage.is_element(value), true).only_if(value.is_reference()).book(times);
}

/// `*call()` or `call().field`.
#[inline]
pub fn behind<T>(_: Tag<T>, origin: Origin, access: Access, steers: bool, times: u64) {
    let (usage, pointer) = (Use { origin, access, is_free: false, steers }, Kind::of::<T>());
    let is_element = !matches!(origin, Origin::Named) && pointer.is_element();
    usage.charge(pointer.referent(), is_element, true).only_if(pointer.is_reference()).book(times);
}

impl Use {
    #[inline]
    fn is_element(self, place: Kind) -> bool {
        match self.origin {
            Origin::Named => false,
            Origin::Local => place.is_scalar(),
            Origin::Item => place.is_element(),
        }
    }

    #[inline]
    fn charge(self, place: Kind, is_element: bool, is_borrowed: bool) -> Charge {
        let access = match self.access {
            access if !place.is_reference() => access,
            _ if place.is_pointer => return Charge::FREE,
            Access::Take | Access::Write => return Charge::FREE,
            Access::Lend | Access::Update if place.is_mutable => Access::Update,
            _ => Access::Read,
        };
        if is_element {
            return elements(access);
        }
        let is_free = self.is_free && !is_borrowed || self.steers && place.is_integer();
        charge(access, Slot::var_reads, Slot::var_writes).only_if(place.is_number() && !is_free)
    }
}

/// `a[i]`, where `a` is a `C`, its element an `E`, and the part of that which is used a `P`. A
/// wrapped container, here or further out, has counted all but an update's read.
#[inline]
pub fn element<C: ?Sized, E: ?Sized, P: ?Sized>(
    (container, element, _): (Tag<C>, Tag<E>, Tag<P>),
    access: Access,
    is_counted_further_out: bool,
    times: u64,
) {
    let charge = match access {
        _ if !Kind::of::<E>().is_element() || !Kind::of::<P>().is_element() => Charge::FREE,
        _ if !is_counted_further_out && !container.counts_index(element) => elements(access),
        Access::Update => elements(Access::Read),
        _ => Charge::FREE,
    };
    charge.book(times);
}

impl<C: ?Sized> Tag<C> {
    /// Whether this type counts for itself an index that gives an `E`.
    #[inline]
    pub fn counts_index<E: ?Sized>(self, _: Tag<E>) -> bool {
        matches!(Kind::of::<C>().shape, TypeCategory::CountedRow | TypeCategory::CountedNumber)
            && Kind::of::<E>().is_seen_by_container()
    }
}

/// The pattern `&x`, which reads an element unless it only takes off one of two references.
#[inline]
pub fn pattern(bound: Kind) -> Charge {
    elements(Access::Read).only_if(bound.is_element() && !bound.is_reference())
}

/// One of the two elements of `a.swap(i, j)`, or the one of `a.push(x)`.
#[inline]
pub fn element_of(row: Kind, access: Access) -> Charge {
    elements(access).only_if(row.is_plain_row_of_elements())
}

/// An exchange of two elements.
#[inline]
pub fn swap() -> Charge {
    Charge::of(Slot::swaps)
}

/// `p.read()`, `p.write(x)` and their like, on a raw pointer.
#[inline]
pub fn pointed_to(pointer: Kind, access: Access) -> Charge {
    elements(access).only_if(pointer.is_pointer && pointer.is_element())
}
