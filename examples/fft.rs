//! rustfft, unmodified, at a power of two, a composite length and a prime.

use opcount::analysis::Layout;
use opcount::{Counted, Study};
use rustfft::FftPlanner;
use rustfft::num_complex::Complex;

fn main() -> opcount::Result<()> {
    // The plan is part of the input, so its twiddle factors are not counted.
    let input = |n, _: &mut _| {
        let signal = vec![Complex::new(Counted::new(1.0), Counted::new(0.0)); n];
        (FftPlanner::<Counted<f64>>::new().plan_fft_forward(n), signal)
    };
    let results = Study::new("rustfft", input, |(plan, signal)| plan.process(signal))
        .run([1000, 1009, 1024])?;

    let mut layout = Layout::default();
    layout.metrics = vec!["additions".into(), "multiplications".into()];
    println!("{}", results.report(&layout)?);
    Ok(())
}
