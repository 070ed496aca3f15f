//! The problem's own sizes: the quantities of an input that the code lets vary apart.
//!
//! Small runs show which of them the code ties together, since it fails or ignores the rest where they differ. Each
//! variable then has a *line*, on which it grows alone. A variable's *level* is the n at which it usually has its value.

use crate::conclusions::work::{Cost, parts};
use crate::{Planner, Row, Search, Size, Study, parallel};
use opcount_inputs::Plan;
use opcount_inputs::schema::{FreeSize, SizeKind};
use std::sync::Arc;

/// The levels of the runs that find ties.
const LOW: usize = 4;
const HIGH: usize = 10;
/// The level of the variables that stay fixed on a line.
const FIXED: usize = 8;
/// The same for keys, where that costs little.
const WIDE: usize = 10_000;
/// A line doubles up to this level, and a number that costs little then goes on by larger steps.
const LAST_DOUBLING: usize = 512;
const FAR_LEVELS: [usize; 6] = [1 << 11, 1 << 13, 1 << 15, 1 << 17, 1 << 19, 1 << 21];
/// The levels that a variable may be fixed at, while a smaller one grows to a sixteenth of that.
const ROOMY: [usize; 3] = [256, 512, 1024];
const ROOM: usize = 16;
/// The most events of a run that only prepares for a line.
const CHEAP: u64 = 100_000;
/// The levels at which a size that seldom matters is tried. Keys may be taken a byte at a time.
const UNLIKELY_LEVELS: [usize; 4] = [8, 16, 128, 2048];
/// The directions of a class are a power of this.
const MOST_VARIABLES: usize = 6;

/// Some free sizes that the code ties together.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    /// The first is the one that the cost grows with.
    pub members: Vec<FreeSize>,
    /// The keys of the sizes that the code needs to be at least as large.
    limits: Vec<String>,
    /// Its level on the lines of the others.
    fixed: usize,
    /// Whether it is a list that must be shorter than another for there to be any work, as a pattern must.
    is_shorter: bool,
}

/// The rows on which one variable grows alone.
pub(crate) struct Line {
    pub rows: Vec<Row>,
    /// The variables that had to stay above it.
    pub limits: Vec<usize>,
}

/// The variables of a study's input. There are none if it has only n.
#[derive(Clone, Debug, Default)]
pub struct OwnSizes {
    pub(crate) variables: Vec<Variable>,
    /// Whether the cost has been seen to grow with each.
    pub(crate) matters: Vec<bool>,
    /// Each variable that matters only below another there, with that other.
    pub(crate) orders: Vec<[usize; 2]>,
}

impl Variable {
    pub fn lead(&self) -> &FreeSize {
        &self.members[0]
    }

    fn is_extent(&self) -> bool {
        self.lead().kind.is_extent()
    }
}

impl Line {
    /// Whether there is a line, and the work grows along it.
    pub fn grows(line: &Option<Self>) -> bool {
        line.as_ref().is_some_and(|line| parts::any_grows(&line.rows))
    }

    /// Each variable of some lines with each that had to stay above it.
    pub fn orders(lines: &[Option<Self>]) -> Vec<[usize; 2]> {
        let limits = |(at, line): (usize, &Option<Self>)| {
            Vec::from_iter(line.iter().flat_map(|it| &it.limits).map(|&limit| [at, limit]))
        };
        lines.iter().enumerate().flat_map(limits).collect()
    }
}

pub(crate) fn halves(size: &FreeSize) -> usize {
    if size.is_half { 1 } else { 2 }
}

/// Whether some part of the work is clearly greater in the second row.
fn rises(from: &Row, to: &Row) -> bool {
    let before = parts::of_row(from, Cost::Time);
    parts::of_row(to, Cost::Time)
        .iter()
        .any(|(part, count)| *count >= 1.3 * before.get(part).unwrap_or(&0.0) + 2.0)
}

