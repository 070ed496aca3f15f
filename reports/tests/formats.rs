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
