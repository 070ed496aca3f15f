//! Seeded, generated programs, with the wrapper as the judge: each must give the same result and
//! arithmetic on `f64` under `#[counted(data = T)]` as on `Counted<f64>` with no attribute.
//! Misuse of the attribute must not compile.
//!
//! `OPCOUNT_SEED` chooses other programs.

use std::path::Path;
use std::process::{Command, Output};
use std::sync::{Mutex, PoisonError};

const PROGRAMS: usize = 60;

/// In a form, `E` stands for a number, `R` for a reference to one, `C` for a condition, `I` for an
/// index, `P` for a place, `S` for a statement and `L` for an iterator of numbers. The first forms
/// of each list hold no deeper one.
const NUMBERS: (usize, &[&str]) = (
    5,
    &[
        "x",
        "y",
        "a[i % 4]",
        "T::one()",
        "b[j]",
        "(E + E)",
        "(E - R)",
        "(R * E)",
        "(R / R)",
        "(E % E)",
        "(-E)",
        "E.abs().sqrt()",
        "E.max(E)",
        "T::min(E, E)",
        "E.mul_add(E, E)",
        "E.powi(I as i32)",
        "a[I]",
        "(*R)",
        "(*a.get(I + I / 2)?)",
        "(if C { E } else { E })",
        "(match I { 0 => E, 1 if C => E, _ => E })",
        "twice(R)",
        "L.sum::<T>()",
        "L.product::<T>()",
        "L.fold(E, |s, z| s - z)",
        "L.fold(x, T::max)",
        "L.next().unwrap_or(x)",
        "a[I..].iter().sum::<T>()",
        "({ let z = E; z * z })",
        "L.min_by(|p, q| p.partial_cmp(q).unwrap_or(Equal)).unwrap_or(y)",
    ],
);
const REFERENCES: (usize, &[&str]) = (2, &["&x", "&b[j]", "&a[I]", "a.get(I).unwrap()", "&E"]);
const CONDITIONS: (usize, &[&str]) = (
    2,
    &[
        "x < y",
        "i != j",
        "E <= E",
        "R == R",
        "(C && C)",
        "(C || C)",
        "!(C)",
        "E.is_nan()",
        "I < I",
        "a.contains(R)",
        "L.any(|z| z > x)",
        "matches!(a.get(I), Some(z) if *z < y)",
        "a[I..].iter().copied().eq(b.iter().map(|z| *z * x))",
        "E.ge(R)",
    ],
);
const INDICES: (usize, &[&str]) = (3, &["i", "j", "2", "((I + I) % 4)", "I.min(I)", "(3 - I)"]);
const PLACES: (usize, &[&str]) = (3, &["x", "y", "b[j]", "b[I]", "*b.last_mut()?"]);
const ITERATORS: (usize, &[&str]) = (
    2,
    &[
        "a.iter().copied()",
        "a.to_vec().into_iter()",
        "(0..I).map(|k| a[k] * x)",
        "L.map(|z| z + y)",
        "L.map(T::recip)",
        "L.filter(|z| z > &x)",
        "L.zip(a).map(|(p, q)| p * q)",
        "L.skip(I)",
        "L.chain(L)",
        "a.windows(2).map(|w| w[1] - w[0])",
    ],
);
const STATEMENTS: (usize, &[&str]) = (
    2,
    &[
        "x += y;",
        "b.reverse();",
        "{ let z = E; P = z; }",
        "{ let z = E; P += z; }",
        "{ let z = E; P *= &z; }",
        "if C { S } else { S }",
        "for i in 0..I + 1 { S if C { continue; } S }",
        "for j in (0..4).rev() { S if C { break; } }",
        "{ let mut k = 0; while k < 3 && C { k += 1; S } }",
        "if C { return Some(E); }",
        "{ let z = E; for w in b.iter_mut() { *w -= z; } }",
        "{ let f = |z: T| z * y; x = f(x) + f(y); }",
        "{ let v: Vec<T> = L.collect(); b.extend(v); }",
    ],
);

struct Generator(u64);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn fill(&mut self, form: &str, depth: usize) -> String {
        let letters = Vec::from_iter(format!(" {form} ").chars());
        let word = |c: char| c.is_alphanumeric() || c == '_';
        let piece = |around: &[char]| {
            let (leaves, forms) = match around[1] {
                _ if word(around[0]) || word(around[2]) => return around[1].to_string(),
                'E' => NUMBERS,
                'R' => REFERENCES,
                'C' => CONDITIONS,
                'I' => INDICES,
                'P' => PLACES,
                'L' => ITERATORS,
                'S' => STATEMENTS,
                other => return other.to_string(),
            };
            let form = forms[self.below(if depth == 0 { leaves } else { forms.len() })];
            self.fill(form, depth.saturating_sub(1))
        };
        letters.windows(3).map(piece).collect()
    }
}

