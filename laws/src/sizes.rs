//! Lists of sizes as a user would type them.

/// Rising sizes, such as `1..20`, `4..128:x2` or `1..16,35,64`.
pub fn describe(sizes: &[u64]) -> String {
    const MOST_PARTS: usize = 8;
    let (mut parts, mut rest) = (Vec::new(), sizes);
    while let [first, ..] = *rest {
        let (length, step) = run(rest);
        let length = if length > 3 { length } else { 1 };
        parts.push((
            length,
            if length > 1 {
                format!("{first}..{}{step}", rest[length - 1])
            } else {
                first.to_string()
            },
        ));
        rest = &rest[length..];
    }
    match (&parts[..], sizes.last()) {
        ([(length @ 4.., run), ..], Some(last)) if parts.len() > MOST_PARTS / 2 => {
            format!("{run} and {} more up to {last}", sizes.len() - length)
        }
        (_, Some(last)) if parts.len() > MOST_PARTS + 4 => {
            format!(
                "{},...,{last}",
                Vec::from_iter(parts.drain(..MOST_PARTS).map(|part| part.1)).join(",")
            )
        }
        _ => Vec::from_iter(parts.into_iter().map(|part| part.1)).join(","),
    }
}

/// The length of the progression that the sizes begin, and its step.
fn run(sizes: &[u64]) -> (usize, String) {
    let &[first, second, ..] = sizes else { return (1, String::new()) };
    let (step, ratio) = (second.saturating_sub(first), second / first.max(1));
    let length = |next: &dyn Fn(u64) -> Option<u64>| {
        1 + sizes.windows(2).take_while(|pair| next(pair[0]) == Some(pair[1])).count()
    };
    match (length(&|n| n.checked_add(step)), length(&|n| n.checked_mul(ratio))) {
        (equal, geometric) if geometric > equal => (geometric, format!(":x{ratio}")),
        (equal, _) => (equal, if step == 1 { String::new() } else { format!(":{step}") }),
    }
}
