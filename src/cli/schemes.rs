//! `opcount scheme`.

use crate::harness::files::{save, writes};
use crate::harness::output::{self, Output};
use crate::input::{self, Reader};
use crate::reports::{Cell, Json, Report, Table, object, row};
use crate::scheme::{Examined, Scheme, examine_file, siblings};
use crate::{Error, Result};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct Schemes {
    /// Scheme files in any of the formats, or folders of them; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Search for shared sums, and verify the result
    #[arg(long)]
    improve: bool,
    /// Write the scheme, improved if asked: as JSON if the name ends in .json, or else as U/V/W text
    #[arg(long, value_name = "FILE")]
    export: Option<PathBuf>,
    /// Breaks the search's ties
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The largest file
    #[arg(long, value_name = "N", default_value_t = Reader::default().max_bytes)]
    max_file_bytes: u64,
    #[command(flatten)]
    output: Output,
}

/// One file that could be read.
struct SchemeFile {
    name: String,
    examined: Examined,
    /// Its additions with no sums shared.
    plain: Option<usize>,
    /// What the search reaches from there, whatever the file shares.
    searched: Option<usize>,
    improved: Option<Scheme>,
}

const COLUMNS: [&str; 8] =
    ["file", "shape", "rank", "ring", "additions", "with none shared", "scalings", "exponent"];

impl SchemeFile {
    fn scheme(&self) -> Option<&Scheme> {
        self.examined.verdict.as_ref().ok()
    }

    fn ring(&self) -> Option<(&'static str, &'static str)> {
        Some(self.scheme()?.domain().names())
    }

    fn cells(&self, shows_improved: bool) -> Vec<Cell> {
        let (scheme, [a, b, c]) = (self.scheme(), self.examined.shape);
        let failure =
            if self.examined.is_approximate { "none: approximate" } else { "none: wrong" };
        let ring =
            self.ring().map_or(failure.to_owned(), |(symbol, words)| format!("{symbol} ({words})"));
        let exponent = scheme.and_then(Scheme::exponent).map(|exponent| Cell::fixed(exponent, 4));
        let mut cells = row![self.name.as_str(), format!("{a}x{b}x{c}"), self.examined.rank, ring];
        cells.extend(row![
            scheme.map(Scheme::additions),
            self.plain,
            scheme.map(Scheme::scalings),
            exponent
        ]);
        if shows_improved {
            cells.extend(row![self.searched, self.improved.as_ref().map(Scheme::additions)]);
        }
        cells
    }

    fn fields(&self) -> Json {
        let scheme = self.scheme();
        object! {
            "file": self.name.as_str(),
            "shape": Json::from_iter(self.examined.shape),
            "rank": self.examined.rank,
            "ring": self.ring().map(|ring| ring.0),
            "additions": scheme.map(Scheme::additions),
            "plain_additions": self.plain,
            "searched_additions": self.searched,
            "improved_additions": self.improved.as_ref().map(Scheme::additions),
            "scalings": scheme.map(Scheme::scalings),
            "exponent": scheme.and_then(Scheme::exponent).map(|exponent| Cell::fixed(exponent, 6)),
            "valid": scheme.is_some(),
            "approximate": self.examined.is_approximate,
            "failure": self.examined.verdict.as_ref().err().map(Error::to_string),
        }
    }
}

/// The files of a folder and of the folders in it, without hidden ones and notes.
fn files_in(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    let unreadable =
        |why| Error::new(format!("cannot read {}: {why}", folder.display()), "check the path");
    let mut entries =
        folder.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>).map_err(unreadable)?;
    entries.sort_by_key(|entry| entry.file_name());
    for entry in entries {
        let (name, path) = (entry.file_name().to_string_lossy().to_lowercase(), entry.path());
        if [".", "readme", "licen"].iter().any(|start| name.starts_with(start))
            || name.ends_with(".md")
        {
            output::notes(&[format!("skipped {}", path.display())]);
        } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files_in(&path, files)?;
        } else if path.is_file() {
            files.push(path);
        }
    }
    Ok(())
}

