//! A type as the counting rules see it.

use crate::core::memo::folded;
use crate::core::names::Name as _;
use crate::core::names::{counted, elements, pointee, referent, wrapped};
use std::any::type_name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TypeCategory {
    Bool,
    Char,
    /// `usize` or `isize`.
    Size,
    Integer,
    Float,
    CountedNumber,
    CountedRow,
    CountedClosure,
    Slice,
    Row,
    Other,
}

/// A type's shape behind any references, and how many those are.
#[derive(Clone, Copy)]
pub struct Kind {
    pub(super) shape: TypeCategory,
    pub(super) references: u8,
    /// Whether the outermost reference is `&mut`.
    pub(super) is_mutable: bool,
    /// Whether the outermost reference is a raw pointer.
    pub(super) is_pointer: bool,
    /// Whether it is `f32`.
    pub(super) is_single: bool,
    holds_rows: bool,
}

/// Whether `T` is a primitive number.
#[inline]
pub fn is_primitive<T: ?Sized>() -> bool {
    matches!(
        Kind::of::<T>().shape,
        TypeCategory::Size | TypeCategory::Integer | TypeCategory::Float
    )
}

impl Kind {
    #[inline]
    pub(crate) fn of<T: ?Sized>() -> Self {
        folded!(Self::read::<T> => Kind)
    }

    /// It is folded once for each type, and only the constant is inlined.
    #[inline]
    fn read<T: ?Sized>() -> Self {
        let whole = type_name::<T>().as_bytes();
        let name = referent(whole);
        let mut holds_rows = false;
        let shape = match name {
            b"f32" | b"f64" => TypeCategory::Float,
            b"usize" | b"isize" => TypeCategory::Size,
            b"i8" | b"i16" | b"i32" | b"i64" | b"i128" => TypeCategory::Integer,
            b"u8" | b"u16" | b"u32" | b"u64" | b"u128" => TypeCategory::Integer,
            b"bool" => TypeCategory::Bool,
            b"char" => TypeCategory::Char,
            b"str" => TypeCategory::Slice,
            _ => match (counted(name), elements(name)) {
                (Some([.., b'}', b'}', b'>']), _) => TypeCategory::CountedClosure,
                (Some(inner), _) if elements(inner).is_some() => TypeCategory::CountedRow,
                (_, Some(inner)) => {
                    holds_rows = elements(referent(inner)).is_some();
                    let is_unsized = size_of::<&T>() > size_of::<&()>();
                    if is_unsized { TypeCategory::Slice } else { TypeCategory::Row }
                }
                _ if wrapped(name).is_some() => TypeCategory::CountedNumber,
                _ => TypeCategory::Other,
            },
        };
        let references = match pointee(whole) {
            None => 0,
            Some(inner) if pointee(inner).is_none() => 1,
            Some(_) => 2,
        };
        let (is_mutable, is_pointer) = (whole.begins(b"&mut "), whole.begins(b"*"));
        let is_single = matches!(name, b"f32");
        Self { shape, references, is_mutable, is_pointer, is_single, holds_rows }
    }

    #[inline]
    pub(super) fn referent(self) -> Self {
        Self { references: 0, is_mutable: false, is_pointer: false, ..self }
    }

    #[inline]
    pub(super) fn is_reference(self) -> bool {
        self.references > 0
    }

    #[inline]
    pub(super) fn is_integer(self) -> bool {
        matches!(self.shape, TypeCategory::Size | TypeCategory::Integer)
    }

    #[inline]
    pub(super) fn is_number(self) -> bool {
        self.is_integer() || matches!(self.shape, TypeCategory::Float | TypeCategory::CountedNumber)
    }

    #[inline]
    pub(super) fn is_scalar(self) -> bool {
        self.is_number() || matches!(self.shape, TypeCategory::Bool | TypeCategory::Char)
    }

    #[inline]
    pub(super) fn is_element(self) -> bool {
        !matches!(self.shape, TypeCategory::Slice | TypeCategory::Row | TypeCategory::CountedRow)
    }

    /// Whether it is a slice, array, `Vec`, `VecDeque`, boxed slice or `str`.
    #[inline]
    pub fn is_plain_row(self) -> bool {
        matches!(self.shape, TypeCategory::Slice | TypeCategory::Row)
    }

    #[inline]
    pub(super) fn is_plain_row_of_elements(self) -> bool {
        self.is_plain_row() && !self.holds_rows
    }

    /// Whether a wrapped container counts an index that gives this type.
    #[inline]
    pub(crate) fn is_seen_by_container(self) -> bool {
        !matches!(self.shape, TypeCategory::Slice | TypeCategory::CountedRow)
    }
}
