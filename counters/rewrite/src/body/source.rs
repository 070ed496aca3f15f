//! Where a value comes from, as far as the source code tells.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

#[derive(Clone, Default, PartialEq)]
pub enum Source {
    /// Literals and constants alone.
    Constant,
    /// Lengths and constants alone.
    Length,
    /// Variables that are used in a subscript, with lengths and constants.
    Index,
    /// A cast of something that may be an index.
    Cast,
    /// A named value, or a reference to one.
    Named,
    #[default]
    Unknown,
    /// An item of an iterator of which nothing more is known.
    Item,
    /// An element that is still in its row, or a reference to one.
    Element {
        is_mutable: bool,
    },
    /// An element that has been read, or something computed from one.
    Value,
    Tuple(Vec<Source>),
    /// An `Option` or a `Result` of this.
    Maybe(Box<Source>),
    /// An iterator. If it `is_read`, whoever takes its items by value need not count them.
    Items {
        item: Box<Source>,
        is_read: bool,
    },
}

impl Source {
    pub const ELEMENT: Self = Self::Element { is_mutable: false };

    pub fn maybe(self) -> Self {
        Self::Maybe(Box::new(self))
    }

    pub fn iterator(self, is_read: bool) -> Self {
        Self::Items { item: Box::new(self), is_read }
    }

    /// What `unwrap` gives.
    pub fn unwrapped(self) -> Self {
        match self {
            Self::Maybe(inner) => *inner,
            other => other,
        }
    }

    /// The same once it has been read or copied.
    pub fn read(self) -> Self {
        match self {
            Self::Element { .. } | Self::Item => Self::Value,
            Self::Maybe(inner) => inner.read().maybe(),
            Self::Tuple(parts) => Self::Tuple(parts.into_iter().map(Self::read).collect()),
            other => other,
        }
    }

    /// The same once it is in a variable.
    pub fn stored(self, is_mutable: bool) -> Self {
        match self {
            Self::Length if !is_mutable => self,
            Self::Constant | Self::Length | Self::Index | Self::Cast => Self::Named,
            Self::Items { item, .. } => item.iterator(false),
            other => other,
        }
    }

    /// One field of it, by position if it has one.
    pub fn field(self, position: Option<usize>) -> Self {
        match (self, position) {
            (Self::Tuple(mut parts), Some(at)) if at < parts.len() => parts.swap_remove(at),
            (Self::Tuple(parts), _) => parts.into_iter().reduce(Self::or).unwrap_or_default(),
            (Self::Length | Self::Index | Self::Cast, _) => Self::Named,
            (other, _) => other.unwrapped(),
        }
    }

    pub fn is_iterator(&self) -> bool {
        matches!(self, Self::Items { .. })
    }

    /// Whether it is, or was computed from, an element.
    pub fn is_data(&self) -> bool {
        match self {
            Self::Element { .. } | Self::Value => true,
            Self::Maybe(inner) => inner.is_data(),
            Self::Tuple(parts) => parts.iter().any(Self::is_data),
            _ => false,
        }
    }

    /// Whether a reference in it is known to point to an element.
    pub fn lends_elements(&self) -> bool {
        match self {
            Self::Element { .. } | Self::Item => true,
            Self::Maybe(inner) => inner.lends_elements(),
            Self::Tuple(parts) => parts.iter().any(Self::lends_elements),
            _ => false,
        }
    }

    /// Whether a reference in it may point to an element.
    pub fn may_lend(&self) -> bool {
        match self {
            Self::Maybe(inner) => inner.may_lend(),
            other => *other == Self::Unknown || other.lends_elements(),
        }
    }

    /// The result of an operator on this and `other`.
    pub fn with(self, other: Self) -> Self {
        use Source::{Cast, Constant, Index, Length};
        match (self, other) {
            (a, b) if a.is_data() || b.is_data() => Self::Value,
            (Constant, Constant) => Constant,
            (Constant | Length, Constant | Length) => Length,
            (Constant | Cast, Constant | Cast) => Cast,
            (Constant | Length | Index | Cast, Constant | Length | Index | Cast) => Index,
            _ => Self::Named,
        }
    }

    /// Either this or `other`, as from the two arms of an `if`.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Constant, Self::Constant) => Self::Named,
            (Self::Constant, either) | (either, Self::Constant) => either,
            (a, b) if a == b => a,
            (Self::Tuple(a), Self::Tuple(b)) if a.len() == b.len() => {
                Self::Tuple(a.into_iter().zip(b).map(|(a, b)| a.or(b)).collect())
            }
            (a, b) if a.lends_elements() || a.is_data() && !b.lends_elements() => a,
            (_, b) if b.lends_elements() || b.is_data() => b,
            _ => Self::Unknown,
        }
    }

    /// The engine's `Role`.
    pub fn role(&self, runtime: &impl ToTokens) -> TokenStream {
        let name = match self {
            Self::Constant => quote!(Constant),
            Self::Length | Self::Index => quote!(Index),
            Self::Cast => quote!(Cast),
            data if data.is_data() => quote!(Element),
            lender if lender.may_lend() => quote!(Local),
            _ => quote!(Other),
        };
        quote!(#runtime::Role::#name)
    }

    /// The engine's `Origin`.
    pub fn origin(&self, runtime: &impl ToTokens) -> TokenStream {
        let name = match self {
            lender if lender.lends_elements() => quote!(Item),
            lender if lender.may_lend() => quote!(Local),
            _ => quote!(Named),
        };
        quote!(#runtime::Origin::#name)
    }
}
