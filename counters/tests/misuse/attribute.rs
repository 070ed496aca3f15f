use opcount_counters::counted;

#[counted]
struct NoFunction;

#[counted]
const fn constant() {}

#[counted(everything)]
fn unknown_argument() {}

fn main() {}
