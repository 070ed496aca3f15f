//! Each exporter, on names that try to be more than text.

use opcount_reports::{Cell, Format, Report, Table, Terminal, row, write_atomically};

fn hostile() -> Report {
    let mut table = Table::new("<script>", ["a|b", "50%_x"]);
    table.push(row!["=SUM(A1)", -1234567]);
    table.push(row!["[x]\\input{f}\n\x1b[1m", Cell::Absent]);
    table.into()
}

#[test]
fn text_stays_text() {
    let render = |format| hostile().render(format);
    assert!(
        render(Format::Html).contains("&lt;script&gt;")
            && !render(Format::Html).contains("<script")
    );
    assert!(
        render(Format::Markdown)
            .contains("### &lt;script&gt;\n\n| a\\|b | 50%\\_x |\n| --- | ---: |")
    );
    assert!(render(Format::Latex).contains("50\\%\\_x"));
    assert!(render(Format::Latex).contains("{[}x]\\textbackslash{}input\\{f\\}"));
    assert!(render(Format::Csv).starts_with("a|b,50%_x\n'=SUM(A1),-1234567\n"));
    assert!(
        !render(Format::Table).contains('\x1b') && render(Format::Table).contains("-1,234,567")
    );
    let json: serde_json::Value = serde_json::from_str(&render(Format::Json)).unwrap();
    assert_eq!(json["tables"][0]["rows"][0], serde_json::json!(["=SUM(A1)", -1234567]));
    assert!(json["tables"][0]["rows"][1][1].is_null());
}

#[test]
fn a_wide_table_wraps_and_continues_below() {
    let mut table =
        Table::new("", std::iter::once("name".to_owned()).chain((1..=9).map(|n| n.to_string())));
    table.push(
        std::iter::once("word ".repeat(12).into()).chain((1..=9).map(|n| Cell::from(n * 1000))),
    );
    let mut terminal = Terminal::default();
    terminal.width = Some(50);
    let text = terminal.render(&table.into());
    assert!(text.lines().all(|line| line.len() <= 50), "{text}");
    assert!(text.contains("1,000") && text.contains("9,000") && text.matches("name").count() == 3);
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.unknown");
    write_atomically(&path, "old").unwrap();
    assert!(hostile().save(&path).is_err());
    assert!(hostile().save(path.join("below.csv")).is_err());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
#[cfg(feature = "plot")]
fn charts_escape_names_and_survive_any_points() {
    use opcount_reports::{Chart, Scale, Series};
    for points in [vec![], vec![(0.0, 0.0)], vec![(4.0, 7.0)], vec![(1.0, 1.0), (1e9, 1e40)]] {
        for scale in [Scale::Linear, Scale::LogLog] {
            let svg = Chart::new("t", [Series::new("<b>", points.clone())]).scaled(scale).to_svg();
            assert!(svg.contains("&lt;b&gt;") && !svg.contains("NaN"));
        }
    }
}

#[test]
fn latex_cuts_a_table_that_would_leave_the_page() {
    let mut table = Table::new("wide", 0..30);
    (0..50).for_each(|row| table.push((0..30).map(|column| (1000 + 30 * row + column).into())));
    let latex = Report::from(table).render(Format::Latex);
    assert!(latex.lines().all(|line| line.matches(" & ").count() < 10));
    assert!(latex.split("\\begin{table}").all(|part| part.lines().count() < 50));
    assert!((0..1500).all(|cell| latex.contains(&format!(
        "{},{:03} ",
        1 + cell / 1000,
        cell % 1000
    ))));
}

fn formula(text: &str) -> Cell {
    Cell::from(&text.parse::<opcount_laws::Formula>().unwrap())
}

#[test]
fn a_formula_is_typeset_as_a_mathematician_writes_it() {
    for (typed, latex) in [
        ("(n^2 + 3n)/4 - H(n)", r"\frac{n^{2} + 3n}{4} - H_{n}"),
        ("n*ceil(log2(n)) - 2^floor(n/2)", r"n \lceil \log_{2} n\rceil - 2^{\lfloor n/2\rfloor}"),
        ("3*floor(n^2/4)", r"3\left\lfloor \frac{n^{2}}{4}\right\rfloor"),
        ("2*3^n/(n + 1)", r"\frac{2 \cdot 3^{n}}{n + 1}"),
        ("n*log2(n)^2/2 + n^log2(7)", r"\frac{n (\log_{2} n)^{2}}{2} + n^{\log_{2} 7}"),
        ("n mod 3*2", r"(n \bmod 3) \cdot 2"),
    ] {
        let mut report = Report::new();
        report.sentence(vec![formula(typed)]);
        assert_eq!(report.render(Format::Markdown), format!("${latex}$\n"));
        assert!(report.render(Format::Latex).contains(&format!("${latex}$")));
        assert!(report.render(Format::Html).contains("<math>"), "{latex}");
    }
    let html = Report::new().sentence(vec![formula("n^2/4")]).render(Format::Html);
    assert!(html.contains("<mfrac><mrow><msup><mi>n</mi><mrow><mn>2</mn></mrow></msup></mrow><mrow><mn>4</mn></mrow></mfrac>"));
}

#[test]
fn k_is_defined_once_and_only_a_terminal_gives_advice() {
    let mut table = Table::new("laws", ["metric", "law"]);
    ["7^k", "6*7^k - 6n^2"].into_iter().for_each(|law| table.push(row!["mul", formula(law)]));
    let mut report = Report::from(table);
    report.sentence(row!["It varies.", Cell::Advice(" Add --trials.".to_owned())]);
    for (format, definition) in [
        (Format::Table, "Here k = log2(n)."),
        (Format::Markdown, r"Here $k = \log_{2} n$."),
        (Format::Latex, r"\caption{laws. Here $k = \log_{2} n$.}"),
        (Format::Html, "Here <span title=\"k = log2(n)\">"),
    ] {
        let text = report.render(format);
        assert_eq!(text.matches(definition).count(), 1, "{text}");
        assert_eq!(text.contains("--trials"), format == Format::Table);
    }
}

#[test]
fn a_name_in_a_formula_stays_text() {
    let mut report = Report::new();
    report.sentence(row![&opcount_laws::Formula::named("<b>50%}$")]);
    report.sentence(vec![Cell::Math { text: "<i>".to_owned(), latex: "\\foo{<i>$}".to_owned() }]);
    let html = report.render(Format::Html);
    assert!(html.contains("&lt;b&gt;50%") && html.contains("&lt;i&gt;") && !html.contains("<math"));
    assert!(report.render(Format::Latex).contains(r"50\%\}\$"));
    assert_eq!(report.render(Format::Markdown), "&lt;b&gt;50%}\\$\n\n&lt;i&gt;\n");
}
