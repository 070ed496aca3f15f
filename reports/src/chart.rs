//! Charts, before they are drawn.

/// How both axes are spaced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Evenly.
    Linear,
    /// By powers, so that an exponent shows as a slope. Zeros cannot be shown.
    #[default]
    LogLog,
}

/// One line of a [`Chart`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// Its name in the legend.
    pub name: String,
    /// Points from runs: marks on a solid line.
    pub measured: Vec<(f64, f64)>,
    /// Points from a law: a dashed line.
    pub extrapolated: Vec<(f64, f64)>,
    /// Sizes, each with its least and its greatest value: a pale band.
    pub band: Vec<(f64, f64, f64)>,
}

impl Series {
    /// A line through measured points.
    pub fn new(name: impl ToString, measured: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { name: name.to_string(), measured: Vec::from_iter(measured), ..Self::default() }
    }
}

/// A chart of some quantity against the size `n`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Chart {
    /// The quantity.
    pub title: String,
    /// The spacing of the axes.
    pub scale: Scale,
    /// The lines.
    pub series: Vec<Series>,
    /// Sizes to mark with a labelled vertical line, such as crossovers.
    pub marks: Vec<(f64, String)>,
    /// A value to mark with a labelled horizontal line, such as a ratio of 1.
    pub level: Option<(f64, String)>,
    /// What runs along the bottom, if not `n`.
    pub across: Option<String>,
    /// Whether the points are bars.
    pub has_bars: bool,
    pub(crate) has_slopes: bool,
}

impl Chart {
    /// A log-log chart.
    pub fn new(title: impl ToString, series: impl IntoIterator<Item = Series>) -> Self {
        Self { title: title.to_string(), series: Vec::from_iter(series), ..Self::default() }
    }

    /// How often each value of `across` occurred.
    pub fn histogram(title: impl ToString, across: impl ToString, bars: Series) -> Self {
        let chart = Self::new(title, [bars]).scaled(Scale::Linear);
        Self { across: Some(across.to_string()), has_bars: true, ..chart }
    }

    /// The same chart under another title.
    pub fn titled(self, title: impl ToString) -> Self {
        Self { title: title.to_string(), ..self }
    }

    /// The same chart, with lines that rise as n, n log n and n^2 if its axes are logarithmic.
    pub fn with_slopes(self) -> Self {
        Self { has_slopes: true, ..self }
    }

    /// The same chart on other axes.
    pub fn scaled(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }
}
