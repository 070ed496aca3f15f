//! The Fibonacci numbers, from their definition and by a loop.

pub fn naive(n: u32) -> u64 {
    if n < 2 { n as u64 } else { naive(n - 1) + naive(n - 2) }
}

pub fn by_loop(n: u32) -> u64 {
    let (mut this, mut next) = (0, 1);
    for _ in 0..n {
        (this, next) = (next, this + next);
    }
    this
}
