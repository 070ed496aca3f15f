//! The LaTeX of our formulas as MathML, which a browser shows with no script and no font of ours.
//!
//! It knows only the commands that we write. pulldown-latex knows more, but leaves `<` and `&` bare.

use html_escape::encode_text;
use std::iter::Peekable;
use std::str::Chars;

const MOST_NESTING: usize = 256;
/// A browser breaks no line inside an element, so a formula of more parts gets several.
const MOST_UNBROKEN: usize = 8;

const SIGNS: [(&str, &str); 12] = [
    ("cdot", "·"),
    ("bmod", "mod"),
    ("approx", "≈"),
    ("sim", "∼"),
    ("le", "≤"),
    ("ge", "≥"),
    ("lfloor", "⌊"),
    ("rfloor", "⌋"),
    ("lceil", "⌈"),
    ("rceil", "⌉"),
    ("ldots", "…"),
    ("times", "×"),
];
const BRACKETS: &str = "()[]⌊⌋⌈⌉";
const THIN_SPACE: &str = r#"<mspace width="0.17em"></mspace>"#;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Operand,
    /// Such as `log`, which a thin space parts from its neighbours.
    Function,
    Opening,
    Sign,
    /// A sign after which a line may break.
    Joint,
}

type Node = (Role, String);

/// One or more `math` elements. There are none if it has a command that is not known.
pub fn render(latex: &str) -> Option<String> {
    let nodes = Reader(latex.chars().peekable(), 0).row(None)?;
    let is_long = nodes.len() > MOST_UNBROKEN;
    let pieces = nodes.split_inclusive(|node| is_long && node.0 == Role::Joint);
    Some(
        Vec::from_iter(pieces.map(|piece| format!("<math>{}</math>", joined(piece)))).join("<wbr>"),
    )
}

fn joined(nodes: &[Node]) -> String {
    let spaced = |(at, (role, text)): (usize, &Node)| {
        let before = at.checked_sub(1).map(|at| nodes[at].0);
        let is_apart = matches!(
            (before, role),
            (Some(Role::Operand | Role::Function), Role::Function)
                | (Some(Role::Function), Role::Operand)
        );
        [if is_apart { THIN_SPACE } else { "" }, text].concat()
    };
    format!("<mrow>{}</mrow>", String::from_iter(nodes.iter().enumerate().map(spaced)))
}

fn sign(text: &str, is_first: bool) -> Node {
    let (role, attributes) = match text {
        "(" | "[" | "⌊" | "⌈" => (Role::Opening, r#" stretchy="false""#),
        _ if BRACKETS.contains(text) => (Role::Operand, r#" stretchy="false""#),
        "/" | "!" => (Role::Sign, r#" lspace="0" rspace="0""#),
        "−" | "≈" if is_first => (Role::Sign, r#" lspace="0""#),
        "+" | "−" | "=" | "," | "≤" | "≥" => (Role::Joint, r#" form="infix""#),
        _ => (Role::Sign, ""),
    };
    (role, format!("<mo{attributes}>{}</mo>", encode_text(text)))
}

/// The text, and how many groups are open.
struct Reader<'a>(Peekable<Chars<'a>>, usize);

impl Reader<'_> {
    fn run(&mut self, belongs: fn(&char) -> bool) -> String {
        std::iter::from_fn(|| self.0.next_if(belongs)).collect()
    }

    /// The nodes up to the end of the text, a `}`, or the `r` of `\right`.
    fn row(&mut self, end: Option<char>) -> Option<Vec<Node>> {
        self.1 += 1;
        let mut nodes = Vec::<Node>::new();
        while self.1 <= MOST_NESTING {
            self.run(|c| c.is_whitespace());
            let is_right = self.0.clone().take(6).eq("\\right".chars());
            match if is_right { self.0.nth(5).map(|_| 'r') } else { self.0.next_if_eq(&'}') } {
                None if self.0.peek().is_some() => {}
                met => {
                    self.1 -= 1;
                    return (met == end).then_some(nodes);
                }
            }
            let node = match self.0.next_if(|c| "^_".contains(*c)) {
                Some(mark) => {
                    let ((role, base), tag) =
                        (nodes.pop()?, if mark == '^' { "msup" } else { "msub" });
                    (role, format!("<{tag}>{base}{}</{tag}>", self.group()?))
                }
                None => self.node(nodes.last().is_none_or(|last| last.0 == Role::Opening))?,
            };
            nodes.push(node);
        }
        None
    }

    fn group(&mut self) -> Option<String> {
        self.0.next_if_eq(&'{')?;
        Some(joined(&self.row(Some('}'))?))
    }

    /// The plain words of a group.
    fn words(&mut self) -> Option<String> {
        self.0.next_if_eq(&'{')?;
        let words = self.run(|c| *c != '}').replace("\\_", "_").replace(' ', "\u{a0}");
        self.0
            .next()
            .filter(|_| !words.contains(['\\', '{']))
            .map(|_| encode_text(&words).into_owned())
    }

    fn node(&mut self, is_first: bool) -> Option<Node> {
        let number = self.run(|c| c.is_ascii_digit() || *c == '.');
        if !number.is_empty() {
            return Some((Role::Operand, format!("<mn>{number}</mn>")));
        } else if self.0.peek() == Some(&'{') {
            return Some((Role::Operand, self.group()?));
        }
        Some(match self.0.next()? {
            '\\' => self.command(is_first)?,
            '-' => sign("−", is_first),
            letter if letter.is_alphabetic() => (Role::Operand, format!("<mi>{letter}</mi>")),
            other => sign(&other.to_string(), is_first),
        })
    }

    /// The bracket that follows `\left` or `\right`.
    fn tall_bracket(&mut self) -> Option<String> {
        let name = self.0.next_if_eq(&'\\').map(|_| self.run(char::is_ascii_alphabetic));
        let bracket = match name {
            Some(name) => SIGNS.iter().find(|sign| sign.0 == name)?.1.chars().next()?,
            None => self.0.next()?,
        };
        BRACKETS.contains(bracket).then(|| format!("<mo>{bracket}</mo>"))
    }

    fn command(&mut self, is_first: bool) -> Option<Node> {
        let name = self.run(char::is_ascii_alphabetic);
        let operand = match name.as_str() {
            "log" | "ln" | "min" | "max" => {
                return Some((Role::Function, format!("<mi>{name}</mi>")));
            }
            "quad" => return Some((Role::Joint, r#"<mspace width="1em"></mspace>"#.to_owned())),
            "frac" => format!("<mfrac>{}{}</mfrac>", self.group()?, self.group()?),
            "binom" => format!(
                r#"<mrow><mo>(</mo><mfrac linethickness="0">{}{}</mfrac><mo>)</mo></mrow>"#,
                self.group()?,
                self.group()?
            ),
            "sqrt" => format!("<msqrt>{}</msqrt>", self.group()?),
            "left" => {
                let (open, inner) = (self.tall_bracket()?, self.row(Some('r'))?);
                format!("<mrow>{open}{}{}</mrow>", joined(&inner), self.tall_bracket()?)
            }
            "mathrm" => format!(r#"<mi mathvariant="normal">{}</mi>"#, self.words()?),
            "mbox" => format!("<mtext>{}</mtext>", self.words()?),
            "Theta" => r#"<mi mathvariant="normal">Θ</mi>"#.to_owned(),
            "Omega" => r#"<mi mathvariant="normal">Ω</mi>"#.to_owned(),
            _ => return Some(sign(SIGNS.iter().find(|sign| sign.0 == name)?.1, is_first)),
        };
        Some((Role::Operand, operand))
    }
}
