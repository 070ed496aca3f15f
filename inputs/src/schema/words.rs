//! A schema in words.

use super::{Argument, Construction, Contents, Domain, GraphForm, KeyOrder, Quantity, Value};

const GRAPH: &str = "a connected graph of v vertices and e edges";
const KEYS: &str = "n keys, shuffled unless a case orders them";
const IN_ORDER: &str = "shuffled unless a case orders them";
const LETTERS: &str = "n random letters";
const EMPTY_AT_FIRST: &str = "empty at first";

impl Argument {
    /// As [`words`](Self::words), for an argument that may keep to the domain of an example.
    pub fn words_within(&self, domain: Option<&Domain>, named: &[String]) -> String {
        match (domain.map(Domain::words).filter(|words| !words.is_empty()), &self.value) {
            (Some(words), &Value::Keys(order)) => {
                Self { value: Value::Values(order), ..self.clone() }.words(named) + &words
            }
            (words, _) => self.words(named) + &words.unwrap_or_default(),
        }
    }

    /// What the argument is, as in `a is n random letters`. The user has set the `named` sizes apart.
    pub fn words(&self, named: &[String]) -> String {
        let Self { name, value } = self;
        match value {
            Value::Length | Value::WholeSize if name == "n" => "n is the size".to_owned(),
            _ if value.has_own_size() && named.contains(name) => {
                format!("{name} is {}, with the size {name} for n", value.words())
            }
            _ => format!("{name} is {}", value.words()),
        }
    }
}

impl Quantity {
    fn words(self) -> String {
        match self {
            Self::Constant(number) => return number.to_string(),
            Self::Size | Self::Lone => "n",
            Self::Last => "n - 1",
            Self::Half => "n/2",
            Self::Middle => "(n - 1)/2",
            Self::Room => "2n + 2",
            Self::Vertices => "v",
            Self::Edges => "e",
            Self::Any => "a random index below n",
            Self::Positive => "a random number from 1 to n",
            Self::Inner => "a random index from 1 to n - 1",
            Self::Lower => "a random index in the lower half",
            Self::Upper => "a random index in the upper half",
            Self::Turn => "each of the n in turn",
            Self::Partner => "another, at random unless a case orders them",
            Self::Spare => "one more key",
            Self::Sought => "one of those keys",
        }
        .to_owned()
    }
}

impl GraphForm {
    fn words(self) -> &'static str {
        match self {
            Self::Edges => "a list of edges",
            Self::Lists => "adjacency lists",
            Self::Maps => "adjacency maps",
            Self::Matrix => "an adjacency matrix",
        }
    }
}

impl Contents {
    fn words(self) -> &'static str {
        match self {
            Self::Graph => GRAPH,
            Self::Text => LETTERS,
            Self::Keys => KEYS,
            Self::Values => "values of the size n",
        }
    }
}

impl Construction {
    fn words(&self) -> String {
        match self {
            Self::Constructor(name, contents, _) => {
                format!("made by `{name}` from {}", contents.words())
            }
            Self::Fields(contents, _) => format!("made field by field, from {}", contents.words()),
            Self::Sized(name) => format!("made by `{name}` for the size n"),
            Self::Insertions(_, KeyOrder::Empty) | Self::Calls(_, KeyOrder::Empty) => {
                EMPTY_AT_FIRST.to_owned()
            }
            Self::Insertions(name, _) => format!("filled by `{name}` with {KEYS}"),
            Self::Calls(name, _) => format!("what n calls of `{name}` leave"),
            Self::Joins(_, KeyOrder::Empty, _) => "n elements, apart at first".to_owned(),
            Self::Joins(name, ..) => format!(
                "n elements, joined by n calls of `{name}`, at random unless a case orders them"
            ),
            Self::Edges(name) => format!("{GRAPH}, with one `{name}` for each edge"),
            Self::LinkedList => format!("a list of {KEYS}"),
            Self::Tree(true) => format!("a search tree of {KEYS}"),
            Self::Tree(false) => format!("a tree of {KEYS}"),
            Self::Nothing => "empty, since no way to fill it was found".to_owned(),
        }
    }
}

impl Value {
    fn words(&self) -> String {
        match self {
            Self::Length | Self::WholeSize => "n".into(),
            Self::NamedSize => "the size of that name".into(),
            Self::Key(Quantity::Lower) => "a key in the lower half".into(),
            Self::Key(Quantity::Upper) => "a key in the upper half".into(),
            Self::Key(Quantity::Any) => "a random value".into(),
            Self::Integer(quantity) | Self::Key(quantity) => quantity.words(),
            Self::Cell(quantity) => format!("{} in each part", quantity.words()),
            Self::Range => "a random range around the middle".into(),
            Self::Seed => "random".into(),
            Self::Literal(text) => text.clone(),
            Self::Absent => "None".into(),
            Self::Item => "a value like those of a list of n".into(),
            Self::Fixed(_) => "a fixed value".into(),
            Self::ElementOf(list) => format!("an element of {list}"),
            Self::LetterOf(text) => format!("a letter of {text}"),
            Self::Source => "the first vertex".into(),
            Self::Sink => "the last vertex".into(),
            Self::Function(text) | Self::Given(text, _) => format!("`{text}`"),
            Self::Keys(KeyOrder::Rising) => "1..=n, rising".into(),
            Self::Keys(_) => "1..=n, shuffled unless a case orders it".into(),
            Self::Text(_) => LETTERS.into(),
            Self::Piece => "the middle half of that text".into(),
            Self::Matrix => "an n x n matrix, symmetric and diagonally dominant".into(),
            Self::FlatMatrix => "an n x n matrix, row after row".into(),
            Self::Values(KeyOrder::Empty) => EMPTY_AT_FIRST.into(),
            Self::Values(KeyOrder::Rising) => "n values, rising".into(),
            Self::Values(_) => format!("n values, {IN_ORDER}"),
            Self::Rows(order, width, rises) => {
                let order = if *order == KeyOrder::Rising { "in rising order" } else { IN_ORDER };
                format!("n {}rows of {width}, {order}", if *rises { "rising " } else { "" })
            }
            Self::Array => format!("an array of keys, {IN_ORDER}"),
            Self::Grid => "an n x n grid of random values".into(),
            Self::Maze(wall) => {
                format!("an n x n grid, {} but for one in eight of its inner cells", !wall)
            }
            Self::Permutation => format!("the numbers below n, {IN_ORDER}"),
            Self::Parents => "the parents in a random tree of n elements".into(),
            Self::Marks => "all false".into(),
            Self::Memo => "all None".into(),
            Self::Empty => "empty".into(),
            Self::Graph(form) => format!("{GRAPH}, as {}", form.words()),
            Self::Vertices => "all the vertices".into(),
            Self::Weights => "one number for each edge".into(),
            Self::Container(how) => how.words(),
        }
    }
}
