//! What kind of value a parameter takes, read from the text of its type.

use std::collections::BTreeMap;

const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];
const COLLECTIONS: [&str; 6] =
    ["Vec", "VecDeque", "LinkedList", "BTreeSet", "HashSet", "BinaryHeap"];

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

pub(super) fn is_integer(ty: &str) -> bool {
    INTEGERS.contains(&ty)
}

pub(super) fn is_float(ty: &str) -> bool {
    matches!(ty, "f32" | "f64")
}

/// `&`, `&mut ` or nothing, and the rest of the type.
pub(super) fn borrow(ty: &str) -> (&'static str, &str) {
    match ty.strip_prefix("&mut").filter(|rest| !rest.starts_with(char::is_alphanumeric)) {
        Some(rest) => ("&mut ", rest.trim_start()),
        None => ty.strip_prefix('&').map_or(("", ty), |rest| ("&", rest)),
    }
}

/// The words of some code, and what lies between them.
pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut rest = code;
    std::iter::from_fn(move || {
        let kind = is_word(rest.chars().next()?);
        let word;
        (word, rest) = rest.split_at(rest.find(|c| is_word(c) != kind).unwrap_or(rest.len()));
        Some(word)
    })
}

/// A type with each name replaced by what it stands for.
pub(super) fn resolved(ty: &str, meanings: &BTreeMap<String, String>) -> String {
    const MOST_STEPS: usize = 8;
    const LONGEST: usize = 1000;
    let step = |ty: &String| {
        let next = words(ty).map(|word| meanings.get(word).map_or(word, String::as_str));
        Some(String::from_iter(next).replace("mut [", "mut[")).filter(|next| next.len() < LONGEST)
    };
    std::iter::successors(Some(ty.to_owned()), step).take(MOST_STEPS).last().unwrap_or_default()
}

/// `Vec` and `T` of `std::vec::Vec<T>`; a slice has no name.
fn container(ty: &str) -> Option<(&str, &str)> {
    if let Some(element) = ty.strip_prefix('[') {
        return Some(("", element.strip_suffix(']').filter(|element| !element.contains(';'))?));
    }
    let (path, inside) = ty.split_once('<')?;
    Some((path.rsplit("::").next()?, inside.strip_suffix('>')?.trim_start_matches("Item=")))
}

fn element(ty: &str) -> Option<String> {
    match ty {
        "&str" => Some("&'static str".to_owned()),
        "String" => Some(format!("::{}::alone::String", crate::own::ENGINE)),
        "char" | "bool" => Some(ty.to_owned()),
        _ => (is_integer(ty) || is_float(ty)).then(|| ty.to_owned()),
    }
}

impl Shape {
    /// The shape of a type that is not borrowed.
    pub fn of(ty: &str) -> Self {
        let (ty, is_bound) = ty.strip_prefix("impl ").map_or((ty, false), |bound| (bound, true));
        let bound = ty.trim_start_matches("dyn ");
        if let Some((head, result)) = bound.split_once(")->")
            && ["Fn(", "FnMut(", "fn("].iter().any(|start| head.starts_with(start))
        {
            let is_test = result.split('+').next() == Some("bool");
            let compares =
                head.matches(',').count() == 1 && (is_test || result.contains("Ordering"));
            return if compares { Self::Order { is_test } } else { Self::Unknown };
        } else if matches!(ty, "str" | "String" | "AsRef<str>") {
            return Self::Text;
        }
        let Some((name, inside)) = container(ty) else {
            return element(ty).filter(|_| !is_bound).map_or(Self::Unknown, Self::Scalar);
        };
        if name == "Option" && element(inside).is_some() {
            return Self::Optional;
        }
        let is_vector = matches!(name, "" | "Vec" | "IntoIterator");
        if let Some(element) = element(inside).filter(|_| is_vector || COLLECTIONS.contains(&name))
        {
            return Self::List { element, is_collected: !is_vector };
        }
        match (name, Self::of(borrow(inside).1)) {
            ("AsRef" | "AsMut", list @ Self::List { .. }) => list,
            ("Box", Self::List { element, .. }) if inside.starts_with('[') => {
                Self::List { element, is_collected: true }
            }
            ("" | "Vec", Self::List { element, is_collected: false })
                if (is_integer(&element) || is_float(&element)) && borrow(inside).0 != "&mut " =>
            {
                Self::Matrix { element, has_borrowed_rows: inside.starts_with("&[") }
            }
            _ => Self::Unknown,
        }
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
