//! The power of n in the count of a block, from runs at doubling sizes.

/// A smaller count is mostly chance, or lower terms.
const LEAST_COUNT: u64 = 8;
/// So is one that is below the greatest count of its run by this factor.
const LEAST_SHARE: u64 = 256;

/// The counts of one run, by the number of their block.
#[derive(Default)]
pub(super) struct BlockCounts {
    counts: Vec<u64>,
    /// The blocks that ran.
    pub blocks: Vec<usize>,
}

impl BlockCounts {
    /// Takes the counts of another run. It costs only as much as the two runs have blocks.
    pub fn set(&mut self, blocks: &[(usize, u64)]) {
        self.blocks.drain(..).for_each(|block| self.counts[block] = 0);
        for &(block, count) in blocks {
            if block >= self.counts.len() {
                self.counts.resize(block + 1, 0);
            }
            self.counts[block] = count;
            self.blocks.push(block);
        }
    }

    pub fn of(&self, block: usize) -> u64 {
        self.counts.get(block).copied().unwrap_or(0)
    }
}

/// The counts at the last three of some doubling sizes.
#[derive(Default)]
pub(super) struct Doublings {
    runs: [BlockCounts; 3],
}

impl Doublings {
    pub fn push(&mut self, blocks: &[(usize, u64)]) {
        self.runs.rotate_left(1);
        self.runs[2].set(blocks);
    }

    /// The power that a block's count tends to. Lower terms and caps make a power that falls with each doubling,
    /// by half as much each time, so the last fall is taken off once more.
    pub fn degree(&self, block: usize) -> f64 {
        let [first, second, third] = self.runs.each_ref().map(|run| run.of(block).max(1) as f64);
        let (earlier, later) = ((second / first).log2(), (third / second).log2());
        earlier.min(2.0 * later - earlier).max(0.0)
    }

    /// The power by which a block's count rose in the last doubling alone.
    pub fn last_degree(&self, block: usize) -> f64 {
        (self.runs[2].of(block) as f64 / self.runs[1].of(block).max(1) as f64).log2()
    }

    /// The blocks whose counts are large enough to show a trend.
    pub fn telling(&self) -> impl Iterator<Item = usize> {
        let [_, before, last] = &self.runs;
        let least =
            last.blocks.iter().map(|&block| last.of(block)).max().unwrap_or(0) / LEAST_SHARE;
        last.blocks
            .iter()
            .copied()
            .filter(move |&block| before.of(block) >= LEAST_COUNT && last.of(block) >= least)
    }

    /// The highest degree among those blocks.
    pub fn highest(&self) -> f64 {
        self.telling().map(|block| self.degree(block)).fold(0.0, f64::max)
    }
}

#[test]
fn a_cap_and_an_offset_leave_no_trace_but_a_logarithm_does() {
    let degree = |count: fn(u64) -> u64| {
        let mut doublings = Doublings::default();
        [2048, 4096, 8192].iter().for_each(|&n| doublings.push(&[(3, count(n))]));
        doublings.highest()
    };
    assert!(degree(|n| (0..n).map(|at| at.min(1024)).sum()) < 1.01);
    assert!(
        (degree(|n| n - 20) - 1.0).abs() < 0.01 && (degree(|n| n * (n - 1) / 2) - 2.0).abs() < 0.01
    );
    assert!(degree(|n| n * u64::from(n.ilog2())) > 1.09);
}
