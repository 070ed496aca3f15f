//! Lists of keys, and of dimensions.

use super::answer::{Answer, is_rounded};
use super::operands::{Operands, Outcome};
use crate::catalogue::exact::{self, Fraction};
use crate::catalogue::sort::MOST_IF_QUADRATIC;
use crate::reports::{Cell, object};
use crate::{Counted, Error, Result};
use num_traits::Signed;
use opcount_laws::rational::{to_float, whole};
use opcount_study::parallel;

pub(super) fn sort(
    operands: &mut Operands,
    kernel: fn(&mut [Fraction]),
    partitions: bool,
) -> Result<Outcome> {
    let [file] = operands.files("keys.csv, with one row or column of numbers")?;
    let mut keys = Counted::wrap_vec(operands.reader.list(file)?);
    operands.check_size(keys.len())?;
    let is_deep = partitions && splits_badly(&keys);
    if is_deep && operands.options.max_n.is_none() && keys.len() > MOST_IF_QUADRATIC {
        let problem = format!(
            "{} takes quadratic time on these {} keys, and is then limited to {MOST_IF_QUADRATIC}",
            operands.name,
            keys.len()
        );
        return Err(Error::new(
            problem,
            "they are nearly in order, or repeat; use merge-sort, or raise --max-n",
        ));
    }
    let depth = if is_deep { keys.len() } else { 0 };
    let counts = parallel::to_depth(depth, || operands.measure(|| kernel(&mut keys)).1)?;
    Ok(operands.outcome(keys.len(), counts, Answer::Sorted(Counted::unwrap_vec(keys))))
}

/// Whether partitions about the last key go far deeper than they do on random keys.
fn splits_badly(keys: &[Fraction]) -> bool {
    const MOST_LEVELS: usize = 200;
    let mut keys = Vec::from_iter(keys.iter().map(|key| to_float(key.as_inner())));
    let mut open = vec![(&mut keys[..], 0)];
    while let Some((part, level)) = open.pop() {
        let Some(&pivot) = part.last() else { continue };
        if level > MOST_LEVELS {
            return true;
        }
        let mut low = 0;
        for at in 0..part.len() {
            if part[at] < pivot {
                part.swap(low, at);
                low += 1;
            }
        }
        part.swap(low, part.len() - 1);
        let (left, right) = part.split_at_mut(low);
        open.extend([(left, level + 1), (&mut right[1..], level + 1)]);
    }
    false
}

pub(super) fn search(
    operands: &mut Operands,
    kernel: exact::Search,
    needs_order: bool,
) -> Result<Outcome> {
    let (file, key) = operands.file_and_number("keys.csv --at KEY")?;
    let keys = operands.reader.list(&file)?;
    if let Some(at) = keys.windows(2).position(|pair| pair[0] > pair[1]).filter(|_| needs_order) {
        let problem =
            format!("{}: number {} is less than the one before it", file.display(), at + 2);
        return Err(Error::new(problem, "sort the list, or use linear-search"));
    }
    let key = Counted::new(key);
    let (found, counts) = operands.measure(|| kernel(Counted::wrap_slice(&keys), &key));
    let shown = found
        .map_or("not found".to_owned(), |index| format!("found at index {index}, counting from 0"));
    Ok(operands.outcome(
        keys.len(),
        counts,
        Answer::new(shown, found, found.map_or("not found".to_owned(), |index| index.to_string())),
    ))
}

pub(super) fn chain(operands: &mut Operands, kernel: exact::Chain) -> Result<Outcome> {
    let [file] = operands.files("k.csv, with the dimensions k_0 ... k_n")?;
    let k = operands.reader.list(&file)?;
    let remedy = "list k_0 ... k_n, at least two whole numbers above zero";
    if let Some(at) = k.iter().position(|k| !k.is_integer() || !k.is_positive()) {
        return Err(Error::new(
            format!("{}: number {} is {}, which is no dimension", file.display(), at + 1, k[at]),
            remedy,
        ));
    } else if k.len() < 2 {
        return Err(Error::new(
            format!("{}: one dimension makes no matrix", file.display()),
            remedy,
        ));
    }
    operands.check_size(k.len() - 1)?;
    let k = Vec::from_iter(k.iter().map(|k| Counted::new(k.to_integer())));
    let (plan, counts) = operands.measure(|| kernel(&k));
    let (cost, order) = (plan.cost().to_string(), plan.to_string());
    let json = |cost: Cell| object! { "cost": cost, "order": order.as_str() };
    let answer = Answer::Small {
        shown: vec![format!("order: {order}"), format!("cost: {cost}")],
        result: json(Cell::Number(cost.clone())),
        exact: is_rounded(&whole(plan.cost().as_inner().clone()))
            .then(|| json(cost.as_str().into())),
        text: format!("order,cost\n{order},{cost}"),
    };
    Ok(operands.outcome(k.len() - 1, counts, answer))
}
