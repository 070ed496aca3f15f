//! Reading, verifying, running, improving and writing schemes.

use crate::matrices::{definition, pair, recursions, twisted};
use crate::seeded;
use num_rational::{BigRational, Rational64};
use opcount::algorithms::matmul::{Recursion, strassen};
use opcount::algorithms::{Domain, Matrix, Residue};
use opcount::analysis::Random;
use opcount::scheme::Scheme;
use opcount::{Counted, measure};
use proptest::prelude::*;

const EXP: &str = include_str!("../fixtures/strassen.exp");
type Factors = [Vec<Vec<i64>>; 3];

fn strassen_factors() -> Factors {
    let u = [
        [1, 0, 0, 1],
        [0, 0, 1, 1],
        [1, 0, 0, 0],
        [0, 0, 0, 1],
        [1, 1, 0, 0],
        [-1, 0, 1, 0],
        [0, 1, 0, -1],
    ];
    let v = [
        [1, 0, 0, 1],
        [1, 0, 0, 0],
        [0, 1, 0, -1],
        [-1, 0, 1, 0],
        [0, 0, 0, 1],
        [1, 1, 0, 0],
        [0, 0, 1, 1],
    ];
    let w = [
        [1, 0, 0, 1],
        [0, 0, 1, -1],
        [0, 1, 0, 1],
        [1, 0, 1, 0],
        [-1, 1, 0, 0],
        [0, 0, 0, 1],
        [1, 0, 0, 0],
    ];
    [u, v, w].map(|rows| rows.map(Vec::from).to_vec())
}

fn scheme([u, v, w]: &Factors) -> opcount::Result<Scheme> {
    Scheme::new([2, 2, 2], u, v, w)
}

/// A -> P A Q, B -> Q^-1 B R and C -> P^-1 C R^-1, for random unimodular matrices.
fn change_basis(seed: u64) -> Factors {
    let mut random = Random::new(seed);
    let [p, q, r] = [(); 3].map(|()| {
        let (x, y) = (random.between(-2, 2), random.between(-2, 2));
        (Matrix::new(2, 2, vec![1, x, y, x * y + 1]), Matrix::new(2, 2, vec![x * y + 1, -x, -y, 1]))
    });
    let t = |m: &Matrix<i64>| Matrix::from_fn(2, 2, |i, j| m[(j, i)]);
    let sides = [(t(&p.0), t(&q.0)), (t(&q.1), t(&r.0)), (p.1, r.1)];
    let mut factors = strassen_factors();
    for (rows, (left, right)) in factors.iter_mut().zip(sides) {
        rows.iter_mut().for_each(|row| {
            *row = definition(&definition(&left, &Matrix::new(2, 2, row.clone())), &right)
                .entries()
                .to_vec()
        });
    }
    factors
}

fn texts() -> Vec<String> {
    let [u, v, w] = strassen_factors();
    let braces =
        |row: &[i64]| format!("{{{{{}, {}}}, {{{}, {}}}}}", row[0], row[1], row[2], row[3]);
    let triples = Vec::from_iter(
        (0..7).map(|r| format!("{{{}, {}, {}}}", braces(&u[r]), braces(&v[r]), braces(&w[r]))),
    );
    let parsed: Scheme = EXP.parse().unwrap();
    let full = format!("{{\"n\": [2, 2, 2], \"m\": 7, \"u\": {u:?}, \"v\": {v:?}, \"w\": {w:?}}}");
    vec![
        EXP.to_owned(),
        format!("(* Strassen *)\n{{{}}}", triples.join(",\n")),
        full,
        parsed.to_json(),
        parsed.to_uvw(),
    ]
}

fn oblong() -> Scheme {
    let column: Scheme = "a11*b11*c11\na11*b12*c21\na11*b13*c31".parse().unwrap();
    scheme(&change_basis(5)).unwrap().tensor(&column).unwrap()
}

#[test]
fn every_format_gives_the_same_scheme_however_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    for text in texts() {
        let path = folder.path().join("scheme");
        std::fs::write(
            &path,
            format!("\u{feff}\r\n{}", text.trim_end().replace('\n', "\r\n\r\n").replace(' ', "\t")),
        )
        .unwrap();
        assert_eq!(Scheme::read(&path), scheme(&strassen_factors()), "{text}");
    }
}

