//! A tree by levels, such as that of a recursion.

use html_escape::{encode_quoted_attribute as attribute, encode_text as text};

const MOST_LEVELS: usize = 20;
const LEVEL_HEIGHT: usize = 44;

/// A tree, with some words beside each level.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    title: String,
    levels: Vec<Level>,
    /// The number of further levels below those.
    omitted: usize,
}

#[derive(Clone, Debug, PartialEq)]
struct Level {
    nodes: u64,
    parents: Vec<u64>,
    label: [String; 2],
}

impl Tree {
    /// A tree with no levels.
    pub fn new(title: impl ToString) -> Self {
        Self { title: title.to_string(), levels: Vec::new(), omitted: 0 }
    }

    /// Adds a level below the others. `parents` has, for each of its first nodes, the number of
    /// one in the level above; the rest show as a dotted line. The label has two lines.
    pub fn push(&mut self, nodes: u64, parents: &[u64], label: [String; 2]) {
        self.levels.push(Level { nodes, parents: parents.to_vec(), label });
    }

    /// Says that so many more levels follow.
    #[doc(hidden)]
    pub fn omit(&mut self, levels: usize) {
        self.omitted += levels;
    }

    pub(crate) fn to_html(&self) -> String {
        let shown = &self.levels[..self.levels.len().min(MOST_LEVELS)];
        let (mut edges, mut nodes) = (String::new(), String::new());
        for (depth, level) in shown.iter().enumerate() {
            let y = LEVEL_HEIGHT / 2 + depth * LEVEL_HEIGHT;
            for (node, &parent) in level.parents.iter().enumerate() {
                let x = level.across(node as u64);
                if let Some(above) = depth.checked_sub(1).map(|depth| &shown[depth]) {
                    let (from, top) = (above.across(parent), y - LEVEL_HEIGHT);
                    edges +=
                        &format!(r#"<line x1="{from:.1}%" y1="{top}" x2="{x:.1}%" y2="{y}"/>"#);
                }
                let radius = (48 / level.parents.len()).clamp(2, 7);
                nodes += &format!(r#"<circle cx="{x:.1}%" cy="{y}" r="{radius}"/>"#);
            }
            if level.nodes > level.parents.len() as u64 {
                let x = level.across(level.parents.len() as u64);
                edges +=
                    &format!(r#"<line class="more" x1="{x:.1}%" y1="{y}" x2="100%" y2="{y}"/>"#);
            }
            for (line, dy) in level.label.iter().zip([-3, 12]) {
                nodes +=
                    &format!(r#"<text x="100%" y="{y}" dx="10" dy="{dy}">{}</text>"#, text(line));
            }
        }
        let rest = match self.levels.len() + self.omitted - shown.len() {
            0 => String::new(),
            more => format!("<p>{more} more levels follow.</p>"),
        };
        format!(
            "<figure class=\"tree\"><figcaption>{}</figcaption><div><svg role=\"img\" aria-label=\"{}\" width=\"100%\" height=\"{}\">{edges}{nodes}</svg></div>{rest}</figure>\n",
            text(&self.title),
            attribute(&self.title),
            shown.len() * LEVEL_HEIGHT,
        )
    }
}

impl Level {
    /// Where a node is, in percent of the width.
    fn across(&self, node: u64) -> f64 {
        (100.0 * (node as f64 + 0.5) / self.nodes.max(1) as f64).min(100.0)
    }
}
