//! The messages as text. A program is built without Cargo, so it cannot use serde.

use super::super::counting::{Batch, Calls, Counts, Profile, Reader, Scoring, WorkParts, Writer};
use super::{
    Action, Assumptions, InputSpec, Panic, Reached, Request, Response, RunReport, Seed, Settings,
};
use opcount_inputs::family::{
    Dictionary, EdgeDirection, EdgeOrder, Family, GraphFamily, GraphShape, Item, Sequence, Sign,
    Slot, Space, Term,
};
use opcount_inputs::graphs::GraphKind;
use opcount_inputs::{
    Choices, DrawLayout, Ending, InputGenerator, Plan, Recipe, RowKind, SeedInputs, Source,
};
use opcount_search::{
    Attempt, Direction, Discovery, Evaluation, Exploration, ExplorationRequest, Finding, Outcome,
    Record, SearchRequest, SearchState, Trend,
};
use std::collections::BTreeMap;
use std::io::BufRead;
use std::sync::Arc;

/// A response lies between two of these.
pub const MARK: &str = "\n\0opcount\0\n";
/// [`Response::OutOfMemory`], which must be written without any memory.
pub const OUT_OF_MEMORY: [&str; 3] = [MARK, "0 ", MARK];

/// A value that can be written as words, and read back.
pub trait Wire: Sized {
    fn put(&self, out: &mut Writer);
    fn take(input: &mut Reader) -> Option<Self>;
}

fn encode(value: &impl Wire) -> String {
    let mut out = Writer::default();
    value.put(&mut out);
    out.0
}

fn decode<T: Wire>(text: &str) -> Option<T> {
    T::take(&mut Reader(text))
}

/// A message to the program, after a line with its length.
pub fn frame(message: &impl Wire) -> String {
    let text = encode(message);
    format!("{}\n{text}", text.len())
}

/// The next such message, unless the stream has ended.
pub fn read_frame<T: Wire>(stream: &mut impl BufRead) -> Option<T> {
    let mut length = String::new();
    stream.read_line(&mut length).ok()?;
    let mut bytes = vec![0; length.trim_end().parse().ok()?];
    stream.read_exact(&mut bytes).ok()?;
    decode(str::from_utf8(&bytes).ok()?)
}

impl Response {
    pub fn encode(&self) -> String {
        [MARK, &encode(self), MARK].concat()
    }

    /// All the responses in what a process wrote, in order.
    pub fn decode_all(printed: &str) -> Vec<Self> {
        // What follows the last mark is the user's, or a response that was cut off.
        let closed = printed.rsplit_once(MARK).map_or("", |(before, _)| before);
        let bodies = closed.split(MARK).skip(1).step_by(2);
        bodies.filter_map(decode).collect()
    }
}

/// Types that are written as other values, each with the way there and the way back.
macro_rules! wire {
    ($([$($generics:tt)*] $Type:ty: |$value:pat_param, $out:ident| $put:expr, |$input:ident| $take:expr;)*) => {$(
        impl<$($generics)*> Wire for $Type {
            fn put(&self, $out: &mut Writer) {
                let $value = self;
                $put
            }

            fn take($input: &mut Reader) -> Option<Self> {
                $take
            }
        }
    )*};
}

macro_rules! words {
    ($($Type:ty)*) => { wire! { $([] $Type: |word, out| out.number(word), |input| input.number();)* } };
}

macro_rules! structs {
    ($($Type:ident { $($field:ident)* })*) => { wire! {$(
        [] $Type: |value, out| { $(value.$field.put(out);)* }, |input| Some(Self { $($field: Wire::take(input)?),* });
    )*} };
}

macro_rules! enums {
    ($($Type:ident { $($tag:literal $Variant:ident $(($($field:ident)*))?,)* })*) => { wire! {$(
        [] $Type: |value, out| match value {
            $(Self::$Variant $(($($field),*))? => {
                out.number($tag);
                $($($field.put(out);)*)?
            })*
        }, |input| match input.number::<u8>()? {
            $($tag => {
                $($(let $field = Wire::take(input)?;)*)?
                Some(Self::$Variant $(($($field),*))?)
            })*
            _ => None,
        };
    )*} };
}

words!(bool i64 u64 u128 usize f64);

