//! A binary heap with its least key at the top.

#[derive(Default)]
pub struct Heap {
    keys: Vec<i64>,
}

impl Heap {
    pub fn push(&mut self, key: i64) {
        self.keys.push(key);
        let mut at = self.keys.len() - 1;
        while at > 0 && self.keys[at] < self.keys[(at - 1) / 2] {
            self.keys.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    pub fn pop(&mut self) -> Option<i64> {
        if self.keys.is_empty() {
            return None;
        }
        let least = self.keys.swap_remove(0);
        let mut at = 0;
        while 2 * at + 1 < self.keys.len() {
            let mut child = 2 * at + 1;
            if child + 1 < self.keys.len() && self.keys[child + 1] < self.keys[child] {
                child += 1;
            }
            if self.keys[at] <= self.keys[child] {
                break;
            }
            self.keys.swap(at, child);
            at = child;
        }
        Some(least)
    }
}
