//! A family as a user reads and types it, such as `"[" + "a{i}," * n`.

use super::{CALLS, Family, Item, Sequence, Slot, Term};
use std::fmt::{self, Write};

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_extreme() {
            return f.write_str(if self.thousandths > 0 { "MAX" } else { "MIN" });
        }
        let times = |factor: u64, name: &str| {
            if factor == 1 { name.to_owned() } else { format!("{factor}*{name}") }
        };
        let share = match self.halves.unsigned_abs() {
            halves if halves % 2 == 0 => times(halves / 2, "n"),
            halves => times(halves, "n") + "/2",
        };
        let constant = (self.thousandths.unsigned_abs() as f64 / 1000.0).to_string();
        let mut parts = vec![
            (self.halves, share),
            (self.step, times(self.step.unsigned_abs(), "i")),
            (self.thousandths, constant),
        ];
        parts.retain(|part| part.0 != 0);
        parts.sort_by_key(|part| part.0 < 0);
        for (at, (factor, text)) in parts.iter().enumerate() {
            let sign = match (at, *factor < 0) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            write!(f, "{sign}{text}")?;
        }
        if parts.is_empty() { f.write_str("0") } else { Ok(()) }
    }
}

/// Some letters as a string. It has no apostrophe, so that it can stand between two in a shell.
fn quoted(part: &[Item]) -> String {
    let mut text = String::new();
    for item in part {
        match *item {
            Item::Letter('\'') => text += "\\x27",
            Item::Letter('}') if text.ends_with("{i") => text += "\\x7d",
            Item::Letter(letter) => text.extend(letter.escape_default()),
            _ => text += "{i}",
        }
    }
    format!("\"{text}\"")
}

impl Sequence {
    /// The sequence as a sum of its parts. Any calls are of the `methods` of these names.
    fn words(&self, methods: &[String]) -> String {
        let item = |item: &Item| match *item {
            Item::Call(method, _) => methods.get(method).cloned().unwrap_or_default(),
            Item::Number(term) => term.to_string(),
            Item::Letter(_) | Item::Index => String::new(),
        };
        // Fixed parts that nothing stands between are one.
        let mut parts = Vec::<(bool, Vec<Item>)>::new();
        for (at, part) in self.parts.iter().enumerate().filter(|(_, part)| !part.is_empty()) {
            match parts.last_mut() {
                Some((false, last)) if !Self::repeats(at) => last.extend(part),
                _ => parts.push((Self::repeats(at), part.clone())),
            }
        }
        let part = |(repeats, part): &(bool, Vec<Item>)| {
            let once = if self.is_text() {
                quoted(part)
            } else {
                format!("[{}]", Vec::from_iter(part.iter().map(item)).join(", "))
            };
            if *repeats { once + " * n" } else { once }
        };
        Vec::from_iter(parts.iter().map(part)).join(" + ")
    }
}

impl Family {
    fn of_parameter(&self, name: &str) -> Option<String> {
        self.sequences
            .get(name)
            .map(|it| it.words(&[]))
            .or_else(|| self.scalars.get(name).map(Term::to_string))
    }

    /// The family as the arguments for these parameters, with `_` for each usual one. There are none if it
    /// replaces anything else.
    pub fn arguments(&self, parameters: &[String]) -> Option<String> {
        let are_parameters =
            self.sequences.keys().chain(self.scalars.keys()).all(|name| parameters.contains(name));
        let all = parameters.iter().map(|name| self.of_parameter(name).unwrap_or("_".to_owned()));
        (are_parameters && self.graph.is_none() && self.recipe == Default::default())
            .then(|| Vec::from_iter(all).join(", "))
    }

    /// The family in words, for a function with these slots. `recipe` has the words of its recipe.
    pub fn words(&self, slots: &[Slot], recipe: &str) -> String {
        let mut parts = Vec::from_iter(self.graph.map(|graph| graph.words()));
        for slot in slots {
            parts.extend(match slot {
                Slot::Calls(methods) => {
                    self.sequences.get(CALLS).map(|it| format!("the calls {}", it.words(methods)))
                }
                Slot::Text(name, _) | Slot::Numbers(name, ..) | Slot::Scalar(name, ..) => {
                    self.of_parameter(name).map(|value| format!("{name} = {value}"))
                }
                Slot::Graph(_) => None,
            });
        }
        let mut words = parts.join(", and ");
        if self.recipe != Default::default() {
            let _ = write!(words, "{}{recipe}", if parts.is_empty() { "" } else { ", with " });
        }
        words
    }
}

#[test]
fn a_family_reads_as_its_arguments() {
    let text = Sequence { parts: ["<e", " k{i}='", "\n", "", "/>"].map(super::sequence::letters) };
    let list = Sequence::repeating(
        [Term { step: -2, ..Term::N.plus(-1) }, Term::MIN].map(Item::Number).to_vec(),
    );
    let family = Family {
        sequences: [("text".to_owned(), text), ("keys".to_owned(), list)].into(),
        scalars: [("p".to_owned(), Term::constant(-0.5))].into(),
        ..Family::default()
    };
    let parameters = ["text", "other", "keys", "p"].map(str::to_owned);
    assert_eq!(
        family.arguments(&parameters).unwrap(),
        r#""<e" + " k{i}=\x27" * n + "\n/>", _, [n - 2*i - 1, MIN] * n, -0.5"#
    );
    assert_eq!(family.arguments(&parameters[1..]), None);
}