const BOUNDS: &str = "T: Float + NumAssignRef + NumRef + Sum + Product + for<'r> Sum<&'r T>, for<'r> &'r T: RefNum<T>";

fn source(seed: u64) -> String {
    let mut generator = Generator(seed);
    let mut items = String::from(
        "use num_traits::*; use std::cmp::Ordering::Equal; use std::iter::{Product, Sum};
        fn twice<T: Float>(z: &T) -> T { *z + *z }\n",
    );
    let mut runs = String::new();
    for at in 0..PROGRAMS {
        items += &format!(
            "pub fn f{at}<T>(a: &[T]) -> Option<T> where {BOUNDS} {{
            let (mut x, mut y, mut b, i, j) = (a[1], a[2], a.to_vec(), 1usize, 3usize); {} }}\n",
            generator.fill("S S S S Some(E + b[0])", 3)
        );
        runs += &format!("agree({at}, annotated::f{at}::<f64>, bare::f{at}::<Counted<f64>>);\n");
    }
    format!(
        "#![allow(warnings)]
        use opcount_counters::{{Counted, Counts, counted, measure}};
        mod bare {{ {items} }}
        #[counted(data = T)] mod annotated {{ {items} }}
        fn agree(at: usize, plain: fn(&[f64]) -> Option<f64>, wrapped: fn(&[Counted<f64>]) -> Option<Counted<f64>>) {{
            let arithmetic = |c: &Counts| format!(\"{{:?}}\", Vec::from_iter(c.iter().take_while(|m| m.0 != \"array_reads\")));
            for a in [[1.5, -2.0, 3.0, 0.5], [4.0, 3.0, 2.0, 4.0]] {{
                let (ours, theirs) = (measure(|| plain(&a)), measure(|| wrapped(Counted::wrap_slice(&a))));
                assert_eq!(format!(\"{{:?}}\", ours.0), format!(\"{{:?}}\", theirs.0), \"f{{at}}\");
                assert_eq!(arithmetic(&ours.1), arithmetic(&theirs.1), \"f{{at}}\");
            }}
            println!(\"agreed\");
        }}
        fn main() {{ {runs} }}"
    )
}

/// Runs Cargo on one program of a scratch package, which depends on the engine alone.
fn cargo(command: &str, name: &str, source: &str) -> Output {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    let (engine, folder) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated"));
    let manifest = format!(
        "[package]\nname = 'generated'\nedition = '2024'\n[workspace]\n\
         [[bin]]\nname = '{name}'\npath = '{name}.rs'\n\
         [dependencies]\nnum-traits = '0.2'\nopcount-counters.path = {engine:?}"
    );
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join(format!("{name}.rs")), source).unwrap();
    // The workspace's versions are the ones that are sure to be at hand.
    let _ = std::fs::copy(Path::new(engine).join("../Cargo.lock"), folder.join("Cargo.lock"));
    let options = ["--quiet", "--offline", "--color", "never", "--target-dir", "target"];
    let mut cargo = Command::new(env!("CARGO"));
    cargo.arg(command).args(options).args(["--bin", name]).current_dir(&folder).output().unwrap()
}

#[test]
fn generated_programs_count_as_the_wrapper_does() {
    let seed = std::env::var("OPCOUNT_SEED").map_or(1, |seed| seed.parse().unwrap());
    let run = cargo("run", "programs", &source(seed));
    let (agreed, errors) =
        (String::from_utf8_lossy(&run.stdout), String::from_utf8_lossy(&run.stderr));
    assert_eq!(agreed.lines().count(), PROGRAMS, "in {}:\n{errors}", env!("CARGO_TARGET_TMPDIR"));
}

/// It shares the package above, so that the engine is built only once more.
#[test]
fn misuse_is_an_error_at_the_right_span() {
    let build = cargo("build", "misuse", include_str!("misuse/attribute.rs"));
    let printed = String::from_utf8_lossy(&build.stderr);
    let errors = printed.split("error: could not compile").next().unwrap();
    expect_test::expect_file!["misuse/attribute.stderr"].assert_eq(errors);
}
