//! Bad usage and input: exit status 2, the cause, and the way out.

use crate::Desk;

#[test]
fn each_mistake_names_its_cause_and_remedy() {
    let desk = Desk::new();
    desk.write("huge.mtx", "%%MatrixMarket matrix array real general\n3000000 3000000\n")
        .write("twice.csv", "1,2\n1,3");
    let cases = [
        ("table strasen", "did you mean `strassen`?"),
        ("table", "no algorithm was named"),
        ("table strassen --sizes 4..x", "bad size `4..x`"),
        ("table strassen --sizes 0", "takes n from 1"),
        ("table strassen --sizes 4194304", "fit strassen --at 4194304"),
        ("table strassen --sizes 1..1000000000000000", "--max-sizes"),
        ("table strassen --sizes 2 --metric muls", "did you mean `mul`?"),
        ("table strassen --weights mul", "bad weight"),
        ("table strassen --case worst", "has no case `worst`"),
        ("table horner --entries case-i", "matmul family"),
        ("table strassen --output x.pdf", "cannot tell a format"),
        ("table strassen --output missing/x.md", "folder does not exist"),
        ("profile matmul", "is a family"),
        ("run strassen --input a.csv a.csv", "a.csv is 2 x 3"),
        ("run strassen --input a.csv missing.csv", "missing.csv: cannot read"),
        ("run strassen --input a.csv", "reads 2 files"),
        ("run strassen --input huge.mtx huge.mtx", "--max-entries"),
        ("run strassen --input a.csv b.csv --output a.csv", "is an input too"),
        ("run lagrange --input twice.csv --at 1", "nodes 1 and 2 are equal"),
        ("run horner --input a.csv", "--at X"),
        ("check strassen mul 7^k --sizes 3", "no power of two"),
        ("check std-sort array_reads n", "not observed"),
        ("check strassen mul 7^7^7^7^n", "too large"),
        (
            "fit strassen --metric mul --at 1000 --sizes 1..16:x2 --budget 0",
            "checked only at powers of two",
        ),
        ("fit --data twice.csv", "line 2, column 1: n = 1 comes twice"),
        ("crossover strassen", "needs 2 algorithms"),
        ("reproduce hoque 9.9", "choose from 5.1"),
        ("scheme a.csv", "a.csv: line 1, column 1"),
    ];
    for (arguments, expected) in cases {
        let ran = desk.run(arguments);
        assert!(
            ran.status == 2 && ran.stdout.is_empty() && ran.stderr.contains(expected),
            "{arguments}: {}",
            ran.stderr
        );
    }
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let desk = Desk::new();
    let source = "pub fn f(a: &[i32]) -> usize { a.len() + include_str!(\"words.txt\").len() }";
    desk.write("f.rs", source).write("words.txt", "kept");
    desk.write("p/Cargo.toml", "[package]\nname = \"p\"\nedition = \"2021\"");
    desk.write("p/src/lib.rs", source).write("p/src/words.txt", "kept");
    desk.says("table f.rs --sizes 2 --baseline b.json --update", 0, &[]);
    let kept = ["b.json", "words.txt", "p/src/words.txt", "counts.csv", "strassen.exp"];
    let before = kept.map(|name| desk.read(name));
    for (command, words) in [
        ("table f.rs --sizes 2 --baseline b.json --save-input ./b.json", "is an input too"),
        ("table f.rs --baseline new.json --update --save-input p/../new.json", "already in use"),
        ("table horner --format csv -o new.svg --plot new.svg", "already in use by --plot"),
        ("table f.rs --sizes 2 -o words.txt", "is an input too"),
        ("check f.rs course/lu.rs calls 1 -o words.txt", "is an input too"),
        ("table p::f --sizes 2 --save-input p/src/words.txt", "is an input too"),
        ("scheme strassen.exp --export strassen.exp", "is an input too"),
        ("table horner --format csv -o f.rs", "is source code"),
    ] {
        desk.says(command, 2, &[words]);
    }
    let counts = std::fs::File::open(desk.path("counts.csv")).unwrap();
    let output = desk.command("fit --data - -o counts.csv").stdin(counts).output().unwrap();
    assert_eq!(output.status.code(), Some(2), "{output:?}");
    assert_eq!(kept.map(|name| desk.read(name)), before);
    assert!(!desk.path("new.json").exists() && !desk.path("new.svg").exists());
}
