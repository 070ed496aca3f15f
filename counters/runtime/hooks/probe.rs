//! A program that says what the hooks can see with this toolchain: `blocks`, `bytes` and `library`.

use std::hint::black_box;

/// The blocks and the words of a call.
fn work<R>(call: impl Fn() -> R) -> [u64; 2] {
    let (by_mark, words, _) = opcount_hooks::watch(&mut || _ = black_box(call()));
    [by_mark.iter().sum::<u64>() - words, words]
}

fn main() {
    let text = "é".repeat(4000);
    let seen = [
        ("blocks", work(|| text.bytes().fold(0, u8::max))[0]),
        ("bytes", work(|| text.clone())[1]),
        // This one is not generic, so it comes compiled with the toolchain.
        ("library", work(|| str::from_utf8(text.as_bytes()))[0]),
    ];
    for (part, _) in seen.iter().filter(|(_, work)| *work >= 1000) {
        println!("{part}");
    }
}