wire! {
    [] String: |text, out| out.text(text), |input| input.text();
    [] char: |letter, out| out.number(u32::from(*letter)), |input| Self::from_u32(input.number()?);
    [] Counts: |counts, out| counts.write(out), |input| Self::read(input);
    [] Profile: |profile, out| profile.write(out), |input| Self::read(input);
    [] Recipe: |recipe, out| recipe.0.put(out), |input| Wire::take(input).map(Self);
    [T: Wire] Box<T>: |value, out| T::put(value, out), |input| T::take(input).map(Self::new);
    [T: Wire] Arc<T>: |value, out| T::put(value, out), |input| T::take(input).map(Self::new);
    [T: Wire] Vec<T>: |items, out| put_all(items, out), |input| input.list(T::take);
    [T: Wire] Option<T>: |item, out| put_all(item.as_slice(), out), |input| Some(Vec::take(input)?.pop());
    [T: Wire, const N: usize] [T; N]: |items, out| put_all(items, out), |input| Vec::take(input)?.try_into().ok();
    [A: Wire, B: Wire] (A, B): |pair, out| put_pair(&pair.0, &pair.1, out), |input| Some((A::take(input)?, B::take(input)?));
    [K: Wire + Ord, V: Wire] BTreeMap<K, V>:
        |map, out| out.list(&Vec::from_iter(map), |out, &(key, value)| put_pair(key, value, out)),
        |input| Vec::<(K, V)>::take(input).map(Self::from_iter);
    [] Batch: |batch, out| {
        out.list(&Vec::from_iter(batch.iter()), |out, &(counts, times, first)| put_pair(counts, &(times, first), out));
        batch.parts.put(out)
    },
        |input| {
            let (mut batch, all) = (Self::default(), Vec::<(Counts, (u64, u64))>::take(input)?);
            all.into_iter().for_each(|(counts, (times, first))| batch.add(counts, times, first));
        batch.parts = Wire::take(input)?;
        Some(batch)
        };
    [] InputGenerator:
        |it, out| put_pair(&(it.recipe, Arc::clone(&it.seeds)), &(it.seed, it.numbers), out),
        |input| Wire::take(input).map(|((recipe, seeds), (seed, numbers))| Self::new(recipe, seeds, seed, numbers));
}

fn put_all<T: Wire>(items: &[T], out: &mut Writer) {
    out.list(items, |out, item| item.put(out));
}

fn put_pair(first: &impl Wire, second: &impl Wire, out: &mut Writer) {
    first.put(out);
    second.put(out);
}

structs! {
    Attempt { source turn }
    Calls { batch order }
    Choices { count digits drawn }
    Scoring { weights takes_dearest }
    Evaluation { plan layout outcome is_accepted effort overhead }
    Finding { plan kind recipe state has_kept_up is_thorough is_cut_short was_accepted is_adversary_close failure has_family_won }
    InputSpec { seed case sizes plan }
    DrawLayout { rows limits has_number lone_picks has_sought_key may_shrink uses_stream }
    Panic { place is_early is_overflow was_denied message }
    Plan { rows picks numbers stride stream family }
    Assumptions { scalars has_wide_ranges }
    Dictionary { tokens numbers }
    Discovery { family degree recipe }
    Exploration { corpus discoveries usual degrees is_settled is_cut_short was_accepted accepted failure }
    ExplorationRequest { space seed budget corpus degrees may_settle }
    Family { recipe sequences scalars graph fits_size }
    GraphFamily { shape direction weights order }
    Reached { marks blocks }
    Sequence { parts }
    Space { slots dictionary is_ordinary }
    Term { thousandths step halves }
    Record { score effort }
    Request { settings input action }
    RunReport { counts profile result choices was_lazy missed was_denied marks reached parts ending effort calls }
    SearchRequest { direction n largest seed budget state adversarial only family }
    SearchState { n plan leader origin records gain is_behind has_varied }
    SeedInputs { n adversarial smaller smaller_n }
    Settings { driver most_bytes most_blocks least_width parts known_parts assumptions }
    Trend { sizes values }
    WorkParts { blocks stack heap calls }
}

enums! {
    Direction { 0 Worst, 1 Best, }
    EdgeDirection { 0 Undirected, 1 Forward, 2 Backward, 3 Both, }
    EdgeOrder { 0 Rising, 1 Shuffled, 2 Falling, }
    GraphKind { 0 Sparse, 1 Dense, 2 Path, 3 Tree, 4 Acyclic, }
    GraphShape {
        0 Sparse, 1 Dense, 2 Path, 3 Tree, 4 Edgeless, 5 Star, 6 Pairs, 7 Cycle, 8 Strip, 9 Bipartite,
        10 HalfBipartite, 11 HalfDense,
    }
    Item { 0 Letter(letter), 1 Index, 2 Number(term), 3 Call(method key), }
    Sign { 0 Any, 1 NotNegative, 2 Positive, }
    Slot {
        0 Text(name alphabet), 1 Numbers(name sign fractions), 2 Scalar(name sign fractions), 3 Graph(kind),
        4 Calls(methods),
    }
    Ending { 0 Value, 1 None, 2 Err, }
    Outcome { 0 Scored(score), 1 Failed, 2 Overflowed, 3 Crashed, }
    Response {
        0 OutOfMemory, 1 Panicked(panic), 2 Counted(report), 3 Many(batch), 4 Arguments(values),
        5 Results(values), 6 Evaluated(evaluation), 7 Found(finding), 8 Decided(ranks), 9 Explored(found reached),
        10 Located(stacks),
    }
    RowKind { 0 Order, 1 Keys, 2 Rising, 3 Letters, }
    Seed { 0 Random(seed), 1 Numbered(number), }
    Source { 0 Plan(plan), 1 Generator(generator), 2 Identity, }
    Action {
        0 Count, 1 Profile, 2 Choose, 3 Show, 4 Given(values), 5 Many(seeds), 6 Answer(inputs),
        7 Search(request scoring seconds), 8 Serve(scoring shows), 9 Decide,
        10 Explore(request seconds), 11 Locate(smaller),
    }
}
