//! Random numbers from the crate `rand`. Drawing one counts nothing.

use rand::Rng;
use rand::distr::uniform::{Error, SampleBorrow, SampleUniform, UniformSampler};
use rand::distr::{Distribution, Open01, OpenClosed01, StandardUniform};

/// A sampler of plain numbers, which gives them in the wrapper `N`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wrapping<S, N>(S, std::marker::PhantomData<N>);

/// `D: Distribution<Self>`, turned round for the reason that `by_ref!` gives.
pub trait DrawnFrom<D> {
    fn draw<R: Rng + ?Sized>(distribution: &D, random: &mut R) -> Self;
}

impl<T, D: Distribution<T>> DrawnFrom<D> for T {
    fn draw<R: Rng + ?Sized>(distribution: &D, random: &mut R) -> Self {
        distribution.sample(random)
    }
}

macro_rules! distributions {
    ($($Name:ident)*) => {$(
        impl<T: DrawnFrom<$Name>> Distribution<Number<T>> for $Name {
            fn sample<R: Rng + ?Sized>(&self, random: &mut R) -> Number<T> {
                Number::new(T::draw(self, random))
            }
        }
    )*};
}

macro_rules! samplers {
    ($($new:ident $single:ident)*) => {$(
        fn $new<A: SampleBorrow<Self::X>, B: SampleBorrow<Self::X>>(low: A, high: B) -> Result<Self, Error> {
            Ok(Self(T::Sampler::$new(&low.borrow().0, &high.borrow().0)?, std::marker::PhantomData))
        }

        fn $single<R: Rng + ?Sized, A: SampleBorrow<Self::X>, B: SampleBorrow<Self::X>>(
            low: A,
            high: B,
            random: &mut R,
        ) -> Result<Self::X, Error> {
            T::Sampler::$single(&low.borrow().0, &high.borrow().0, random).map(Number::new)
        }
    )*};
}

for_both! {
    distributions!(StandardUniform Open01 OpenClosed01);

    impl<T: SampleUniform> SampleUniform for Number<T> {
        type Sampler = Wrapping<T::Sampler, Self>;
    }

    impl<T: SampleUniform> UniformSampler for Wrapping<T::Sampler, Number<T>> {
        type X = Number<T>;

        samplers!(new sample_single new_inclusive sample_single_inclusive);

        fn sample<R: Rng + ?Sized>(&self, random: &mut R) -> Number<T> {
            Number::new(self.0.sample(random))
        }
    }
}
