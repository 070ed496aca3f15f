//! The rules for reads and writes.
//!
//! Making or copying a reference is no access. Using what it refers to is one.

use super::{Charge, Kind};
use crate::slots::Slot;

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
pub struct Use {
    origin: Origin,
    access: Access,
    is_free: bool,
    is_lent: bool,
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

impl Use {
    /// A loop variable's own value `is_free`. A variable `is_lent` if an adaptor such as `filter`
    /// added its outermost reference. A use `steers` in a subscript, loop header or condition,
    /// where primitive integers are free.
    #[inline]
    pub fn new(origin: Origin, access: Access, is_free: bool, is_lent: bool, steers: bool) -> Self {
        Self { origin, access, is_free, is_lent, steers }
    }

    /// `x` or `*x`, where `x` is of kind `variable` and the whole of kind `place`.
    #[inline]
    pub fn whole(self, variable: Kind, place: Kind) -> Charge {
        let is_borrowed = variable.references > u8::from(self.is_lent);
        self.charge(place, is_borrowed && self.is_element(place), is_borrowed)
    }

    /// `x.field` or `*x.field`. The field may be a reference itself, as in a pair from `zip`.
    #[inline]
    pub fn part(self, variable: Kind, field: Kind, place: Kind) -> Charge {
        let is_borrowed = variable.references > u8::from(self.is_lent);
        let is_element = is_borrowed && matches!(self.origin, Origin::Item) && place.is_element()
            || field.is_reference() && self.is_element(place);
        self.charge(place, is_element, is_borrowed || field.is_reference())
    }

    /// What a call returned, which counts only if it is a reference.
    #[inline]
    pub fn returned(self, value: Kind) -> Charge {
        self.charge(value, self.is_element(value), true).only_if(value.is_reference())
    }

    /// `*call()` or `call().field`.
    #[inline]
    pub fn behind(self, pointer: Kind) -> Charge {
        let is_element = !matches!(self.origin, Origin::Named) && pointer.is_element();
        self.charge(pointer.referent(), is_element, true).only_if(pointer.is_reference())
    }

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

/// `a[i]`. A wrapped container that has `counted` it missed only an update's read.
#[inline]
pub fn element(kind: Kind, access: Access, counted: bool) -> Charge {
    match access {
        _ if !kind.is_element() => Charge::FREE,
        _ if !counted => elements(access),
        Access::Update => elements(Access::Read),
        _ => Charge::FREE,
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

/// `p.read()`, `p.write(x)` and their like, on a raw pointer.
#[inline]
pub fn pointed_to(pointer: Kind, access: Access) -> Charge {
    elements(access).only_if(pointer.is_pointer && pointer.is_element())
}
