//! What kind of value a parameter takes.

use syn::{GenericArgument, Path, PathArguments, ReturnType, Type, TypeParamBound};

const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];
const COLLECTIONS: [&str; 5] = ["VecDeque", "LinkedList", "BTreeSet", "HashSet", "BinaryHeap"];

/// The types in it are as the driver writes them.
#[derive(Clone, PartialEq)]
pub(super) enum Shape {
    /// A number, a `char` or a `bool`.
    Scalar(String),
    Text,
    List {
        element: String,
        /// Whether a `Vec` will not do.
        is_collected: bool,
    },
    Matrix {
        element: String,
        has_borrowed_rows: bool,
    },
    /// A function of two values, which gives a `bool` or else an `Ordering`.
    Order {
        is_test: bool,
    },
    /// An `Option` of a number.
    Optional,
    Unknown,
}

/// How a parameter takes its value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Borrow {
    None,
    Shared,
    Unique,
}

impl Borrow {
    /// The outermost reference of a type, and what it refers to.
    pub fn of(ty: &Type) -> (Self, &Type) {
        match bare(ty) {
            Type::Reference(to) if to.mutability.is_some() => (Self::Unique, bare(&to.elem)),
            Type::Reference(to) => (Self::Shared, bare(&to.elem)),
            ty => (Self::None, ty),
        }
    }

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

fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Paren(inner) => bare(&inner.elem),
        _ => ty,
    }
}

/// `Vec` of `std::vec::Vec<T>`.
pub(super) fn last_name(path: &Path) -> String {
    path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

/// The same for a type. Any that is no path has none.
pub(super) fn name(ty: &Type) -> String {
    match bare(ty) {
        Type::Path(ty) if ty.qself.is_none() => last_name(&ty.path),
        _ => String::new(),
    }
}

/// `T` of `Vec<T>` or of `IntoIterator<Item = T>`.
pub(super) fn only_argument(path: &Path) -> Option<&Type> {
    let PathArguments::AngleBracketed(list) = &path.segments.last()?.arguments else { return None };
    match list.args.first().filter(|_| list.args.len() == 1)? {
        GenericArgument::Type(ty) => Some(ty),
        GenericArgument::AssocType(item) if item.ident == "Item" => Some(&item.ty),
        _ => None,
    }
}

/// The traits among some bounds.
pub(super) fn traits<'a>(
    bounds: impl IntoIterator<Item = &'a TypeParamBound>,
) -> impl Iterator<Item = &'a Path> {
    bounds.into_iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => Some(&bound.path),
        _ => None,
    })
}

fn element(ty: &Type) -> Option<String> {
    let (borrow, ty) = Borrow::of(ty);
    match (borrow, name(ty).as_str()) {
        (Borrow::Shared, "str") => Some("&'static str".to_owned()),
        (Borrow::None, "String") => Some(format!("::{}::String", crate::user_code::ENGINE)),
        (Borrow::None, name) => {
            (is_integer(name) || is_float(name) || matches!(name, "char" | "bool"))
                .then(|| name.to_owned())
        }
        _ => None,
    }
}

impl Shape {
    /// The shape of a type that is not borrowed.
    pub fn of(ty: &Type) -> Self {
        let of_bounds = |bounds| traits(bounds).find_map(Self::of_path);
        let shape = match bare(ty) {
            Type::ImplTrait(ty) => of_bounds(&ty.bounds),
            Type::TraitObject(ty) => of_bounds(&ty.bounds),
            Type::FnPtr(function) => Self::of_function(function.inputs.len(), &function.output),
            Type::Slice(slice) => Self::of_row(&slice.elem),
            _ if matches!(name(ty).as_str(), "str" | "String") => Some(Self::Text),
            Type::Path(path) => element(ty).map(Self::Scalar).or_else(|| Self::of_path(&path.path)),
            _ => None,
        };
        shape.unwrap_or(Self::Unknown)
    }

    /// That of a generic type or of a trait.
    fn of_path(path: &Path) -> Option<Self> {
        let name = last_name(path);
        if let PathArguments::Parenthesized(call) = &path.segments.last()?.arguments {
            return Self::of_function(call.inputs.len(), &call.output).filter(|_| name != "FnOnce");
        }
        let inside = only_argument(path)?;
        let collected = |ty| Some(Self::List { element: element(ty)?, is_collected: true });
        match (name.as_str(), bare(inside)) {
            ("Option", _) => element(inside).map(|_| Self::Optional),
            ("Vec", _) => Self::of_row(inside),
            ("IntoIterator", _) => {
                Some(Self::List { element: element(inside)?, is_collected: false })
            }
            ("AsRef" | "AsMut", _) => Some(Self::of(inside))
                .filter(|shape| matches!(shape, Self::Text | Self::List { .. })),
            ("Box", Type::Slice(slice)) => collected(&slice.elem),
            (name, _) => collected(inside).filter(|_| COLLECTIONS.contains(&name)),
        }
    }

    /// That of a slice or a `Vec` of these.
    fn of_row(item: &Type) -> Option<Self> {
        if let Some(element) = element(item) {
            return Some(Self::List { element, is_collected: false });
        }
        let (borrow, row) = Borrow::of(item);
        let Self::List { element, is_collected: false } = Self::of(row) else { return None };
        let has_borrowed_rows = borrow == Borrow::Shared && matches!(row, Type::Slice(_));
        ((is_integer(&element) || is_float(&element)) && borrow != Borrow::Unique)
            .then_some(Self::Matrix { element, has_borrowed_rows })
    }

    fn of_function(parameters: usize, result: &ReturnType) -> Option<Self> {
        let ReturnType::Type(_, result) = result else { return None };
        let is_ordering = super::mentions(result, &["Ordering"]);
        (parameters == 2 && (is_ordering || name(result) == "bool"))
            .then_some(Self::Order { is_test: !is_ordering })
    }

    /// Whether a value of this shape has a length.
    pub fn is_sized(&self) -> bool {
        matches!(self, Self::Text | Self::List { .. } | Self::Matrix { .. })
    }

    /// The type of the values that it holds.
    pub fn element(&self) -> Option<&str> {
        match self {
            Self::Text => Some("char"),
            Self::List { element, .. } | Self::Matrix { element, .. } => Some(element),
            _ => None,
        }
    }
}
