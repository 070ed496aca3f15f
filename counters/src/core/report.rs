//! A run's result as text, from the process that ran a user's code to the one that shows it.

use crate::core::counts::Batch;
use crate::core::counts::Counts;
use crate::core::profile::Profile;
use crate::core::random::Choices;
use crate::core::words::{MARK, OUT_OF_MEMORY, Reader, Writer};

/// How a run ended.
pub enum Outcome {
    /// It returned.
    Counted {
        /// What it did.
        counts: Box<Counts>,
        /// Where it did that, if a profile was asked for.
        profile: Option<Box<Profile>>,
        /// What it gave, if that was asked for.
        result: String,
        /// What made its input.
        choices: Choices,
        /// Whether it gave an iterator, which was run to its end.
        was_lazy: bool,
        /// The work under each mark in the source that has any, if work was measured.
        marks: Vec<(usize, u64)>,
    },
    /// It returned on the first so many of several inputs. With none, it keeps some state from
    /// one call to the next, and so needs a process for each.
    Many(Batch),
    /// It panicked.
    Panicked {
        /// The file and line in the rewritten source.
        place: (String, usize),
        /// Whether the input was still being made.
        is_early: bool,
        /// Whether a number grew too large for its type.
        is_overflow: bool,
        /// The panic's message.
        message: String,
    },
    /// It asked for more memory than its limit.
    OutOfMemory,
}

impl Outcome {
    /// The report.
    pub fn encode(&self) -> String {
        let mut out = Writer::default();
        match self {
            Self::Many(batch) => {
                out.number(3);
                out.list(&Vec::from_iter(batch.iter()), |out, &(counts, times, first)| {
                    counts.write(out);
                    out.number(times);
                    out.number(first);
                });
            }
            Self::Counted { counts, profile, result, choices, was_lazy, marks } => {
                out.number(0);
                counts.write(&mut out);
                out.list(profile.as_slice(), |out, profile| profile.write(out));
                out.text(result);
                out.number(choices.count);
                out.number(choices.digits);
                out.list(choices.drawn.as_slice(), |out, drawn| {
                    out.list(drawn, |out, &one| out.number(one))
                });
                out.number(was_lazy);
                out.list(marks, |out, (mark, work)| {
                    out.number(mark);
                    out.number(work);
                });
            }
            Self::Panicked { place: (file, line), is_early, is_overflow, message } => {
                out.number(1);
                out.text(file);
                out.number(*line as u64);
                out.number(is_early);
                out.number(is_overflow);
                out.text(message);
            }
            Self::OutOfMemory => return OUT_OF_MEMORY.concat(),
        }
        [MARK, &out.0, MARK].concat()
    }

    /// The last report in all that a process wrote, if there is one.
    pub fn decode(printed: &str) -> Option<Self> {
        let mut input = Reader(printed.rsplit(MARK).nth(1)?);
        Some(match input.number::<u8>()? {
            0 => Self::Counted {
                counts: Box::new(Counts::read(&mut input)?),
                profile: input.list(Profile::read)?.pop().map(Box::new),
                result: input.text()?,
                choices: Choices {
                    count: input.number()?,
                    digits: input.number()?,
                    drawn: input.list(|input| input.list(Reader::number))?.pop(),
                },
                was_lazy: input.number()?,
                marks: input.list(|input| Some((input.number()?, input.number()?)))?,
            },
            3 => {
                let mut batch = Batch::default();
                let all = input
                    .list(|input| Some((Counts::read(input)?, input.number()?, input.number()?)))?;
                all.into_iter().for_each(|(counts, times, first)| batch.add(counts, times, first));
                Self::Many(batch)
            }
            1 => Self::Panicked {
                place: (input.text()?, input.number()?),
                is_early: input.number()?,
                is_overflow: input.number()?,
                message: input.text()?,
            },
            _ => Self::OutOfMemory,
        })
    }
}
