//! The part of this crate that builds with `rustc` alone.

macro_rules! sources {
    ($($path:literal)*) => { &[$(($path, include_str!($path))),*] };
}

/// Each file's path and text. Compile `lib.rs` with `--cfg opcount_alone`.
pub const SOURCES: &[(&str, &str)] = sources! {
    "allocator.rs" "alone/heap.rs" "alone/inputs.rs" "alone/lazy.rs" "alone/mod.rs" "alone/run.rs"
    "alone/threads.rs" "counts/arithmetic.rs" "counts/batch.rs" "counts/elsewhere.rs" "counts/mod.rs"
    "counts/observers.rs" "counts/text.rs" "events.rs" "lib.rs" "measure.rs" "metrics.rs"
    "profile/elsewhere.rs" "profile/lines.rs" "profile/mod.rs" "profile/recorder.rs" "random.rs" "slots.rs"
    "source/access.rs" "source/calls.rs" "source/charge.rs" "source/kind.rs"
    "source/library/copies.rs" "source/library/edits.rs" "source/library/folds.rs"
    "source/library/loads.rs" "source/library/mod.rs" "source/library/rows.rs"
    "source/library/searches.rs" "source/library/sorts.rs" "source/library/texts.rs" "source/mod.rs"
    "source/names.rs" "source/operators.rs" "source/tag.rs" "state.rs" "tally.rs" "wire.rs"
};