impl OwnSizes {
    /// Finds those of a study that is not searched.
    pub fn of(study: &Study) -> Self {
        let all = &study.properties.free_sizes;
        let fixed = |size: &FreeSize| {
            if size.kind.is_unlikely() { fixed_if_it_matters(study, size) } else { Some(FIXED) }
        };
        let levels = if all.len() > 1 { parallel::map(all, fixed) } else { Vec::new() };
        let variable = |(size, fixed): (&FreeSize, Option<usize>)| {
            Some(Variable {
                members: vec![size.clone()],
                limits: Vec::new(),
                fixed: fixed?,
                is_shorter: false,
            })
        };
        let variables = all.iter().zip(levels).filter_map(variable);
        let mut own = Self { variables: variables.collect(), ..Self::default() };
        let is_cheap =
            |level| own.run(study, &|_| level).is_some_and(|row| row.events() <= CHEAP * 10);
        if !(2..=MOST_VARIABLES).contains(&own.variables.len())
            || ![LOW, FIXED, HIGH].into_iter().all(is_cheap)
        {
            return Self::default();
        }
        loop {
            while let Some(tied) = own.find_tie(study) {
                own.tie(&tied);
            }
            if own.variables.len() < 2 {
                return Self::default();
            }
            // There may be no room to grow one side of a matrix below the other.
            let lines = own.lines(study, None);
            match (0..lines.len()).find(|&at| {
                lines[at].is_none() && own.variables[at].is_extent() && !own.limits(at).is_empty()
            }) {
                Some(at) => own.tie(&[vec![at], own.limits(at)].concat()),
                None => {
                    return Self {
                        matters: lines.iter().map(Line::grows).collect(),
                        orders: Line::orders(&lines),
                        ..own
                    };
                }
            }
        }
    }

    /// Makes one variable of these, which the first leads.
    fn tie(&mut self, tied: &[usize]) {
        let members =
            Vec::from_iter(tied.iter().flat_map(|&at| self.variables[at].members.clone()));
        let first = tied.iter().copied().min().unwrap_or(0);
        self.variables[first] = Variable { members, ..self.variables[tied[0]].clone() };
        let all = std::mem::take(&mut self.variables).into_iter().enumerate();
        self.variables =
            all.filter(|(at, _)| *at == first || !tied.contains(at)).map(|it| it.1).collect();
    }

    /// The sizes of the input where each variable has its level.
    pub(crate) fn size(&self, level: &dyn Fn(usize) -> usize) -> Size {
        let members = self
            .variables
            .iter()
            .enumerate()
            .flat_map(|(at, it)| it.members.iter().map(move |size| (at, size)));
        Size::new(members.map(|(at, size)| (&size.key, (level(at) * halves(size) / 2).max(1))))
    }

    fn run(&self, study: &Study, level: &dyn Fn(usize) -> usize) -> Option<Row> {
        let size = self.size(level);
        study.single().resized(Arc::new(move |_| size.clone()), None).row(1).ok()
    }

    /// Some variables that must be one, with the one that leads first. Until it finds any, it notes the limits of each.
    fn find_tie(&mut self, study: &Study) -> Option<Vec<usize>> {
        let count = Some(self.variables.len()).filter(|count| *count > 1)?;
        let with_low =
            |low: &[usize]| self.run(study, &|at| if low.contains(&at) { LOW } else { HIGH });
        let (mut limits, mut saturating, whole) =
            (vec![Vec::new(); count], Vec::new(), with_low(&[])?);
        let mut shorter = Vec::new();
        for own in 0..count {
            let mut others = Vec::from_iter((0..count).filter(|&at| at != own));
            if let Some(shrunk) = with_low(&[own]) {
                let is_later = self.variables[..own].iter().any(Variable::is_extent);
                if is_later
                    && self.variables[own].lead().kind == SizeKind::Length
                    && rises(&whole, &shrunk)
                    && 4 * shrunk.events() > 5 * whole.events()
                {
                    shorter.push(own);
                }
                let alone = with_low(&others).zip(with_low(&Vec::from_iter(0..count)));
                let saturates = rises(&shrunk, &whole)
                    && alone.is_some_and(|(raised, low)| !rises(&low, &raised));
                saturating.extend((saturates && self.variables[own].is_extent()).then_some(own));
                continue;
            }
            // What is left of the others are those that must shrink with it.
            for other in others.clone() {
                let fewer = Vec::from_iter(others.iter().copied().filter(|&at| at != other));
                if !fewer.is_empty() && with_low(&[&fewer[..], &[own]].concat()).is_some() {
                    others = fewer;
                }
            }
            let tied = [&others[..], &[own]].concat();
            // Code that needs as many columns as rows takes the matrix for a square.
            let is_side = |&at: &usize| self.variables[at].lead().kind == SizeKind::Side;
            let is_square = is_side(&own) && others.iter().any(|at| is_side(at) && *at < own);
            if is_square
                || !with_low(&tied)
                    .zip(with_low(&others))
                    .is_some_and(|(low, raised)| rises(&low, &raised))
            {
                return Some(tied);
            }
            others
                .into_iter()
                .for_each(|at| limits[at].push(self.variables[own].lead().key.clone()));
        }
        self.variables
            .iter_mut()
            .zip(limits)
            .for_each(|(variable, limits)| variable.limits = limits);
        for at in shorter {
            (self.variables[at].is_shorter, self.variables[at].members[0].is_half) = (true, true);
        }
        // Lists that are zipped matter only as far as the shorter goes.
        Some(saturating).filter(|all| all.len() > 1)
    }

