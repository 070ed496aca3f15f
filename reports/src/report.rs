//! A document of tables, charts and text.

use crate::{Cell, Chart, Json, Table, Tree};
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(String),
    Paragraph(Cell),
    Table(Table),
    Chart(Chart),
    Tree(Tree),
    Listing { title: String, text: String },
    Folded { title: String, content: Report },
    Beside([Report; 2]),
    Abridged { short: Report, full: Report },
    Switch { controls: Vec<Control>, panels: Vec<(Vec<usize>, Report)> },
}

/// A choice that the reader of an HTML page can make.
#[derive(Clone, Debug)]
pub struct Control {
    pub(crate) label: String,
    pub(crate) options: Vec<String>,
    pub(crate) is_slider: bool,
}

impl Control {
    /// A drop-down list.
    pub fn menu(label: &str, options: impl IntoIterator<Item = impl ToString>) -> Self {
        let options = options.into_iter().map(|option| option.to_string()).collect();
        Self { label: label.to_owned(), options, is_slider: false }
    }

    /// A slider with one stop for each option.
    pub fn slider(label: &str, options: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { is_slider: true, ..Self::menu(label, options) }
    }
}

/// What a command has to say, ready for any [`Format`](crate::Format). It prints as plain
/// terminal tables.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) title: Option<String>,
    pub(crate) blocks: Vec<Block>,
    pub(crate) csv: Option<Table>,
    pub(crate) json: Option<Json>,
}

impl Report {
    /// An empty report.
    pub fn new() -> Self {
        Self::default()
    }