#[test]
fn from_a_file_strassen_counts_as_the_built_in_one_does() {
    let (a, b) = pair([7, 9, 8], 0, |random| Counted::new(random.between(-9, 9)));
    let (c, loaded) =
        measure(|| EXP.parse::<Scheme>().unwrap().multiply(&a, &b, Recursion::default()).unwrap());
    let (expected, built_in) = measure(|| strassen(&a, &b, Recursion::default()));
    assert_eq!(
        (c, loaded.mul, loaded.add, loaded.sub, loaded.neg),
        (expected, built_in.mul, built_in.add, built_in.sub, 0)
    );
}

#[test]
fn the_ring_is_found_and_enforced() {
    let halves: Scheme = EXP
        .replacen("(a11+a22)*(b11+b22)*(c11+c22)", "(2a11+2*a22)*(-(-b11-b22))*(c11+c22)/2", 1)
        .parse()
        .unwrap();
    let thirds: Scheme = "(a11/3+a12/3)*(3b11)*c11\na12*(b21-b11)*c11".parse().unwrap();
    let binary: Scheme = EXP.replace('-', "+").parse().unwrap();
    assert_eq!(
        [&halves, &thirds, &binary].map(Scheme::domain),
        [Domain::Rationals, Domain::Rationals, Domain::ModTwo]
    );
    assert_eq!(
        Scheme::new(
            [1, 1, 1],
            &[vec![Rational64::new(1, 2)]],
            &[vec![2.into()]],
            &[vec![1.into()]]
        )
        .unwrap()
        .scalings(),
        2
    );

    let (a, b) = pair([4; 3], 0, |random| random.between(-9, 9));
    assert!(
        halves.multiply(&a, &b, Recursion::default()).is_err()
            && binary.multiply(&a, &b, Recursion::default()).is_err()
    );
    let (x, y) = (a.map(|&x| Residue::<2>::new(x)), b.map(|&x| Residue::<2>::new(x)));
    assert_eq!(binary.multiply(&x, &y, Recursion::default()), Ok(definition(&x, &y)));
    let [x, y] = [a, b].map(|m| m.map(|&x| BigRational::from_integer(x.into())));
    assert_eq!(halves.multiply(&x, &y, Recursion::default()), Ok(definition(&x, &y)));
}

#[test]
fn wrong_approximate_and_unreadable_files_are_told_apart() {
    let deep = format!("{}a11", "(".repeat(1000));
    let cases = [
        (
            &*EXP.replacen("c12-c22", "c12+c22", 1),
            true,
            "a(2,1) * b(1,1) in c(2,2) sums to 2, not 0",
        ),
        ("x\n#\n1\n#\nxi", true, "approximate"),
        ("a11*b11*c11\na11*b1?", false, "line 2, column 5"),
        ("1 0\n#\n1 0\n#\n1 oops", false, "line 5, column 3"),
        ("{\"n\": [1, 1, 1],\n\"u\": [[true]]}", false, "line 2"),
        ("{\"n\": [999, 1, 1], \"u\": [[1]], \"v\": [], \"w\": []}", false, "limits"),
        (&deep, false, "32 levels"),
        ("", false, "three blocks"),
    ];
    for (text, is_wrong, message) in cases {
        let error = text.parse::<Scheme>().unwrap_err();
        assert!(
            error.is_wrong_result() == is_wrong && error.to_string().contains(message),
            "{error}"
        );
    }
}

