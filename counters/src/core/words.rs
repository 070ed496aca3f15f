//! Values as text, for the report of a counted program.

/// A report lies between two of these on standard error, after whatever the user's code printed.
pub(crate) const MARK: &str = "\n\0opcount\0\n";

/// The report of running out of memory, which must be written without any.
pub(crate) const OUT_OF_MEMORY: [&str; 3] = [MARK, "2 ", MARK];

/// Writes values as words.
#[derive(Default)]
pub(crate) struct Writer(pub String);

/// Reads them back.
pub(crate) struct Reader<'a>(pub &'a str);

impl Writer {
    pub fn number(&mut self, number: impl std::fmt::Display) {
        let _ = std::fmt::Write::write_fmt(&mut self.0, format_args!("{number} "));
    }

    pub fn numbers(&mut self, numbers: &[impl std::fmt::Display]) {
        self.list(numbers, |out, number| out.number(number));
    }

    pub fn text(&mut self, text: &str) {
        let text = text.replace('\0', " ");
        self.number(text.len() as u64);
        self.0 += &text;
    }

    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.number(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }
}

impl Reader<'_> {
    pub fn number<T: std::str::FromStr>(&mut self) -> Option<T> {
        let number;
        (number, self.0) = self.0.split_once(' ')?;
        number.parse().ok()
    }

    pub fn numbers<T: std::str::FromStr>(&mut self) -> Option<Vec<T>> {
        self.list(Self::number)
    }

    pub fn text(&mut self) -> Option<String> {
        let (length, text);
        length = self.number()?;
        (text, self.0) = self.0.split_at_checked(length)?;
        Some(text.to_owned())
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.number::<usize>()?).map(|_| read(self)).collect()
    }
}
