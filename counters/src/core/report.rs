//! A run's result as text, from the process that ran a user's code to the one that shows it.

use crate::core::counts::{Batch, Calls, Counts};
use crate::core::plan::Finding;
use crate::core::profile::Profile;
use crate::core::words::{MARK, OUT_OF_MEMORY, Reader, Writer};
use opcount_inputs::Choices;

/// The exit status of a run that has exceeded its budget of blocks. It is stopped where no report can be written.
pub const OVER_BUDGET: i32 = 117;

/// What a call gave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    /// Anything but the other two.
    #[default]
    Value,
    /// `None`.
    None,
    /// An `Err`.
    Err,
}

/// A value in its `Debug` form if it has one, with its name.
pub type Named = (String, Option<String>);

/// The panic that ended a run.
pub struct Panic {
    /// The file and line in the rewritten source.
    pub place: (String, usize),
    /// Whether the input was still being made.
    pub is_early: bool,
    /// Whether a number grew too large for its type.
    pub is_overflow: bool,
    /// Whether the last system call that failed had no permission.
    pub was_denied: bool,
    /// The panic's message.
    pub message: String,
}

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
        /// Some of its work that no observer could see, in words.
        missed: Option<String>,
        /// Whether the last system call that failed had no permission.
        was_denied: bool,
        /// The work under each mark in the source that has any, if work was measured.
        marks: Vec<(usize, u64)>,
        /// The marks that it passed, if work was measured.
        reached: Vec<usize>,
        /// What every call gave.
        ending: Ending,
        /// About how many events the whole run took, with the making of its input.
        effort: u64,
        /// What each call did, if there were several in a row.
        calls: Option<Calls>,
    },
    /// It is about to be called on these arguments, for its answer.
    Asked(Vec<Named>),
    /// It gave this result, and left its borrowed arguments so.
    Answered(Vec<Named>),
    /// It returned on the first so many of several inputs. With none, it keeps some state from
    /// one call to the next, and so needs a process for each.
    Many(Batch),
    /// A search is about to take the turn of this number.
    Trying(usize),
    /// A search has ended.
    Found(Finding),
    /// The adversary has given each key its rank.
    Decided(Vec<usize>),
    /// It panicked.
    Panicked(Panic),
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
                write_batch(&mut out, batch);
            }
            Self::Asked(values) | Self::Answered(values) => {
                out.number(if matches!(self, Self::Asked(_)) { 4 } else { 5 });
                out.list(values, |out, (name, text)| {
                    out.text(name);
                    out.list(text.as_slice(), |out, text| out.text(text));
                });
            }
            Self::Counted {
                counts,
                profile,
                result,
                choices,
                was_lazy,
                missed,
                was_denied,
                marks,
                reached,
                ending,
                effort,
                calls,
            } => {
                out.number(0);
                counts.write(&mut out);
                out.list(profile.as_slice(), |out, profile| profile.write(out));
                out.text(result);
                out.number(choices.count);
                out.number(choices.digits);
                out.list(choices.drawn.as_slice(), |out, drawn| out.numbers(drawn));
                out.number(was_lazy);
                out.list(missed.as_slice(), |out, what| out.text(what));
                out.number(was_denied);
                out.list(marks, |out, (mark, work)| {
                    out.number(mark);
                    out.number(work);
                });
                out.numbers(reached);
                out.number(*ending as u8);
                out.number(effort);
                out.list(calls.as_slice(), |out, calls| {
                    write_batch(out, &calls.batch);
                    out.numbers(&calls.order);
                });
            }
            Self::Panicked(Panic {
                place: (file, line),
                is_early,
                is_overflow,
                was_denied,
                message,
            }) => {
                out.number(1);
                out.text(file);
                out.number(*line as u64);
                out.number(is_early);
                out.number(is_overflow);
                out.number(was_denied);
                out.text(message);
            }
            Self::Trying(turn) => [6, *turn].into_iter().for_each(|word| out.number(word)),
            Self::Found(finding) => {
                out.number(7);
                finding.write(&mut out);
            }
            Self::Decided(ranks) => {
                out.number(8);
                out.numbers(ranks);
            }
            Self::OutOfMemory => return OUT_OF_MEMORY.concat(),
        }
        [MARK, &out.0, MARK].concat()
    }

    /// The last report in all that a process wrote, if there is one.
    pub fn decode(printed: &str) -> Option<Self> {
        Self::read(printed.rsplit(MARK).nth(1)?)
    }

    /// All the reports in that, in order.
    pub fn decode_all(printed: &str) -> Vec<Self> {
        printed.split(MARK).skip(1).step_by(2).filter_map(Self::read).collect()
    }

    fn read(report: &str) -> Option<Self> {
        let mut input = Reader(report);
        let named = |input: &mut Reader| Some((input.text()?, input.list(Reader::text)?.pop()));
        let calls =
            |input: &mut Reader| Some(Calls { batch: read_batch(input)?, order: input.numbers()? });
        Some(match input.number::<u8>()? {
            0 => Self::Counted {
                counts: Box::new(Counts::read(&mut input)?),
                profile: input.list(Profile::read)?.pop().map(Box::new),
                result: input.text()?,
                choices: Choices {
                    count: input.number()?,
                    digits: input.number()?,
                    drawn: input.list(Reader::numbers)?.pop(),
                },
                was_lazy: input.number()?,
                missed: input.list(Reader::text)?.pop(),
                was_denied: input.number()?,
                marks: input.list(|input| Some((input.number()?, input.number()?)))?,
                reached: input.numbers()?,
                ending: *[Ending::Value, Ending::None, Ending::Err]
                    .get(input.number::<usize>()?)?,
                effort: input.number()?,
                calls: input.list(calls)?.pop(),
            },
            3 => Self::Many(read_batch(&mut input)?),
            4 => Self::Asked(input.list(named)?),
            5 => Self::Answered(input.list(named)?),
            6 => Self::Trying(input.number()?),
            7 => Self::Found(Finding::read(&mut input)?),
            8 => Self::Decided(input.numbers()?),
            1 => Self::Panicked(Panic {
                place: (input.text()?, input.number()?),
                is_early: input.number()?,
                is_overflow: input.number()?,
                was_denied: input.number()?,
                message: input.text()?,
            }),
            _ => Self::OutOfMemory,
        })
    }
}

fn write_batch(out: &mut Writer, batch: &Batch) {
    out.list(&Vec::from_iter(batch.iter()), |out, &(counts, times, first)| {
        counts.write(out);
        out.number(times);
        out.number(first);
    });
}

fn read_batch(input: &mut Reader) -> Option<Batch> {
    let mut batch = Batch::default();
    let all = input.list(|input| Some((Counts::read(input)?, input.number()?, input.number()?)))?;
    all.into_iter().for_each(|(counts, times, first)| batch.add(counts, times, first));
    Some(batch)
}
