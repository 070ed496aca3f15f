//! The extra space of a call: the most bytes that it holds at once on the stack and the heap, beyond its input and its result.
//!
//! What is the result shows only at the end, as the memory that has outlived the call. So each new peak is listed, and
//! afterwards loses those bytes that had been allocated by then. A lower peak that comes later cannot win.

use crate::{ROLE, Role, SPENT};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::mem::ManuallyDrop;

/// Hashes an address with no random keys, since a run that draws those counts as one that depends on chance.
#[derive(Default)]
struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, address: usize) {
        self.0 = (self.0 ^ address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}

/// The rising peaks of some bytes, each with the number of allocations before it.
#[derive(Default)]
struct Peaks(Vec<(usize, i64)>);

impl Peaks {
    fn highest(&self) -> i64 {
        self.0.last().map_or(0, |peak| peak.1)
    }

    fn offer(&mut self, allocations: usize, bytes: i64) {
        if bytes > self.highest() {
            self.0.pop_if(|peak| peak.0 == allocations);
            self.0.push((allocations, bytes));
        }
    }

    /// The highest peak, without the bytes that `kept` gives for each number of allocations.
    fn without(&self, kept: &[i64]) -> u64 {
        let extra = self.0.iter().map(|&(allocations, bytes)| bytes - kept[allocations]);
        extra.fold(0, i64::max) as u64
    }
}

/// What the running call has held so far.
#[derive(Default)]
struct Books {
    /// The address of the stack at its start, and the most bytes below that.
    base: usize,
    stack: i64,
    /// The bytes that it has allocated and not freed.
    live: i64,
    /// The bytes that each allocation added, and the number of the one that it resized.
    allocations: Vec<(i64, Option<u32>)>,
    /// The last allocation of each live block, and the bytes that all of them have added.
    blocks: HashMap<usize, (u32, i64), BuildHasherDefault<AddressHasher>>,
    heap: Peaks,
    both: Peaks,
}

thread_local! {
    /// A stack that reaches below this address sets a new peak.
    static WATERMARK: Cell<usize> = const { Cell::new(0) };
    // A destructor would have to be registered, which allocates.
    static BOOKS: RefCell<ManuallyDrop<Option<Books>>> = const { RefCell::new(ManuallyDrop::new(None)) };
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    std::hint::black_box(&raw const local).addr()
}

/// Changes the books, if this thread has any open. Their own memory and work are not the call's.
fn update(change: impl FnOnce(&mut Books)) {
    let (watermark, address) = (WATERMARK.replace(0), stack_address());
    if watermark == 0 {
        return;
    }
    let (role, spent) = (ROLE.replace(Role::Waiting), SPENT.get());
    BOOKS.with_borrow_mut(|books| {
        let Some(books) = books.as_mut() else { return };
        change(books);
        let (depth, count) = (books.base.saturating_sub(address) as i64, books.allocations.len());
        books.stack = books.stack.max(depth);
        books.heap.offer(count, books.live);
        books.both.offer(count, books.live + depth);
        let room = books.stack.min(books.both.highest() - books.live);
        WATERMARK.set(address.min(books.base - room as usize));
    });
    SPENT.set(spent);
    ROLE.set(role);
}

/// Notes how deep the stack is.
#[inline(always)]
pub(crate) fn see_stack() {
    #[cold]
    #[inline(never)]
    fn deepen() {
        update(|_| ());
    }
    if stack_address() < WATERMARK.get() {
        deepen();
    }
}

/// Notes that the block at `old` has become one at `new` with so many `more` bytes. An address of 0 is no block.
pub fn moved(old: usize, new: usize, more: i64) {
    update(|books| {
        let (earlier, held) = books.blocks.remove(&old).unzip();
        if new == 0 {
            books.live -= held.unwrap_or(0);
        } else {
            // A block of the input that shrinks gives nothing back.
            let (held, more) = (held.unwrap_or(0), more.max(-held.unwrap_or(0)));
            books.blocks.insert(new, (books.allocations.len() as u32, held + more));
            books.allocations.push((more, earlier));
            books.live += more;
        }
    });
}

/// Runs `call`, and gives its extra space: in all, on the stack alone, and on the heap alone.
pub fn extra_space(call: &mut dyn FnMut()) -> [u64; 3] {
    let base = stack_address();
    BOOKS.with_borrow_mut(|books| **books = Some(Books { base, ..Books::default() }));
    WATERMARK.set(base);
    call();
    WATERMARK.set(0);
    let (role, spent) = (ROLE.replace(Role::Waiting), SPENT.get());
    let space = BOOKS.with_borrow_mut(|books| books.take()).unwrap_or_default().extra_space();
    SPENT.set(spent);
    ROLE.set(role);
    space
}

impl Books {
    fn extra_space(self) -> [u64; 3] {
        let mut kept = vec![0; self.allocations.len() + 1];
        for &(last, _) in self.blocks.values() {
            for at in std::iter::successors(Some(last), |&at| self.allocations[at as usize].1) {
                kept[at as usize + 1] = self.allocations[at as usize].0;
            }
        }
        (1..kept.len()).for_each(|at| kept[at] += kept[at - 1]);
        let (stack, heap) = (self.stack as u64, self.heap.without(&kept));
        // The deepest stack need not have set a peak, where the result was growing meanwhile.
        [self.both.without(&kept).max(stack).max(heap), stack, heap]
    }
}
