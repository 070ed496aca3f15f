//! One self-contained page.

use super::mathml;
use crate::report::Block;
use crate::{Cell, Chart, Control, Report, Table};
use html_escape::{encode_quoted_attribute as attribute, encode_text as text};

const MOST_HANG: usize = 16;

pub fn render(report: &Report) -> String {
    let mut opening = String::new();
    if let Some(title) = &report.title {
        let links = report.blocks.iter().enumerate().filter_map(|(index, block)| match block {
            Block::Heading(name) => Some(format!("<a href=\"#s{index}\">{}</a>", text(name))),
            _ => None,
        });
        opening = format!("<h1>{}</h1>\n<nav>{}</nav>\n", text(title), String::from_iter(links));
    }
    let content = blocks(report, true);
    let script = match content.contains("class=\"chart\"") || content.contains("class=\"switch\"") {
        true => concat!("<script>\n", include_str!("page.js"), "</script>\n"),
        false => "",
    };
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<main>\n\
         {opening}{content}</main>\n{script}</body>\n</html>\n",
        text(report.title.as_deref().unwrap_or("Operation counts")),
        include_str!("page.css"),
    )
}

fn blocks(report: &Report, is_top: bool) -> String {
    let block = |(index, block): (usize, &Block)| match block {
        Block::Heading(name) if is_top => format!("<h2 id=\"s{index}\">{}</h2>\n", text(name)),
        Block::Heading(name) => format!("<h3>{}</h3>\n", text(name)),
        Block::Paragraph(words) => paragraph(words),
        Block::Beside(parts) => {
            let [left, right] = parts.each_ref().map(|part| blocks(part, false));
            format!("<div class=\"beside\"><div>\n{left}</div><div>\n{right}</div></div>\n")
        }
        Block::Abridged { full, .. } => blocks(full, false),
        Block::Table(table) => grid(table),
        Block::Chart(chart) => figure(chart),
        Block::Tree(tree) => tree.to_html(),
        Block::Listing { title, text: code } => {
            format!("<h4>{}</h4>\n<pre tabindex=\"0\">{}</pre>\n", text(title), text(code))
        }
        Block::Folded { title, content } => {
            format!(
                "<details><summary>{}</summary>\n{}</details>\n",
                text(title),
                blocks(content, false)
            )
        }
        Block::Switch { controls, panels } => switch(controls, panels),
    };
    let mut said = Vec::new();
    let defined = |(index, own): (usize, &Block)| {
        if matches!(own, Block::Heading(_)) {
            said.clear();
        }
        block((index, own)) + &String::from_iter(own.definitions(&mut said).iter().map(paragraph))
    };
    report.blocks.iter().enumerate().map(defined).collect()
}

fn paragraph(words: &Cell) -> String {
    words.printed().next().map_or(String::new(), |_| format!("<p>{}</p>\n", inline(words)))
}

/// Pointing at a formula shows how it is typed.
fn inline(cell: &Cell) -> String {
    let part = |part: &Cell| {
        let math = if let Cell::Math { latex, .. } = part { mathml::render(latex) } else { None };
        match (math, part.grouped()) {
            (Some(math), typed) => format!("<span title=\"{}\">{math}</span>", attribute(&typed)),
            // A line of source that wraps goes on beneath its own start.
            (None, code) if matches!(part, Cell::Code(_)) => {
                let hang = (code.len() - code.trim_start().len()).min(MOST_HANG) + 2;
                format!("<span style=\"--hang:{hang}ch\">{}</span>", text(&code))
            }
            (None, words) => with_code(&text(&words)),
        }
    };
    cell.printed().map(part).collect()
}

/// Whether a table is too wide for a phone even when its text wraps. There, each row becomes a card.
fn is_wide(table: &Table) -> bool {
    const PHONE_LETTERS: usize = 38;
    const LONGEST_UNBROKEN: usize = 14;
    let least = |cell: &Cell| match cell.grouped() {
        digits if matches!(cell, Cell::Number(_)) => digits.len(),
        _ if matches!(cell, Cell::Code(_)) => PHONE_LETTERS,
        words => words.chars().count().min(LONGEST_UNBROKEN),
    };
    let column = |(at, name): (usize, &String)| {
        let word = name.split(' ').map(|word| word.chars().count());
        table.rows.iter().map(|row| least(&row[at])).chain(word).max().unwrap_or(0) + 2
    };
    table.header.iter().enumerate().map(column).sum::<usize>() > PHONE_LETTERS
}

