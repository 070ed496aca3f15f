use std::collections::HashMap;

pub fn fails_late(a: &[i32]) -> usize {
    assert!(a.len() < 600);
    a.iter().filter(|x| **x > 0).count()
}

pub fn always_errs(text: &str) -> Result<u32, String> {
    text.parse().map_err(|_| String::new())
}

pub fn needs_distinct(a: &[i32]) -> usize {
    a.windows(2).inspect(|pair| assert!(pair[0] != pair[1])).count()
}

pub fn aborts_on_equal(a: &[i32]) -> usize {
    a.windows(2).inspect(|pair| if pair[0] == pair[1] { std::process::abort() }).count()
}

pub fn tally(a: &[i32]) -> usize {
    a.iter().map(|x| (x, ())).collect::<HashMap<_, _>>().len()
}

pub fn quicksort(a: &mut [i32]) {
    if a.len() > 1 {
        let (pivot, mut low) = (a.len() - 1, 0);
        a.swap(a.len() / 2, pivot);
        for at in 0..pivot {
            if a[at] < a[pivot] {
                a.swap(at, low);
                low += 1;
            }
        }
        a.swap(low, pivot);
        quicksort(&mut a[..low]);
        quicksort(&mut a[low + 1..]);
    }
}

pub fn log(out: &mut dyn std::io::Write) {
    writeln!(out).unwrap();
}
