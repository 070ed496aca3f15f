//! `opcount run`: reads a user's files, runs an algorithm on them exactly, and shows the answer.

mod answer;
mod integers;
mod lists;
mod matrices;
mod operands;
mod polynomials;
mod sparse;
mod user_code;

use super::files::Files;
use super::shipped::{Shipped, scheme_name};
use super::sources::Sources;
use super::user_code::{UserCode, needs_source};
use crate::catalogue::exact::Exact;
use crate::catalogue::{self, Entry};
use crate::harness::choices::AlgorithmFlags;
use crate::harness::files;
use crate::harness::output::{self, Output};
use crate::harness::suite::Suite;
use crate::harness::table::Shown;
use crate::input::number;
use crate::reports::Format;
use crate::scheme::Scheme;
use crate::{Error, Result};
use answer::Answer;
use clap::Args;
use opcount_laws::excerpt;
use operands::{Operands, Outcome};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct Run {
    /// An algorithm
    name: Option<String>,
    /// Two matrices, two integers, or one list; - is standard input
    #[arg(long, short, num_args = 1.., required_unless_present = "at", value_name = "FILE")]
    input: Vec<PathBuf>,
    /// The point at which to evaluate a polynomial, or the key to search for
    #[arg(long, value_name = "X", allow_hyphen_values = true, visible_alias = "key")]
    at: Option<String>,
    /// Save the result alone: as CSV, or as Matrix Market if the name ends in .mtx
    #[arg(long, value_name = "FILE", visible_alias = "result")]
    save_result: Option<PathBuf>,
    #[command(flatten)]
    shown: Shown,
    #[command(flatten)]
    choices: AlgorithmFlags,
    #[command(flatten)]
    shipped: Shipped,
    #[command(flatten)]
    user_code: UserCode,
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    output: Output,
}

impl Run {
    pub fn run(self) -> Result<bool> {
        let format = self.output.format()?;
        let address = self.name.as_deref().and_then(|name| self.user_code.address(name));
        let source = address.iter().map(|address| &address.path);
        self.output.declare(self.input.iter().chain(source).chain(&self.shipped.files(&[])))?;
        files::writes("--save-result", self.save_result.as_ref())?;
        self.user_code.vet(address.is_some())?;
        if !self.user_code.command.is_empty() {
            return Err(needs_source());
        }
        if self.input.iter().filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Error::new(
                "standard input can be read only once",
                "put one of the inputs in a file",
            ));
        }
        let parse = |text: &str| {
            number::parse_without_commas(text.trim()).map_err(|why| {
                Error::new(
                    format!("--at `{}` {why}", excerpt(text)),
                    "write a number, as 2, -0.5 or 1/3",
                )
            })
        };
        self.note_idle_options(address.is_some());
        let (at, layout) = (self.at.as_deref().map(parse).transpose()?, self.shown.layout()?);
        let (options, reader) =
            (self.shipped.options(&self.choices.request()), self.files.reader());
        let metrics =
            self.choices.request().about(&layout.metrics).by(layout.weights.clone()).metrics;
        let mut operands = Operands {
            name: String::new(),
            files: self.input,
            at,
            reader,
            options,
            largest: 0,
            metrics,
        };
        let outcome = match (&self.name, &self.shipped.scheme[..]) {
            (Some(name), []) => {
                self.user_code.refuse_calls_in_a_row()?;
                let saved =
                    address.as_ref().and_then(|_| user_code::saved(&mut operands)).transpose()?;
                let sources = Sources::new(Shipped::default(), self.user_code.clone())?
                    .with_options(|options| {
                        for size in saved.iter().map(|it| it.size()) {
                            options.sizes =
                                size.names().into_iter().filter(|name| name != "n").collect();
                            options.lengths = vec![size.n];
                        }
                    });
                let functions =
                    address.map(|at| sources.functions_at(&at)).transpose()?.map(|it| it.0);

                match functions.as_deref() {
                    None => by_entry(&mut operands, catalogue::find(name)?),
                    Some([function]) => user_code::run(&mut operands, function, saved),
                    Some(_) => {
                        Err(Error::new("`run` takes one function", "write FILE.rs::function"))
                    }
                }
            }
            (None, [path]) => {
                operands.name = scheme_name(path);
                matrices::by_scheme(&mut operands, &Scheme::read(path)?)
            }
            _ => Err(Error::new(
                "`run` takes one algorithm",
                "name one from `opcount list`, or give one --scheme FILE",
            )),
        };
        output::notes(&operands.reader.notes);
        let outcome = outcome?;
        match &self.save_result {
            Some(path) => save(&outcome.answer, path)?,
            None if format == Format::Csv => {
                output::notes(&["CSV holds only the counts; --save-result FILE saves the result"])
            }
            None => {}
        }
        let (report, results) = outcome.report(&layout, format)?;
        output::notes(&results.warnings());
        self.output.emit(&report).map(|()| true)
    }

    fn note_idle_options(&self, is_own: bool) {
        let request = self.choices.request();
        let mut makers = self.shipped.fillings();
        makers.extend(request.seed.map(|_| "--seed"));
        output::idle(&makers, "input from a file");
        let Some(name) = self.name.as_deref() else { return };
        let mut idle = self.shipped.idle(&[name]);
        let takes_number = |entry: &Entry| matches!(entry.family().name, "poly" | "search");
        if self.at.is_some() && !is_own && !catalogue::find(name).is_ok_and(takes_number) {
            idle.push("--at");
        }
        output::idle(&idle, name);
    }
}

fn save(answer: &Answer, path: &Path) -> Result<()> {
    let wants_market =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mtx"));
    if !wants_market && matches!(answer, Answer::Sparse(_)) {
        output::notes(&[
            "the product is too large to write with its zeros, so it was saved as Matrix Market",
        ]);
    }
    files::save(
        path,
        &wants_market.then(|| answer.market()).flatten().unwrap_or_else(|| answer.text()),
    )
}

fn by_entry(operands: &mut Operands, entry: &Entry) -> Result<Outcome> {
    operands.name = entry.name.to_owned();
    operands.largest = *entry.study(&operands.options)?.sizes().end();
    match entry.exact(&operands.options) {
        Exact::Product { kernel, needs_squares } => {
            matrices::product(operands, kernel, needs_squares)
        }
        Exact::Gram => matrices::gram_matrix(operands),
        Exact::NormalEquations => matrices::least_squares(operands),
        Exact::Sparse { kernel, recurses } => sparse::product(operands, kernel, recurses),
        Exact::Polynomial { kernel, form } => polynomials::direct(operands, kernel, form),
        Exact::Adapted { kernel, has_one_degree } => {
            polynomials::adapted(operands, kernel, has_one_degree)
        }
        Exact::Integers(kernel) => integers::product(operands, kernel),
        Exact::Chain(kernel) => lists::chain(operands, kernel),
        Exact::Sort { kernel, partitions } => lists::sort(operands, kernel, partitions),
        Exact::Search { kernel, needs_order } => lists::search(operands, kernel, needs_order),
    }
}
