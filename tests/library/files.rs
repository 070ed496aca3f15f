//! Files as people save them.

use crate::seeded;
use opcount::input::Reader;
use proptest::prelude::*;

/// The rows, or the error.
fn read(reader: &mut Reader, bytes: impl AsRef<[u8]>) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    reader.matrix(&file).map_or_else(
        |error| error.to_string(),
        |m| {
            Vec::from_iter(
                (0..m.rows())
                    .map(|i| Vec::from_iter(m.row(i).iter().map(ToString::to_string)).join(" ")),
            )
            .join("; ")
        },
    )
}

/// A 2 x 2 array as NumPy saves it.
fn npy(kind: &str, is_by_columns: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{kind}', 'fortran_order': {is_by_columns}, 'shape': (2, 2), }}\n");
    [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes(), data].concat()
}

#[test]
fn binary_files_are_read_or_named() {
    let cases = [
        (npy("|i1", "False", &[1, 255, 128, 4]), "1 -1; -128 4"),
        (npy("|u1", "False", &[1, 255, 128]), "cut short"),
        (npy("<c8", "False", &[0; 32]), "complex"),
        (b"PK\x03\x04\0\0arr_0.npy".to_vec(), "(.npz)"),
        (b"PK\x03\x04\0\0xl/workbook.xml".to_vec(), "(.xlsx)"),
    ];
    for (bytes, expected) in cases {
        assert!(read(&mut Reader::default(), bytes).contains(expected), "{expected}");
    }
}

#[test]
fn a_file_with_two_readings_says_which_was_taken() {
    for (text, note) in [
        ("0,1\n5,6", "--skip-rows 1"),
        ("0\n5\n3", "--skip-rows 1"),
        ("1\n\n3", "line 2"),
        ("[1 2\n3 4]", "as a row"),
    ] {
        let mut reader = Reader::default();
        read(&mut reader, text);
        assert!(reader.notes.concat().contains(note), "{text:?}: {:?}", reader.notes);
    }
}

