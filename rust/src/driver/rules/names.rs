//! What a name says of its value. All the words that we know stand here.

/// A list of words, with spaces between.
#[derive(Clone, Copy)]
pub(crate) struct Words(&'static str);

// Integers.
pub(super) const COUNT: Words = Words("n len length size count num number nb total cnt vmax");
pub(super) const SIDE: Words = Words("rows cols columns nrows ncols width height dim order side m");
pub(super) const ROOM: Words = Words("capacity cap buckets slots");
pub(super) const AMOUNT: Words =
    Words("amount target sum limit max bound budget weight exp exponent power steps w");
pub(super) const LOW: Words = Words("lo low left l start begin first from lower min p");
pub(super) const HIGH: Words = Words("hi high right r end last to upper max stop finish");
pub(super) const MIDDLE: Words = Words("mid middle m q");
pub(super) const RANK: Words = Words("k kth rank nth");
pub(super) const INDEX: Words = Words("i j idx index pos position at row col");
pub(super) const MODULUS: Words = Words("mod modulus modulo prime p");
pub(super) const BASE: Words = Words("base radix");
pub(super) const SEED: Words = Words("seed");
pub(super) const PROGRESS: Words =
    Words("depth level acc accumulator offset time timer current cur");
pub(super) const KEY: Words = Words("key value val item elem element data target needle x");

// Graphs.
pub(super) const GRAPH: Words =
    Words("adj adjacency graph g neighbours neighbors successors children tree dag network");
pub(super) const EDGES: Words =
    Words("edges edge arcs arc graph links connections roads prerequisites dependencies flights");
pub(super) const ACYCLIC: Words = Words("topological topo toposort topsort dag kahn");
pub(super) const VERTICES: Words = Words("vertices vertexes nodes");
pub(super) const TAIL: Words = Words("from u source src start a begin");
pub(super) const HEAD: Words = Words(
    "to v t target dest dst destination sink goal end finish b node vertex neighbour neighbor",
);
pub(super) const SINK: Words = Words("to t target dest dst destination sink goal end finish");
pub(super) const WEIGHT: Words =
    Words("w weight weights cost costs cap capacity dist distance length len limit");

// Lists and texts.
pub(super) const PERMUTATION: Words = Words("indices indexes idx perm permutation order positions");
pub(super) const PARENTS: Words = Words("parent parents");
pub(super) const MARKS: Words = Words("visited seen used marked done planner stack");
pub(super) const MEMORY: Words =
    Words("memo cache dp visited seen out output result results path stack order");
pub(super) const INTERVALS: Words = Words("intervals ranges segments activities meetings jobs");
pub(super) const RECORDS: Words = Words("points items queries cells coords data a");
pub(super) const PATTERN: Words = Words("pattern pat needle query sub substring");
const FILE: Words = Words(
    "path paths pathname filepath file files filename filenames dir dirs dirname directory directories folder folders",
);
const CONTENTS: Words = Words("text content contents data bytes body lines");

// Functions. The likeliest come first.
pub(super) const EMPTY: Words = Words("new default init empty create");
pub(super) const INSERTS: Words =
    Words("insert push add enqueue put append prepend offer set increment inc tick");
pub(super) const JOINS: Words = Words("union unite unify merge join connect link");
pub(super) const ADDS_EDGE: Words = Words("edge arc");
pub(super) const ADDS_VERTEX: Words = Words("vertex node");
const QUERIES: Words = Words("is can has get remove delete find");
const HALVING: Words = Words("binary bin interpolation exponential jump fibonacci ternary");

/// The words of `add_edge` or of `AddEdge`, in small letters and without digits.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), '_');
    for letter in name.chars() {
        spaced.extend((letter.is_uppercase() && last.is_lowercase()).then_some(' '));
        spaced.extend(letter.to_lowercase().map(|it| if it.is_alphabetic() { it } else { ' ' }));
        last = letter;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

impl Words {
    /// Whether any word of a name is one of these.
    pub fn fit(self, name: &str) -> bool {
        words(name).iter().any(|word| self.0.split(' ').any(|known| known == word))
    }

    /// How likely a function is to be one of these, by its first word or else its last. Less is likelier.
    pub(super) fn rank(self, name: &str) -> Option<(usize, usize)> {
        let words = words(name);
        let rank = |word: &String| self.0.split(' ').position(|known| known == word);
        let last = words.last().filter(|_| !QUERIES.fit(name)).and_then(rank);
        let found = words.first().and_then(rank).or(last)?;
        // `set_limit` and `to_set` insert nothing.
        (words.len() == 1 || !Words("set").fit(name) || Words("make").fit(name))
            .then_some((words.len(), found))
    }
}

/// Whether a function searches keys that must rise. A plain `search` goes by the name of its `home`.
pub(in crate::driver) fn searches_sorted(function: &str, home: &str) -> bool {
    let halves = |name: &str| {
        let is_search = HALVING.fit(name) && Words("search").fit(name)
            || Words("lower upper").fit(name) && Words("bound").fit(name)
            || Words("bsearch bisect binarysearch binsearch").fit(name);
        is_search && !Words("tree sort").fit(name)
    };
    halves(function) || Words("search find").fit(function) && halves(&format!("{home} search"))
}

/// Whether the name of a list says that it is in order.
pub(in crate::driver) fn is_sorted(list: &str) -> bool {
    Words("sorted").fit(list) && !Words("not un").fit(list)
}

/// Whether a text of this name may be the path of a file. `file_contents` is none.
pub(in crate::driver) fn is_path(name: &str) -> bool {
    FILE.fit(name) && !words(name).last().is_some_and(|last| CONTENTS.fit(last))
}
