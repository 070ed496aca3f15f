//! Conversions, text, hashing and serde, none of which counts.

use num_traits::{AsPrimitive, FromBytes, FromPrimitive, NumCast, ToBytes, ToPrimitive};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

macro_rules! formats {
    ($($Format:ident)*) => {$(
        impl<T: fmt::$Format + ?Sized> fmt::$Format for Number<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    )*};
}

macro_rules! casts {
    ($($Primitive:ident $to:ident $from:ident,)*) => {
        #[warn(clippy::missing_trait_methods)]
        impl<T: ToPrimitive> ToPrimitive for Number<T> {
            forward!(ToPrimitive, &self: $(fn $to() -> Option<$Primitive> => [];)*);
        }

        #[warn(clippy::missing_trait_methods)]
        impl<T: FromPrimitive> FromPrimitive for Number<T> {
            forward!(FromPrimitive, static: $(fn $from(n: $Primitive) -> Option<Self>;)*);
        }

        $(
            impl<T: AsPrimitive<$Primitive>> AsPrimitive<$Primitive> for Number<T> {
                fn as_(self) -> $Primitive {
                    self.0.as_()
                }
            }

            impl<T: Copy + 'static> AsPrimitive<Number<T>> for $Primitive
            where
                $Primitive: AsPrimitive<T>,
            {
                fn as_(self) -> Number<T> {
                    Number::new(<$Primitive as AsPrimitive<T>>::as_(self))
                }
            }
        )*

        impl<T: AsPrimitive<U>, U: Copy + 'static> AsPrimitive<Number<U>> for Number<T> {
            fn as_(self) -> Number<U> {
                Number::new(self.0.as_())
            }
        }
    };
}

for_both! {
    formats!(Debug Display LowerExp UpperExp Binary Octal LowerHex UpperHex);

    casts! {
        i8 to_i8 from_i8, i16 to_i16 from_i16, i32 to_i32 from_i32, i64 to_i64 from_i64,
        u8 to_u8 from_u8, u16 to_u16 from_u16, u32 to_u32 from_u32, u64 to_u64 from_u64,
        i128 to_i128 from_i128, u128 to_u128 from_u128, isize to_isize from_isize,
        usize to_usize from_usize, f32 to_f32 from_f32, f64 to_f64 from_f64,
    }

    impl<T> From<T> for Number<T> {
        #[inline(always)]
        fn from(value: T) -> Self {
            Self(value)
        }
    }

    impl<T: NumCast> NumCast for Number<T> {
        #[inline]
        fn from<N: ToPrimitive>(n: N) -> Option<Self> {
            T::from(n).map(Self)
        }
    }

    impl<T: ToBytes> ToBytes for Number<T> {
        type Bytes = T::Bytes;

        fn to_be_bytes(&self) -> T::Bytes {
            self.0.to_be_bytes()
        }

        fn to_le_bytes(&self) -> T::Bytes {
            self.0.to_le_bytes()
        }

        fn to_ne_bytes(&self) -> T::Bytes {
            self.0.to_ne_bytes()
        }
    }

    impl<T: FromBytes> FromBytes for Number<T> {
        type Bytes = T::Bytes;

        fn from_be_bytes(bytes: &T::Bytes) -> Self {
            Self(T::from_be_bytes(bytes))
        }

        fn from_le_bytes(bytes: &T::Bytes) -> Self {
            Self(T::from_le_bytes(bytes))
        }

        fn from_ne_bytes(bytes: &T::Bytes) -> Self {
            Self(T::from_ne_bytes(bytes))
        }
    }

    impl<T: FromStr> FromStr for Number<T> {
        type Err = T::Err;

        fn from_str(text: &str) -> Result<Self, T::Err> {
            text.parse().map(Self)
        }
    }

    impl<T: Hash + ?Sized> Hash for Number<T> {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }

    impl<T: Serialize + ?Sized> Serialize for Number<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.serialize(serializer)
        }
    }

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Number<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            T::deserialize(deserializer).map(Self)
        }
    }
}
