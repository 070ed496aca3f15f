//! Draws a chart as SVG, for a file or for a page.
//!
//! No plotting crate marks each series and point so that a page can switch it or point at it, or
//! stretches a chart without its text.

mod area;
mod axis;

use crate::Chart;
use area::{Area, HEIGHT, WIDTH, mark};

/// The palette of Okabe and Ito (2008), which people with any kind of colour blindness can
/// tell apart, without its yellow, which is faint on white.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
/// The characters that fit across a file's chart.
const LINE_LENGTH: usize = 76;
const LINE_HEIGHT: usize = 20;

fn colour(index: usize) -> &'static str {
    COLOURS[index % COLOURS.len()]
}

fn text(words: &str) -> String {
    html_escape::encode_text(&words.replace(char::is_control, " ")).into_owned()
}

/// A series' line and mark, 28 wide, at this height.
fn sample(index: usize, y: usize) -> String {
    let (colour, mark) = (colour(index), mark(index, ["14".to_owned(), y.to_string()], 4.0, ""));
    format!(
        r#"<g fill="{colour}" stroke="{colour}"><path d="M0 {y}h28" stroke-width="2"/>{mark}</g>"#
    )
}

impl Chart {
    /// What the dashes and the bands mean, if there are any.
    fn keys(&self) -> Vec<&'static str> {
        let dashes = self.series.iter().any(|series| !series.extrapolated.is_empty());
        let bands = self.series.iter().any(|series| !series.band.is_empty());
        let keys = [
            (dashes, "marks: measured; dashes: extrapolated from a confirmed law"),
            (bands, "line: the mean over the inputs; band: from the least to the greatest"),
            (
                self.has_slopes && self.scale == crate::Scale::LogLog,
                "grey dashes, from the flattest: the slopes of n, n log n and n²",
            ),
        ];
        keys.into_iter().filter(|key| key.0).map(|key| key.1).collect()
    }

    /// The chart as an SVG image.
    pub fn to_svg(&self) -> String {
        let paragraph = |words: &str, style: &str, y: &mut usize| {
            let line = |line: std::borrow::Cow<str>| {
                *y += LINE_HEIGHT;
                format!(r#"<text y="{y}" {style}>{}</text>"#, text(&line)) + "\n"
            };
            String::from_iter(textwrap::wrap(words, LINE_LENGTH).into_iter().map(line))
        };
        let (area, mut y) = (Area::of(self), 4);
        let title = paragraph(&self.title, r#"font-weight="bold""#, &mut y);
        let plot = format!(
            r#"<svg y="{}" width="{WIDTH}" height="{HEIGHT}" overflow="visible">{}</svg>"#,
            y + 12,
            area.draw()
        );
        y += HEIGHT as usize + 52;
        let mut legend = String::new();
        for &(index, ref series) in &area.series {
            legend += &sample(index, y + LINE_HEIGHT - 5);
            legend += &paragraph(&series.name, r#"x="36""#, &mut y);
        }
        legend.extend(self.keys().iter().map(|key| paragraph(key, r##"fill="#5a5a5a""##, &mut y)));
        let (width, height) = (WIDTH as usize + 110, y + 14);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"14\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
             <g transform=\"translate(76)\">\n{title}{plot}\n{legend}</g>\n</svg>\n"
        )
    }

    /// The chart as part of a page, with a switch for each series and a place for a value.
    pub(crate) fn to_html(&self) -> String {
        let area = Area::of(self);
        let switch = |&(index, ref series): &(usize, crate::Series)| {
            format!(
                r#"<label><input type="checkbox" value="{index}" checked><svg width="28" height="12">{}</svg><span>{}</span></label>"#,
                sample(index, 6),
                text(&series.name)
            )
        };
        format!(
            "<figure class=\"chart\"><figcaption>{}</figcaption>\n<div class=\"area\">\
             <svg role=\"img\" aria-label=\"{}\" width=\"100%\" height=\"100%\">{}</svg><output hidden></output></div>\n\
             <div class=\"legend\">{}</div>{}</figure>\n",
            text(&self.title),
            html_escape::encode_quoted_attribute(&self.title),
            area.draw(),
            String::from_iter(area.series.iter().map(switch)),
            String::from_iter(self.keys().iter().map(|key| format!("<small>{key}</small>"))),
        )
    }
}
