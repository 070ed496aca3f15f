//! A program in any language that prints its own counts.

use crate::__private::reported;
use crate::{Counts, Error, Result, Study};
use opcount_inputs::Choices;
use opcount_laws::excerpt;
use opcount_processes::confinement::Sandbox;
use opcount_processes::process::{self, timeout};
use opcount_rust::Options;
use opcount_study::{Properties, RunRequest, Target, TargetKind, Task, Trial};
use serde_json::{Map, Value};
use std::process::Command;
use std::sync::Arc;

const FORM: &str = "print one JSON object of counts, such as {\"cmp\": 45, \"swaps\": 20}";

/// The words of a command line. A backslash is part of a Windows path, unless it guards a
/// character that means something to a shell.
pub(crate) fn words(line: &str) -> Option<Vec<String>> {
    let guards = |next: char| match cfg!(windows) {
        true => next == '"',
        false => next.is_whitespace() || "\"'\\`$;&|<>()[]{}*?#~!".contains(next),
    };
    let (mut plain, mut quote, mut letters) = (String::new(), None, line.chars().peekable());
    while let Some(letter) = letters.next() {
        plain.push(letter);
        match letter {
            '\\' if quote != Some('\'') => {
                plain.push(letters.next_if(|&next| guards(next)).unwrap_or('\\'));
            }
            '"' | '\'' if quote.is_none() => quote = Some(letter),
            _ if quote == Some(letter) => quote = None,
            _ => {}
        }
    }
    shlex::split(&plain)
}

/// The study of a command line, in which `{n}` is the size and `{seed}` chooses the input.
pub(crate) fn study(line: &str, options: &Options) -> Result<Study> {
    let bad = |why: &str| {
        let problem = format!("--command `{}` {why}", excerpt(line));
        Error::new(problem, "write it as --command 'python3 sort.py {n} {seed}'")
    };
    let words = words(line).ok_or_else(|| bad("has a quote that is not closed"))?;
    let has = |name: &&str| line.contains(&format!("{{{name}}}"));
    let sizes = Vec::from_iter(
        options.sizes.iter().map(String::as_str).chain(["n"]).filter(has).map(str::to_owned),
    );
    if sizes.is_empty() || words.is_empty() {
        return Err(bad("has no {n}, so every size would run alike"));
    }
    let target = CommandTarget { name: line.trim().to_owned(), words, options: options.clone() };
    let mut study = Study::of_target(target.name.clone(), Arc::new(target));
    study.size_names = sizes;
    Ok(study)
}

/// A command line, which is started anew for each run.
struct CommandTarget {
    name: String,
    words: Vec<String>,
    options: Options,
}

impl Target for CommandTarget {
    fn properties(&self) -> Properties {
        Properties::of(TargetKind::Command)
    }

    fn run(&self, request: &RunRequest) -> Result<Trial> {
        let Self { name, words, options } = self;
        if request.task == Task::Profile {
            let problem = format!("`{name}` reports totals, so it has no profile");
            return Err(Error::new(problem, "use `table`, `check`, `fit` or `crossover`"));
        } else if request.task == Task::Choose {
            let problem = format!("`{name}` makes its own inputs, so they cannot be listed");
            return Err(Error::new(problem, "sample them with --trials"));
        }
        let seed = request.seed.wrapping_add(request.trial);
        let fill = |word: &String| {
            let sizes = options.sizes.iter().map(String::as_str).chain(["n"]);
            let word = sizes.fold(word.clone(), |word, name| {
                word.replace(&format!("{{{name}}}"), &request.size[name].to_string())
            });
            word.replace("{seed}", &seed.to_string())
        };
        let mut command = Command::new(fill(&words[0]));
        command.args(words[1..].iter().map(fill));
        // The user wrote this command line, so it is not confined.
        let ended = process::run(&mut command, &Sandbox::default(), "", options.timeout);
        let ended = ended.map_err(|why| {
            let remedy = "check the program's name; no shell reads the command";
            let program = excerpt(&words[0]);
            process::failure(&program, &why, format!("cannot run `{program}`"), remedy)
        })?;
        let at = format!("at {}", request.size);
        let status =
            ended.status.ok_or_else(|| timeout(&format!("`{name}`"), &at, options.timeout))?;
        if !status.success() {
            let lines = Vec::from_iter(ended.stderr.trim().lines().rev().take(6));
            let clean =
                |line: &&str| String::from_iter(line.chars().filter(|c| !c.is_control()).take(200));
            let said =
                String::from_iter(lines.iter().rev().map(|line| format!("\n    {}", clean(line))));
            let problem = format!("`{name}` failed {at} ({status}){said}");
            return Err(Error::wrong_result(problem, "mend that, or choose other sizes"));
        }
        let counts = counts(&ended.stdout, &options.sizes)
            .map_err(|why| Error::new(format!("`{name}` {why} {at}"), FORM))?;
        let is_random = words.iter().any(|word| word.contains("{seed}"));
        Ok(Trial::new(
            counts,
            Counts::default(),
            None,
            Choices { count: (!is_random).into(), digits: 0.0, drawn: None },
        ))
    }
}

/// The counts in all that was printed, or else in its last line.
fn counts(printed: &str, sizes: &[String]) -> Result<Counts, String> {
    let printed = printed.trim_start_matches('\u{feff}').trim();
    let last = printed.lines().next_back().ok_or("printed nothing")?;
    let object = |text| serde_json::from_str::<Map<String, Value>>(text).ok();
    let object = object(printed).or_else(|| object(last));
    let object =
        object.ok_or_else(|| format!("printed `{}`, which is no JSON object,", excerpt(last)))?;
    let count = |(name, value): (String, Value)| {
        // Up to 2^53, a float is a whole number exactly.
        let is_whole = |x: &f64| x.fract() == 0.0 && (0.0..9e15).contains(x);
        let whole = value.as_u64().or_else(|| Some(value.as_f64().filter(is_whole)? as u64));
        let [shown, value] = [&name, &value.to_string()].map(|text| excerpt(text));
        whole
            .map(|count| (name, count))
            .ok_or(format!("gave `{shown}` as {value}, which is no count,"))
    };
    let given = object.into_iter().filter(|(name, value)| {
        !value.is_null() && !["n", "seed"].contains(&&**name) && !sizes.contains(name)
    });
    match given.map(count).collect::<Result<Vec<_>, _>>()? {
        given if given.is_empty() => Err("gave no count".to_owned()),
        given => Ok(reported(&given)),
    }
}

#[cfg(all(test, unix))]
mod tests {
    #[test]
    fn a_backslash_guards_only_what_a_shell_would_read() {
        for (line, expected) in [
            (r"C:\Python\python.exe .\sort.py", [r"C:\Python\python.exe", r".\sort.py"]),
            (r#""C:\Program Files\a.exe" 'x\y\'"#, [r"C:\Program Files\a.exe", r"x\y\"]),
            (r#"my\ file \"a\\b\""#, ["my file", r#""a\b""#]),
            (r#""it's" out\"#, ["it's", r"out\"]),
        ] {
            assert_eq!(super::words(line).unwrap(), expected);
        }
    }
}
