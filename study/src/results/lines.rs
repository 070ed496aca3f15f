//! A profile's lines beside their source.

use crate::Study;
use opcount_counters::{Line, Profile};
use std::path::Path;

/// The source of one function that ran.
pub struct Listing {
    /// The file, as the user named it.
    pub file: String,
    /// Each line's number and text, and what it did if it is one that can run.
    pub lines: Vec<(u32, String, Option<Line>)>,
}

/// Finds a file by the name that the compiler gave it, which starts at the root of its workspace.
pub(crate) fn read_from_disk(file: &str) -> Option<(String, String)> {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let mut folders = Path::new(&package).ancestors().chain([Path::new("")]);
    let text = folders.find_map(|folder| std::fs::read_to_string(folder.join(file)).ok())?;
    Some((file.to_owned(), text))
}

impl Study {
    /// The functions in the order in which they first ran. Where a file is not found, its lines
    /// have no text.
    #[doc(hidden)]
    pub fn listings(&self, profile: &Profile) -> Vec<Listing> {
        let all = profile.lines();
        let holds = |outer: &Line, inner: &Line| {
            let rest = outer.line + 1..=outer.last.unwrap_or(0);
            outer.file == inner.file && rest.contains(&inner.line)
        };
        let listing = |first: &Line| {
            let (file, text) = (self.properties.read_source)(&first.file)
                .unwrap_or((first.file.clone(), String::new()));
            let mut texts = text.lines().skip((first.line as usize).saturating_sub(1)).peekable();
            let indent = |text: &str| text.len() - text.trim_start_matches([' ', '\t']).len();
            let margin = texts.peek().map_or(0, |text| indent(text));
            let line = |number: u32| {
                let text = texts.next().unwrap_or_default();
                let text = text[margin.min(indent(text))..].trim_end().replace('\t', "    ");
                let ran = all.iter().find(|line| line.file == first.file && line.line == number);
                (number, text, ran.cloned())
            };
            Listing {
                file,
                lines: (first.line..=first.last.unwrap_or(0).max(first.line)).map(line).collect(),
            }
        };
        all.iter().filter(|line| !all.iter().any(|outer| holds(outer, line))).map(listing).collect()
    }
}
