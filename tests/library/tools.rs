//! What real tools write. `tests/tools/make.sh` made the files.

use opcount::input::Reader;
use std::path::PathBuf;

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/tools", name].iter().collect()
}

/// Reads each of the outputs that a file holds, and asserts what it gives.
fn each(name: &str, read: impl Fn(&mut Reader, &std::path::Path) -> String, expected: &str) {
    for text in std::fs::read_to_string(path(name)).unwrap().split("====\n") {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        assert_eq!(read(&mut Reader::default(), file.path()), expected, "{text}");
    }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, between: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(between)
}

/// The series whose names end so, each with its points in order.
fn series(reader: &mut Reader, file: &std::path::Path, ending: &str) -> String {
    let all = reader.series(file).unwrap().into_iter().filter(|(name, _)| name.ends_with(ending));
    let line = |(name, mut points): opcount::input::Series| {
        points.sort();
        format!("{name} {}", joined(points.iter().map(|(n, count)| format!("{n}:{count}")), " "))
    };
    joined(all.map(line), "\n")
}

#[test]
fn a_data_frame_keeps_its_columns() {
    let squares = "cmp 10:100 20:400 30:900 40:1600 50:2500 60:3600";
    each("counts.txt", |reader, file| series(reader, file, ""), squares);
    let groups = format!("bubble sort: {squares}\nscan: cmp 10:10 20:20 30:30 40:40 50:50 60:60");
    each("groups.txt", |reader, file| series(reader, file, ""), &groups);
}

#[test]
fn an_index_is_no_part_of_a_matrix_or_a_list() {
    let matrix = |reader: &mut Reader, file: &std::path::Path| {
        let matrix = reader.matrix(file).unwrap();
        joined((0..matrix.rows()).map(|row| joined(matrix.row(row), " ")), "; ")
    };
    each("matrices.txt", matrix, "1 2; 3 4; 5 7");
    assert_eq!(matrix(&mut Reader::default(), &path("matrix.npy")), "1 2; 3 4; 5 7");
    each("lists.txt", |reader, file| joined(reader.list(file).unwrap(), " "), "5 3 9");
}

#[test]
fn what_is_cut_short_or_ambiguous_is_refused() {
    let advice = |reader: &mut Reader, file: &std::path::Path| {
        reader.matrix(file).unwrap_err().to_string().lines().last().unwrap().trim().to_owned()
    };
    each("cut.txt", advice, "print all of it with to_string(), or save it with to_csv()");
    for (text, remedy) in [
        ("n,cmp\n1,10,45\n2,20,190", "add `index`"),
        (",a,b\n10,1,2\n20,3,4\n30,5,6", "--size-column 1"),
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        assert!(Reader::default().series(&file).unwrap_err().to_string().contains(remedy));
    }
}

#[test]
fn a_benchmark_is_one_series_in_its_size() {
    let mut reader = Reader::default();
    let expected = [
        "Named/k:2: ops 8:16 16:32",
        "Grid/2: ops 8:16 16:32 32:64",
        "Grid/3: ops 8:24 16:48 32:96",
        "Square: ops 8:64 16:256",
        "Means/repeats:2: ops 8:64 16:256",
        "Quad: ops 8:64 64:4096 512:262144 1024:1048580",
    ];
    assert_eq!(series(&mut reader, &path("benchmark.csv"), "ops"), expected.join("\n"));
    assert!(reader.notes.concat().contains("`1.04858e+06` may have been rounded"));
    for file in ["hyperfine.csv", "hyperfine.json"] {
        let means = reader.series(path(file)).unwrap().into_iter();
        let means = means.filter(|(name, _)| name.ends_with("mean"));
        let sizes = means.map(|(name, points)| {
            format!("{name} {}", joined(points.iter().map(|point| point.0), " "))
        });
        assert_eq!(joined(sizes, "\n"), "true -j2 {n}: mean 1 2 4\necho {n}000: mean 1 2 4");
    }
}