#[test]
fn every_way_to_save_a_matrix_reads_the_same() {
    let utf16 = |unit: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(unit).collect();
    let texts = [
        "1.5,-2\n3,4000\n",
        "\u{feff}1.5,-2\r\n3,4000",
        "1.5,-2\r3,4000\r",
        "1,5;-2\n3;4000",
        "1,5\t-2\n3\t4000",
        " 1.5   -2\n 3 \t 4000",
        "1,5 -2\n3 4000",
        "\"1,5\",\"-2\"\n\"3\",\"4000\"",
        "3/2, −2\n+3, 4e3",
        "# a matrix\n1.5,-2 # first\n\n,,\n3,4000,,\n",
        "Matrix A\n\nx,y\n1.5,-2\n3,4000",
        "Matrix 2 x 2\n1.5 -2\n3 4000",
        ",0,1\n0,1.5,-2\n1,3,4000",
        "id;a;b\n1;1,5;-2\n2;3;4.000",
        "r1,1.5,-2\nr2,3,4000",
        "\"x\" \"y\"\n\"1\" 1.5 -2\n\"2\" 3 4000",
        "sep=;\n1.5;-2\n3;4,000",
        "1,5;-2\n3;4 000",
        ",,1.5,-2\n,,3,4000",
        "| a | b |\n|---|--:|\n| 1.5 | -2 |\n| 3 | 4000 |",
        ",x,y\n7,1.5,-2\n4,3,4000",
        "x,y,note\n1.5,-2,\"two\nlines\"\n3,4000,no. #2",
        "(2 x 2)\n1.5 -2\n3 4000",
        "My first matrix\n1.5 -2 # one\n3 4000 # two",
        "[[1.5, -2], [3, 4000]]",
        "{\"columns\": [0, 1], \"data\": [[\"3/2\", -2],\n [3, 4000]]}",
        "[[ 1.5e+00 -2.0e+00]\n [ 3.0e+00\n   4.0e+03]]",
        "array([[1.5, -2.],\n       [3., 4000.]], dtype=float32)",
        "A = [1.5 -2; 3, 4000];",
        "% by lines\nA = [\n1.5 -2\n3 4000\n]",
        "{{3/2, -2}, {3, 4000}}",
        "     [,1]\n[1,]  1.5\n[2,]  3.0\n     [,2]\n[1,]   -2\n[2,] 4000",
        "A =\n\n   1.0e+03 *\n\n  Column 1\n\n 0.0015\n 0.0030\n\n  Column 2\n\n -0.0020\n 4.0000",
        "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1.5 -2\n 3 4000",
        "# name: A\n# type: sparse matrix\n# nnz: 4\n# rows: 2\n# columns: 2\n1 1 1.5\n2 1 3\n1 2 -2\n2 2 4000",
        "%%MatrixMarket matrix array real general\n% note\n2 2\n1.5\n3\n-2\n4D3",
        "%%MatrixMarket matrix coordinate real general\n2 2 4\n1 1 1.5\n2 2 4000\n1 2 -2\n2 1 3",
    ];
    let encoded: [Vec<u8>; 5] = [
        npy("<f8", "False", [1.5f64, -2.0, 3.0, 4e3].map(f64::to_le_bytes).as_flattened()),
        npy(">f4", "True", [1.5f32, 3.0, -2.0, 4e3].map(f32::to_be_bytes).as_flattened()),
        utf16(u16::to_le_bytes, "\u{feff}1.5\t−2\r\n3\t4000"),
        utf16(u16::to_be_bytes, "1.5,-2\n3,4000"),
        b"Gr\xf6\xdfe;b\n1,5;\x962\n3;4000".into(),
    ];
    for bytes in texts.map(Vec::from).into_iter().chain(encoded) {
        assert_eq!(
            read(&mut Reader::default(), &bytes),
            "3/2 -2; 3 4000",
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn what_was_skipped_is_noted_and_big_integers_stay_exact() {
    let (mut reader, big) = (Reader::default(), "9".repeat(80));
    assert_eq!(
        read(&mut reader, format!("Title\nindex,a\n0,{big}\n1,2 # two")),
        format!("{big}; 2")
    );
    let notes = reader.notes.join("\n");
    assert!(
        ["1 # comment", "line 1 as a title", "line 2 as a header", "column 1 as an index"]
            .iter()
            .all(|note| notes.contains(note)),
        "{notes}"
    );
}

#[test]
fn matrix_market_symmetries() {
    let market = |kind: &str, body: &str| {
        read(&mut Reader::default(), format!("%%MatrixMarket matrix {kind}\n{body}"))
    };
    assert_eq!(market("array integer symmetric", "2 2\n1\n2\n3"), "1 2; 2 3");
    assert_eq!(market("array integer skew-symmetric", "2 2\n5"), "0 -5; 5 0");
    assert_eq!(market("coordinate pattern symmetric", "2 2 1\n2 1"), "0 1; 1 0");
    assert_eq!(market("array unsigned-integer hermitian", "2 2\n1\n2\n3"), "1 2; 2 3");
    assert!(market("coordinate real symmetric", "2 2 2\n2 1 5\n1 2 5").contains("one triangle"));
    assert!(market("coordinate real general", "2 2 1\n3 1 1").contains("line 3, column 1"));
    assert!(market("coordinate real general", "2 2 2\n1 1 1").contains("ends before entry 2"));
    assert!(market("array real general", "3000000 3000000").contains("--max-entries"));
    assert!(market("array complex general", "1 1").contains("`complex` is not supported"));
}

#[test]
fn bad_and_ambiguous_files_name_the_place_and_the_remedy() {
    let cases = [
        ("1,2\n\n3\n", "line 3, column 2"),
        ("1,2\n3,4,5", "line 2, column 3"),
        ("1,2\n3,x", "line 2, column 2"),
        ("1,x\n3,4", "line 1, column 2"),
        ("x,2\n3,4", "line 1, column 1"),
        ("1,,3\n4,5,6", "line 1, column 2"),
        ("NaN,NaN\n1,2", "line 1, column 1"),
        ("1,2\n3,#N/A", "line 2, column 2"),
        ("1,234;2\n3;4", "--decimal"),
        ("1,5;2.5\n3;4", "one decimal mark"),
        ("value\n#N/A\n3", "line 2, column 1"),
        ("1O\n3\n8", "line 1, column 1"),
        ("5%,6%\n3,4", "line 1, column 1"),
        ("NA,NA\n3,4", "line 1, column 1"),
        ("r1,#N/A\nr2,4", "line 1, column 2"),
        ("1+2i\n3", "complex"),
        ("1\n\"\"\n3", "line 2, column 1"),
        ("1,2,\"a\n3,4,b\n5,6,c\"", "line 1, column 3"),
        ("1,2\n3,\"4", "line 2, column 2"),
        ("[[1, 2], [3]]", "this row has 1"),
        ("[1 2 ... 9]", "left out"),
        ("[[1, 2], [3, 4]", "closing bracket"),
        ("# name: A\n# type: matrix\n1\n# name: B\n# type: matrix\n2", "several variables"),
        ("1/0", "divides by zero"),
        ("1e999999999", "exponent"),
        ("", "no numbers"),
        ("\0\x01\0\0\x02", "not a text"),
    ];
    for (text, expected) in cases {
        let message = read(&mut Reader::default(), text);
        assert!(message.contains(expected), "{text:?}: {message}");
    }
    let mut reader = Reader::default();
    reader.decimal = Some(',');
    assert_eq!(
        [read(&mut reader, "1,234;2"), read(&mut reader, "1,5\n2,5")],
        ["617/500 2", "3/2; 5/2"]
    );
}

/// What may befall a cell, which `_` stands for.
const EDITS: &[&str] = &[
    "", "#N/A", "_%", "_O", "x_", "\"_", "_\"", "\"_\"", "#_", "_ # a", "a #_", "\n_", "title\n_",
    "NA", "[_", "_]", "\"\"",
];

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn each_number_is_used_or_named(
        (height, width, delimiter) in (2usize..5, 1usize..4, prop::sample::select(vec![",", ";", "\t", " "])),
        edits in prop::collection::vec((0usize..20, prop::sample::select(EDITS)), 0..4),
    ) {
        let mut cells = Vec::from_iter((0..height * width).map(|at| (101 + at).to_string()));
        let numbers = cells.clone();
        for (at, edit) in edits {
            let cell = &mut cells[at % (height * width)];
            *cell = edit.replace('_', cell);
        }
        let text = Vec::from_iter(cells.chunks(width).map(|row| row.join(delimiter))).join("\n");
        let mut reader = Reader::default();
        let (outcome, notes) = (read(&mut reader, &text), reader.notes.concat());
        let is_refused = outcome.contains("line ") || outcome.contains("no numbers");
        for number in numbers.iter().filter(|number| text.contains(*number) && !is_refused) {
            let is_named = notes.contains(number) || notes.contains("skipped column");
            prop_assert!(outcome.contains(number) || is_named, "{text:?}: {outcome}; {notes}");
        }
    }

    #[test]
    fn any_text_gives_a_matrix_or_a_message(text in "([-0-9,;./\"#e\t \n]|[0-9]|\n|id|\\PC){0,24}") {
        prop_assert!(!read(&mut Reader::default(), text).is_empty());
    }
}
