//! Tables of counts, as data frames and benchmark tools save them.

use opcount::input::Reader;

/// Each series with its points, or the error.
fn read(text: &str, sizes: &[&str]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let show = |(name, points): &opcount::analysis::Column| {
        let points = points.iter().map(|(sizes, value)| format!(" {}:{value}", sizes[0]));
        format!("{name}{}", String::from_iter(points))
    };
    let columns = Reader::default().columns(&file, sizes);
    columns.map_or_else(
        |error| error.to_string(),
        |all| Vec::from_iter(all.iter().map(show)).join("; "),
    )
}

#[test]
fn the_size_is_found_in_every_form() {
    for text in [
        ",length,cmp\n5,1,1\n9,2,4",
        "i,cmp\n1,1\n2,4",
        "i,n,cmp\n0,1,1\n1,2,4",
        "# cmp,n\n1,1\n4,2",
        "n,run,cmp\n1,a,1\n2,run #2,4\nTotal,,5",
        "| length | cmp |\n|---|---|\n| 1 | 1 |\n| 2 | 4 |",
        r#"[{"cmp": 1, "n": 1}, {"cmp": 4, "n": 2}]"#,
        r#"{"length": [1, 2], "cmp": [1, 4]}"#,
        r#"{"schema": 1, "rows": [{"algorithm": "a", "n": 1, "counts": {"cmp": 1, "space": null}}, {"algorithm": "a", "n": 2, "counts": {"cmp": 4}}]}"#,
    ] {
        assert_eq!(read(text, &[]), "cmp 1:1 2:4", "{text}");
    }
    assert!(read(",cmp\n1,1\n2,4", &[]).contains("--size-column 1"));
    assert_eq!(read(",cmp\n1,1\n2,4", &["1"]), "cmp 1:1 2:4");
    assert_eq!(read("n,\"the \"\"big\"\"\"\n1,2", &[]), "the \"big\" 1:2");
}

#[test]
fn each_algorithm_has_its_own_series() {
    assert_eq!(
        read("algorithm,n,case,cmp\na,1,best,2\na,2,best,3\nb,1,,5", &[]),
        "a, best: cmp 1:2 2:3; b: cmp 1:5"
    );
    let google = "Running ./bench\nname,iterations,real_time,time_unit\n\"BM_a/8\",99,2,us\n\"BM_a/8\",98,4,us\n\"BM_a/8_stddev\",2,1,us\n\"BM_b/n:16/threads:2\",9,7,ns";
    assert_eq!(read(google, &[]), "BM_a: real_time 8:3000; BM_b/threads:2: real_time 16:7");
    let google = r#"{"context": {}, "benchmarks": [{"name": "BM_a/8", "family_index": 0, "iterations": 9, "real_time": 1.5e0, "time_unit": "ns", "cmp": 64}]}"#;
    assert_eq!(read(google, &[]), "real_time 8:3/2; cmp 8:64");

    let run = |command| {
        format!(
            r#"{{"command": "{command} 10", "mean": 2, "median": null, "user": null, "times": [2], "parameters": {{"k": "10"}}}}"#
        )
    };
    let hyperfine = format!(r#"{{"results": [{}, {}]}}"#, run("./a"), run("./b"));
    assert_eq!(read(&hyperfine, &[]), "./a {n}: mean 10:2; ./b {n}: mean 10:2");
}
