//! Looks for laws along each progression that may suit the studies.

use super::output;
use crate::study::{Search, defaults};
use crate::{Result, Study};
use opcount_laws::ErrorKind;

/// The first finding that `is_settled`, or else the last that there is.
pub(super) fn best<const N: usize, T>(
    studies: &[Study; N],
    search: &Search,
    find: impl Fn(&[Study; N]) -> Result<T>,
    is_settled: impl Fn(&T) -> bool,
) -> Result<T> {
    let choices = if search.sizes.is_empty() {
        defaults::progressions(studies)
    } else {
        vec![studies.clone()]
    };
    let mut best = find(&choices[0]);
    for choice in &choices[1..] {
        match &best {
            Ok(found) if is_settled(found) => break,
            Err(error) if error.kind() != ErrorKind::WrongResult => break,
            _ => {}
        }
        // A transform, say, takes only powers of two. But the user must know of any failure.
        let next = find(choice);
        let failure = match (&best, &next) {
            (Err(error), Ok(_)) => Some(("only powers of two were run", error)),
            (Ok(_), Err(error)) => Some(("only small sizes were run", error)),
            _ => None,
        };
        output::notes(&Vec::from_iter(
            failure.map(|(what, error)| format!("{what}, since {}", error.headline())),
        ));
        best = next.or(best);
    }
    best
}
