//! Tells numbers, rows and references apart by type name, since stable Rust has no
//! specialisation for generic code.

use crate::{Counted, GlobalCounted};
use std::any::type_name;
use std::collections::VecDeque;
use std::marker::PhantomData;

/// Carries a type out of code that never runs.
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Probe<T> {
    /// The value of the branch that does run.
    pub const INFERRED: Self = Self(PhantomData);

    /// What the counting rules need to know of `T`.
    #[inline]
    pub fn kind(self) -> Kind {
        Kind::of::<T>()
    }
}

/// The type of a place.
pub fn probe<T: ?Sized>(_: *const T) -> Probe<T> {
    Probe::INFERRED
}

/// [`probe`] in method form, which reborrows through a reference as the user's own method call
/// does, so that a closure captures no more than it did.
pub trait ProbeByMethod {
    /// The type of the receiver.
    fn __opcount_probe(&self) -> Probe<Self> {
        Probe::INFERRED
    }
}

impl<T: ?Sized> ProbeByMethod for T {}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    PrimitiveInteger,
    PrimitiveFloat,
    CountedNumber,
    CountedRow,
    CountedClosure,
    Slice,
    Row,
    Other,
}

/// A type as the counting rules see it, after any references.
#[derive(Clone, Copy)]
pub struct Kind {
    shape: Shape,
    is_reference: bool,
    holds_rows: bool,
}

/// Whether `T` is a primitive number.
#[inline]
pub fn is_primitive<T: ?Sized>() -> bool {
    matches!(Kind::of::<T>().shape, Shape::PrimitiveInteger | Shape::PrimitiveFloat)
}

impl Kind {
    /// Stands for a type that the attribute could not ask for.
    pub const ELEMENT: Self = Self { shape: Shape::Other, is_reference: false, holds_rows: false };

    /// Stands for a receiver of `swap` or `push` whose type the attribute could not ask for.
    pub const ROW: Self = Self { shape: Shape::Row, ..Self::ELEMENT };

    /// It is folded once for each type, and only the constant is inlined.
    #[inline]
    pub(crate) fn of<T: ?Sized>() -> Self {
        let whole = type_name::<T>().as_bytes();
        let name = referent(referent(whole));
        let mut holds_rows = false;
        let shape = match name {
            b"f32" | b"f64" => Shape::PrimitiveFloat,
            b"i8" | b"i16" | b"i32" | b"i64" | b"i128" | b"isize" => Shape::PrimitiveInteger,
            b"u8" | b"u16" | b"u32" | b"u64" | b"u128" | b"usize" => Shape::PrimitiveInteger,
            b"str" => Shape::Slice,
            _ => match (argument_of::<Counted<()>>(name), elements(name)) {
                (Some([.., b'}', b'}', b'>']), _) => Shape::CountedClosure,
                (Some(inner), _) if elements(inner).is_some() => Shape::CountedRow,
                (Some(_), _) => Shape::CountedNumber,
                (_, Some(inner)) => {
                    holds_rows = elements(referent(inner)).is_some();
                    let is_unsized = size_of::<&T>() > size_of::<&()>();
                    if is_unsized { Shape::Slice } else { Shape::Row }
                }
                _ if argument_of::<GlobalCounted<()>>(name).is_some() => Shape::CountedNumber,
                _ => Shape::Other,
            },
        };
        Self { shape, is_reference: name.len() != whole.len(), holds_rows }
    }

    /// The same type behind a reference.
    #[inline]
    pub fn borrowed(self) -> Self {
        Self { is_reference: true, ..self }
    }

    #[inline]
    pub(crate) fn is_reference(self) -> bool {
        self.is_reference
    }

    #[inline]
    pub(crate) fn is_primitive_integer(self) -> bool {
        matches!(self.shape, Shape::PrimitiveInteger)
    }

    #[inline]
    pub(crate) fn is_number(self) -> bool {
        matches!(self.shape, Shape::PrimitiveInteger | Shape::PrimitiveFloat | Shape::CountedNumber)
    }

    #[inline]
    pub(crate) fn is_element(self) -> bool {
        !matches!(self.shape, Shape::Slice | Shape::Row | Shape::CountedRow)
    }

    #[inline]
    pub(crate) fn is_plain_row_of_elements(self) -> bool {
        matches!(self.shape, Shape::Slice | Shape::Row) && !self.holds_rows
    }

    /// Whether a wrapped container counts an index that gives this type.
    #[inline]
    pub(crate) fn is_seen_by_container(self) -> bool {
        !matches!(self.shape, Shape::Slice | Shape::CountedRow)
    }

    /// Whether this type counts for itself an index that gives `output`.
    #[inline]
    pub fn counts_index(self, output: Self) -> bool {
        matches!(self.shape, Shape::CountedRow | Shape::CountedNumber)
            && output.is_seen_by_container()
    }
}

#[inline(always)]
fn referent(name: &[u8]) -> &[u8] {
    match name {
        [b'&', b'm', b'u', b't', b' ', rest @ ..] | [b'&', rest @ ..] => rest,
        _ => name,
    }
}

/// What follows `Generic<` in `name`, given `Generic<()>`.
#[inline(always)]
fn argument_of<Generic>(name: &[u8]) -> Option<&[u8]> {
    match type_name::<Generic>().as_bytes() {
        [prefix @ .., b'(', b')', b'>'] => name.strip_prefix(prefix),
        _ => None,
    }
}

/// The name of the elements, with whatever follows it, if `name` is a row.
#[inline(always)]
fn elements(name: &[u8]) -> Option<&[u8]> {
    match (name, argument_of::<Box<()>>(name), argument_of::<Vec<()>>(name)) {
        ([b'[', inner @ ..], ..) | (_, Some([b'[', inner @ ..]), _) | (.., Some(inner)) => {
            Some(inner)
        }
        _ => argument_of::<VecDeque<()>>(name),
    }
}