    /// The variables that the one of this number must not exceed.
    pub(crate) fn limits(&self, at: usize) -> Vec<usize> {
        (0..self.variables.len())
            .filter(|&other| self.variables[at].limits.contains(&self.variables[other].lead().key))
            .collect()
    }

    /// The line of each variable, on the usual input or on the plan of a family.
    pub(crate) fn lines(&self, study: &Study, plan: Option<&Plan>) -> Vec<Option<Line>> {
        let all = Vec::from_iter(0..self.variables.len());
        let line = |&at: &usize| {
            let free =
                self.limits(at).is_empty().then(|| self.free_line(study, plan, at)).flatten();
            if Line::grows(&free) {
                return free;
            }
            // A pattern may matter only while it is shorter than its text.
            let mut limits = self.limits(at);
            let is_first = !self.variables[..at].iter().any(Variable::is_extent)
                && self.variables[at].is_extent();
            if limits.is_empty() && !is_first && !self.variables[at].lead().kind.is_unlikely() {
                limits.extend(all.iter().find(|&&other| {
                    other != at
                        && (self.variables[other].is_extent()
                            || self.variables[other].lead().key == "n")
                }));
            }
            let limited =
                (!limits.is_empty()).then(|| self.limited_line(study, plan, at, limits)).flatten();
            match limited {
                Some(line) if free.is_none() || parts::any_grows(&line.rows) => Some(line),
                _ => free,
            }
        };
        parallel::map(&all, line)
    }

    /// The study in which n is the level of one variable, and some others have a `roomy` one.
    fn along(
        &self,
        study: &Study,
        plan: Option<&Plan>,
        own: usize,
        (limits, roomy): (&[usize], usize),
    ) -> Study {
        let (sizes, limits) = (self.clone(), limits.to_vec());
        let fixed = Vec::from_iter(self.variables.iter().map(|it| it.fixed));
        let level = move |n: usize, at: usize| match limits.contains(&at) {
            _ if at == own => n,
            true => roomy,
            false => fixed[at],
        };
        study.resized(Arc::new(move |size| sizes.size(&|at| level(size.n, at))), plan.cloned())
    }

    fn free_line(&self, study: &Study, plan: Option<&Plan>, at: usize) -> Option<Line> {
        let study = self.along(study, plan, at, (&[], FIXED));
        let first = if (0..self.variables.len()).any(|other| self.limits(other).contains(&at)) {
            FIXED
        } else {
            LOW
        };
        let mut planner = Planner::on_line(&study, &mut doublings(first, LAST_DOUBLING));
        let rows = &planner.rows[0];
        let is_cheap =
            rows.last()?.n == LAST_DOUBLING && rows.last()?.events() <= 4 * rows[0].events();
        if is_cheap
            && !self.variables[at]
                .members
                .iter()
                .any(|it| it.kind.is_extent() || it.kind == SizeKind::Word)
            && parts::any_grows(rows)
        {
            planner
                .go_far(&Search::for_lines(), &mut FAR_LEVELS.into_iter().map(|n| vec![n.into()]));
        }
        Some(Line { rows: planner.rows.swap_remove(0), limits: Vec::new() })
            .filter(|line| line.rows.len() > 2)
    }

    fn limited_line(
        &self,
        study: &Study,
        plan: Option<&Plan>,
        at: usize,
        limits: Vec<usize>,
    ) -> Option<Line> {
        let on = |roomy| self.along(study, plan, at, (&limits, roomy));
        let is_cheap =
            |roomy: usize| on(roomy).single().row(FIXED).is_ok_and(|row| row.events() <= CHEAP);
        // Each is tried only where half of it has been cheap.
        let below = doublings(FIXED * 2, ROOMY[0] / 2).all(is_cheap);
        let roomy = ROOMY
            .into_iter()
            .take_while(|&roomy| below && (roomy == ROOMY[0] || is_cheap(roomy / 2)))
            .last()?;
        let [first, last] =
            [2, roomy / ROOM].map(|value| value * 2 / halves(self.variables[at].lead()));
        let rows = Planner::on_line(&on(roomy), &mut doublings(first, last)).rows.swap_remove(0);
        Some(Line { rows, limits }).filter(|line| line.rows.len() > 2)
    }

