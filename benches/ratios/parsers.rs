//! Whether the search finds the slow inputs of the published parsers that it was developed on, and how soon.

use crate::{Bench, time};
use std::process::Command;
use std::time::Duration;

/// The goal for a check whose programs have been built.
const GOAL: Duration = Duration::from_secs(20);
const MARKDOWN: &str =
    "let events = pulldown_cmark::Parser::new_ext(text, pulldown_cmark::Options::all());
    pulldown_cmark::html::push_html(&mut String::new(), events)";
const XML: &str = "use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_str(text);
    while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
        if let Event::Start(tag) | Event::Empty(tag) = event { tag.attributes().take_while(Result::is_ok).count(); }
    }";
const YAML: &str = "use unsafe_libyaml::*;
    let (mut parser, mut event) = (std::mem::MaybeUninit::uninit(), std::mem::MaybeUninit::uninit());
    let (parser, event) = (parser.as_mut_ptr(), event.as_mut_ptr());
    unsafe {
        assert!(yaml_parser_initialize(parser).ok);
        yaml_parser_set_input_string(parser, text.as_ptr(), text.len() as u64);
        while yaml_parser_parse(parser, event).ok && (*event).type_ != YAML_STREAM_END_EVENT { yaml_event_delete(event) }
        yaml_parser_delete(parser)
    }";

/// Each crate and its version, the code that calls it on `text`, and whether it is quadratic.
const PARSERS: [(&str, &str, &str, bool); 6] = [
    ("pulldown-cmark", "=0.3.0", MARKDOWN, true),
    ("pulldown-cmark", "=0.12.0", MARKDOWN, true),
    ("quick-xml", "=0.40.1", XML, true),
    ("ron", "=0.12.2", "ron::from_str::<ron::Value>(text).is_ok()", true),
    ("unsafe-libyaml", "=0.2.10", YAML, true),
    ("serde_json", "1", "serde_json::from_str::<serde_json::Value>(text).is_ok()", false),
];

/// This downloads the crates, so it runs only when `OPCOUNT_PARSERS` is set.
pub fn compare_all(bench: &mut Bench) {
    if std::env::var_os("OPCOUNT_PARSERS").is_none() {
        return;
    }
    let cache = tempfile::tempdir().expect("a temporary folder");
    for (name, version, call, is_quadratic) in PARSERS {
        let package = tempfile::tempdir().expect("a temporary folder");
        let manifest = format!(
            "[package]\nname = \"wrapper\"\nedition = \"2021\"\n[lib]\npath = \"lib.rs\"\n[dependencies]\n{name} = \"{version}\""
        );
        let source = format!("pub fn parse(text: &str) -> impl Sized {{ {call} }}");
        for (file, text) in [("Cargo.toml", manifest), ("lib.rs", source)] {
            std::fs::write(package.path().join(file), text).expect("a new file");
        }
        let check = || {
            let mut opcount = Command::new(env!("CARGO_BIN_EXE_opcount"));
            opcount.args(["check", ".::parse", "O(n)", "--format=json"]).current_dir(&package);
            let output = opcount.env("OPCOUNT_CACHE", cache.path()).output().expect("a run");
            serde_json::from_slice::<serde_json::Value>(&output.stdout).expect("JSON")["checks"][0]
                .take()
        };
        let found = check();
        assert_eq!(found["verdict"] == "fails", is_quadratic, "{name} {version}: {found}");
        let again = time(&mut || drop(check()));
        let case =
            format!("{name} {version}: {}", found["input"].as_str().unwrap_or("nothing found"));
        bench.note(&case, 1.0, [GOAL, again], again.div_duration_f64(GOAL));
    }
}
