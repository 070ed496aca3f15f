//! Calls that make a new row from another, counted by their result.

use super::rows::{Row, Sequence};
use super::{Watcher, edits, loads};
use crate::core::events::Hides;
use crate::core::names::Name as _;
use crate::core::names::{self, argument_of, is_opaque_collection};
use crate::core::source::access::elements;
use crate::core::source::{Access, Charge, Cost, DataTypes, Kind, Rules, Tag, Unseen};
use std::any::type_name;
use std::collections::VecDeque;

/// Watches the result of `clone`, `to_vec` and their like.
pub struct Copies<D> {
    /// The function's rules.
    pub rules: Rules<D>,
    /// The method's name.
    pub name: &'static str,
    /// Whether the call copies, and does not move or format.
    pub applies: bool,
    /// Whether [`CopiesRows`] follows.
    pub sees_rows: bool,
}

impl<D: DataTypes> Copies<D> {
    #[inline]
    fn book<R: Sequence + ?Sized>(self, copy: &R) {
        let item = Kind::of::<R::Item>();
        if !self.rules.on || !self.applies || D::hold::<R>() {
        } else if item.is_element() {
            elements(Access::Update).book(copy.elements() as u64);
        } else if !self.sees_rows && !item.is_reference() {
            Unseen(Some((type_name::<R>(), self.name)), Hides::Moves).book(1);
        }
    }
}

macro_rules! owned_rows {
    ($([$($generics:tt)*] $Row:ty,)*) => {$(
        impl<D: DataTypes, $($generics)*> Watcher<$Row> for Copies<D> {
            type Watched = $Row;

            #[inline]
            fn watch(self, copy: $Row) -> $Row {
                self.book(copy.inner());
                copy
            }
        }
    )*};
}
owned_rows! {
    [T] Vec<T>,
    [T] VecDeque<T>,
    [T] Box<[T]>,
    [T, const N: usize] [T; N],
    [] String,
}

/// Watches a copy of a list of rows, if its field says to count. The attribute uses it only
/// where the type of the elements is sure to be inferred already.
pub struct CopiesRows(pub bool);

impl<R: Row> Watcher<Vec<R>> for CopiesRows {
    type Watched = Vec<R>;

    #[inline]
    fn watch(self, rows: Vec<R>) -> Vec<R> {
        let row = Kind::of::<R>();
        if !self.0 || row.is_element() || row.is_reference() {
        } else if row.is_plain_row_of_elements() {
            elements(Access::Update).book(rows.iter().map(|row| row.inner().length() as u64).sum());
        } else {
            Unseen(Some(("Vec", "clone")), Hides::Moves).book(1);
        }
        rows
    }
}

impl<T: ?Sized> Tag<T> {
    /// Whether `to_string` or `from` makes a copy of it: whether it is a row or a string, and is a
    /// reference or `is_borrowed` by the call.
    #[inline]
    pub fn is_copied(self, is_borrowed: bool) -> bool {
        let name = names::referent(type_name::<T>().as_bytes());
        let is_string = name == type_name::<String>().as_bytes();
        (self.kind().is_plain_row() || is_string) && (is_borrowed || self.kind().is_reference())
    }
}

/// What one item of type `T` counts when it is collected into a `B`.
#[inline]
pub(super) fn collected<T, B>() -> ([Charge; 2], Unseen) {
    let whole = type_name::<B>().as_bytes();
    let inner = argument_of::<Option<()>>(whole).or(whole.after(b"core::result::Result<"));
    let name = inner.unwrap_or(whole);
    let item = Kind::of::<T>();
    let is_text = name.begins(type_name::<String>().as_bytes());
    let is_char = item.is_scalar() || inner.is_some();
    let reads = elements(Access::Read).only_if(is_text && item.is_scalar() && item.is_reference());
    let writes =
        edits::written::<T>().only_if(names::elements(name).is_some() || is_text && is_char);
    let is_unseen = is_opaque_collection(name) || is_text && !is_char;
    let hides = if is_text { Hides::Moves } else { Hides::Comparisons };
    ([reads, writes], Unseen(is_unseen.then_some((type_name::<B>(), "from_iter")), hides))
}

/// Counts the items of `Vec::from_iter`, which the caller may say are read already.
#[inline]
pub fn from_iter<I: IntoIterator>(
    items: I,
    on: bool,
    is_read: bool,
) -> impl Iterator<Item = I::Item> {
    let loaded = Tag::<I>::NEW.item().only_if(!is_read);
    loads::lost::<I>("collect").book(u64::from(on && !is_read));
    loads::each(items.into_iter(), move || [loaded, edits::written::<I::Item>()].book(on.into()))
}
