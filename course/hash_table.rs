//! A hash table with a chain in each slot. With n keys in m slots, a chain holds about n/m.

pub struct HashTable {
    chains: Vec<Vec<u64>>,
}

impl HashTable {
    pub fn new(slots: usize) -> Self {
        HashTable { chains: vec![Vec::new(); slots] }
    }

    pub fn insert(&mut self, key: u64) {
        if !self.contains(key) {
            let slot = self.slot(key);
            self.chains[slot].push(key);
        }
    }

    pub fn contains(&self, key: u64) -> bool {
        for &other in &self.chains[self.slot(key)] {
            if other == key {
                return true;
            }
        }
        false
    }

    fn slot(&self, key: u64) -> usize {
        key as usize % self.chains.len()
    }
}

/// Try a load of 2 with `--args 'make::keys(n), n / 2'`.
pub fn fill(keys: &[u64], slots: usize) -> HashTable {
    let mut table = HashTable::new(slots);
    for &key in keys {
        table.insert(key);
    }
    table
}
