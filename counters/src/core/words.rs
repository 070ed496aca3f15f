//! Values as text, for the report of a counted program.

/// Writes values as words.
#[derive(Default)]
pub struct Writer(pub String);

/// Reads back what a [`Writer`] wrote.
pub struct Reader<'a>(pub &'a str);

impl Writer {
    /// Writes a value that has no space in it.
    pub fn number(&mut self, number: impl std::fmt::Display) {
        let _ = std::fmt::Write::write_fmt(&mut self.0, format_args!("{number} "));
    }

    /// Writes any text. A NUL becomes a space, so that it can part messages.
    pub fn text(&mut self, text: &str) {
        let text = text.replace('\0', " ");
        self.number(text.len() as u64);
        self.0 += &text;
    }

    /// Writes the length of a list, and then each item.
    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.number(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }
}

impl Reader<'_> {
    /// Reads one word.
    pub fn number<T: std::str::FromStr>(&mut self) -> Option<T> {
        let number;
        (number, self.0) = self.0.split_once(' ')?;
        number.parse().ok()
    }

    /// Reads a text.
    pub fn text(&mut self) -> Option<String> {
        let (length, text);
        length = self.number()?;
        (text, self.0) = self.0.split_at_checked(length)?;
        Some(text.to_owned())
    }

    /// Reads a list.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.number::<usize>()?).map(|_| read(self)).collect()
    }
}
