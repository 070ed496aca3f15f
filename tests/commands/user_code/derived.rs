//! Papers' own ways to count, as formulas of metrics on unedited code.

use crate::Desk;

impl Desk {
    /// The name and the formula of each exact law.
    fn laws(&self, arguments: &str) -> Vec<String> {
        let json = self.json(&format!("fit {arguments} --budget 0"), 0);
        let text = |fit: &serde_json::Value, key: &str| fit[key].as_str().unwrap().to_owned();
        let fits = json["fits"].as_array().unwrap().iter();
        fits.map(|fit| format!("{} = {}", text(fit, "metric"), text(fit, "formula"))).collect()
    }
}

/// Working Note 41 (Blackford and Dongarra 1999) counts a division or a root as a multiplication.
#[test]
fn the_factorisations_have_lapacks_counts() {
    let (desk, metrics) = (Desk::new(), "--metric M=mul+div+sqrt,A=additions --sizes 1..9");
    assert_eq!(
        desk.laws(&format!("course/cholesky.rs {metrics}")),
        ["M = n^3/6 + n^2/2 + n/3", "A = (n^3 - n)/6"]
    );
    // Its LU takes the reciprocal of each pivot, which is n more than ours.
    assert_eq!(
        desk.laws(&format!("course/lu.rs {metrics}")),
        ["M = (n^3 - n)/3", "A = n^3/3 - n^2/2 + n/6"]
    );
    desk.write(
        "getrf.rs",
        "pub fn getrf(a: &mut [Vec<f64>]) {
             for k in 0..a.len() {
                 let reciprocal = 1.0 / a[k][k];
                 for i in k + 1..a.len() {
                     a[i][k] *= reciprocal;
                     for j in k + 1..a.len() { a[i][j] -= a[i][k] * a[k][j] }
                 }
             }
         }",
    );
    desk.says("check getrf.rs M=mul+div 'n^3/3 + 2n/3' --sizes 1..9", 0, &["holds"]);
}

#[test]
fn a_doubling_takes_three_products_and_five_squares() {
    let table =
        "table course/curve.rs --sizes 1 --metric S=self_mul,M=mul-S-const_mul --format csv";
    assert_eq!(Desk::new().run(table).stdout, "algorithm,n,S,M\ncourse/curve.rs::double,1,5,3\n");
}

#[test]
fn a_transform_takes_5n_lg_n_without_its_twiddles() {
    let fft = "course/fourier.rs::fft --metric 'flops - flops[root]' --sizes 1..128:x2";
    assert_eq!(Desk::new().laws(fft), ["flops - flops[root] = 5nk"]);
}

#[test]
fn every_command_takes_a_formula() {
    let desk = Desk::new();
    let table = "table classical --sizes 1,2 --metric 'max(mul,add),mul/add,per=mul/n^2'";
    let json = desk.json(table, 0);
    let derived = |row: usize| json["rows"][row]["derived"].clone();
    assert_eq!(derived(0), serde_json::json!({"max(mul,add)": 1, "mul/add": null, "per": 1}));
    assert_eq!(derived(1), serde_json::json!({"max(mul,add)": 8, "mul/add": 2, "per": 2}));
    desk.says(table, 0, &["mul/add has a dash, since"]);
    assert_eq!(desk.json("profile classical --size 2 --metric M=mul+add", 0)["counts"]["M"], 12);
    desk.says("profile classical --size 2 --metric M=mul+add --folded", 0, &[" 12\n"]);
    desk.says(
        "profile course/lu.rs --lines --sizes 1..9 --budget 0 --metric M=mul+div",
        0,
        &["(n^2 - n)/2"],
    );
    desk.says(
        "crossover strassen classical --metric M=mul+div --sizes 1..16:x2",
        0,
        &["from n = 2 on"],
    );
    let run = desk.json("run classical --input a.csv b.csv --metric twice=2mul,mul", 0);
    let row = &run["rows"][0];
    assert_eq!(row["derived"]["twice"].as_u64(), row["counts"]["mul"].as_u64().map(|mul| 2 * mul));

    let rows = (1..9).map(|n| format!("{n},{},{n}\n", n * n));
    desk.write("cache.csv", &format!("n,L1-misses,hits\n{}", String::from_iter(rows)));
    assert_eq!(
        desk.laws("--data cache.csv --metric L1-misses,all=L1_misses+hits"),
        ["L1-misses = n^2", "all = n^2 + n"]
    );
    desk.says("table classical --metric M=mul+dvi", 2, &["unknown metric `dvi`"]);
    desk.says("table classical --metric mul=4", 2, &["--weights mul=4"]);
}

#[test]
fn mixed_arithmetic_is_named_with_the_option_that_parts_it() {
    let desk = Desk::new();
    desk.write(
        "blur.rs",
        "pub fn blur(a: &[f32]) -> f32 {
             let (mut sum, n) = (0.0, a.len() as i32);
             for x in 0..n {
                 let (left, right) = (x * 2 - x, x);
                 if left == right { sum += 0.5 * a[0] }
             }
             sum
         }",
    );
    let advice = "integer and float arithmetic are mixed in these counts; --data-type f32 makes";
    desk.says("table blur.rs --sizes 5 --metric flops", 0, &["20\n", advice]);
    desk.says("check blur.rs flops 2n --sizes 5", 1, &[advice]);
    let parted = desk.run("check blur.rs flops 2n --sizes 5 --data-type f32");
    assert!(parted.status == 0 && !parted.stdout.contains("mixed"), "{}", parted.stdout);
    assert!(!desk.run("table blur.rs --sizes 5 --format latex").stdout.contains("data-type"));
    assert!(!desk.run("table course/lu.rs --sizes 5").stdout.contains("mixed"));
}
