//! What kind of value a type stands for.

use crate::ENGINE;

const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ParameterType {
    /// A number, a `char` or a `bool`, as the driver writes its type.
    Scalar(String),
    Text,
    List(Holder, Box<ParameterType>),
    Map(Box<ParameterType>, Box<ParameterType>),
    Tuple(Vec<ParameterType>),
    Wrapped(Wrapper, Box<ParameterType>),
    /// Its inputs and its output.
    Function(Vec<ParameterType>, Box<ParameterType>),
    Ordering,
    Range {
        is_inclusive: bool,
    },
    Own(Own),
    /// Only its `Default` matters.
    Marker,
    Unknown,
}

/// A struct or an enum of the crate.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Own {
    pub definition: usize,
    /// The generic arguments that are types.
    pub arguments: Vec<ParameterType>,
}

/// What holds the items of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holder {
    Vec,
    Slice,
    /// Any other collection.
    Collected,
    Iterator,
    Array,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wrapper {
    Option,
    Result,
    Box,
    Rc,
    Arc,
    RefCell,
    Reverse,
    Borrowed(Borrow),
}

/// How a parameter takes its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Borrow {
    None,
    Shared,
    Unique,
}

impl Borrow {
    pub fn operator(self) -> &'static str {
        ["", "&", "&mut "][self as usize]
    }
}

pub(super) fn is_integer(ty: &str) -> bool {
    INTEGERS.contains(&ty)
}

pub(super) fn is_float(ty: &str) -> bool {
    matches!(ty, "f32" | "f64")
}

impl Holder {
    /// A `Vec` of items, as this.
    pub fn hold(self, items: &str) -> String {
        match self {
            Self::Vec | Self::Slice => items.to_owned(),
            Self::Collected => format!("::{ENGINE}::Input::collected({items})"),
            Self::Iterator => format!("{items}.into_iter()"),
            Self::Array => format!("::core::convert::TryInto::try_into({items}).ok().unwrap()"),
        }
    }
}

impl Wrapper {
    fn around(self, value: &str, inside: &ParameterType) -> String {
        let function = match self {
            Self::Option => "option::Option::Some",
            Self::Result => "result::Result::Ok",
            Self::Box => "boxed::Box::new",
            Self::Rc => "rc::Rc::new",
            Self::Arc => "sync::Arc::new",
            Self::RefCell => "cell::RefCell::new",
            Self::Reverse => "cmp::Reverse",
            Self::Borrowed(borrow) => {
                let whole =
                    matches!(inside, ParameterType::Text | ParameterType::List(Holder::Slice, _));
                let whole = if whole { "[..]" } else { "" };
                return format!("{}(*::{ENGINE}::kept({value})){whole}", borrow.operator());
            }
        };
        format!("::{ENGINE}::standard::{function}({value})")
    }
}

impl ParameterType {
    /// Its outermost reference, and what that refers to.
    pub fn unborrowed(&self) -> (Borrow, &Self) {
        match self {
            Self::Wrapped(Wrapper::Borrowed(borrow), inner) => (*borrow, inner),
            _ => (Borrow::None, self),
        }
    }

    /// What is inside all its wrappers.
    pub fn core(&self) -> &Self {
        if let Self::Wrapped(_, inner) = self { inner.core() } else { self }
    }

    /// The crate's own type that is its core.
    pub fn own(&self) -> Option<&Own> {
        if let Self::Own(own) = self.core() { Some(own) } else { None }
    }

    pub fn is_of(&self, own: &Own) -> bool {
        self.own().is_some_and(|it| it.definition == own.definition)
    }

    pub fn is_optional(&self) -> bool {
        matches!(self, Self::Wrapped(Wrapper::Option, _))
    }

    pub fn optional(self) -> Self {
        Self::Wrapped(Wrapper::Option, Box::new(self))
    }

    /// A value of its core, inside its wrappers.
    pub fn wrap(&self, core: &str) -> String {
        match self {
            Self::Wrapped(wrapper, inner) => wrapper.around(&inner.wrap(core), inner),
            _ => core.to_owned(),
        }
    }

    /// A `value` of another shape with the same core, as this one.
    pub fn convert(&self, value: &str, from: &Self) -> Option<String> {
        match (self, from) {
            (Self::Wrapped(..), Self::Wrapped(..)) if self.wrappers() == from.wrappers() => {
                Some(value.to_owned())
            }
            (Self::Wrapped(wrapper, inner), _) if self.wrappers().ends_with(&from.wrappers()) => {
                Some(wrapper.around(&inner.convert(value, from)?, inner))
            }
            (Self::Wrapped(Wrapper::Option, to), Self::Wrapped(Wrapper::Option, inner)) => Some(
                format!("{value}.map(|opcount_inner| {})", to.convert("opcount_inner", inner)?),
            ),
            (_, Self::Wrapped(wrapper, inner)) => match wrapper {
                Wrapper::Option => self.convert(&format!("{value}.unwrap()"), inner),
                Wrapper::Result => self.convert(&format!("{value}.ok().unwrap()"), inner),
                Wrapper::Box => self.convert(&format!("(*{value})"), inner),
                _ => None,
            },
            _ => Some(value.to_owned()),
        }
    }

    fn wrappers(&self) -> Vec<Wrapper> {
        let Self::Wrapped(wrapper, inner) = self else { return Vec::new() };
        [vec![*wrapper], inner.wrappers()].concat()
    }

    /// Its type, if it is an integer.
    pub fn integer(&self) -> Option<&str> {
        self.scalar().filter(|ty| is_integer(ty))
    }

    /// Its type, if it is any number.
    pub fn number(&self) -> Option<&str> {
        self.scalar().filter(|ty| is_integer(ty) || is_float(ty))
    }

    pub fn scalar(&self) -> Option<&str> {
        if let Self::Scalar(ty) = self { Some(ty) } else { None }
    }

    /// Its type, if the runtime can make a list of it.
    pub fn key(&self) -> Option<String> {
        match self.unborrowed() {
            (Borrow::None, Self::Scalar(ty)) => Some(ty.clone()),
            (Borrow::None, Self::Text) => Some(format!("::{ENGINE}::String")),
            (Borrow::Shared, Self::Text) => Some("&'static str".to_owned()),
            _ => None,
        }
    }

    /// The type of its items, if it is a list of such keys and neither an array nor an iterator.
    pub fn keys(&self) -> Option<String> {
        let Self::List(Holder::Vec | Holder::Slice | Holder::Collected, item) = self else {
            return None;
        };
        item.key()
    }

    /// If it is rows of numbers: their type, and whether each row is a borrowed slice.
    pub fn matrix(&self) -> Option<(&str, bool)> {
        let Self::List(Holder::Vec | Holder::Slice, row) = self else { return None };
        match row.unborrowed() {
            (Borrow::None, Self::List(Holder::Vec | Holder::Slice, item)) => {
                Some((item.number()?, false))
            }
            (Borrow::Shared, Self::List(Holder::Slice, item)) => Some((item.number()?, true)),
            _ => None,
        }
    }

    /// The type of the values in a text, a list of keys or a matrix.
    pub fn element(&self) -> Option<String> {
        let of_matrix = || self.matrix().map(|(ty, _)| ty.to_owned());
        if *self == Self::Text { Some("char".to_owned()) } else { self.keys().or_else(of_matrix) }
    }

    /// Whether it is one of those three.
    pub fn is_sized(&self) -> bool {
        self.element().is_some()
    }
}
