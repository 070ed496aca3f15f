//! The HTML report, in headless Chromium.

use crate::Desk;
use std::process::Command;

/// Loads the page in a frame as wide as a phone, works its controls, and notes what it saw.
const DRIVER: &str = r#"<iframe src="report.html" width="375" height="700"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, seen = [];
  const choose = (input, value) => { input.value = value; input.dispatchEvent(new Event("input", {bubbles: true})); };
  const shown = (group) => [...group.querySelectorAll(":scope > [data-setting]")].filter((panel) => !panel.hidden);
  const [tables, race] = page.querySelectorAll(".switch");
  const [metric, scale] = tables.querySelectorAll("select");
  choose(metric, 1);
  const logarithmic = shown(tables)[0].innerHTML;
  choose(scale, 1);
  seen.push("metric " + shown(tables).map((panel) => panel.querySelector("h4").textContent));
  seen.push("scale changed " + (shown(tables)[0].innerHTML !== logarithmic));

  for (const stop of [0, 3]) {
    choose(race.querySelector("input"), stop);
    seen.push("cost " + race.querySelector("output").textContent + ": " + shown(race)[0].textContent.match(/\S+ is cheaper from n = \d+/));
  }
  const chart = shown(tables)[0].querySelector(".chart"), area = chart.querySelector(".area");
  const box = chart.querySelector("[data-series='0'] > :last-child").getBoundingClientRect();
  const point = () => {
    area.dispatchEvent(new PointerEvent("pointermove", {clientX: (box.left + box.right) / 2, clientY: box.top + 1}));
    return area.querySelector("output").textContent;
  };
  const before = point();
  seen.push(before);
  chart.querySelector(".legend input").click();
  seen.push("switched " + (point() !== before && chart.querySelector("[data-series='0']").style.display));
  seen.push("wide " + (area.clientWidth > 240));
  page.querySelectorAll("details").forEach((details) => details.open = true);
  seen.push("fits " + (page.documentElement.scrollWidth <= 375));
  seen.push("requests " + frames[0].performance.getEntriesByType("resource").length);
  document.querySelector("pre").textContent = seen.join("; ");
};
</script>"#;

/// Loads a page as a phone and as a projector would, with everything open, and notes how it fits.
const FITTER: &str = r#"<iframe src="report.html" width="375" height="700"></iframe>
<iframe src="report.html" width="1920" height="1080"></iframe><pre></pre><script>
onload = () => {
  const seen = [0, 1].map((at) => {
    const page = frames[at].document, all = (selector) => [...page.querySelectorAll(selector)];
    all("details").forEach((details) => details.open = true);
    const cut = all("html, .scroll").filter((box) => box.scrollWidth > box.clientWidth + 1).length;
    const type = parseFloat(frames[at].getComputedStyle(page.body).fontSize);
    const share = page.querySelector("main").clientWidth / frames[at].innerWidth;
    const raised = all("msup").filter((power) => power.checkVisibility()).map((power) =>
      power.children[1].getBoundingClientRect().bottom < power.children[0].getBoundingClientRect().bottom);
    return `cut ${cut}, type ${type >= 24 ? "large" : "usual"}, wide ${share > 0.9}, powers ${raised.includes(true)}`;
  });
  const page = frames[1].document;
  seen.push("advice " + /--[a-z]/.test(page.querySelector("main").textContent));
  seen.push("first " + page.querySelector("h2").textContent);
  document.querySelector("pre").textContent = seen.join("; ");
};
</script>"#;

const FITS: &str = "cut 0, type usual, wide true, powers true; cut 0, type large, wide true, powers true; advice false";

impl Desk {
    /// What a script has seen of `report.html`.
    fn browse(&self, driver: &str) -> String {
        self.write("driver.html", driver);
        let mut browser = Command::new("chromium");
        browser.args(
            "--headless --disable-gpu --no-first-run --allow-file-access-from-files --dump-dom"
                .split(' '),
        );
        browser.args("--disable-background-networking --disable-component-update --disable-sync --disable-quic".split(' '));
        // Chromium will not start as root with its sandbox.
        if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
            browser.arg("--no-sandbox");
        }
        browser
            .arg(format!("--user-data-dir={}", self.path("profile").display()))
            .arg(self.path("driver.html"));
        let page =
            String::from_utf8(browser.output().expect("Chromium on the PATH").stdout).unwrap();
        page.split("<pre>").nth(1).and_then(|rest| rest.split("</pre>").next()).unwrap().to_owned()
    }
}

