//! The part of this crate that builds with `rustc` alone.

macro_rules! sources {
    ($($path:literal)*) => { &[$(($path, include_str!($path))),*] };
}

/// Each file's path and text. Compile `lib.rs` with `--cfg opcount_alone`.
pub const SOURCES: &[(&str, &str)] = sources! {
    "alone/heap.rs" "alone/inputs.rs" "alone/lazy.rs" "alone/mod.rs" "alone/run.rs"
    "alone/threads.rs" "core/allocator.rs" "core/counts/arithmetic.rs" "core/counts/batch.rs"
    "core/counts/mod.rs" "core/counts/observers.rs" "core/counts/text.rs" "core/counts/wire.rs"
    "core/events.rs" "core/measure.rs" "core/metrics.rs" "core/mod.rs" "core/names.rs"
    "core/profile/lines.rs" "core/profile/mod.rs" "core/profile/recorder.rs" "core/profile/wire.rs"
    "core/random.rs" "core/slots.rs" "core/source/access.rs" "core/source/calls.rs"
    "core/source/charge.rs" "core/source/kind.rs" "core/source/library/copies.rs"
    "core/source/library/edits.rs" "core/source/library/folds.rs" "core/source/library/loads.rs"
    "core/source/library/mod.rs" "core/source/library/rows.rs" "core/source/library/searches.rs"
    "core/source/library/sorts.rs" "core/source/library/texts.rs" "core/source/mod.rs"
    "core/source/operators.rs" "core/source/tag.rs" "core/state.rs" "core/tally.rs"
    "core/wire/mod.rs" "lib.rs"
};
