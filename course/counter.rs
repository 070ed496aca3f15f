//! A binary counter. One increment may flip many bits, but n of them flip fewer than 2n.

#[derive(Default)]
pub struct Counter {
    /// The lowest comes first.
    pub bits: Vec<bool>,
}

impl Counter {
    pub fn increment(&mut self) {
        let mut at = 0;
        while at < self.bits.len() && self.bits[at] {
            self.bits[at] = false;
            at += 1;
        }
        if at == self.bits.len() {
            self.bits.push(true);
        } else {
            self.bits[at] = true;
        }
    }
}