    fn add(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    /// Names the HTML page, which then opens with a list of its headings.
    pub fn title(&mut self, title: impl ToString) -> &mut Self {
        self.title = Some(title.to_string());
        self
    }

    /// Starts a section.
    pub fn heading(&mut self, text: impl ToString) -> &mut Self {
        self.add(Block::Heading(text.to_string()))
    }

    /// Adds a paragraph.
    pub fn text(&mut self, text: impl ToString) -> &mut Self {
        self.add(Block::Paragraph(Cell::Text(text.to_string())))
    }

    /// Adds a paragraph of words and formulas, which a document typesets.
    pub fn sentence(&mut self, parts: Vec<Cell>) -> &mut Self {
        self.add(Block::Paragraph(Cell::Phrase(parts)))
    }

    /// Adds a table, unless it is empty.
    pub fn table(&mut self, table: Table) -> &mut Self {
        if table.is_empty() { self } else { self.add(Block::Table(table)) }
    }

    /// Adds a chart, which only HTML shows.
    pub fn chart(&mut self, chart: Chart) -> &mut Self {
        self.add(Block::Chart(chart))
    }

    /// Adds a picture of a tree, which only HTML shows.
    pub fn tree(&mut self, tree: Tree) -> &mut Self {
        self.add(Block::Tree(tree))
    }

    /// Adds source code, or other text whose lines must stay as they are.
    pub fn listing(&mut self, title: impl ToString, text: impl ToString) -> &mut Self {
        self.add(Block::Listing { title: title.to_string(), text: text.to_string() })
    }

    /// Adds content that HTML shows only when the reader opens it.
    pub fn folded(&mut self, title: impl ToString, content: Report) -> &mut Self {
        self.add(Block::Folded { title: title.to_string(), content })
    }

    /// Adds two parts, which a wide HTML page shows side by side.
    #[doc(hidden)]
    pub fn beside(&mut self, left: Report, right: Report) -> &mut Self {
        self.add(Block::Beside([left, right]))
    }

    /// Adds some content in `full`, and what stands for it once the report is [`abridged`](Self::abridged).
    #[doc(hidden)]
    pub fn abridgeable(&mut self, short: Report, full: Report) -> &mut Self {
        self.add(Block::Abridged { short, full })
    }

    /// The short form of the report, which a terminal shows without `--verbose`.
    #[doc(hidden)]
    pub fn abridged(&self) -> Self {
        let short = |block: &Block| match block {
            Block::Abridged { short, .. } => short.blocks.clone(),
            other => vec![other.clone()],
        };
        Self { blocks: self.blocks.iter().flat_map(short).collect(), ..Self::default() }
    }

    /// Adds a `panel` for each setting of the controls, given as an index into each one's
    /// options. HTML shows the reader's choice; other formats show the first.
    pub fn switch(
        &mut self,
        controls: Vec<Control>,
        mut panel: impl FnMut(&[usize]) -> Report,
    ) -> &mut Self {
        let mut settings = vec![Vec::new()];
        for control in &controls {
            let extend = |s: &Vec<usize>| {
                (0..control.options.len()).map(|i| [s, &[i][..]].concat()).collect::<Vec<_>>()
            };
            settings = settings.iter().flat_map(extend).collect();
        }
        let panels =
            settings.into_iter().map(|setting| (setting.clone(), panel(&setting))).collect();
        self.add(Block::Switch { controls, panels })
    }

    /// Adds all that `other` shows to people.
    pub fn append(&mut self, other: Report) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    /// Puts all that `other` shows to people first.
    pub fn prepend(&mut self, other: Report) -> &mut Self {
        self.blocks.splice(..0, other.blocks);
        self
    }

    /// The same report without its own charts.
    pub fn without_charts(mut self) -> Self {
        self.blocks.retain(|block| !matches!(block, Block::Chart(_)));
        self
    }

    /// Sets the one table that CSV holds. Without it, CSV holds every table in turn.
    pub fn csv(&mut self, table: Table) -> &mut Self {
        self.csv = Some(table);
        self
    }

    /// Sets a top-level JSON field, beside `"schema": 1`. Without any, JSON holds `"tables"`.
    pub fn json(&mut self, key: &str, value: impl Into<Json>) -> &mut Self {
        let object = self.json.take().unwrap_or_else(|| crate::object! { "schema": 1 });
        self.json = Some(object.with(key, value));
        self
    }

    /// Takes the JSON of `other` in place of its own.
    pub fn json_of(&mut self, other: Report) -> &mut Self {
        self.json = other.json;
        self
    }

    /// The charts, in order.
    pub fn charts(&self) -> impl Iterator<Item = &Chart> {
        self.flattened().into_iter().filter_map(|block| match block {
            Block::Chart(chart) => Some(chart),
            _ => None,
        })
    }

    /// [`flattened`](Self::flattened), with each symbol defined once: after the first table that has
    /// it, or else at the end.
    pub(crate) fn in_order(&self) -> Vec<Cow<'_, Block>> {
        let (all, mut said, mut blocks) = (self.flattened(), Vec::new(), Vec::new());
        let mut defining = |block: &Block| {
            block.definitions(&mut said).into_iter().map(Block::Paragraph).map(Cow::Owned)
        };
        for &block in &all {
            blocks.push(Cow::Borrowed(block));
            if matches!(block, Block::Table(_)) {
                blocks.extend(defining(block));
            }
        }
        blocks.extend(all.into_iter().flat_map(defining));
        blocks
    }

    /// The blocks as a format without controls shows them.
    pub(crate) fn flattened(&self) -> Vec<&Block> {
        let mut blocks = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Folded { content, .. } | Block::Abridged { full: content, .. } => {
                    blocks.extend(content.flattened())
                }
                Block::Beside(parts) => blocks.extend(parts.iter().flat_map(Self::flattened)),
                Block::Switch { panels, .. } => {
                    blocks.extend(
                        panels.first().into_iter().flat_map(|(_, panel)| panel.flattened()),
                    );
                }
                other => blocks.push(other),
            }
        }
        blocks
    }
}

impl Block {
    /// The sentences that define its symbols, but for those that have been `said`.
    pub(crate) fn definitions(&self, said: &mut Vec<Cell>) -> Vec<Cell> {
        match self {
            Self::Paragraph(words) => Cell::definitions([words], said),
            Self::Table(table) => Cell::definitions(table.cells(), said),
            _ => Vec::new(),
        }
    }
}

impl From<Table> for Report {
    fn from(table: Table) -> Self {
        Self { blocks: vec![Block::Table(table)], ..Self::default() }
    }
}

impl From<Chart> for Report {
    fn from(chart: Chart) -> Self {
        Self { blocks: vec![Block::Chart(chart)], ..Self::default() }
    }
}
