//! The source of the runtime, which the command compiles for the user's own compiler.

macro_rules! sources {
    ($($path:literal)*) => { &[$(($path, include_str!(concat!("../", $path)))),*] };
}

/// Each file's path and text. The crate starts at `runtime/lib.rs`.
pub const SOURCES: &[(&str, &str)] = sources! {
    "runtime/entropy.rs" "runtime/threads.rs" "runtime/turns.rs" "runtime/work.rs" "src/core/counts/work.rs"
    "runtime/clock.rs" "runtime/contents.rs" "runtime/graphs.rs" "runtime/make.rs" "runtime/results.rs"
    "runtime/adversary.rs" "runtime/draws.rs" "src/core/plan.rs" "runtime/search/mod.rs"
    "runtime/search/climbing.rs" "runtime/search/lore.rs" "runtime/search/recipes.rs"
    "runtime/search/shapes.rs" "runtime/search/trials.rs"
    "runtime/elements.rs" "runtime/measuring.rs"
    "runtime/heap.rs" "runtime/inputs.rs" "runtime/keys.rs"
    "runtime/layer.rs" "runtime/lazy.rs" "runtime/lib.rs"
    "runtime/run.rs" "src/core/allocator.rs" "src/core/counts/arithmetic.rs"
    "src/core/counts/batch.rs" "src/core/counts/mod.rs" "src/core/counts/observers.rs"
    "src/core/counts/text.rs" "src/core/counts/wire.rs" "src/core/events.rs" "src/core/measure.rs"
    "src/core/memo.rs" "src/core/metrics.rs" "src/core/mod.rs" "src/core/names.rs"
    "src/core/profile/lines.rs" "src/core/profile/parts.rs"
    "src/core/profile/mod.rs" "src/core/profile/recorder.rs" "src/core/profile/recorder/workers.rs"
    "src/core/profile/trace.rs" "src/core/profile/tree.rs" "src/core/profile/wire.rs"
    "src/core/random.rs" "src/core/report.rs" "src/core/slots.rs" "src/core/source/access.rs"
    "src/core/source/calls.rs" "src/core/source/charge.rs" "src/core/source/kind.rs"
    "src/core/source/library/copies.rs" "src/core/source/library/edits.rs"
    "src/core/source/library/folds.rs" "src/core/source/library/loads.rs"
    "src/core/source/library/mod.rs" "src/core/source/library/rows.rs"
    "src/core/source/library/searches.rs" "src/core/source/library/sorts.rs"
    "src/core/source/library/texts.rs" "src/core/source/mod.rs" "src/core/source/operators.rs"
    "src/core/source/tag.rs" "src/core/state.rs" "src/core/tally.rs" "src/core/words.rs"
};

/// The same for the observer of compiled code, which starts at `runtime/hooks/lib.rs`.
pub const HOOKS: &[(&str, &str)] =
    sources!("runtime/hooks/bytes.rs" "runtime/hooks/lib.rs" "runtime/hooks/probe.rs");
