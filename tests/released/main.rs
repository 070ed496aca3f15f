//! A program written against the release at commit 2abe37a, where it passes too.
//!
//! It stands for users' programs, so never change it. If it fails, the release is broken.

use num_rational::BigRational;
use opcount::algorithms::matmul::{self, Odd, Recursion};
use opcount::algorithms::sparse::{SparseMatrix, sparse_classical, sparse_strassen_winograd};
use opcount::algorithms::{
    Domain, Matrix, Polynomial, Residue, chain, gram, intmul, poly, search, sort,
};
use opcount::analysis::{
    Baseline, Change, Check, Claim, Crossing, Crossover, Cutoffs, Failure, Findings, Fit, Law,
    Laws, Layout, Progression, Random, Results, Row, Search, Spread, Survey, best_cutoff, fit,
    fit_rational, parse_sizes, profile_report,
};
use opcount::catalogue::{self, Entries, Entry, FAMILIES, Family, Options, Stated, scheme_study};
use opcount::input::Reader;
use opcount::papers::{Selection, Status, reproduce};
use opcount::reports::{
    Cell, Chart, Control, Format, Json, Report, Scale, Series, Table, Terminal, object, row,
};
use opcount::scheme::Scheme;
use opcount::{
    Counted, CountingAllocator, CountingPool, Counts, Error, Formula, GlobalCounted, Level, Node,
    Profile, Result, Study, assert_counts, counted, measure, measure_global, measure_retained,
    profile, record, scope, thread, uncounted,
};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