    /// The numbers that the cost grows with, each with its halves of n. A search must leave those as they are. A list that must be shorter is among them.
    pub(crate) fn numbers(&self) -> Vec<(String, usize)> {
        let members = self
            .variables
            .iter()
            .zip(&self.matters)
            .filter(|it| *it.1)
            .flat_map(|it| &it.0.members);
        let shorter =
            self.variables.iter().filter(|it| it.is_shorter).map(|it| (it.lead().key.clone(), 1));
        pins(members).into_iter().chain(shorter).collect()
    }

    /// The name of each variable. If the cost grows with only one list, that has the size n.
    pub(crate) fn names(&self) -> Vec<String> {
        let matter = &self.matters;
        let used = || self.variables.iter().zip(matter).filter(|it| *it.1).map(|it| it.0);
        let has_n = used().any(|it| it.lead().name == "n");
        let name = |(own, &matters): (&Variable, &bool)| {
            let lead = own.lead();
            let is_the_size = match own.is_extent() {
                true => used().filter(|it| it.is_extent()).count() == 1,
                false => used().count() == 1 && lead.kind == SizeKind::Integer && !lead.is_half,
            };
            match lead.name.rsplit_once('_').filter(|_| lead.kind == SizeKind::Side) {
                _ if matters && is_the_size && !has_n => "n".to_owned(),
                // A matrix that must be square has one size.
                Some((matrix, _))
                    if own
                        .members
                        .iter()
                        .filter(|it| it.name.rsplit_once('_').is_some_and(|it| it.0 == matrix))
                        .count()
                        > 1 =>
                {
                    matrix.to_owned()
                }
                // The name n may have gone to another.
                _ if lead.name == "n" && !matters => "size".to_owned(),
                _ => lead.name.clone(),
            }
        };
        self.variables.iter().zip(matter).map(name).collect()
    }

    /// How the variables that matter stand to n where all grow together, such as `with k = n/2`.
    pub fn condition(&self) -> Option<String> {
        let named = self.names().into_iter().zip(&self.variables).zip(&self.matters);
        let tie = |((name, own), _): ((String, &Variable), _)| match own.lead() {
            FreeSize { kind: SizeKind::Random, .. } => format!("{name} at random up to n"),
            lead => format!("{name} = n{}", if lead.is_half { "/2" } else { "" }),
        };
        let ties =
            Vec::from_iter(named.filter(|((name, _), matters)| **matters && name != "n").map(tie));
        (!ties.is_empty()).then(|| format!("with {}", crate::present::notes::listed(&ties)))
    }
}

/// Those of some sizes that are numbers, each with its halves of n.
pub(crate) fn pins<'a>(sizes: impl Iterator<Item = &'a FreeSize>) -> Vec<(String, usize)> {
    sizes
        .filter(|it| !it.kind.is_extent() && it.kind != SizeKind::Random && it.key != "n")
        .map(|it| (it.key.clone(), halves(it)))
        .collect()
}

fn doublings(first: usize, last: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(first), |n| Some(2 * n)).take_while(move |&n| n <= last)
}

/// The level at which to fix a size that seldom matters, if the work goes on rising with it while all else stays as it is.
fn fixed_if_it_matters(study: &Study, size: &FreeSize) -> Option<usize> {
    let key = size.key.clone();
    let study = study
        .single()
        .resized(Arc::new(move |own| Size::new([("n", FIXED), (&*key, own.n)])), None);
    let mut rows = Vec::<Row>::new();
    for level in UNLIKELY_LEVELS {
        rows.push(study.row(level).ok()?);
        if rows[rows.len() - 1].events() > 4 * rows[0].events() {
            return Some(FIXED);
        }
    }
    // Keys that cost only their digits can be wide enough to differ.
    rises(&rows[1], &rows[rows.len() - 1]).then_some(if size.kind == SizeKind::LargestKey {
        WIDE
    } else {
        FIXED
    })
}

impl Planner {
    /// Runs a study at these rising sizes, for as long as they are cheap and none fails.
    pub(crate) fn on_line(study: &Study, sizes: &mut dyn Iterator<Item = usize>) -> Self {
        let mut planner = Self::empty(std::slice::from_ref(study));
        if planner.run(sizes.take(2).map(Size::from).collect()).is_ok() {
            planner.go_far(&Search::for_lines(), &mut sizes.map(|n| vec![n.into()]));
        }
        planner
    }
}
