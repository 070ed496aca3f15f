//! Recurrences as students type them.

use opcount_laws::solve;

#[test]
fn closed_forms_and_classes() {
    let mut faults = Vec::new();
    // Each has its closed form, if there is one, its class and its case of the master theorem.
    for (text, closed, class, case) in [
        ("T(n) = 2T(n/2) + n, T(1) = 0", "nk", "n log n", 2),
        ("T(n) = 3T(n/4) + n^2", "(16n^2 - 3*3^k)/13 where k = log4(n)", "n^2", 3),
        ("T(n) = 7 T(n/2) + 9n^2/2; T(1)=0", "6*7^k - 6n^2", "n^2.807", 1),
        ("T(n)=T(n/2)+1", "k + 1", "log n", 2),
        ("T(n) = 2T(n/2) + n log n, T(1) = 0", "(nk^2 + nk)/2", "n log^2 n", 2),
        ("T(n) = 2T(n/4) + sqrt(n)", "2^k*k + 2^k where k = log4(n)", "sqrt n log n", 2),
        ("T(n) = T(n-1) + T(n-2) + 1", "2*fib(n + 1) - 1", "1.618^n", 0),
        ("H(1) = 1 and H(n) = 2H(n-1) + 1 for n > 1", "2^n - 1", "2^n", 0),
        ("a_{n+1} = a_n + n, a_0 = 0", "(n^2 - n)/2", "n^2", 0),
        ("T(n) = nT(n-1), T(0) = 1", "n!", "n!", 0),
        ("T(n) = T(n-1) + 1/n", "H(n)", "log n", 0),
        ("F(n) = F(n-1) + F(n-2), F(1) = F(2) = 1", "fib(n)", "1.618^n", 0),
        (
            "C(n) = C(⌊n/2⌋) + C(⌈n/2⌉) + n - 1, C(n) = 0 if n <= 1",
            "n*ceil(log2(n)) - 2^ceil(log2(n)) + 1",
            "n log n",
            2,
        ),
        ("T(n) = T(floor(n/2)) + 1, T(0) = 0", "floor(log2(n)) + 1", "log n", 2),
        ("T(n) = T(n/3) + T(2n/3) + n", "", "n log n", 0),
        ("T(n) = T(n/5) + T(7n/10 + 6) + n", "", "n", 0),
        ("T(n) = T(2n/3) + 1", "", "log n", 2),
        ("T(n) = T(sqrt(n)) + 1, T(2) = 1", "", "log log n", 0),
        ("T(n) = 2T(n/2) + n/log n", "", "n log log n", 0),
        ("T(n) = T(n-1) + log n", "", "n log n", 0),
        ("T(n) = nT(n-1) + 1", "", "n!", 0),
        ("T(n) = T(n-1) + min(n, 100)", "", "n", 0),
        ("T(n) = T(n-1) + min(n, 100000)", "", "n", 0),
        ("T(n) = sqrt(n) T(sqrt(n)) + n", "", "n log log n", 0),
        ("T(n) = T(n-1) + T(n/2) + n", "", "", 0),
        ("T(n) = T(n-1) + (n - 1)T(n-2)", "", "", 0),
        ("T(n) = T(n - floor(sqrt(n))) + 1", "", "sqrt n", 0),
        ("T(n) = 8T(n/2) + Θ(n^2)", "", "n^3", 1),
        ("T(n) = 2T(n/2) + cn, T(1) = d", "", "n log n", 2),
    ] {
        let solution = solve(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let law = solution.fit.exact().filter(|law| !law.formula.is_recurrence());
        let found = (
            law.map_or(String::new(), |law| law.formula.to_string()),
            solution.growth.map_or(String::new(), |growth| growth.to_string()),
            solution.master_case.unwrap_or(0),
        );
        if found != (closed.to_owned(), class.to_owned(), case) {
            faults.push(format!("{text}: {found:?}"));
        }
        assert_eq!(
            solve(&solution.recurrence.to_string()).unwrap().table,
            solution.table,
            "{text}"
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn missing_base_cases_are_named() {
    let assumed = |text| {
        Vec::from_iter(solve(text).unwrap().assumed.iter().map(ToString::to_string)).join(",")
    };
    assert_eq!(assumed("T(n) = T(n-1) + T(n-2) + 1"), "0,1");
    assert_eq!(assumed("T(n) = T(n-2) + n, T(0) = 0"), "1");
    assert_eq!(assumed("T(n) = 2T(n/2) + n, T(1) = 0"), "");
}

#[test]
fn bad_recurrences_are_refused_with_the_cause() {
    for (text, cause) in [
        ("T(n) = T(n) + 1", "never ends"),
        ("T(n) = T(n + 1) + 1", "never ends"),
        ("T(n) = T(n/2) + T(2n)", "never ends"),
        ("T(n) = T(n + T(n - 1))", "never ends"),
        ("T(n) = n^2", "no earlier term"),
        ("n^2", "no recurrence"),
        ("T(n) = 2T(n/b) + n", "unknown name `b`"),
        ("T(n) = aT(n/2) + n", "unknown name `a`"),
        ("T(n) = T(n-1), T(1) = 1, T(1) = 2", "contradicts"),
        ("T(n) = T(n-1) +", "column"),
        ("T(n) = T(n-1)/(n - 2)", "division by zero"),
        ("T(n) = T(n-1), T(n) = T(n-2)", "second rule"),
    ] {
        let error = solve(text)
            .map(|solution| solution.recurrence.to_string())
            .expect_err(text)
            .to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
