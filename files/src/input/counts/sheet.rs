//! A table of counts as named columns of text, from CSV or JSON or any matrix.

use crate::input::cells::Record;
use crate::input::grid::{Grid, is_size_name};
use crate::input::words::Kind;
use crate::input::{Reader, Wanted, brackets, json, number, place, printed};
use crate::{Error, Result};
use num_rational::BigRational;
use opcount_algorithms::Matrix;
use opcount_laws::excerpt;
use std::collections::BTreeMap;

/// Far more than the sizes that can be fitted.
const MOST_CELLS: usize = 2_000_000;

#[derive(Default)]
pub(super) struct Sheet {
    pub names: Vec<String>,
    /// The number of each column in the file.
    pub places: Vec<usize>,
    pub rows: Vec<Row>,
    /// The column that only numbers the rows.
    pub index: Option<usize>,
    /// The column of sizes, where the tool that wrote it settles that.
    pub size: Option<usize>,
    pub mark: char,
    /// Whether a size may be measured several times.
    pub has_repetitions: bool,
    /// Whether a row's number is that of its line.
    has_lines: bool,
}

pub(super) struct Row {
    number: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn set(&mut self, column: usize, value: String) {
        self.cells.resize(self.cells.len().max(column + 1), String::new());
        self.cells[column] = value;
    }
}

fn check_cells(rows: usize, columns: usize) -> Result<()> {
    let error =
        || Error::new(format!("a table of counts may have {MOST_CELLS} cells"), "keep fewer sizes");
    if rows.saturating_mul(columns) > MOST_CELLS { Err(error()) } else { Ok(()) }
}

/// One object of a JSON list as named cells. Those of `counts`, `sizes` and `parameters` join them.
fn record(text: &str, object: &str) -> Result<Vec<(String, String)>> {
    let mut cells = Vec::new();
    for (key, value) in json::fields(text, object)? {
        if value.starts_with('{') && ["counts", "sizes", "parameters"].contains(&key.as_str()) {
            let inner = json::fields(text, value)?;
            let prefix = if key == "parameters" { "parameter_" } else { "" };
            // Sizes that are all equal are just n.
            if key != "sizes" || inner.iter().any(|size| size.1 != inner[0].1) {
                cells.extend(
                    inner
                        .into_iter()
                        .map(|(name, value)| (format!("{prefix}{name}"), json::bare(value))),
                );
            }
        } else if !value.starts_with(['{', '[']) && key != "inputs" {
            cells.push((key, json::bare(value)));
        }
    }
    Ok(cells)
}

impl Sheet {
    pub fn read(reader: &mut Reader, bytes: Vec<u8>) -> Result<Self> {
        reader.array_or_table(bytes, |matrix| Self::of_matrix(&matrix), Self::of_text)
    }

    fn of_text(reader: &mut Reader, text: &str) -> Result<Self> {
        if json::has_objects(text) {
            return Self::of_json(text);
        } else if reader.skip_rows == 0
            && (printed::is_printed(text) || brackets::start(text).is_some())
        {
            return Self::of_matrix(&reader.dense(text, Wanted::Matrix)?);
        }
        // Google Benchmark may describe the machine above its header.
        let above =
            text.lines().take(100).position(|line| line.starts_with("name,iterations,real_time"));
        let skipped = reader.skip_rows;
        reader.skip_rows = skipped.max(above.unwrap_or(0));
        reader.notes.extend(
            above
                .filter(|&above| above > skipped)
                .map(|above| format!("skipped the {above} lines above the header")),
        );
        let grid = Grid::read(reader, text);
        reader.skip_rows = skipped;
        Self::of_grid(reader, grid?)
    }