#[test]
#[ignore = "needs Chromium on the PATH and a release build; CI runs it"]
fn the_catalogues_page_works_in_a_browser() {
    let desk = Desk::new();
    assert_eq!(desk.run("report matmul --output report.html").status, 0);
    assert!(!desk.read("report.html").contains("http"));
    assert_eq!(
        desk.browse(DRIVER),
        "metric additions; scale changed true; cost 1: strassen is cheaper from n = 1024; \
         cost 4: strassen is cheaper from n = 32; classical = block at n = 64: 258,048; \
         switched none; wide true; fits true; requests 0"
    );
    assert_eq!(desk.run("report gram search --output report.html").status, 0);
    assert_eq!(desk.browse(FITTER), format!("{FITS}; first search"));
}

#[test]
#[ignore = "needs Chromium on the PATH and a release build; CI runs it"]
fn the_page_on_a_file_is_fit_to_project() {
    let desk = Desk::new();
    let more = "pub fn build(a: &[i64]) -> List { let mut list = List::default(); for &x in a { list.push_back(x) } list }
                pub fn nothing() {}";
    desk.write("list.rs", &(desk.read("course/linked_list.rs") + more));
    assert_eq!(desk.run("report list.rs --output report.html").status, 0);
    assert_eq!(desk.browse(FITTER), format!("{FITS}; first List::push_front"));

    let page = desk.read("report.html");
    let (opening, sections) = page.split_once("<h2").unwrap();
    let classes = opening.split("title=\"").skip(1).filter_map(|rest| rest.split('"').next());
    let [one, linear, square] = ["Theta(1)", "Theta(n)", "Theta(n^2)"];
    let of_methods =
        [[one; 4], [linear, linear, one, linear], [linear, linear, one, linear]].concat();
    assert_eq!(Vec::from_iter(classes), [of_methods, vec![square, square, one]].concat());
    assert!(opening.contains("Left out: nothing"));
    let push_back = sections.split("<h2").nth(1).unwrap();
    for part in
        ["title=\"n + 1\"", "<figcaption>passes", "the slopes of n, n log n", "amortised cost: "]
    {
        assert!(push_back.contains(part), "{part}");
    }
    assert!(push_back.contains("<code>") && push_back.contains("The darker a line"));
    assert!(!page.contains("always 0") && !page.contains("nothing to show"));
}

#[test]
#[ignore = "needs pdflatex; CI runs it"]
fn latex_compiles_whatever_letters_the_source_has() {
    let desk = Desk::new();
    let ranges = [
        '\u{a0}'..='\u{24f}',
        '\u{370}'..='\u{45f}',
        '\u{2010}'..='\u{2027}',
        '\u{2190}'..='\u{230b}',
    ];
    let letters = Vec::from_iter(ranges.into_iter().flatten().chain("合計😀e\u{301}".chars()));
    let comments = String::from_iter(
        letters.chunks(40).map(|line| format!("// {}\n", String::from_iter(line))),
    );
    desk.write(
        "f.rs",
        &format!("pub fn größe_σ(α: &[i32]) -> i32 {{\n{comments}α.iter().sum()\n}}"),
    );
    desk.says("profile f.rs --lines --size 4 -o lines.tex", 0, &[]);
    desk.says("fit f.rs --metric add --sizes α=1..6 -o laws.tex", 0, &[]);
    assert!(
        ["größe", r"$\sigma$", r"$\le$", "{合}"]
            .iter()
            .all(|it| desk.read("lines.tex").contains(it))
    );
    let document = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{lines}\input{laws}\end{document}";
    let mut latex = std::process::Command::new("pdflatex");
    let output =
        latex.args(["-halt-on-error", document]).current_dir(desk.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}
