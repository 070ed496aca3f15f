//! Which code is counted, and how it is named.

use crate::Desk;

/// A function that makes so many multiplications.
pub fn costing(name: &str, multiplications: usize) -> String {
    format!("pub fn {name}(n: i64) -> i64 {{ n{} }}\n", " * n".repeat(multiplications))
}

#[test]
fn only_the_code_that_is_compiled_is_counted() {
    let desk = Desk::new();
    let source = format!(
        r#"#[cfg_attr(all(), cfg_attr(not(no_such), path = "real.rs"))] mod chosen;
        #[cfg(no_such)] fn twin(a: &str) {{}}
        #[cfg(any(test, no_such))] mod broken;
        #[cfg(not(no_such))] {}
        cfg_select! {{ no_such => {{ fn twin() {{}} }} _ => {{ mod selected; }} }}
        include!(concat!("included", ".rs"));"#,
        costing("twin", 2)
    );
    // `cfg_select!` is newer than the oldest compiler that we take.
    desk.write("f.rs", &format!("macro_rules! cfg_select {{ ($($all:tt)*) => {{}} }}\n{source}"))
        .write("chosen.rs", &costing("f", 9))
        .write("real.rs", &costing("f", 1))
        .write("broken.rs", "fn (")
        .write("selected.rs", &costing("f", 3))
        .write("included.rs", &costing("f", 4));
    assert_eq!(desk.column("f.rs --sizes 2", "mul"), [1, 2, 3, 4]);
}

#[test]
fn a_path_may_lead_through_re_exports() {
    let desk = Desk::new();
    let source = format!(
        "mod hidden {{ use super::*; {} }}
        pub mod sort {{ use super::*; {} {} pub struct Tree; }}
        mod methods {{ impl crate::api::Oak {{ {} }} }}
        pub mod api {{ pub use crate::sort::{{self as inner, quick as fast, Tree as Oak}}; }}
        pub use hidden::*;
        pub use sort::*;",
        costing("sort", 9).replace("pub ", ""),
        costing("sort", 1),
        costing("quick", 2),
        costing("grow", 3),
    );
    desk.write("f.rs", &source);
    for (path, count) in
        [("sort", 1), ("api::fast", 2), ("api::inner::quick", 2), ("Tree::grow", 3)]
    {
        assert_eq!(desk.column(&format!("f.rs::{path} --sizes 2"), "mul"), [count], "{path}");
    }
    desk.says("table f.rs::api::slow", 2, &["unknown function"]);
}

#[test]
fn a_function_inside_main_is_found_if_no_other_is() {
    let desk = Desk::new();
    desk.write("a.rs", &format!("#![allow(unused)]\nfn main() {{ {} }}", costing("f", 2)));
    desk.write(
        "b.rs",
        &format!("fn main() {{ use absent::*; {} }} {}", costing("f", 2), costing("f", 1)),
    );
    assert_eq!(desk.column("a.rs a.rs::f b.rs --sizes 2", "mul"), [2, 2, 1]);
}