    fn of_grid(reader: &mut Reader, mut grid: Grid) -> Result<Self> {
        check_cells(grid.rows.len(), grid.columns.len())?;
        let is_header = grid.heading.len() == grid.columns.end
            && grid.heading.iter().all(|name| Kind::of(name) == Kind::Word);
        if grid.header.is_empty() && is_header {
            reader.notes.push(format!(
                "took the comment above the table for its header: {}",
                excerpt(&grid.heading.join(" "))
            ));
            grid.header = std::mem::take(&mut grid.heading);
        }
        let expected = grid.header.len().max(grid.rows.get(0).len());
        if let Some(row) =
            grid.rows.iter().find(|row| row.len() > expected && grid.header.len() > 1)
        {
            return Err(grid.ragged(row, expected));
        }
        let name = |column: usize| {
            let name = grid.header.get(column).filter(|name| !name.is_empty());
            name.map_or_else(
                || format!("column {}", column + 1),
                |name| name.trim_start_matches("# ").to_owned(),
            )
        };
        let names = Vec::from_iter(grid.columns.clone().map(name));
        let numeric =
            Vec::from_iter(grid.columns.clone().filter(|&column| grid.has_numbers(column)));
        // `i` may well be the size, unless another column has that name. So may a printed index.
        let has_size = names.iter().any(|name| is_size_name(name));
        let is_size = is_size_name(&names[0])
            || !has_size && (names[0].eq_ignore_ascii_case("i") || grid.has_chosen_index);
        if has_size
            && grid.header.len() + 1 == grid.columns.end
            && grid.has_numbers(grid.header.len())
        {
            let problem = format!(
                "the header has {} names for {} columns",
                grid.header.len(),
                grid.columns.end
            );
            return Err(Error::new(
                problem,
                "add `index` at its start, or the missing name at its end",
            ));
        }
        let is_total = |row: &Record| {
            ["total", "sum"]
                .iter()
                .any(|word| row.cell(grid.columns.start).eq_ignore_ascii_case(word))
        };
        let total = grid.rows.iter().next_back().filter(is_total).map(|row| row.line);
        reader.notes.extend(total.map(|line| format!("skipped line {line} as a total")));
        let row = |row: Record| Row {
            number: row.line,
            cells: row.cells().skip(grid.columns.start).map(str::to_owned).collect(),
        };
        Ok(Self {
            index: (grid.levels > 0 && !is_size && grid.has_numbers(grid.columns.start))
                .then_some(0),
            names,
            places: grid.columns.clone().map(|column| column + 1).collect(),
            rows: grid.rows.iter().filter(|row| Some(row.line) != total).map(row).collect(),
            mark: grid.decimal_mark(reader, &numeric)?,
            has_lines: true,
            ..Self::default()
        })
    }

    fn of_matrix(matrix: &Matrix<BigRational>) -> Result<Self> {
        check_cells(matrix.rows(), matrix.columns())?;
        let row = |i| {
            (1..)
                .zip(matrix.row(i))
                .map(|(j, value)| (format!("column {j}"), value.to_string()))
                .collect()
        };
        Self::of_records((0..matrix.rows()).map(row).collect())
    }

    /// A list of objects, alone or in an object; or an object of lists.
    fn of_json(text: &str) -> Result<Self> {
        let fields = if text.trim_start().starts_with('[') {
            vec![(String::new(), text)]
        } else {
            json::fields(text, text)?
        };
        let lists = fields.iter().filter(|field| field.1.trim_start().starts_with('['));
        let known = ["rows", "benchmarks", "results"]
            .iter()
            .find_map(|key| lists.clone().find(|list| list.0 == *key));
        let mut records = Vec::<Vec<(String, String)>>::new();
        if let Some((_, list)) = known.or(lists.clone().find(|list| json::has_objects(list.1))) {
            for item in json::items(text, list)? {
                records.push(record(text, item)?);
            }
        } else {
            for (name, list) in lists {
                let items = json::items(text, list)?;
                check_cells(items.len(), fields.len())?;
                if !records.is_empty() && items.len() != records.len() {
                    return Err(Error::new(
                        format!("the list `{}` has another length than the first", excerpt(name)),
                        "write null for a missing count",
                    ));
                }
                records.resize(items.len(), Vec::new());
                records
                    .iter_mut()
                    .zip(items)
                    .for_each(|(record, item)| record.push((name.clone(), json::bare(item))));
            }
        }
        Self::of_records(records)
    }

    fn of_records(records: Vec<Vec<(String, String)>>) -> Result<Self> {
        let (mut sheet, mut columns, count) =
            (Self { mark: '.', ..Self::default() }, BTreeMap::new(), records.len());
        for (number, record) in (1..).zip(records) {
            let mut cells = Vec::new();
            for (name, value) in record {
                let column =
                    *columns.entry(name.clone()).or_insert_with(|| sheet.add_column(&name));
                check_cells(count, sheet.names.len())?;
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = value;
            }
            sheet.rows.push(Row { number, cells });
        }
        Ok(sheet)
    }

    pub fn add_column(&mut self, name: &str) -> usize {
        self.places.push(self.places.last().unwrap_or(&0) + 1);
        self.names.push(name.to_owned());
        self.names.len() - 1
    }

    /// By its name, as a program or a person would spell it.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known.replace(' ', "_").eq_ignore_ascii_case(name))
    }

    pub fn has_numbers(&self, column: usize) -> bool {
        self.rows.iter().any(|row| number::is_meant_as_number(row.cell(column)))
    }

    pub fn place(&self, row: &Row, column: usize) -> String {
        match self.has_lines {
            true => place(row.number, self.places[column]),
            false => format!("row {}, `{}`", row.number, excerpt(&self.names[column])),
        }
    }
}
