//! A profile that another process made.

use super::{Level, Line, Node, Profile, Tree};
use crate::core::counts::Counts;
use crate::core::state::Unbooked;
use crate::core::words::{Reader, Writer};

impl Profile {
    #[doc(hidden)]
    pub fn write(&self, out: &mut Writer) {
        self.counts().write(out);
        out.list(self.nodes(), |out, Node { name, depth, entries, own, total }| {
            out.text(name);
            [*depth as u64, *entries].into_iter().for_each(|number| out.number(number));
            [own, total].into_iter().for_each(|counts| counts.write(out));
        });
        out.list(self.levels(), |out, Level { entries, counts, parents, deeper }| {
            out.number(deeper);
            out.number(*entries);
            counts.write(out);
            out.list(parents, |out, &parent| out.number(parent));
        });
        out.list(self.lines(), |out, Line { file, line, last, times, counts }| {
            out.text(file);
            [u64::from(*line), last.unwrap_or(0).into(), *times]
                .into_iter()
                .for_each(|number| out.number(number));
            counts.write(out);
        });
    }

    #[doc(hidden)]
    pub fn read(input: &mut Reader) -> Option<Self> {
        let counts = Counts::read(input)?;
        let nodes = input.list(|input| {
            let (name, depth, entries) = (input.text()?, input.number()?, input.number()?);
            Some(Node {
                name,
                depth,
                entries,
                own: Counts::read(input)?,
                total: Counts::read(input)?,
            })
        })?;
        let levels = input.list(|input| {
            Some(Level {
                deeper: input.number()?,
                entries: input.number()?,
                counts: Counts::read(input)?,
                parents: input.list(Reader::number)?,
            })
        })?;
        let lines = input.list(|input| {
            let (file, line, last) = (input.text()?, input.number()?, input.number()?);
            Some(Line {
                file,
                line,
                last: (last > 0).then_some(last),
                times: input.number()?,
                counts: Counts::read(input)?,
            })
        })?;
        Some(Self(Unbooked::new(|| Tree { counts, nodes, levels, lines, parts: Vec::new() })))
    }
}
