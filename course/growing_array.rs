//! An array that doubles when it is full, so that n pushes copy fewer than 2n items.

pub struct GrowingArray {
    pub items: Vec<i64>,
    capacity: usize,
}

impl GrowingArray {
    pub fn push(&mut self, value: i64) {
        if self.items.len() == self.capacity {
            self.capacity *= 2;
            let mut larger = Vec::with_capacity(self.capacity);
            larger.extend_from_slice(&self.items);
            self.items = larger;
        }
        self.items.push(value);
    }
}

pub fn push_all(n: i64) -> GrowingArray {
    let mut array = GrowingArray { items: Vec::with_capacity(1), capacity: 1 };
    for value in 0..n {
        array.push(value);
    }
    array
}
