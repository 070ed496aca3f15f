//! The comparisons of the standard sorts, on named cases and over random trials.

use opcount::analysis::{Layout, Random, Results};
use opcount::{Counted, Study};

type Arrange = fn(usize, &mut Random) -> Vec<usize>;

fn main() -> opcount::Result<()> {
    let cases: [(&str, Arrange); 3] = [
        ("sorted", |n, _| (0..n).collect()),
        ("reversed", |n, _| (0..n).rev().collect()),
        ("random", |n, random| random.permutation(n)),
    ];
    let mut studies = Vec::new();
    for (case, arrange) in cases {
        let keys = move |n, random: &mut _| Counted::wrap_vec(arrange(n, random));
        studies.push(Study::new("sort", keys, |keys| keys.sort()).case(case).trials(20));
        studies.push(
            Study::new("sort_unstable", keys, |keys| keys.sort_unstable()).case(case).trials(20),
        );
    }

    let mut layout = Layout::default();
    layout.metrics = vec!["cmp".into()];
    println!("{}", Results::of(&studies, [10, 100, 1000])?.report(&layout)?);
    Ok(())
}