fn file(name: &str) -> String {
    format!("{}/tests/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[counted(unless_plain = T)]
fn power<T: Copy + num_traits::Num>(x: T, n: u32) -> T {
    if n == 0 {
        return T::one();
    }
    let half = power(x, n / 2);
    if n & 1 == 0 { half * half } else { half * half * x }
}

fn squares(name: &str) -> Study {
    let run = |a: &mut Vec<Counted<f64>>| a.iter().map(|x| x * x).sum::<Counted<f64>>();
    Study::new(name, |n, _: &mut Random| vec![Counted::new(2.0); n], run)
}

#[test]
fn the_engine() {
    let x = Counted::new(2.0);
    let (y, counts): (_, Counts) =
        measure(|| (record("index_ops", 2), power(x, 5), uncounted(|| x * x)).1);
    assert_eq!((y.into_inner(), counts.mul, counts.div, counts.cmp), (32.0, 5u64, 0, 0));
    assert_counts!(
        counts,
        multiplications == 5,
        additions <= 0,
        calls == 4,
        branches == 7,
        "index_ops" == 2
    );
    assert_eq!((counts.max_depth, counts.array_reads, counts.space), (Some(4), Some(0), None));
    assert_eq!((Counts::METRICS[2], counts.events().count()), ("add", 1));
    assert_eq!((&counts + &counts).checked_sub(&counts).unwrap().get("mul"), Some(5));
    assert_eq!(serde_json::to_value(&counts).unwrap()["var_reads"], counts.var_reads.unwrap());
    assert_eq!(measure(|| power(2.0, 5)).1.calls, None);
    assert_counts!(measure(|| Counted::new(1)).1, mul == 0);

    assert_eq!(measure_retained(|| vec![0u8; 9]).2, Some(9));
    assert_eq!(measure(|| thread::scope(|s| s.spawn(|| x * x).join())).1.mul, 1);
    assert_eq!(measure(|| CountingPool::new(1).unwrap().install(|| x * x)).1.mul, 1);
    assert_eq!(measure_global(|| GlobalCounted::new(1) + GlobalCounted::new(1)).1.add, 1);
    assert_eq!(
        measure(|| Counted::new(|k: usize| Counted::new([1, 2])[k]).call((1,))).1.calls,
        Some(1)
    );

    let (_, tree): (_, Profile) = profile(|| scope("outer", || power(x, 2)));
    let (nodes, levels): (&[Node], &[Level]) = (tree.nodes(), tree.levels());
    assert_eq!((nodes[2].name.as_str(), nodes[2].entries, levels[1].counts.mul), ("power", 3, 2));
    assert_eq!(tree.folded("mul").unwrap(), "all;outer;power 3\n");
    assert!(profile_report(&tree, &["mul".to_owned()]).unwrap().to_string().contains("call tree"));
}

#[test]
fn studies() -> Result<()> {
    let check = |_: &_, _: &(), findings: &mut Findings| {
        findings.figure("size", 1.0);
        findings.warn("careful");
        Ok(())
    };
    let checked = Study::checked("checked", |n, _| n, |n| record("steps", *n as u64), check);
    let study = squares("squares").case("twos").seed(1).trials(2).takes(1..=999).space_in::<f64>();
    let study =
        study.progression(Progression::Arithmetic { first: 1, step: 1 }).cost("mul".parse()?);
    let results = Results::of(
        &[study.clone().with_preprocessing().untimed(), checked],
        parse_sizes("2..8:x2")?,
    )?;
    let row: &Row = &results.rows()[0];
    let spread: &Spread = row.spread.as_ref().unwrap();
    assert_eq!(
        (row.n, row.counts.space, spread.mean("mul"), spread.trials()),
        (2, Some(2), Some(2.0), 2)
    );
    assert!(results.notes()[0].contains("careful") && results.rows()[3].figures.len() == 1);

    let mut layout = Layout::default();
    (layout.metrics, layout.growth) = (vec!["mul".to_owned()], true);
    layout.weights = Some(Formula::weights("mul=4,add=1")?);
    assert!(study.run([4])?.report(&layout)?.render(Format::Csv).contains("squares,4,twos,4,20"));

    study.assert_formula("additions + multiplications", "2n", 1..9);
    let checks: Vec<Check> = Claim::new("mul", "< n")?.check(&study.run([3])?)?;
    let failure: &Failure = checks[0].first_failure.as_ref().unwrap();
    assert_eq!(
        (checks[0].holds(), failure.n, failure.measured.to_string()),
        (false, 3, "3".into())
    );
    assert!(Check::report(&checks).to_string().contains("fails at n = 3"));

    let laws: Laws = study.fit(&["mul"], &Search::default())?;
    let law: &Law = laws.law("mul").unwrap();
    assert_eq!((law.formula.to_string(), law.theta.to_latex()), ("n".into(), "n".into()));
    assert!(laws.are_exact() && law.covers(7) && laws.report(Some(&9.into())).is_ok());

    let race: Crossover = study.crossover(&squares("same"), &Search::default())?;
    assert_eq!((race.settled(), race.crossings()), (None::<Crossing>, vec![]));
    let cutoffs: Cutoffs = best_cutoff(|_| Ok(study.clone()), 4)?;
    assert!(cutoffs.is_flat() && cutoffs.best() == 1 && !race.summary().is_empty());
    assert!(Survey::new([2, 4]).report(&[study])?.render(Format::Html).contains("squares"));
    Ok(())
}

#[test]
fn formulas_and_reports() -> Result<(), Error> {
    let formula: Formula = "6*7^k - 6n^2".parse()?;
    assert_eq!(formula.at(4)?, BigRational::from_integer(198.into()));
    assert_eq!("mul + n".parse::<Formula>()?.of_counts(3, &Counts::default())?.to_string(), "3");
    assert!(!"n +".parse::<Formula>().unwrap_err().is_wrong_result());
    assert!(matches!(fit(&Vec::from_iter((1..9).map(|n| (n, n * n)))), Fit::Exact(_)));
    assert!(matches!(fit_rational(&[]), Fit::Unknown { needs: Some(_), .. }));

    let mut table = Table::new("t", ["n", "law"]);
    table.push(row![1, Cell::from(&formula)]);
    let mut report = Report::from(table);
    report
        .chart(Chart::new("c", [Series::new("s", [(1.0, 1.0), (2.0, 4.0)])]).scaled(Scale::Linear));
    report.switch(vec![Control::menu("m", ["a"])], |_| Report::new());
    report.json("list", Json::from_iter([object! { "n": 1 }]));
    assert!(Terminal::default().render(&report).contains("6*7^k"));
    assert!(report.render(Format::Json).contains("\"schema\": 1"));
    Ok(())
}

#[test]
fn algorithms() {
    let (a, how) = (Matrix::from_fn(3, 3, |i, j| (i * 3 + j) as i64), Recursion::new(1, Odd::Pad));
    let product = matmul::classical(&a, &a);
    for method in
        [matmul::block, matmul::strassen, matmul::strassen_winograd, matmul::decomposition]
    {
        assert_eq!(method(&a, &a, how), product);
    }
    assert_eq!(matmul::pan(&a, &a, Odd::Peel), matmul::winograd_identity(&a, &a));
    assert_eq!(gram::gram(&a, how)[(0, 0)], 45);
    let sparse = SparseMatrix::from(&a);
    assert_eq!(sparse_classical(&sparse, &sparse), sparse_strassen_winograd(&sparse, &sparse, 1));
    assert_eq!(
        poly::horner(&[1.0, 2.0], &3.0),
        poly::PatersonStockmeyer::new(&[1.0, 2.0]).unwrap().evaluate(&3.0)
    );
    assert_eq!(chain::chain_dp(&[10, 20, 30, 5]).cost(), chain::hu_shing(&[10, 20, 30, 5]).cost());
    assert_eq!(
        intmul::karatsuba(&[2i64, 1], &[2, 1])[..3],
        intmul::grade_school(&[2i64, 1], &[2, 1])[..3]
    );
    let mut keys = [3, 1, 2];
    sort::quicksort(&mut keys);
    assert_eq!(search::binary_search(&keys, &3), Some(2));
    assert_eq!(Polynomial::new([([1], Residue::<7>::new(9))]).terms()[0].1.value(), 2);
}

#[test]
fn the_catalogue_and_its_saved_files() -> Result<()> {
    let (family, entry): (&Family, &Entry) = (&FAMILIES[0], catalogue::find("strassen")?);
    let (mut options, claim): (Options, &Stated) = (Options::default(), &entry.claims[0]);
    options.entries = Entries::Integers;
    assert!(
        entry.family().name == family.name && entry.verify(claim, Some(&[4]), &options)?.holds()
    );
    assert!(
        catalogue::entries().count() >= 41
            && catalogue::select("sort")?[0].cases().contains(&"worst")
    );

    let studies = [entry.study(&options)?, catalogue::find("karatsuba")?.study(&options)?];
    let changes: Vec<Change> = Baseline::load(file("fixtures/baseline-schema-1.json"))?
        .changes(&Results::of(&studies, [2, 4])?);
    let arithmetic = &Counts::METRICS[..12];
    assert!(
        changes
            .iter()
            .all(|change| change.metric.as_deref().is_some_and(|m| !arithmetic.contains(&m)))
    );

    for name in ["released/scheme.json", "released/scheme.txt"] {
        let scheme = Scheme::read(file(name))?;
        assert_eq!(
            (scheme.shape(), scheme.rank(), scheme.domain()),
            ([2, 2, 2], 7, Domain::Integers)
        );
        assert_eq!(scheme_study("s", &scheme, &options).run([4])?.rows()[0].counts.mul, 49);
    }
    assert_eq!(Reader::default().matrix(file("fixtures/a.csv"))?.columns(), 3);

    let mut selection = Selection::default();
    (selection.paper, selection.table) = (Some("hoque".to_owned()), Some("examples".to_owned()));
    assert!(reproduce(&selection)?.is_as_recorded() && Status::Match.name() == "match");
    Ok(())
}
