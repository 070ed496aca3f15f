//! What arkworks asks of a field beside its arithmetic. None of it counts.

use ark_ff::UniformRand;
use ark_serialize::{
    CanonicalDeserialize, CanonicalDeserializeWithFlags, CanonicalSerialize,
    CanonicalSerializeWithFlags,
};
use ark_serialize::{Compress, Flags, Read, SerializationError, Valid, Validate, Write};
use ark_std::rand::Rng;
use ark_std::rand::distributions::{Distribution, Standard};
use zeroize::Zeroize;

type Result<T> = std::result::Result<T, SerializationError>;

for_both! {
    impl<T: ark_ff::Field> Distribution<Number<T>> for Standard {
        fn sample<R: Rng + ?Sized>(&self, random: &mut R) -> Number<T> {
            Number::new(<T as UniformRand>::rand(random))
        }
    }

    impl<T: Zeroize> Zeroize for Number<T> {
        fn zeroize(&mut self) {
            self.0.zeroize();
        }
    }

    impl<T: Valid> Valid for Number<T> {
        const TRIVIAL_CHECK: bool = T::TRIVIAL_CHECK;

        fn check(&self) -> Result<()> {
            self.0.check()
        }
    }

    impl<T: CanonicalSerialize> CanonicalSerialize for Number<T> {
        fn serialize_with_mode<W: Write>(&self, writer: W, compress: Compress) -> Result<()> {
            self.0.serialize_with_mode(writer, compress)
        }

        fn serialized_size(&self, compress: Compress) -> usize {
            self.0.serialized_size(compress)
        }
    }

    impl<T: CanonicalSerializeWithFlags> CanonicalSerializeWithFlags for Number<T> {
        fn serialize_with_flags<W: Write, F: Flags>(&self, writer: W, flags: F) -> Result<()> {
            self.0.serialize_with_flags(writer, flags)
        }

        fn serialized_size_with_flags<F: Flags>(&self) -> usize {
            self.0.serialized_size_with_flags::<F>()
        }
    }

    impl<T: CanonicalDeserialize> CanonicalDeserialize for Number<T> {
        fn deserialize_with_mode<R: Read>(reader: R, compress: Compress, validate: Validate) -> Result<Self> {
            T::deserialize_with_mode(reader, compress, validate).map(Self)
        }
    }

    impl<T: CanonicalDeserializeWithFlags> CanonicalDeserializeWithFlags for Number<T> {
        fn deserialize_with_flags<R: Read, F: Flags>(reader: R) -> Result<(Self, F)> {
            T::deserialize_with_flags(reader).map(|(x, flags)| (Self(x), flags))
        }
    }
}
