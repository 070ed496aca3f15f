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

#[test]
#[ignore = "needs Chromium on the PATH and a release build; CI runs it"]
fn the_report_works_in_a_browser() {
    let desk = Desk::new();
    assert_eq!(desk.run("report matmul --output report.html").status, 0);
    assert!(!desk.read("report.html").contains("http"));
    desk.write("driver.html", DRIVER);

    let mut browser = Command::new("chromium");
    browser.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--allow-file-access-from-files",
        "--dump-dom",
    ]);
    browser.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]);
    // Chromium will not start as root with its sandbox.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        browser.arg("--no-sandbox");
    }
    browser
        .arg(format!("--user-data-dir={}", desk.path("profile").display()))
        .arg(desk.path("driver.html"));
    let page = String::from_utf8(browser.output().expect("Chromium on the PATH").stdout).unwrap();
    assert_eq!(
        page.split("<pre>").nth(1).and_then(|rest| rest.split("</pre>").next()),
        Some(
            "metric additions; scale changed true; cost 1: strassen is cheaper from n = 1024; \
             cost 4: strassen is cheaper from n = 32; classical = block at n = 64: 258,048; \
             switched none; wide true; fits true; requests 0"
        )
    );
}
