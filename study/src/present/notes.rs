//! Caveats, each said once.

use crate::{Caveat, Note};
use opcount_reports::{Json, Report, object, row};
use std::collections::BTreeSet;

/// Names in a sentence: `a, b and c`.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    match &Vec::from_iter(names.iter().map(AsRef::as_ref))[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        few => few.concat(),
    }
}

/// Each different key, in order, with all that have it.
pub fn grouped<K: PartialEq, T: PartialEq>(
    all: impl IntoIterator<Item = (K, T)>,
) -> Vec<(K, Vec<T>)> {
    let mut groups = Vec::<(K, Vec<T>)>::new();
    for (key, item) in all {
        match groups.iter_mut().find(|group| group.0 == key) {
            Some((_, items)) => items.extend((!items.contains(&item)).then_some(item)),
            None => groups.push((key, vec![item])),
        }
    }
    groups
}

/// One paragraph for each different note. It names the studies that it is about, if the report `has_several`.
pub fn say(report: &mut Report, notes: &[Note], has_several: bool) {
    for (words, studies) in
        grouped(notes.iter().map(|note| (note.caveat.cell(), note.of.as_deref())))
    {
        let studies = Vec::from_iter(studies.into_iter().flatten().filter(|_| has_several));
        let about =
            if studies.is_empty() { String::new() } else { format!(" on {}", listed(&studies)) };
        report.sentence(row![format!("Note{about}: "), words, "."]);
    }
}

/// As [`say`], but a terminal at first leaves out the notes that change no answer.
pub(super) fn say_in_short(report: &mut Report, notes: &[Note], has_several: bool) {
    let is_minor = |note: &&Note| match &note.caveat {
        Caveat::Found { example, .. } => example.is_none() || has_several,
        other => matches!(other, Caveat::ShareReached { .. } | Caveat::MayBeWorse),
    };
    let [mut short, mut full] = [Report::new(), Report::new()];
    say(
        &mut short,
        &Vec::from_iter(notes.iter().filter(|note| !is_minor(note)).cloned()),
        has_several,
    );
    say(&mut full, notes, has_several);
    report.abridgeable(short, full);
}

pub(super) fn json(notes: &[Note]) -> Json {
    Json::from_iter(notes.iter().map(Note::to_string))
}

/// Adds to a report's JSON the input that was assumed for each function, and why each other was left out.
pub fn add_assumptions<'a>(
    report: &mut Report,
    assumed: impl Iterator<Item = (&'a str, &'a str)>,
    left_out: impl Iterator<Item = &'a Note>,
) {
    let assumed = BTreeSet::from_iter(assumed).into_iter();
    let left_out =
        BTreeSet::from_iter(left_out.map(|note| (note.of.as_deref(), note.caveat.to_string())));
    let left_out =
        left_out.into_iter().map(|(name, why)| object! { "function": name, "reason": why });
    report.json(
        "assumed",
        Json::from_iter(assumed.map(|(name, input)| object! { "algorithm": name, "input": input })),
    );
    report.json("left_out", Json::from_iter(left_out));
}