impl Schemes {
    pub fn run(self) -> Result<bool> {
        self.output.format().and(writes("--export", self.export.as_ref()))?;
        let mut files = Vec::new();
        for path in &self.files {
            if path.is_dir() { files_in(path, &mut files)? } else { files.push(path.clone()) }
        }
        // The three files of one scheme count once.
        let mut seen = std::collections::BTreeSet::new();
        files.retain(|path| siblings(path).is_none_or(|parts| seen.insert(parts)));
        let is_single = files.len() == 1 && !self.files.iter().any(|path| path.is_dir());
        self.output.declare(seen.iter().flatten().chain(&files))?;
        if files.is_empty() {
            return Err(Error::new(
                "there are no scheme files there",
                "name a file, or a folder that has some",
            ));
        } else if self.export.is_some() && !is_single {
            return Err(Error::new("--export writes one scheme", "name one file"));
        }

        let (mut verdicts, mut unreadable) = (Vec::new(), Vec::new());
        for verdict in opcount_study::parallel::map(&files, |path| self.judge(path)) {
            match verdict {
                Ok(verdict) => verdicts.push(verdict),
                Err(error) if is_single => return Err(error),
                Err(error) => unreadable.push(error),
            }
        }
        let rank = |v: &SchemeFile| {
            (
                v.scheme().and_then(Scheme::exponent).unwrap_or(f64::MAX),
                v.scheme().map(Scheme::additions),
            )
        };
        verdicts.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        if let Some((path, scheme)) = self
            .export
            .as_ref()
            .zip(verdicts.first().and_then(|v| v.improved.as_ref().or(v.scheme())))
        {
            let is_json =
                path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
            save(path, &if is_json { scheme.to_json() } else { scheme.to_uvw() })?;
        }
        self.output.emit(&self.report(&verdicts, is_single))?;

        let flaws =
            verdicts.iter().filter_map(|v| Some(v.examined.verdict.clone().err()?.within(&v.name)));
        let mut errors = Vec::from_iter(flaws.chain(unreadable));
        let last = errors.pop();
        errors.iter().for_each(output::error);
        last.map_or(Ok(true), Err)
    }

    fn judge(&self, path: &Path) -> Result<SchemeFile> {
        let mut reader = Reader::default();
        reader.max_bytes = self.max_file_bytes;
        let examined = examine_file(&mut reader, path)?;
        let scheme = examined.verdict.as_ref().ok();
        let plain = scheme.map(Scheme::expanded).transpose()?;
        let improve = |scheme: Option<&Scheme>| {
            let improved = scheme.filter(|_| self.improve).map(|scheme| scheme.improved(self.seed));
            improved.transpose().map_err(|error| error.within(input::name(path)))
        };
        let improved = improve(scheme)?;
        let searched =
            if plain.as_ref() == scheme { improved.clone() } else { improve(plain.as_ref())? };
        let [plain, searched] =
            [plain, searched].map(|scheme| scheme.as_ref().map(Scheme::additions));
        Ok(SchemeFile { name: input::name(path), plain, searched, improved, examined })
    }

    fn report(&self, verdicts: &[SchemeFile], is_single: bool) -> Report {
        let searched = ["searched from none shared", "improved additions"]
            .into_iter()
            .filter(|_| self.improve);
        let columns = Vec::from_iter(COLUMNS.into_iter().chain(searched));
        let mut table = Table::new("", &columns);
        verdicts.iter().for_each(|verdict| table.push(verdict.cells(self.improve)));
        let mut report = Report::new();
        if let ([verdict], true) = (verdicts, is_single) {
            let mut facts = Table::new(&verdict.name, ["property", "value"]);
            columns
                .iter()
                .zip(verdict.cells(self.improve))
                .skip(1)
                .for_each(|(name, value)| facts.push(row![*name, value]));
            report.table(facts);
            if let Json::Object(fields) = verdict.fields() {
                fields.into_iter().for_each(|(key, value)| _ = report.json(&key, value));
            }
        } else {
            report
                .table(table.clone())
                .json("schemes", Json::from_iter(verdicts.iter().map(SchemeFile::fields)));
        }
        report.csv(table);
        report
    }
}
