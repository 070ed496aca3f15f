//! The types that an input's lists and matrices can hold.

use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The fewest digits in a string of a list.
pub(super) static LEAST_WIDTH: AtomicUsize = AtomicUsize::new(0);

/// A type that lists can hold.
pub trait Key: Sized + Clone + std::fmt::Debug {
    /// Whether it owns no heap, so that space can be counted in it.
    const IS_FLAT: bool = true;
    /// Whether its values may be multiplied.
    const IS_NUMBER: bool = false;

    /// The value of rank `k` among `n`, both from 1. Values rise with their rank.
    fn of_rank(k: usize, n: usize) -> Self;

    /// The nearest value to a family's number, if the type has numbers.
    fn of_number(_number: f64) -> Option<Self> {
        None
    }

    /// A value from a user's file.
    fn parse(text: &str) -> Option<Self>;
}

/// A type that matrices can hold.
pub trait Number: Key {
    /// The nearest value.
    fn near(value: usize) -> Self;
}

macro_rules! numbers {
    ($($Number:ty)*) => {$(
        impl Key for $Number {
            const IS_NUMBER: bool = true;

            fn of_number(number: f64) -> Option<Self> {
                Some((number as Self).clamp(Self::MIN, Self::MAX))
            }

            fn of_rank(k: usize, n: usize) -> Self {
                let most = Self::MAX as u128;
                (if n as u128 <= most { k as u128 } else { 1 + (k as u128 - 1) * most / n as u128 }) as Self
            }

            fn parse(text: &str) -> Option<Self> {
                text.parse().ok()
            }
        }

        impl Number for $Number {
            fn near(value: usize) -> Self {
                (value as u128).min(Self::MAX as u128) as Self
            }
        }
    )*};
}
numbers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);

impl Key for bool {
    fn of_rank(k: usize, n: usize) -> Self {
        2 * k > n
    }

    fn parse(text: &str) -> Option<Self> {
        ["0", "1"].iter().position(|bit| *bit == text).map(|bit| bit == 1)
    }
}

impl Key for char {
    fn of_number(number: f64) -> Option<Self> {
        Self::from_u32(number as u32)
    }

    fn of_rank(k: usize, n: usize) -> Self {
        const SURROGATES: usize = 0x800;
        let most = char::MAX as usize - SURROGATES - 'a' as usize;
        let code = 'a' as usize
            + if n <= most { k - 1 } else { ((k - 1) as u128 * most as u128 / n as u128) as usize };
        Self::from_u32((code + if code >= 0xd800 { SURROGATES } else { 0 }) as u32)
            .unwrap_or(Self::MAX)
    }

    fn parse(text: &str) -> Option<Self> {
        Self::from_str(text).ok()
    }
}

impl Key for String {
    const IS_FLAT: bool = false;

    /// Zeros in front make the strings sort as their numbers do.
    fn of_rank(k: usize, n: usize) -> Self {
        format!("{k:0width$}", width = n.to_string().len().max(LEAST_WIDTH.load(Relaxed)))
    }

    fn parse(text: &str) -> Option<Self> {
        Some(text.to_owned())
    }
}

impl Key for &'static str {
    const IS_FLAT: bool = false;

    fn of_rank(k: usize, n: usize) -> Self {
        String::of_rank(k, n).leak()
    }

    fn parse(text: &str) -> Option<Self> {
        Some(text.to_owned().leak())
    }
}
