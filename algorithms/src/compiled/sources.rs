//! The source of the algorithms, for profiles that show it.

macro_rules! sources {
    ($($file:literal)*) => {
        &[$(($file, include_str!(concat!("../", $file)))),*]
    };
}

const SOURCES: &[(&str, &str)] = sources! {
    "chain/dynamic.rs" "chain/heuristics.rs" "chain/order.rs"
    "gram.rs" "intmul/digits.rs" "intmul/halves.rs"
    "intmul/mod.rs" "intmul/toom.rs" "matmul/block.rs"
    "matmul/classical.rs" "matmul/decomposition.rs" "matmul/karatsuba.rs"
    "matmul/pan.rs" "matmul/recursion.rs" "matmul/strassen.rs"
    "matmul/strassen_winograd.rs" "matmul/trilinear.rs" "matmul/winograd_identity.rs"
    "matrix/view.rs" "poly/belaga.rs" "poly/forms.rs"
    "poly/knuth.rs" "poly/orthogonal.rs" "poly/paterson_stockmeyer.rs"
    "poly/roots.rs" "poly/todd_motzkin.rs" "ring.rs"
    "search.rs" "sort.rs" "sparse/matrix.rs"
    "sparse/mod.rs"
};

/// The text of one of them.
pub const fn text(file: &str) -> &'static str {
    let mut at = 0;
    while !SOURCES[at].0.as_bytes().eq_ignore_ascii_case(file.as_bytes()) {
        at += 1;
    }
    SOURCES[at].1
}

/// The short name and the text of a file, given the compiler's name for it.
pub fn read(file: &str) -> Option<(String, String)> {
    let file = file.replace('\\', "/");
    let (name, text) = SOURCES.iter().find(|(name, _)| file.ends_with(&format!("src/{name}")))?;
    Some((format!("algorithms/src/{name}"), (*text).to_owned()))
}
