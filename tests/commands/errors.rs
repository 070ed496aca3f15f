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
