//! A binary search tree with no balancing. Sorted keys make it a list.

use std::cmp::Ordering;

struct Node<K> {
    key: K,
    left: Tree<K>,
    right: Tree<K>,
}

pub struct Tree<K>(Option<Box<Node<K>>>);

impl<K: Ord> Tree<K> {
    pub fn empty() -> Self {
        Tree(None)
    }

    pub fn insert(&mut self, key: K) {
        match &mut self.0 {
            None => self.0 = Some(Box::new(Node { key, left: Tree(None), right: Tree(None) })),
            Some(node) => match key.cmp(&node.key) {
                Ordering::Less => node.left.insert(key),
                Ordering::Greater => node.right.insert(key),
                Ordering::Equal => {}
            },
        }
    }

    pub fn contains(&self, key: &K) -> bool {
        match &self.0 {
            None => false,
            Some(node) => match key.cmp(&node.key) {
                Ordering::Less => node.left.contains(key),
                Ordering::Greater => node.right.contains(key),
                Ordering::Equal => true,
            },
        }
    }
}
