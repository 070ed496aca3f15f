//! Builds a function with the adversary's keys, and asks which ranks those got.

use super::Function;
use crate::protocol::{Action, InputSpec, Response, Seed};
use crate::source::{KeyScope, Rekeying};
use crate::{Address, Instrumentation, Options, readings};
use opcount_study::Size;

impl Function {
    /// The ranks of the first keys. There are none if the code does more with keys than compare and copy.
    pub(super) fn adversary(&self, size: &Size) -> Option<Vec<usize>> {
        self.rekeyed.get_or_init(|| self.rekey()).as_ref()?.decide(size)
    }

    fn decide(&self, size: &Size) -> Option<Vec<usize>> {
        let ended = self
            .start(&InputSpec::new(self.usual_case(), size, Seed::Random(0)), &Action::Decide, "")
            .ok()?;
        let Response::Decided(ranks) = Response::decode_all(&ended.stderr).pop()? else {
            return None;
        };
        Some(ranks)
    }

    fn rekey(&self) -> Option<Self> {
        let (ty, is_generic) =
            self.driver.key_type.clone().filter(|_| self.driver.schema.has_order())?;
        let address = Address { function: self.path().to_owned(), ..self.builds.address.clone() };
        // A package with several binaries needs the path that the user gave.
        let address =
            if self.builds.address.function.is_empty() { &address } else { &self.builds.address };
        let build = |&scope: &KeyScope| {
            let instrumentation = Instrumentation::Adversary(Rekeying {
                ty: ty.clone(),
                scope,
                reading: self.reading(),
            });
            let options = Options { instrumentation, ..self.builds.options.clone() };
            let programs = address.programs(&options, crate::Tell::NOBODY).ok()?;
            // Such a program has only the one reading.
            let (program, number) = self.among(&programs, 0)?;
            let function = Self::new(self.name.clone(), program, number, &self.builds).ok()?;
            let n = (readings::SIZES[1]..).take(1024).find(|&n| self.takes_length(n))?;
            function.decide(&n.into()).map(|_| function)
        };
        match is_generic {
            true => build(&KeyScope::Call),
            false => [KeyScope::Everywhere, KeyScope::Elements].iter().find_map(build),
        }
    }
}
