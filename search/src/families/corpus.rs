//! The families that are kept, and the choice of one to mutate.

use opcount_inputs::Random;
use opcount_inputs::family::Family;

/// The powers of n that part the classes of a count that grows faster than n does.
pub(super) const STEEP_DEGREES: [f64; 5] = [1.15, 1.6, 2.3, 2.75, 4.0];
/// The classes below those: constant, linear, and linear with so many runs of the block in each repetition.
const LINEAR_SLOPES: [u64; 3] = [0, 2, 6];
pub(super) const FIRST_STEEP: usize = 1 + LINEAR_SLOPES.len();
/// Beside its class, each block has this feature of having run at all.
const REACHED: usize = FIRST_STEEP + STEEP_DEGREES.len();
const CLASSES: usize = REACHED + 1;
/// The simplest family to reach some block gets so many times as many children as any other.
const REACHING_WEIGHT: usize = 8;

/// A block, and the class of its count.
pub(super) type Feature = (usize, usize);

/// The class of a count that is `small` at size n, and `large` at twice that.
pub(super) fn class(small: u64, large: u64, n: usize) -> usize {
    if large <= small {
        return 0;
    }
    let linear = LINEAR_SLOPES.iter().filter(|&&slope| large - small >= slope * n as u64).count();
    // A count that has only begun says nothing of its power.
    if large < 2 * small || large < n as u64 {
        return linear;
    }
    let degree = (large as f64 / small.max(1) as f64).log2();
    match STEEP_DEGREES.iter().filter(|&&least| degree >= least).count() {
        0 => linear,
        steep => FIRST_STEEP + steep - 1,
    }
}

struct Entry {
    family: Family,
    complexity: usize,
    /// The number of features that no simpler family has.
    features: usize,
    /// The number of blocks that no simpler family reaches.
    blocks: usize,
    /// How often it has been a parent.
    children: usize,
}

/// For each feature, the simplest family that has it.
#[derive(Default)]
pub(super) struct Corpus {
    entries: Vec<Entry>,
    /// The entries that still have a feature of their own.
    live: Vec<usize>,
    /// By block and class.
    holders: Vec<[Option<u32>; CLASSES]>,
}

/// What a family added.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Novelty {
    Nothing,
    Class,
    Block,
}

impl Corpus {
    /// Keeps the family if it has a new feature, or is the simplest with an old one.
    pub fn offer(&mut self, family: &Family, features: &[Feature]) -> Novelty {
        let (complexity, number) = (family.complexity(), self.entries.len());
        let (mut novelty, mut own, mut blocks, mut has_ousted) = (Novelty::Nothing, 0, 0, false);
        for (block, class) in
            features.iter().flat_map(|&(block, class)| [(block, REACHED), (block, class)])
        {
            if block >= self.holders.len() {
                self.holders.resize(block + 1, [None; CLASSES]);
            }
            match self.holders[block][class].map(|at| &mut self.entries[at as usize]) {
                Some(holder) if holder.complexity <= complexity => continue,
                Some(holder) => {
                    holder.features -= 1;
                    holder.blocks -= usize::from(class == REACHED);
                    has_ousted |= holder.features == 0;
                }
                None if class == REACHED => novelty = Novelty::Block,
                None if novelty == Novelty::Nothing => novelty = Novelty::Class,
                None => {}
            }
            self.holders[block][class] = Some(number as u32);
            (own, blocks) = (own + 1, blocks + usize::from(class == REACHED));
        }
        if has_ousted {
            self.live.retain(|&at| self.entries[at].features > 0);
        }
        if own > 0 {
            self.entries.push(Entry {
                family: family.clone(),
                complexity,
                features: own,
                blocks,
                children: 0,
            });
            self.live.push(number);
        }
        novelty
    }

    /// A parent, and a donor. Of a few families at random, the one that has had least of its share of children is the parent.
    pub fn choose(&mut self, random: &mut Random) -> Option<[&Family; 2]> {
        let mut any = || self.live.get(random.below(self.live.len())).copied();
        let (rivals, donor) = ([any()?, any()?, any()?, any()?], any()?);
        let share = |at: &usize| {
            let Entry { children, blocks, .. } = self.entries[*at];
            if blocks > 0 { children } else { REACHING_WEIGHT * (children + 1) }
        };
        let parent = rivals.into_iter().min_by_key(share)?;
        self.entries[parent].children += 1;
        Some([parent, donor].map(|at| &self.entries[at].family))
    }

    pub fn into_families(self) -> Vec<Family> {
        self.entries
            .into_iter()
            .filter(|entry| entry.features > 0)
            .map(|entry| entry.family)
            .collect()
    }
}
