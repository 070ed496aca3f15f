//! Draws a chart as SVG.

mod axis;

use crate::{Chart, Scale};
use axis::Axis;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The palette of Okabe and Ito (2008), which people with any kind of colour blindness can
/// tell apart, without its yellow, which is faint on white.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const GREY: RGBColor = RGBColor(90, 90, 90);
const WIDTH: u32 = 600;
const PLOT_HEIGHT: u32 = 380;
const LEGEND_ROW: u32 = 22;
const FONT: (&str, u32) = ("sans-serif", 19);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

impl Chart {
    /// The chart as an SVG image.
    pub fn to_svg(&self) -> String {
        let extrapolates = self.series.iter().any(|series| !series.extrapolated.is_empty());
        let rows = self.series.len().div_ceil(2) as u32 + u32::from(extrapolates);
        let mut svg = String::new();
        {
            let size = (WIDTH, PLOT_HEIGHT + LEGEND_ROW * rows + 10);
            let whole = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            let (plot, legend) = whole.split_vertically(PLOT_HEIGHT);
            (whole.fill(&WHITE))
                .and_then(|()| self.draw_plot(&plot))
                .and_then(|()| self.draw_legend(&legend, extrapolates))
                .and_then(|()| whole.present())
                .expect("drawing into a string cannot fail");
        }
        svg.replace(|c: char| c.is_control() && c != '\n', " ")
    }

    fn draw_plot(&self, area: &Area) -> Drawn {
        let is_log = self.scale == Scale::LogLog;
        let visible = |points: &[(f64, f64)]| -> Vec<(f64, f64)> {
            let fits = |v: f64| v.is_finite() && (v > 0.0 || !is_log);
            points.iter().copied().filter(|&(x, y)| fits(x) && fits(y)).collect()
        };
        let lines = self.series.iter().map(|s| (visible(&s.measured), visible(&s.extrapolated)));
        let lines: Vec<_> = lines.collect();
        let points = || lines.iter().flat_map(|(measured, more)| measured.iter().chain(more));
        let x = Axis::fitting(points().map(|point| point.0), is_log.then_some(2.0));
        let y = Axis::fitting(points().map(|point| point.1), is_log.then_some(10.0));
        let (sizes, heights) = (x.range(), y.range());

        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, ("sans-serif", 22))
            .margin(12)
            .margin_right(26)
            .x_label_area_size(44)
            .y_label_area_size(62)
            .build_cartesian_2d(x, y)?;
        (chart.configure_mesh())
            .x_desc("n")
            .x_labels(8)
            .y_labels(8)
            .max_light_lines(0)
            .bold_line_style(RGBColor(228, 228, 228))
            .label_style(FONT)
            .draw()?;

        let marks = self.marks.iter().filter(|(size, _)| sizes.contains(size));
        for (index, (size, label)) in marks.enumerate() {
            let line = [(*size, heights.start), (*size, heights.end)];
            chart.draw_series(DashedLineSeries::new(line, 2, 4, GREY.into()))?;
            let (x, top) = chart.backend_coord(&line[1]);
            let (side, gap) =
                if x > WIDTH as i32 / 2 { (HPos::Right, -5) } else { (HPos::Left, 5) };
            let style = FONT.into_font().color(&GREY).pos(Pos::new(side, VPos::Top));
            area.draw_text(label, &style, (x + gap, top + 18 * (index as i32 % 8)))?;
        }
        for (index, (measured, extrapolated)) in lines.iter().enumerate() {
            let stroke = COLOURS[index % COLOURS.len()].stroke_width(2);
            chart.draw_series(LineSeries::new(measured.iter().copied(), stroke))?;
            let onward = measured.last().into_iter().chain(extrapolated).copied();
            chart.draw_series(DashedLineSeries::new(Vec::from_iter(onward), 7, 5, stroke))?;
            let size = if measured.len() > 40 { 2 } else { 4 };
            for point in measured {
                draw_mark(area, index, chart.backend_coord(point), size)?;
            }
        }
        Ok(())
    }

    fn draw_legend(&self, area: &Area, extrapolates: bool) -> Drawn {
        let style = FONT.into_font().color(&BLACK).pos(Pos::new(HPos::Left, VPos::Center));
        let place = |index: usize| {
            (
                24 + (index % 2) as i32 * WIDTH as i32 / 2,
                (LEGEND_ROW * (index as u32 / 2)) as i32 + 10,
            )
        };
        for (index, series) in self.series.iter().enumerate() {
            let (x, y) = place(index);
            let stroke = COLOURS[index % COLOURS.len()].stroke_width(2);
            area.draw(&PathElement::new([(x, y), (x + 28, y)], stroke))?;
            draw_mark(area, index, (x + 14, y), 4)?;
            area.draw_text(&series.name, &style, (x + 36, y))?;
        }
        if extrapolates {
            let key = "marks: measured; dashes: extrapolated from a confirmed law";
            area.draw_text(key, &style.color(&GREY), place(self.series.len().next_multiple_of(2)))?;
        }
        Ok(())
    }
}

/// Shapes and colours repeat at different lengths, so 21 lines differ even in grey print.
fn draw_mark(area: &Area, index: usize, (x, y): (i32, i32), size: i32) -> Drawn {
    let fill = COLOURS[index % COLOURS.len()].filled();
    match index % 3 {
        0 => area.draw(&Circle::new((x, y), size, fill)),
        1 => area.draw(&TriangleMarker::new((x, y), size + 2, fill)),
        _ => area.draw(&Rectangle::new([(x - size, y - size), (x + size, y + size)], fill)),
    }
}
