//! Lets a built program prove that its hooks work.

use std::hint::black_box;

/// The blocks and the words of a call.
fn work<R>(call: impl Fn() -> R) -> [u64; 2] {
    let (by_mark, words, _) = crate::watch(&mut || _ = black_box(call()));
    [by_mark.iter().sum::<u64>() - words, words]
}

/// If the program's only argument is `probe`, prints what its hooks see, of `blocks`, `bytes` and
/// `library`, and ends it. This is inline, so that it is compiled with the program's own flags.
#[inline]
pub fn probe_if_asked() {
    if !std::env::args_os().skip(1).eq(["probe"]) {
        return;
    }
    let text = "é".repeat(4000);
    let seen = [
        ("blocks", work(|| (0..4000).fold(0, |sum, step| black_box(sum + step)))[0]),
        ("bytes", work(|| text.clone())[1]),
        // This function is not generic, so it comes compiled with the toolchain.
        ("library", work(|| str::from_utf8(text.as_bytes()))[0]),
    ];
    for (part, _) in seen.iter().filter(|(_, work)| *work >= 1000) {
        println!("{part}");
    }
    std::process::exit(0)
}
