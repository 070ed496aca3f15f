//! Decides which metric an operator goes to. `docs/counting.md` states the rules.

use super::kind::TypeCategory;
use super::{Charge, Cost, Kind, Tag, is_primitive};
use crate::core::names::Name as _;
use crate::core::names::{holds_wrapper, is_of_numbers, referent, starts_with_primitive};
use crate::core::slots::Slot;
use crate::core::state;
use std::any::type_name;
use std::marker::PhantomData;

/// What the source says of an operand, whatever its type.
#[derive(Clone, Copy)]
pub enum Role {
    /// There is no such operand, or its type could not be asked for.
    Absent,
    /// Literals and constants alone.
    Constant,
    /// A length, or a variable that is used in a subscript: an index if it is an integer.
    Index,
    /// A cast of something that may be an index. It is one only beside a true index.
    Cast,
    /// An element, or something computed from one: never an index.
    Element,
    /// An element if it is a reference, and otherwise as `Other`.
    Local,
    /// An index if it is a `usize` or an `isize`.
    Other,
}

/// The types in `data = ...`, as a list that ends in [`NoMore`]; or `()` if none was given.
pub trait DataTypes {
    /// Whether the attribute had the option.
    const ARE_GIVEN: bool = true;

    /// Whether the list holds `T`, or what `T` refers to.
    #[inline]
    fn hold<T: ?Sized>() -> bool {
        false
    }
}

impl DataTypes for () {
    const ARE_GIVEN: bool = false;
}

/// The end of a list of types.
pub struct NoMore;

impl DataTypes for NoMore {}

/// A list of types.
pub struct Data<First: ?Sized, Rest>(PhantomData<Rest>, PhantomData<First>);

impl<First: ?Sized, Rest: DataTypes> DataTypes for Data<First, Rest> {
    #[inline]
    fn hold<T: ?Sized>() -> bool {
        referent(type_name::<T>().as_bytes()) == referent(type_name::<First>().as_bytes())
            || Rest::hold::<T>()
    }
}

/// One operand, as the rules see it.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    sort: Sort,
    is_integer: bool,
    is_single: bool,
    is_data: bool,
    /// Whether it is no number, and has the type of the input's elements.
    is_key: bool,
}

/// Of two operands the later sort decides.
#[derive(Clone, Copy)]
enum Sort {
    Neutral,
    Bool,
    Cast,
    Index,
    Number,
    Other,
    Wrapped,
}

impl Operand {
    /// Two operands as one.
    #[inline]
    fn and(self, other: Self) -> Self {
        Self {
            sort: if self.sort as u8 > other.sort as u8 { self.sort } else { other.sort },
            is_integer: self.is_integer && other.is_integer,
            is_single: self.is_single || other.is_single,
            is_data: self.is_data || other.is_data,
            is_key: self.is_key || other.is_key,
        }
    }
}

/// The options of one function's attribute, where `D` is its [`DataTypes`].
pub struct Rules<D> {
    /// False where `unless_plain` has turned counting off.
    pub(super) on: bool,
    in_subscript: bool,
    is_counted_by_caller: bool,
    data: PhantomData<fn() -> D>,
}

impl<D> Clone for Rules<D> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Rules<D> {}

impl<D: DataTypes> Rules<D> {
    /// The rules for code outside any subscript.
    #[inline]
    pub fn new(on: bool) -> Self {
        Self { on, in_subscript: false, is_counted_by_caller: false, data: PhantomData }
    }

    /// The rules at a place, as [`operator`] describes it.
    #[inline]
    pub fn at(self, in_subscript: bool, is_counted_by_caller: bool) -> Self {
        Self { in_subscript, is_counted_by_caller, ..self }
    }

    /// An operand of type `T`.
    #[inline]
    pub(super) fn operand<T: ?Sized>(self, role: Role) -> Operand {
        if matches!(role, Role::Absent) {
            return Operand {
                sort: Sort::Neutral,
                is_integer: true,
                is_single: false,
                is_data: false,
                is_key: false,
            };
        }
        let kind = Kind::of::<T>();
        // For `*call()` the attribute knows only the pointer's type, and calls it an element.
        let is_address = kind.is_pointer && !matches!(role, Role::Element);
        let sort = match (kind.shape, role) {
            _ if is_address => Sort::Index,
            (
                TypeCategory::CountedNumber
                | TypeCategory::CountedRow
                | TypeCategory::CountedClosure,
                _,
            ) => Sort::Wrapped,
            (TypeCategory::Slice | TypeCategory::Row | TypeCategory::Other, _)
                if holds_wrapper::<T>() =>
            {
                Sort::Wrapped
            }
            (TypeCategory::Slice | TypeCategory::Row | TypeCategory::Other, _) => Sort::Other,
            (TypeCategory::Bool, _) => Sort::Bool,
            (_, Role::Constant) => Sort::Neutral,
            (TypeCategory::Float | TypeCategory::Char, _) | (_, Role::Element) => Sort::Number,
            (_, Role::Local) if kind.is_reference() => Sort::Number,
            (TypeCategory::Size, _) | (_, Role::Index) => Sort::Index,
            (_, Role::Cast) => Sort::Cast,
            _ => Sort::Number,
        };
        let is_data = D::hold::<T>() && !is_address;
        let is_key = matches!(sort, Sort::Other) && is_key::<D, T>();
        Operand { sort, is_integer: kind.is_integer(), is_single: kind.is_single, is_data, is_key }
    }

