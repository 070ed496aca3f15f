//! The inside of a chart: its grid, its labels and its series.
//!
//! Everything is placed in percent, so that a page can stretch the area and not its text.

use super::axis::{Axis, plain};
use super::{colour, text};
use crate::{Chart, Scale, Series};

/// The size of the area in a file. Lines are drawn in these units.
pub const WIDTH: f64 = 620.0;
pub const HEIGHT: f64 = 320.0;

const SLOPES: [fn(f64) -> f64; 3] = [|n| n, |n| n * n.ln(), |n| n * n];

/// A place in percent, as a point of a line.
fn scaled((x, y): (f64, f64)) -> String {
    format!("{:.1},{:.1} ", x * WIDTH / 100.0, y * HEIGHT / 100.0)
}

pub struct Area<'a> {
    chart: &'a Chart,
    /// What can be shown of the series. Those that coincide are one, under all their names. Each has its place in the
    /// chart, which gives it the same colour in every chart of the same series.
    pub series: Vec<(usize, Series)>,
    x: Axis,
    y: Axis,
    /// If it has slopes: the point at which they start, and the size at which they end.
    span: Option<(f64, f64, f64)>,
}

impl<'a> Area<'a> {
    pub fn of(chart: &'a Chart) -> Self {
        let is_log = chart.scale == Scale::LogLog;
        let fits = |value: f64| value.is_finite() && (value > 0.0 || !is_log);
        let mut series = Vec::<(usize, Series)>::new();
        for (index, mut new) in chart.series.iter().cloned().enumerate() {
            let is_zero =
                !new.measured.is_empty() && new.measured.iter().all(|point| point.1 == 0.0);
            new.measured.retain(|&(x, y)| fits(x) && fits(y));
            new.extrapolated.retain(|&(x, y)| fits(x) && fits(y));
            new.band.retain(|&(x, low, high)| [x, low, high].into_iter().all(fits));
            if new.measured.is_empty() {
                new.name += if is_zero { " (always 0)" } else { " (nothing to show)" };
            }
            let is_same = |old: &&mut Series| {
                let is_drawn = !new.measured.is_empty();
                is_drawn
                    && (&old.measured, &old.extrapolated, &old.band)
                        == (&new.measured, &new.extrapolated, &new.band)
            };
            match series.iter_mut().map(|it| &mut it.1).find(is_same) {
                Some(old) => old.name += &format!(" = {}", new.name),
                None => series.push((index, new)),
            }
        }
        let drawn = || series.iter().map(|it| &it.1);
        let edges =
            drawn().flat_map(|one| &one.band).flat_map(|&(x, low, high)| [(x, low), (x, high)]);
        let points = drawn()
            .flat_map(|one| one.measured.iter().chain(&one.extrapolated))
            .copied()
            .chain(edges);
        let room = if chart.has_bars { 0.8 } else { 0.0 };
        let zero = (!is_log).then_some(0.0);
        let xs = points
            .clone()
            .flat_map(|(x, _)| [x - room, x + room])
            .chain(zero.filter(|_| !chart.has_bars));
        let ys =
            points.map(|(_, y)| y).chain(zero).chain(chart.level.as_ref().map(|level| level.0));
        let beyond_one = || drawn().flat_map(|it| &it.measured).filter(|point| point.0 > 1.0);
        let start = beyond_one().next().filter(|_| chart.has_slopes && is_log);
        let span = start.map(|&(n, y)| (n, y, beyond_one().map(|point| point.0).fold(n, f64::max)));
        // With room for the least slope, the others part enough to be told from it.
        let ys = ys.chain(span.map(|(first, height, last)| height * last / first));
        let (x, y) =
            (Axis::fitting(xs, is_log.then_some(2.0)), Axis::fitting(ys, is_log.then_some(10.0)));
        Self { chart, series, x, y, span }
    }

    fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (self.x.percent(x), 100.0 - self.y.percent(y))
    }

    fn across(&self) -> &str {
        self.chart.across.as_deref().unwrap_or("n")
    }

    /// The content of an `svg` element whose labels may overflow it.
    pub fn draw(&self) -> String {
        let group = |&(index, ref series): &(usize, Series)| {
            let shapes =
                if self.chart.has_bars { self.bars(series) } else { self.line(index, series) };
            format!(
                r#"<g data-series="{index}" fill="{0}" stroke="{0}">{shapes}</g>"#,
                colour(index)
            ) + "\n"
        };
        self.grid()
            + &self.marks()
            + &String::from_iter(self.series.iter().map(group))
            + &self.slopes()
    }

    fn grid(&self) -> String {
        let (mut lines, mut labels) = (String::new(), String::new());
        for (tick, label) in self.x.ticks() {
            let x = self.x.percent(tick);
            lines += &format!(r#"<line x1="{x:.2}%" x2="{x:.2}%" y2="100%"/>"#);
            labels += &format!(r#"<text class="x" x="{x:.2}%" y="100%" dy="1.3em">{label}</text>"#);
        }
        for (tick, label) in self.y.ticks() {
            let y = 100.0 - self.y.percent(tick);
            lines += &format!(r#"<line y1="{y:.2}%" y2="{y:.2}%" x2="100%"/>"#);
            labels += &format!(
                r#"<text class="y" x="-6" y="{y:.2}%" dy="0.3em" text-anchor="end">{label}</text>"#
            );
        }
        format!(
            r##"<g stroke="#e4e4e4">{lines}</g><rect width="100%" height="100%" fill="none" stroke="#999"/><g text-anchor="middle">{labels}<text x="50%" y="100%" dy="2.6em">{}</text></g>"##,
            text(self.across())
        ) + "\n"
    }

    /// Each ends at the edge of the area. The key names them, since a label there would seem to be of the data.
    fn slopes(&self) -> String {
        const STEPS: u32 = 48;
        let Some((first, height, last)) = self.span else { return String::new() };
        let slope = |class: fn(f64) -> f64| {
            let sizes = (0..=STEPS)
                .map(|step| first * (last / first).powf(f64::from(step) / f64::from(STEPS)));
            let path = sizes.map(|n| self.place((n, height * class(n) / class(first))));
            let path = Vec::from_iter(path.take_while(|(_, y)| *y >= 0.0));
            path.last().filter(|_| last > first)?;
            let points = String::from_iter(path.iter().map(|&point| scaled(point)));
            Some(format!(
                r#"<svg viewBox="0 0 {WIDTH} {HEIGHT}" preserveAspectRatio="none"><polyline points="{points}" fill="none" stroke="currentColor" stroke-dasharray="3 4" vector-effect="non-scaling-stroke"/></svg>"#
            ))
        };
        let slopes = String::from_iter(SLOPES.into_iter().filter_map(slope));
        format!(
            r##"<g class="slopes" pointer-events="none" color="#5a5a5a" fill="#5a5a5a">{slopes}</g>"##
        ) + "\n"
    }

    fn marks(&self) -> String {
        const DOTTED: &str = r##"stroke="#5a5a5a" stroke-dasharray="2 4""##;
        let mut marks = String::new();
        for (row, (size, label)) in
            self.chart.marks.iter().filter(|mark| self.x.contains(mark.0)).enumerate()
        {
            let (x, y) = (self.x.percent(*size), 16 + 16 * (row % 8));
            let (anchor, dx) = if x > 50.0 { ("end", -5) } else { ("start", 5) };
            marks += &format!(r#"<line x1="{x:.2}%" x2="{x:.2}%" y2="100%" {DOTTED}/>"#);
            marks += &format!(
                r#"<text x="{x:.2}%" y="{y}" dx="{dx}" text-anchor="{anchor}">{}</text>"#,
                text(label)
            );
        }
        if let Some((level, label)) = &self.chart.level {
            let y = 100.0 - self.y.percent(*level);
            marks += &format!(r#"<line y1="{y:.2}%" y2="{y:.2}%" x2="100%" {DOTTED}/>"#);
            marks += &format!(
                r#"<text x="100%" dx="-5" y="{y:.2}%" dy="{}" text-anchor="end">{}</text>"#,
                if y < 10.0 { 15 } else { -5 },
                text(label)
            );
        }
        marks
    }

    fn line(&self, index: usize, series: &Series) -> String {
        let shape = |tag: &str, points: &mut dyn Iterator<Item = (f64, f64)>, style: &str| {
            let points = String::from_iter(points.map(|point| scaled(self.place(point))));
            format!(
                r#"<{tag} points="{}" {style} vector-effect="non-scaling-stroke"/>"#,
                points.trim_end()
            )
        };
        let mut lines = String::new();
        if !series.band.is_empty() {
            let highs = series.band.iter().rev().map(|&(x, _, high)| (x, high));
            let mut outline = series.band.iter().map(|&(x, low, _)| (x, low)).chain(highs);
            lines += &shape(
                "polygon",
                &mut outline,
                r#"class="band" fill-opacity="0.2" stroke-opacity="0.2""#,
            );
        }
        lines += &shape(
            "polyline",
            &mut series.measured.iter().copied(),
            r#"fill="none" stroke-width="2""#,
        );
        if !series.extrapolated.is_empty() {
            let mut onward =
                series.measured.last().into_iter().chain(&series.extrapolated).copied();
            lines += &shape(
                "polyline",
                &mut onward,
                r#"fill="none" stroke-width="2" stroke-dasharray="7 5""#,
            );
        }
        // Earlier series have larger marks, so that a later one that nearly coincides hides nothing.
        let size = if series.measured.len() > 40 { 2.0 } else { 3.0 }
            + (self.chart.series.len() - index - 1).min(4) as f64 * 0.4;
        let point = |point: &(f64, f64), size: f64, how: &str| {
            let (x, y) = self.place(*point);
            mark(
                index,
                [format!("{x:.2}%"), format!("{y:.2}%")],
                size,
                &self.reading(series, *point, how),
            )
        };
        let measured = series.measured.iter().map(|one| point(one, size, ""));
        let points = String::from_iter(
            measured
                .chain(series.extrapolated.iter().map(|one| point(one, 0.5, " (extrapolated)"))),
        );
        format!(
            r#"<svg viewBox="0 0 {WIDTH} {HEIGHT}" preserveAspectRatio="none" overflow="visible">{lines}</svg>{points}"#
        )
    }

    fn bars(&self, series: &Series) -> String {
        let bar = |&(value, height): &(f64, f64)| {
            let [(left, top), (right, _)] =
                [-0.42, 0.42].map(|side| self.place((value + side, height)));
            let (width, height, title) =
                (right - left, 100.0 - top, self.reading(series, (value, height), ""));
            format!(
                r#"<rect x="{left:.2}%" y="{top:.2}%" width="{width:.2}%" height="{height:.2}%">{title}</rect>"#
            )
        };
        series.measured.iter().map(bar).collect()
    }

    /// What pointing at a value shows.
    fn reading(&self, series: &Series, (x, y): (f64, f64), how: &str) -> String {
        let band = series.band.iter().find(|band| band.0 == x);
        let range = band
            .map_or(String::new(), |band| format!(", from {} to {}", plain(band.1), plain(band.2)));
        format!("<title>{} = {}: {}{range}{how}</title>", text(self.across()), plain(x), plain(y))
    }
}

/// Shapes and colours repeat at different lengths, so 21 lines differ even in grey print.
pub fn mark(index: usize, [x, y]: [String; 2], size: f64, inside: &str) -> String {
    let (side, fill) = (2.0 * size, if index % 3 == 2 { r#" fill="white""# } else { "" });
    match index % 3 {
        1 => format!(
            r#"<rect x="{x}" y="{y}" width="{side:.1}" height="{side:.1}" transform="translate(-{size:.1} -{size:.1})">{inside}</rect>"#
        ),
        _ => format!(r#"<circle cx="{x}" cy="{y}" r="{size:.1}"{fill}>{inside}</circle>"#),
    }
}
