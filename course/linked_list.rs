//! A list whose only way in is at the front.

struct Node {
    value: i64,
    next: Option<Box<Node>>,
}

#[derive(Default)]
pub struct List {
    first: Option<Box<Node>>,
}

impl List {
    pub fn push_front(&mut self, value: i64) {
        self.first = Some(Box::new(Node { value, next: self.first.take() }));
    }

    pub fn push_back(&mut self, value: i64) {
        let mut end = &mut self.first;
        while let Some(node) = end {
            end = &mut node.next;
        }
        *end = Some(Box::new(Node { value, next: None }));
    }

    pub fn last(&self) -> Option<i64> {
        let mut node = self.first.as_ref()?;
        while let Some(next) = &node.next {
            node = next;
        }
        Some(node.value)
    }
}
