//! Reads users' files as people really save them. `docs/files.md` lists the forms.
//!
//! ```no_run
//! # use opcount_files::input;
//! let mut reader = input::Reader::default();
//! let matrix = reader.matrix("a.csv")?;
//! println!("{} rows, and these notes: {:?}", matrix.rows(), reader.notes);
//! # Ok::<(), opcount_laws::Error>(())
//! ```

mod binary;
mod brackets;
mod cells;
mod counts;
mod frame;
mod grid;
mod json;
mod market;
mod npy;
mod octave;
mod printed;
mod records;
mod text;
mod words;

use crate::{Error, Result};
#[doc(hidden)]
pub use binary::Purpose;
#[doc(hidden)]
pub use counts::flattened;
use grid::Grid;
use num_bigint::BigInt;
use num_rational::BigRational;
use opcount_algorithms::Matrix;
use opcount_algorithms::sparse::SparseMatrix;
#[doc(hidden)]
pub use opcount_laws::number;
use std::path::Path;

/// A named series, whose points each have their sizes and a value.
type Column = (String, Vec<(Vec<u64>, BigRational)>);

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
#[doc(hidden)]
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

fn place(line: usize, column: usize) -> String {
    format!("line {line}, column {column}")
}

/// The place at which `part`, a slice of `text`, starts.
pub(crate) fn place_in(text: &str, part: &str) -> String {
    let before = &text[..part.as_ptr().addr() - text.as_ptr().addr()];
    let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count());
    place(before.matches('\n').count() + 1, column + 1)
}

/// What a file is read as, where its lines could be rows or one long list.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Matrix,
    List,
}

impl Reader {
    /// Parses the file's bytes, with its name on every note and error.
    fn parse_bytes<T>(
        &mut self,
        path: &Path,
        parse: impl FnOnce(&mut Self, Vec<u8>) -> Result<T>,
    ) -> Result<T> {
        let earlier = self.notes.len();
        let parsed = self.bytes(path).and_then(|bytes| parse(self, bytes));
        self.notes[earlier..].iter_mut().for_each(|note| *note = format!("{}: {note}", name(path)));
        parsed.map_err(|error| error.within(name(path)))
    }

    /// The same for its text.
    #[doc(hidden)]
    pub fn parse<T>(
        &mut self,
        path: &Path,
        purpose: Purpose,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Result<T> {
        self.parse_bytes(path, |reader, bytes| parse(&reader.text(bytes, purpose)?))
    }

    #[doc(hidden)]
    pub fn check_entries(&self, rows: usize, columns: usize) -> Result<()> {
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

    /// The matrix of a text that lists entries by their places, if this is one.
    fn by_places(
        &mut self,
        text: &str,
        will_be_dense: bool,
    ) -> Result<Option<SparseMatrix<BigRational>>> {
        match market::is_market(text) {
            true => market::read(self, text, will_be_dense).map(Some),
            false => octave::read(self, text, will_be_dense),
        }
    }

    fn dense(&mut self, text: &str, wanted: Wanted) -> Result<Matrix<BigRational>> {
        match (self.by_places(text, true)?, brackets::start(text)) {
            (Some(sparse), _) => Ok(sparse.to_dense()),
            _ if self.skip_rows > 0 => Grid::read(self, text)?.into_matrix(self),
            _ if json::has_objects(text) => brackets::of_object(self, text, wanted),
            _ if printed::is_printed(text) => printed::read(self, text),
            (_, Some(rest)) => brackets::read(self, text, rest, wanted),
            _ => Grid::read(self, text)?.into_matrix(self),
        }
    }

    /// What `array` makes of a `.npy` file, or `table` of any other.
    fn array_or_table<T>(
        &mut self,
        bytes: Vec<u8>,
        array: impl FnOnce(Matrix<BigRational>) -> Result<T>,
        table: impl FnOnce(&mut Self, &str) -> Result<T>,
    ) -> Result<T> {
        if bytes.starts_with(npy::MAGIC) {
            return array(npy::read(self, &bytes)?);
        }
        let text = self.text(bytes, Purpose::Table)?;
        table(self, &text)
    }

    fn of_bytes(&mut self, bytes: Vec<u8>, wanted: Wanted) -> Result<Matrix<BigRational>> {
        self.array_or_table(bytes, Ok, |reader, text| reader.dense(text, wanted))
    }

    /// A matrix, in any of the forms.
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold a matrix.
    pub fn matrix(&mut self, path: impl AsRef<Path>) -> Result<Matrix<BigRational>> {
        self.parse_bytes(path.as_ref(), |reader, bytes| reader.of_bytes(bytes, Wanted::Matrix))
    }

    /// The same, without ever writing out the zeros of a coordinate file.
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold a matrix.
    pub fn sparse(&mut self, path: impl AsRef<Path>) -> Result<SparseMatrix<BigRational>> {
        self.parse_bytes(path.as_ref(), |reader, bytes| {
            let sparse = |matrix: Matrix<_>| Ok((&matrix).into());
            reader.array_or_table(bytes, sparse, |reader, text| {
                match reader.by_places(text, false)? {
                    Some(matrix) => Ok(matrix),
                    None => sparse(reader.dense(text, Wanted::Matrix)?),
                }
            })
        })
    }

    /// One row or one column of numbers.
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold one row or column.
    pub fn list(&mut self, path: impl AsRef<Path>) -> Result<Vec<BigRational>> {
        self.parse_bytes(path.as_ref(), |reader, bytes| match reader.of_bytes(bytes, Wanted::List)? {
            list if list.rows() == 1 || list.columns() == 1 => Ok(list.into_list()),
            table => Err(Error::new(
                format!("expected a list, found a table of {} x {}", table.rows(), table.columns()),
                "write one row or one column; for one column with decimal commas, add --decimal comma",
            )),
        })
    }

    /// One number, which backslashes may continue over several lines.
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold one number.
    pub fn number(&mut self, path: impl AsRef<Path>) -> Result<BigRational> {
        self.parse_bytes(path.as_ref(), |reader, bytes| {
            // One number needs no delimiter, so its commas can only be marks.
            let chosen = reader.delimiter.replace(b';');
            let cells = reader.array_or_table(bytes, Ok, |reader, text| {
                reader.dense(&text.replace("\\\n", ""), Wanted::List)
            });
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
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold one whole number.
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
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold sizes and counts.
    pub fn series(&mut self, path: impl AsRef<Path>) -> Result<Vec<Series>> {
        let in_n = |(name, points): Column| {
            (name, points.into_iter().map(|(sizes, value)| (sizes[0], value)).collect())
        };
        Ok(self.columns(path, &[])?.into_iter().map(in_n).collect())
    }

    /// The same, against the columns of these names. Each point has one size for each. Where the
    /// file holds several algorithms, a series is named `algorithm: metric`.
    ///
    /// # Errors
    /// If the file cannot be read, is over a limit, or does not hold those columns.
    pub fn columns(&mut self, path: impl AsRef<Path>, sizes: &[&str]) -> Result<Vec<Column>> {
        self.groups(path.as_ref(), sizes).map(|table| counts::flattened(table.groups))
    }

    /// Those of each algorithm apart.
    #[doc(hidden)]
    pub fn groups(&mut self, path: &Path, sizes: &[&str]) -> Result<counts::Groups> {
        self.parse_bytes(path, |reader, bytes| counts::read(reader, bytes, sizes))
    }
}
