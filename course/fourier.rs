//! The Fourier transform of real samples, from its definition and by the method of Cooley and
//! Tukey (1965). The counts include the arithmetic on angles.

use std::f64::consts::TAU;

/// A real and an imaginary part.
pub type Complex = (f64, f64);

/// The k-th power of the n-th root of unity.
fn root(k: usize, n: usize) -> Complex {
    let angle = -TAU * k as f64 / n as f64;
    (angle.cos(), angle.sin())
}

pub fn dft(x: &[f64]) -> Vec<Complex> {
    let n = x.len();
    let mut spectrum = vec![(0.0, 0.0); n];
    for k in 0..n {
        for j in 0..n {
            let (re, im) = root(j * k % n, n);
            spectrum[k].0 += re * x[j];
            spectrum[k].1 += im * x[j];
        }
    }
    spectrum
}

pub fn fft(x: &[f64]) -> Vec<Complex> {
    let n = x.len();
    assert!(n.is_power_of_two(), "the length must be a power of two");
    if n == 1 {
        return vec![(x[0], 0.0)];
    }
    let even: Vec<f64> = x.iter().step_by(2).copied().collect();
    let odd: Vec<f64> = x.iter().skip(1).step_by(2).copied().collect();
    let (even, odd) = (fft(&even), fft(&odd));
    let mut spectrum = vec![(0.0, 0.0); n];
    for k in 0..n / 2 {
        let (w, e, o) = (root(k, n), even[k], odd[k]);
        let t = (w.0 * o.0 - w.1 * o.1, w.0 * o.1 + w.1 * o.0);
        spectrum[k] = (e.0 + t.0, e.1 + t.1);
        spectrum[k + n / 2] = (e.0 - t.0, e.1 - t.1);
    }
    spectrum
}