#[test]
fn shared_sums_are_found_kept_and_written() {
    let (plain, improved) = (oblong(), oblong().improved(0).unwrap());
    assert!(improved.additions() < plain.additions() && improved.expanded() == plain.expanded());
    for text in [improved.to_json(), improved.to_uvw()] {
        let read: Scheme = text.parse().unwrap();
        assert_eq!((read.additions(), read.expanded()), (improved.additions(), plain.expanded()));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_change_of_basis_verifies_and_a_changed_coefficient_does_not(seed: u64, at in (0..3usize, 0..7usize, 0..4usize), change in 1..4i64) {
        let mut factors = change_basis(seed);
        prop_assert_eq!(scheme(&factors).unwrap().domain(), Domain::Integers);
        factors[at.0][at.1][at.2] += change;
        prop_assert!(scheme(&factors).unwrap_err().is_wrong_result());
    }

    #[test]
    fn an_oblong_scheme_with_shared_sums_multiplies_any_shape(shape in [1..6usize, 1..6, 1..14], seed: u64, how in recursions()) {
        static IMPROVED: std::sync::LazyLock<Scheme> = std::sync::LazyLock::new(|| oblong().improved(0).unwrap());
        let (a, b) = pair(shape, seed, twisted);
        prop_assert_eq!(IMPROVED.multiply(&a, &b, how), Ok(definition(&a, &b)));
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_file_gives_a_scheme_or_a_message(format in 0..5usize, at: prop::sample::Index, cut in 0..9usize, junk in "([-0-9/.,*#(){}\\[\\]\"abcx \n]|99999999999|\\PC){0,4}") {
        let mut text = texts().swap_remove(format);
        let at = at.index(text.len());
        text.replace_range(at..(at + cut).min(text.len()), &junk);
        prop_assert!(text.parse::<Scheme>().map_or_else(|error| error.to_string().contains('\n'), |scheme| scheme.rank() >= 7));
    }
}

#[test]
fn a_textbooks_equations_share_their_sums() {
    let winograd = "S1 = A21 + A22; S2 = S1 - A11; S3 = A11 - A21; S4 = A12 - S2
        T1 = B12 - B11; T2 = B22 - T1; T3 = B22 - B12; T4 = T2 - B21
        P_1 = A_{1,1} · B₁₁, P_2 = A12B21, P_3 = S4 B22, P_4 = A22*T4, P_5 = (S1)(T1), P_6 = s2*t2, P_7 = S3 × T3
        U2 = p1 + p6  # in either case
        U3 = U2 + P7; U4 = U2 + P5
        C11 = P1 + P2; C12 = U4 + P3; C21 = U3 − P4; C22 = U3 + P5.";
    let scheme: Scheme = winograd.parse().unwrap();
    assert_eq!((scheme.shape(), scheme.rank(), scheme.additions()), ([2, 2, 2], 7, 15));
    assert_eq!(scheme.to_uvw().parse::<Scheme>().unwrap().additions(), 15);
    assert_eq!("c00 = a00*b00 + a01*b10".parse::<Scheme>().unwrap().shape(), [1, 2, 1]);

    let error = |text: &str| text.parse::<Scheme>().unwrap_err();
    assert!(error(&winograd.replace("P1 + P2", "P1 - P2")).is_wrong_result());
    assert!(error("c11 = m1").to_string().contains("line 1, column 7: `m1` is not defined"));
    assert!(error("m = a11*a12").to_string().contains("a sum from A and a sum from B"));
    assert!(error("(2*I*a11)*b11*c11").to_string().contains("complex"));
}

#[test]
fn signed_factors_flat_lists_maple_and_triples_are_read() {
    let expected: Scheme = "a11*b11*c11\na12*b21*c11".parse().unwrap();
    let triad =
        |a, b| format!("Triad([Matrix(1, 2, [{a}]), Matrix(2, 1, {b}), Matrix(1, 1, [[1]])])");
    let maple = format!(
        "A:=Matrix(1, 2, [[x,y]]):\nTensor:=TriadSet([{}, {}]):",
        triad("[1,0]", "[[1],[0]]"),
        triad("[0,1]", "[[0],[1]]")
    );
    for text in ["A11*B11*C11\n-a12*-b21*c11", "1 2 1 2\n1 0 0 1\n1 0 0 1\n1 1", &maple] {
        assert_eq!(text.parse::<Scheme>().unwrap(), expected, "{text}");
    }

    let folder = tempfile::tempdir().unwrap();
    let path = |part: &str| folder.path().join(format!("dot_{part}.sms"));
    let identity = "# a comment\n2 2 R\n1 1 1\n2 2 1\n0 0 0\n";
    ["L", "R"].into_iter().for_each(|part| std::fs::write(path(part), identity).unwrap());
    assert!(Scheme::read(path("L")).unwrap_err().to_string().contains("dot_P.sms is missing"));
    std::fs::write(path("P"), "1 2 R\n1 1 1\n1 2 1\n0 0 0").unwrap();
    assert_eq!(Scheme::read(path("R")).unwrap(), expected);
}
