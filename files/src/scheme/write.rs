//! Schemes as files, with their shared sums.

use super::Scheme;
use super::program::Sum;
use num_rational::Rational64;
use opcount_algorithms::Domain;

impl Scheme {
    /// The reduced JSON form, in which `w` has one row for each entry of C transposed.
    pub fn to_json(&self) -> String {
        let term = |(index, value): &(usize, Rational64)| {
            let quote = if value.is_integer() { "" } else { "\"" };
            format!("{{\"index\": {index}, \"value\": {quote}{value}{quote}}}")
        };
        let rows = |sums: &[Sum]| {
            let row =
                |sum: &Sum| format!("\n    [{}]", Vec::from_iter(sum.iter().map(term)).join(", "));
            format!("[{}\n  ]", Vec::from_iter(sums.iter().map(row)).join(","))
        };
        let [a, _, c] = self.shape();
        let mut out = self.draft.out.clone();
        out.outputs =
            (0..a * c).map(|at| self.draft.out.outputs[at % a * c + at / a].clone()).collect();
        let factors = [("u", &self.draft.left), ("v", &self.draft.right), ("w", &out)].map(
            |(name, program)| {
                format!(
                    ",\n  \"{name}_fresh\": {},\n  \"{name}\": {}",
                    rows(&program.shared),
                    rows(&program.outputs)
                )
            },
        );
        let (shape, rank, z2) = (self.shape(), self.rank(), self.domain == Domain::ModTwo);
        format!(
            "{{\n  \"n\": {shape:?},\n  \"m\": {rank},\n  \"z2\": {z2}{}\n}}\n",
            factors.concat()
        )
    }

    /// The U/V/W text form, with three more blocks if any sums are shared.
    pub fn to_uvw(&self) -> String {
        // Modulo 2, the text form has no way to say so but by having no signs.
        let shown =
            |c: Rational64| if self.domain == Domain::ModTwo { (c.numer() & 1).into() } else { c };
        let dense = |sum: &Sum, width: usize| {
            let mut row = vec![Rational64::default(); width];
            sum.iter().for_each(|&(at, coefficient)| row[at] += coefficient);
            row
        };
        let line = |row: Vec<Rational64>| {
            Vec::from_iter(row.into_iter().map(|c| shown(c).to_string())).join(" ") + "\n"
        };
        let [mut blocks, mut definitions] = [Vec::new(), Vec::new()];
        for (side, program) in self.programs().into_iter().enumerate() {
            let values = program.inputs + program.shared.len();
            let rows = Vec::from_iter(program.outputs.iter().map(|sum| dense(sum, values)));
            blocks.push(match side {
                2 => String::from_iter(rows.into_iter().map(line)),
                _ => String::from_iter(
                    (0..values).map(|at| line(rows.iter().map(|row| row[at]).collect())),
                ),
            });
            let is_nested = program.shared.iter().flatten().any(|term| term.0 >= program.inputs);
            let width = if is_nested { values } else { program.inputs };
            definitions
                .push(String::from_iter(program.shared.iter().map(|sum| line(dense(sum, width)))));
        }
        let [a, b, c] = self.shape();
        let mut text = format!("# {a}x{b}x{c}, rank {}\n{}", self.rank(), blocks.join("#\n"));
        if definitions.iter().any(|block| !block.is_empty()) {
            text += &format!("# Shared sums\n{}", definitions.join("#\n"));
        }
        text
    }
}