    /// One `operation` on `operands`.
    #[inline]
    pub(super) fn operator(self, operation: Slot, operands: Operand) -> Charge {
        let charge = match operands.sort {
            Sort::Wrapped => Charge::FREE,
            // On any type but the data these names are a helper's, which counts for itself.
            _ if !operands.is_data
                && matches!(operation, Slot::square | Slot::double | Slot::inverse) =>
            {
                Charge::FREE
            }
            Sort::Bool if !operands.is_data => Charge::FREE,
            _ if self.in_subscript && operands.is_integer => Charge::of(Slot::index_ops),
            _ if operands.is_data && !self.is_counted_by_caller => {
                Charge::both(operation, Slot::data_ops)
            }
            Sort::Index if !operands.is_data => Charge::of(Slot::index_ops),
            Sort::Number | Sort::Cast if !D::ARE_GIVEN && !self.is_counted_by_caller => {
                let plain = Charge::plain(operation);
                match (operation.is_flop(), operands.is_integer, operands.is_single) {
                    (true, true, _) => plain.and(Slot::plain_integers),
                    (true, _, true) => plain.and(Slot::plain_singles),
                    _ => plain,
                }
            }
            _ if !matches!(operation, Slot::cmp) => Charge::of(Slot::other_ops),
            _ if operands.is_key && !self.is_counted_by_caller => Charge::plain(operation),
            _ => Charge::both(Slot::other_ops, Slot::other_comparisons),
        };
        charge.only_if(self.on)
    }

    /// One `operation` on elements of type `T`.
    #[inline]
    pub(super) fn on_elements<T: ?Sized>(self, operation: Slot) -> Charge {
        self.operator(operation, self.operand::<T>(Role::Element))
    }

    /// Whether a call such as `f64::max(x, y)` is one operation: a method of its operand, or a
    /// function of `std` or of a crate of numbers. Any other function counts for itself, if at all,
    /// and so do those of the crate in which the path `home` lies.
    #[inline]
    pub fn is_numeric<F, First: ?Sized>(self, _: (Tag<F>, Tag<First>), home: &str) -> bool {
        let (name, first) =
            (type_name::<F>().as_bytes(), referent(type_name::<First>().as_bytes()));
        match name.after(b"<").map(referent) {
            // A trait's function is named `<Type as Trait>::function`.
            Some(owner) => {
                owner.after(first).is_some_and(|rest| rest.begins(b" as "))
                    || starts_with_primitive(owner)
            }
            None => {
                is_of_numbers(name, home.as_bytes()) || name.begins(first) && D::hold::<First>()
            }
        }
    }
}

/// One `operation` on an `A` and a `B`. It is `in_subscript` also in the range of a `for`.
#[inline]
pub fn operator<D: DataTypes, A: ?Sized, B: ?Sized>(
    _: (Tag<D>, Tag<A>, Tag<B>),
    operation: Slot,
    first: Role,
    second: Role,
    in_subscript: bool,
    is_counted_by_caller: bool,
    times: u64,
) {
    let rules = Rules::<D>::new(true).at(in_subscript, is_counted_by_caller);
    rules
        .operator(operation, rules.operand::<A>(first).and(rules.operand::<B>(second)))
        .book(times);
}

/// One `self_mul` or `const_mul`, if the product that [`operator`] has just been told of is one `mul`.
#[inline]
pub fn kind_of_product<D: DataTypes, A: ?Sized, B: ?Sized>(
    _: (Tag<D>, Tag<A>, Tag<B>),
    kind: Slot,
    first: Role,
    second: Role,
    in_subscript: bool,
    is_counted_by_caller: bool,
    times: u64,
) {
    let rules = Rules::<D>::new(true).at(in_subscript, is_counted_by_caller);
    let operands = rules.operand::<A>(first).and(rules.operand::<B>(second));
    let product = rules.operator(Slot::mul, operands);
    // A type that only holds wrapped numbers makes several products of them.
    let is_wrapped_number = matches!(operands.sort, Sort::Wrapped)
        && Kind::of::<A>().is_number()
        && (matches!(second, Role::Absent) || Kind::of::<B>().is_number());
    let share =
        if matches!(kind, Slot::self_mul) { Slot::plain_self_mul } else { Slot::plain_const_mul };
    match product.is_like(Charge::plain(Slot::mul)) {
        true => Charge::both(kind, share),
        false => {
            Charge::of(kind).only_if(is_wrapped_number || product.is_like(Charge::of(Slot::mul)))
        }
    }
    .book(times);
}

/// Whether the caller of a method of `Owner` has counted it as one operation. That covers all
/// the work of the data's own operators, of a method that `compares` keys, and of one that only
/// `forwards`.
#[inline]
pub fn is_counted_by_caller<D: DataTypes, Owner: ?Sized>(forwards: bool, compares: bool) -> bool {
    D::hold::<Owner>() || forwards && is_primitive::<Owner>() || compares && is_key::<D, Owner>()
}

/// Whether the input has elements of this type, where nobody has named the data.
#[inline]
fn is_key<D: DataTypes, T: ?Sized>() -> bool {
    !D::ARE_GIVEN && crate::layer::is_key(referent(type_name::<T>().as_bytes()))
}

/// Notes that a function was entered with wrapped values, if `parameter` holds any.
#[inline]
pub fn parameter<T: ?Sized>(_parameter: &T) {
    if holds_wrapper::<T>() {
        state::add(Slot::wrapped_parameters, 1);
    }
}

/// Adds zero to a wrapped operator's counter at the top of a loop. LLVM keeps a counter in a
/// register only if each pass is sure to store it, and a bounds check before the operator
/// spoils that.
#[inline]
pub fn hold<T: ?Sized>(operation: Slot, _operand: Tag<T>) {
    if matches!(Kind::of::<T>().shape, TypeCategory::CountedNumber) {
        state::with(|state| state.add(operation as usize, state.zero.get()));
    }
}
