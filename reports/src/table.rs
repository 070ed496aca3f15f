//! Tables and their cells.

/// Makes a row of [`Cell`]s from anything that converts to one.
#[macro_export]
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($crate::Cell::from($cell)),*] };
}

/// One cell. Text stays text in every format.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// Words or a name.
    Text(String),
    /// A number of any length, as JSON would write it.
    Number(String),
    /// A formula.
    Math {
        /// As a user would type it.
        text: String,
        /// For LaTeX's math mode.
        latex: String,
    },
    /// A line of source, whose spaces matter.
    Code(String),
    /// Words and formulas in a row.
    Phrase(Vec<Cell>),
    /// What to type next. A terminal shows it, and a document does not.
    Advice(String),
    /// What a symbol of a phrase stands for. It is said after the table or the paragraph.
    Definition(Box<Cell>),
    /// Not observed: a dash, an empty CSV field, or `null`.
    Absent,
}

impl From<&opcount_laws::Formula> for Cell {
    fn from(formula: &opcount_laws::Formula) -> Self {
        let cell = Self::math(formula.to_string(), formula.typeset());
        let k = || Self::math("k = log2(n)".to_owned(), Some("k = \\log_{2} n".to_owned()));
        match formula.has_usual_k() {
            true => Self::Phrase(vec![cell, Self::Definition(Box::new(k()))]),
            false => cell,
        }
    }
}

/// The cell without grouping or escapes.
impl std::fmt::Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Text(text) | Self::Code(text) | Self::Number(text) | Self::Advice(text) => {
                f.write_str(text)
            }
            Self::Math { text, .. } => f.write_str(text),
            Self::Phrase(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Definition(_) | Self::Absent => Ok(()),
        }
    }
}

impl Cell {
    /// A formula, or just its text if it could not be typeset.
    #[doc(hidden)]
    pub fn math(text: String, latex: Option<String>) -> Self {
        match latex {
            Some(latex) => Self::Math { text, latex },
            None => Self::Text(text),
        }
    }

    /// Itself, or the cells of a phrase at any depth.
    fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Phrase(parts) => parts.iter().flat_map(Self::leaves).collect(),
            other => vec![other],
        }
    }

    /// The parts that a document shows in its place.
    pub(crate) fn printed(&self) -> impl Iterator<Item = &Self> {
        self.leaves()
            .into_iter()
            .filter(|part| !matches!(part, Self::Advice(_) | Self::Definition(_)))
    }

    /// A sentence for each symbol that these cells define, unless it is among those `said`.
    pub(crate) fn definitions<'a>(
        cells: impl IntoIterator<Item = &'a Self>,
        said: &mut Vec<Self>,
    ) -> Vec<Self> {
        let before = said.len();
        for part in cells.into_iter().flat_map(Self::leaves) {
            if let Self::Definition(meaning) = part {
                let sentence = Self::Phrase(row!["Here ", (**meaning).clone(), "."]);
                said.extend((!said.contains(&sentence)).then_some(sentence));
            }
        }
        said[before..].to_vec()
    }

    /// A float with a fixed number of decimal places; absent if it is not finite.
    pub fn fixed(value: f64, places: usize) -> Self {
        if value.is_finite() { Self::Number(format!("{value:.places$}")) } else { Self::Absent }
    }

    /// A float to three significant digits, or exactly if it is a whole number.
    pub fn rounded(value: f64) -> Self {
        let size = value.abs();
        if value.fract() == 0.0 && size < 1e15 {
            Self::fixed(value, 0)
        } else if (1e-3..1e15).contains(&size) || !size.is_finite() {
            Self::fixed(value, (2.0 - size.log10().floor()).max(0.0) as usize)
        } else {
            Self::Number(format!("{value:.2e}"))
        }
    }

    /// The cell for people, with thousands grouped.
    pub(crate) fn grouped(&self) -> String {
        let Self::Number(number) = self else {
            return if *self == Self::Absent { "-".to_owned() } else { self.to_string() };
        };
        let start = usize::from(number.starts_with('-'));
        let end = start + number[start..].bytes().take_while(u8::is_ascii_digit).count();
        let mut text = String::new();
        for (place, c) in number.char_indices() {
            if place > start && place < end && (end - place) % 3 == 0 {
                text.push(',');
            }
            text.push(c);
        }
        text
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, T::into)
    }
}

macro_rules! integers {
    ($($Integer:ty)*) => {$(
        impl From<$Integer> for Cell {
            fn from(value: $Integer) -> Self {
                Self::Number(value.to_string())
            }
        }
    )*};
}
integers!(i32 i64 i128 u32 u64 usize);

/// A titled table. Its first column labels the rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub(crate) title: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    /// For each row, from 0 to 1.
    pub(crate) shades: Vec<f64>,
}

impl Table {
    /// A table with no rows.
    pub fn new(title: impl ToString, header: impl IntoIterator<Item = impl ToString>) -> Self {
        let header = header.into_iter().map(|name| name.to_string()).collect();
        Self { title: title.to_string(), header, rows: Vec::new(), shades: Vec::new() }
    }

    /// Adds a row. Cells missing at its end are absent.
    ///
    /// # Panics
    /// If the row is longer than the header.
    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.push_shaded(row, 0.0);
    }

    /// [`push`](Self::push), for a row that HTML shades. `depth` is from 0 to 1.
    pub fn push_shaded(&mut self, row: impl IntoIterator<Item = Cell>, depth: f64) {
        self.shades.push(depth.clamp(0.0, 1.0));
        let mut row = Vec::from_iter(row);
        assert!(row.len() <= self.header.len(), "a row has more cells than the table has columns");
        row.resize(self.header.len(), Cell::Absent);
        self.rows.push(row);
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten()
    }

    /// Whether its rows need more room when they are typeset.
    pub(crate) fn has_fractions(&self) -> bool {
        let is_tall =
            |part: &Cell| matches!(part, Cell::Math { latex, .. } if latex.contains("\\frac"));
        self.cells().flat_map(Cell::printed).any(is_tall)
    }

    /// For each column, whether it aligns to the right: it does if it holds numbers, or nothing.
    pub(crate) fn numeric_columns(&self) -> Vec<bool> {
        let is_numeric = |column: usize| {
            let mut cells = self.rows.iter().map(|row| &row[column]);
            cells.clone().any(|cell| matches!(cell, Cell::Number(_)))
                || cells.all(|cell| *cell == Cell::Absent)
        };
        (0..self.header.len()).map(is_numeric).collect()
    }
}
