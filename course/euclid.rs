//! Euclid's algorithm. It is slowest on neighbouring Fibonacci numbers (Lamé, 1844):
//! `--args 'fibonacci(n + 2), fibonacci(n + 1)'`.

pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

pub fn fibonacci(n: u32) -> u64 {
    (0..n).fold((0, 1), |(this, next), _| (next, this + next)).0
}
