//! What hyperfine means by its columns.

use super::parameters;
use super::sheet::Sheet;
use crate::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// In a command with more copies of the size, the rest are taken to be fixed.
const MOST_COPIES: usize = 8;

/// Each way to read a command as one with `{n}` in it.
fn templates(command: &str, size: &str) -> impl Iterator<Item = String> {
    let pieces = Vec::from_iter(command.splitn(MOST_COPIES + 1, size));
    (0..1 << (pieces.len() - 1)).map(move |chosen: usize| {
        let joint = |at: usize| if chosen >> at & 1 == 1 { "{n}" } else { size };
        let rest = pieces[1..].iter().enumerate().flat_map(|(at, &piece)| [joint(at), piece]);
        pieces[0].to_owned() + &String::from_iter(rest)
    })
}

/// Chooses the size, and names each row after its command as the user typed it.
pub(super) fn adapt(sheet: &mut Sheet) -> Result<()> {
    let name = |column: usize| {
        let name = &sheet.names[column];
        name.to_lowercase().starts_with("parameter").then(|| name.get("parameter_".len()..))?
    };
    let columns = (0..sheet.names.len()).filter(|&column| sheet.has_numbers(column));
    let (columns, all): (Vec<_>, Vec<_>) = columns
        .filter_map(|at| {
            Some((at, (name(at)?, sheet.rows.iter().map(|row| row.cell(at)).collect())))
        })
        .unzip();
    let size = parameters::size(&all).map(|at| columns[at]).ok_or_else(|| {
        Error::new(
            "this output of hyperfine has no size",
            "run it with one, as in: hyperfine -L n 100,200,400 './sort {n}'",
        )
    })?;
    let command = sheet.column("command").unwrap_or_default();
    let runs =
        sheet.rows.iter().map(|row| (row.cell(size).to_owned(), row.cell(command).to_owned()));
    let (runs, mut names) = (BTreeSet::from_iter(runs), BTreeMap::new());
    let sizes = BTreeSet::from_iter(runs.iter().map(|run| &run.0));
    // The size may stand beside other digits, or equal another number. The reading that explains
    // the most runs is the right one.
    let explained = |template: &str| {
        let all = sizes.iter().map(|&size| (size.clone(), template.replace("{n}", size)));
        Vec::from_iter(all.filter(|run| runs.contains(run)))
    };
    for run in &runs {
        if !names.contains_key(run) {
            let best = templates(&run.1, &run.0).max_by_key(|one| explained(one).len());
            let best = best.unwrap_or_default();
            explained(&best)
                .into_iter()
                .for_each(|run| _ = names.entry(run).or_insert(best.clone()));
        }
    }
    for row in &mut sheet.rows {
        if let Some(name) = names.get(&(row.cell(size).to_owned(), row.cell(command).to_owned())) {
            row.set(command, name.clone());
        }
    }
    sheet.size = Some(size);
    Ok(())
}
