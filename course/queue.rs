//! A queue made of two stacks. Each item moves from one to the other just once.

#[derive(Default)]
pub struct Queue {
    back: Vec<i64>,
    front: Vec<i64>,
}

impl Queue {
    pub fn enqueue(&mut self, item: i64) {
        self.back.push(item);
    }

    pub fn dequeue(&mut self) -> Option<i64> {
        if self.front.is_empty() {
            while let Some(item) = self.back.pop() {
                self.front.push(item);
            }
        }
        self.front.pop()
    }
}