/// Escaped text, with each pair of backticks as code.
fn with_code(escaped: &str) -> String {
    let part = |(at, part): (usize, &str)| {
        if at % 2 == 1 { format!("<code>{part}</code>") } else { part.to_owned() }
    };
    match escaped.matches('`').count() % 2 {
        0 => escaped.split('`').enumerate().map(part).collect(),
        _ => escaped.to_owned(),
    }
}

fn grid(table: &Table) -> String {
    let (numeric, is_wide) = (table.numeric_columns(), is_wide(table));
    let cell = |tag: &str, at: usize, content: &Cell| {
        let class = match content {
            Cell::Code(_) => " class=\"code\"",
            _ if numeric[at] => " class=\"n\"",
            _ => "",
        };
        // A card has no header above it, so each of its cells names its column.
        let name = &table.header[at];
        let size = if table.header[0] == "n" && name.parse::<u64>().is_ok() { "n = " } else { "" };
        let label = match is_wide && tag == "td" && (at > 0 || numeric[0]) {
            true => format!(" data-label=\"{size}{}\"", attribute(name)),
            false => String::new(),
        };
        format!("<{tag}{class}{label}>{}</{tag}>", inline(content))
    };
    let line = |tag: &str, cells: &[Cell], shade: f64| {
        let style =
            if shade > 0.0 { format!(" style=\"--shade:{shade:.2}\"") } else { String::new() };
        let cells = cells.iter().enumerate().map(|(at, content)| cell(tag, at, content));
        format!("<tr{style}>{}</tr>\n", String::from_iter(cells))
    };
    let rows = table.rows.iter().zip(&table.shades).map(|(row, &shade)| line("td", row, shade));
    let title = Some(&table.title).filter(|title| !title.is_empty());
    format!(
        "{}<div class=\"scroll{}\" tabindex=\"0\"><table>\n<thead>{}</thead>\n\
         <tbody>\n{}</tbody></table></div>\n",
        title.map_or(String::new(), |title| format!("<h4>{}</h4>\n", text(title))),
        if is_wide { " wide" } else { "" },
        line("th", &Vec::from_iter(table.header.iter().cloned().map(Cell::Text)), 0.0),
        String::from_iter(rows),
    )
}

#[cfg(feature = "plot")]
fn figure(chart: &Chart) -> String {
    chart.to_html()
}

#[cfg(not(feature = "plot"))]
fn figure(chart: &Chart) -> String {
    format!("<p>The chart of {} needs the <code>plot</code> feature.</p>\n", text(&chart.title))
}

fn switch(controls: &[Control], panels: &[(Vec<usize>, Report)]) -> String {
    let control = |control: &Control| {
        let Control { label, options, is_slider } = control;
        let input = if *is_slider {
            let stops = serde_json::to_string(options).unwrap_or_default();
            format!(
                "<input type=\"range\" min=\"0\" max=\"{}\" value=\"0\" data-stops=\"{}\"> <output></output>",
                options.len().saturating_sub(1),
                attribute(&stops),
            )
        } else {
            let option =
                |(index, name)| format!("<option value=\"{index}\">{}</option>", text(name));
            format!(
                "<select>{}</select>",
                String::from_iter(options.iter().enumerate().map(option))
            )
        };
        format!("<label>{} {input}</label>\n", text(label))
    };
    let panel = |(index, (setting, content)): (usize, &(Vec<usize>, Report))| {
        let setting = Vec::from_iter(setting.iter().map(usize::to_string)).join("-");
        let hidden = if index == 0 { "" } else { " hidden" };
        format!("<div data-setting=\"{setting}\"{hidden}>\n{}</div>\n", blocks(content, false))
    };
    format!(
        "<section class=\"switch\">\n<div class=\"controls\">\n{}</div>\n{}</section>\n",
        String::from_iter(controls.iter().map(control)),
        String::from_iter(panels.iter().enumerate().map(panel)),
    )
}
