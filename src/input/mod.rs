//! Reads users' files as people really save them. `docs/files.md` lists the forms.

mod grid;
mod market;
mod records;
mod text;

use crate::algorithms::Matrix;
use crate::algorithms::sparse::SparseMatrix;
use crate::study::Column;
use crate::{Error, Result};
use grid::Grid;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
pub(crate) use opcount_laws::number;
use std::path::Path;

/// A named series of `(n, value)` points.
pub type Series = (String, Vec<(u64, BigRational)>);

/// Reads files, or standard input for `-`, into exact numbers, and notes what it skipped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reader {
    /// What separates cells: `,`, `;`, `|`, a tab, or a space for any white space. By default
    /// the file decides.
    pub delimiter: Option<u8>,
    /// The decimal mark, `.` or `,`. By default the file decides.
    pub decimal: Option<char>,
    /// Lines to skip at the top of a table.
    pub skip_rows: usize,
    /// The largest file. The default is 64 MiB.
    pub max_bytes: u64,
    /// The most entries of a matrix, counting the zeros if it is dense. The default is 2^23.
    pub max_entries: usize,
    /// What was skipped or assumed so far.
    pub notes: Vec<String>,
}

impl Default for Reader {
    fn default() -> Self {
        Self {
            delimiter: None,
            decimal: None,
            skip_rows: 0,
            max_bytes: 64 << 20,
            max_entries: 1 << 23,
            notes: Vec::new(),
        }
    }
}

/// A file's name, for messages.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

fn place(line: usize, column: usize) -> String {
    format!("line {line}, column {column}")
}

impl Reader {
    /// Decodes the file and parses it, with its name on every note and error.
    pub(crate) fn parse<T>(
        &mut self,
        path: &Path,
        parse: impl FnOnce(&mut Self, &str) -> Result<T>,
    ) -> Result<T> {
        let earlier = self.notes.len();
        let parsed = self.text(path).and_then(|text| parse(self, &text));
        self.notes[earlier..].iter_mut().for_each(|note| *note = format!("{}: {note}", name(path)));
        parsed.map_err(|error| error.within(name(path)))
    }

    pub(crate) fn check_entries(&self, rows: usize, columns: usize) -> Result<()> {
        if rows.checked_mul(columns).is_some_and(|entries| entries <= self.max_entries) {
            return Ok(());
        }
        let problem =
            format!("{rows} x {columns} is more than the limit of {} entries", self.max_entries);
        Err(Error::new(
            problem,
            "use `sparse-classical` on a coordinate file, or raise --max-entries",
        ))
    }

    fn dense(&mut self, text: &str) -> Result<Matrix<BigRational>> {
        if market::is_market(text) {
            return Ok(market::read(self, text, true)?.to_dense());
        }
        Grid::read(self, text)?.into_matrix()
    }

    /// A table of numbers, or a Matrix Market file.
    pub fn matrix(&mut self, path: impl AsRef<Path>) -> Result<Matrix<BigRational>> {
        self.parse(path.as_ref(), Self::dense)
    }

    /// The same, without ever writing out the zeros of a coordinate file.
    pub fn sparse(&mut self, path: impl AsRef<Path>) -> Result<SparseMatrix<BigRational>> {
        self.parse(path.as_ref(), |reader, text| match market::is_market(text) {
            true => market::read(reader, text, false),
            false => Ok((&reader.dense(text)?).into()),
        })
    }

    /// One row or one column of numbers.
    pub fn list(&mut self, path: impl AsRef<Path>) -> Result<Vec<BigRational>> {
        self.parse(path.as_ref(), |reader, text| match reader.dense(text)? {
            list if list.rows() == 1 || list.columns() == 1 => Ok(list.entries().to_vec()),
            table => Err(Error::new(
                format!("expected a list, found a table of {} x {}", table.rows(), table.columns()),
                "write one row or one column; for one column with decimal commas, add --decimal comma",
            )),
        })
    }

