//! The rules for reads, writes and branches.

use super::Kind;
use crate::slots::Slot;
use crate::state;

/// What an expression does to a place.
#[derive(Clone, Copy)]
pub enum Access {
    /// Uses its value.
    Read,
    /// Replaces its value.
    Write,
    /// Both, as `+=` does.
    Update,
}

/// How a variable was bound, which decides what a reference in it points to.
#[derive(Clone, Copy)]
pub enum Origin {
    /// A function's parameter, or a borrow of another variable: a named number.
    Named,
    /// A `let`, a pattern or a closure's parameter: a referenced number is an element.
    Local,
    /// A loop variable: free by value, and an element by reference.
    Loop,
}

#[inline]
fn book(counts: bool, access: Access, reads: Slot, writes: Slot) {
    if counts && !matches!(access, Access::Write) {
        state::add(reads, 1);
    }
    if counts && !matches!(access, Access::Read) {
        state::add(writes, 1);
    }
}

#[inline]
fn book_element(counts: bool, access: Access) {
    book(counts, access, Slot::array_reads, Slot::array_writes);
}

/// `steering` is true inside a subscript, loop header or condition.
#[inline]
fn book_number(counts: bool, kind: Kind, access: Access, steering: bool) {
    let is_free = steering && kind.is_integer();
    book(counts && kind.is_number() && !is_free, access, Slot::var_reads, Slot::var_writes);
}

/// `x`, or a field of it.
#[inline]
pub fn variable(kind: Kind, origin: Origin, access: Access, steering: bool) {
    if !kind.is_reference() {
        book_number(!matches!(origin, Origin::Loop), kind, access, steering);
    } else if matches!(access, Access::Read) {
        pointee(true, kind, origin, access, steering, false);
    }
}

/// `*x`, where `x` is a reference if `is_borrowed` and otherwise a box or a guard. What is no
/// number is an element only if it `is_item` of a loop or of a closure.
#[inline]
pub fn pointee(
    is_borrowed: bool,
    kind: Kind,
    origin: Origin,
    access: Access,
    steering: bool,
    is_item: bool,
) {
    let is_named = !is_borrowed || matches!(origin, Origin::Named);
    book_number(is_named, kind, access, steering);
    book_element(!is_named && (kind.is_number() || is_item && kind.is_element()), access);
}

/// Whether a variable of this kind is a reference.
#[inline]
pub fn is_borrowed(kind: Kind) -> bool {
    kind.is_reference()
}

/// `a[i]` or `&x`. A wrapped container that has `counted` it missed only an update's read.
#[inline]
pub fn element(kind: Kind, access: Access, counted: bool) {
    book_element(kind.is_element() && !counted, access);
    book_element(kind.is_element() && counted && matches!(access, Access::Update), Access::Read);
}

/// A field of a loop variable.
#[inline]
pub fn field_of_item(kind: Kind, access: Access) {
    book_element(kind.is_number(), access);
}

/// `a.swap(i, j)`.
#[inline]
pub fn swap(receiver: Kind) {
    book_element(receiver.is_plain_row_of_elements(), Access::Update);
    book_element(receiver.is_plain_row_of_elements(), Access::Update);
}

/// `a.push(x)`.
#[inline]
pub fn push(receiver: Kind) {
    book_element(receiver.is_plain_row_of_elements(), Access::Write);
}

/// `*call()`, which passes the pointer on.
#[inline]
pub fn dereferenced<P>(pointer: P, access: Access, on: bool) -> P {
    let kind = Kind::of::<P>();
    book_element(on && kind.is_reference() && kind.is_element(), access);
    pointer
}

/// An `if` or a `match`.
#[inline]
pub fn branch() {
    state::add(Slot::branches, 1);
}

/// An operator in the body of a loop.
#[derive(Clone, Copy)]
pub enum Operator {
    /// `+`
    Add,
    /// `-`
    Sub,
    /// `*`
    Mul,
}

/// Adds zero to an operator's counter at the top of a loop. LLVM keeps a counter in a register
/// only if each pass is sure to store it, and a bounds check before the operator spoils that.
#[inline]
pub fn hold(operator: Operator) {
    let slot = match operator {
        Operator::Add => Slot::add,
        Operator::Sub => Slot::sub,
        Operator::Mul => Slot::mul,
    };
    state::with(|state| state.add(slot as usize, state.zero.get()));
}

/// Passes on `value`, for counts that are due only if its evaluation did not leave early.
#[inline]
pub fn then<T>(value: T, _counts: ()) -> T {
    value
}
