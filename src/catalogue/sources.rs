//! The source of the algorithms, for profiles that show it.

macro_rules! sources {
    ($($file:literal)*) => {
        &[$((concat!("src/algorithms/", $file), include_str!(concat!("../algorithms/", $file)))),*]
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

/// The short name and the text of a file, given the compiler's name for it.
pub(super) fn read(file: &str) -> Option<(String, String)> {
    let file = file.replace('\\', "/");
    let (name, text) = SOURCES.iter().find(|(name, _)| file.ends_with(name))?;
    Some(((*name).to_owned(), (*text).to_owned()))
}