    /// One number, which backslashes may continue over several lines.
    pub fn number(&mut self, path: impl AsRef<Path>) -> Result<BigRational> {
        self.parse(path.as_ref(), |reader, text| {
            // One number needs no delimiter, so its commas can only be marks.
            let chosen = reader.delimiter.replace(b';');
            let cells = reader.dense(&text.replace("\\\n", ""));
            reader.delimiter = chosen;
            match cells?.entries() {
                [number] => Ok(number.clone()),
                several => Err(Error::new(
                    format!("expected one number, found {}", several.len()),
                    "put it alone on one line",
                )),
            }
        })
    }

    /// One whole number, of up to 200,000 digits.
    pub fn integer(&mut self, path: impl AsRef<Path>) -> Result<BigInt> {
        let number = self.number(&path)?;
        let problem = || format!("{}: the number is not whole", name(path.as_ref()));
        number
            .is_integer()
            .then(|| number.to_integer())
            .ok_or_else(|| Error::new(problem(), "write an integer"))
    }

    /// A column of sizes, named `n` or else the first, against each other column. An empty
    /// cell is a point that is absent.
    pub fn series(&mut self, path: impl AsRef<Path>) -> Result<Vec<Series>> {
        let in_n = |(name, points): Column| {
            (name, points.into_iter().map(|(sizes, value)| (sizes[0], value)).collect())
        };
        Ok(self.columns(path, &[])?.into_iter().map(in_n).collect())
    }

    /// The same, against the columns of these names. Each point has one size for each.
    pub fn columns(&mut self, path: impl AsRef<Path>, sizes: &[&str]) -> Result<Vec<Column>> {
        self.parse(path.as_ref(), |reader, text| {
            let mut grid = Grid::read(reader, text)?;
            grid.drop_text_columns(reader);
            let names = Vec::from_iter((0..grid.width()).map(|column| grid.name(column)));
            let find = |size: &&str| {
                let unknown = || Error::unknown("column", size, names.iter().map(String::as_str), "--size-column takes the file's own headers");
                names.iter().position(|name| name == size).ok_or_else(unknown)
            };
            let mut sizes = sizes.iter().map(find).collect::<Result<Vec<_>>>()?;
            if sizes.is_empty() {
                sizes.push(names.iter().position(|name| grid::is_size_name(name)).unwrap_or(0));
            }
            let mut series = Vec::from_iter(names.iter().map(|name| (name.clone(), Vec::new())));
            let mut seen = std::collections::BTreeMap::new();
            for row in 0..grid.height() {
                let values = grid.numbers(row)?;
                let size = |&column: &usize| {
                    let size = values[column].as_ref().filter(|n| n.is_integer()).and_then(ToPrimitive::to_u64);
                    let bad = || Error::new("this is no size", "n must be a whole number from 0 to 2^64 - 1");
                    size.ok_or_else(|| bad().within(grid.place(row, column)))
                };
                let at = sizes.iter().map(size).collect::<Result<Vec<_>>>()?;
                if seen.insert(at.clone(), values.clone()).is_some_and(|earlier| earlier != values) {
                    let problem = format!("n = {} comes twice, with different counts", Vec::from_iter(at.iter().map(u64::to_string)).join(", "));
                    let remedy = "keep one row for each size, or name all the sizes, as in --size-column m,n";
                    return Err(Error::new(problem, remedy).within(grid.place(row, sizes[0])));
                }
                for ((_, points), value) in series.iter_mut().zip(values) {
                    points.extend(value.map(|value| (at.clone(), value)));
                }
            }
            let counts = Vec::from_iter(series.into_iter().enumerate().filter(|(at, _)| !sizes.contains(at)).map(|(_, column)| column));
            if counts.is_empty() {
                return Err(Error::new("there is no column of counts", "write n and at least one count on each line"));
            }
            Ok(counts)
        })
    }
}
