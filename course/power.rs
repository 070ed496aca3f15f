//! Binary powering, by squaring.

pub fn power(x: f64, n: u32) -> f64 {
    match n {
        0 => 1.0,
        1 => x,
        _ => {
            let half = power(x, n / 2);
            if n & 1 == 0 { half * half } else { half * half * x }
        }
    }
}
