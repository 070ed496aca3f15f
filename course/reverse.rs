//! Two ways to reverse a text. Each has one loop, but only one takes linear time.

pub fn by_pushing(text: &str) -> String {
    let mut reversed = String::new();
    for letter in text.chars().rev() {
        reversed.push(letter);
    }
    reversed
}

pub fn by_prepending(text: &str) -> String {
    let mut reversed = String::new();
    for letter in text.chars() {
        reversed = format!("{letter}{reversed}");
    }
    reversed
}
