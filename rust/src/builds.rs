//! The programs that are built from one piece of code, each when it is first needed.

use super::build::Program;
use super::source::Rekeying;
use super::{Address, Options, Tell};
use opcount_counters::__private::Observer;
use opcount_laws::Result;
use opcount_study::{Memo, ObserverSet};
use std::sync::Arc;

/// What is added to the code. Each kind makes a program of its own.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Instrumentation {
    /// Statements that count what the source does.
    #[default]
    Source,
    /// Marks on the lines, and the compiler's hooks, which count `work`.
    Work,
    /// The compiler's hooks in optimised code, in which a long search for families runs many times as fast.
    Coverage,
    /// The adversary's keys. It counts nothing.
    Adversary(Rekeying),
}

impl Instrumentation {
    /// The kind that an observer needs.
    pub fn for_observer(observer: Observer) -> Self {
        match observer {
            Observer::Compiled => Self::Work,
            _ => Self::Source,
        }
    }

    pub(super) fn observers(&self) -> ObserverSet {
        match self {
            Self::Source => ObserverSet::SOURCE,
            Self::Work | Self::Coverage => ObserverSet::of(Observer::Compiled),
            Self::Adversary(_) => ObserverSet::default(),
        }
    }

    /// The word by which its files differ from those of the other kinds.
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Source => "counted",
            Self::Work => "work",
            Self::Coverage => "coverage",
            Self::Adversary(_) => "keys",
        }
    }

    pub(super) fn counts_source(&self) -> bool {
        *self == Self::Source
    }

    pub(super) fn counts_work(&self) -> bool {
        matches!(self, Self::Work | Self::Coverage)
    }
}

/// The programs of some code.
pub(super) struct Builds {
    pub address: Address,
    pub options: Options,
    pub tell: Tell,
    built: Memo<Instrumentation, Result<Vec<Arc<Program>>>>,
}

impl Builds {
    pub fn new(address: &Address, options: &Options, tell: Tell) -> Self {
        Self { address: address.clone(), options: options.clone(), tell, built: Memo::default() }
    }

    /// The programs with this instrumentation. Each of a package's binaries has one.
    pub fn get(&self, instrumentation: &Instrumentation) -> Result<Vec<Arc<Program>>> {
        self.built.get(instrumentation.clone(), || {
            let options =
                Options { instrumentation: instrumentation.clone(), ..self.options.clone() };
            self.address.programs(&options, self.tell)
        })
    }
}
