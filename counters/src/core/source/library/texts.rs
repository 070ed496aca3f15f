//! Searches of a string. One for a character is counted; one for a longer pattern is named.

use super::rows::Row;
use super::{Proxy, Watcher};
use crate::core::events::Hides;
use crate::core::slots::Slot;
use crate::core::source::access::elements;
use crate::core::source::{Access, Cost, DataTypes, Passes, Rules, Unseen};

/// Watches `contains` and `find` on a string.
pub struct Texts<D>(pub Rules<D>);

/// `str` or `String`.
pub trait Text: AsRef<str> {}

impl Text for str {}
impl Text for String {}

impl<R: Row<Inner: Text>, D> Watcher<R> for Texts<D> {
    type Watched = Proxy<R, Self>;

    #[inline]
    fn watch(self, text: R) -> Self::Watched {
        Proxy(text, self)
    }
}

/// Each type that is a `Pattern`, a trait that stable Rust cannot name.
pub trait Needle {
    /// Its first position in `text`, for a call of `method`.
    fn find_in<D: DataTypes>(
        self,
        text: &str,
        rules: Rules<D>,
        method: &'static str,
    ) -> Option<usize>;
}

impl Needle for char {
    #[inline]
    fn find_in<D: DataTypes>(
        self,
        text: &str,
        rules: Rules<D>,
        method: &'static str,
    ) -> Option<usize> {
        let mut comparisons = Passes::new(rules.on_elements::<char>(Slot::cmp));
        let is_it = |other| {
            comparisons.pass();
            other == self
        };
        is_it.find_in(text, rules, method)
    }
}

impl<F: FnMut(char) -> bool> Needle for F {
    #[inline]
    fn find_in<D: DataTypes>(
        mut self,
        text: &str,
        rules: Rules<D>,
        _: &'static str,
    ) -> Option<usize> {
        let mut reads = Passes::new(elements(Access::Read).only_if(rules.on));
        text.find(|character| {
            reads.pass();
            self(character)
        })
    }
}

macro_rules! unseen_needles {
    ($([$($generics:tt)*] $Needle:ty,)*) => {$(
        impl<$($generics)*> Needle for $Needle {
            #[inline]
            fn find_in<D: DataTypes>(
                self,
                text: &str,
                rules: Rules<D>,
                method: &'static str,
            ) -> Option<usize> {
                Unseen(rules.on.then_some(("str", method)), Hides::Comparisons).book(1);
                text.find(self)
            }
        }
    )*};
}
unseen_needles! {
    [] &str,
    [] &&str,
    [] &String,
    [] &[char],
    [const N: usize] [char; N],
    [const N: usize] &[char; N],
}

impl<R: Row<Inner: Text>, D: DataTypes> Proxy<R, Texts<D>> {
    /// A read and a comparison for each character tried.
    #[inline]
    pub fn find<N: Needle>(&self, needle: N) -> Option<usize> {
        needle.find_in(self.0.inner().as_ref(), self.1.0, "find")
    }

    /// The same as `find`.
    #[inline]
    pub fn contains<N: Needle>(&self, needle: N) -> bool {
        needle.find_in(self.0.inner().as_ref(), self.1.0, "contains").is_some()
    }
}
