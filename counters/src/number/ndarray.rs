//! Lets `&array * scalar` take a counted scalar.

use ndarray::ScalarOperand;

for_both! {
    impl<T: ScalarOperand> ScalarOperand for Number<T> {}
}
