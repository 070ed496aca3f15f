//! The functions that a metric names, as in `calls[rotate_left]`.

use super::Function;
use opcount_counters::__private::Part;
use opcount_laws::Error;
use opcount_study::parts;

/// The parts that a program is to count.
#[derive(Clone, Default)]
pub(super) struct Parts {
    pub names: Vec<String>,
    /// So many of the first are of functions that the source is known to have.
    pub known: usize,
}

fn last_name(path: &str) -> &str {
    path.rsplit("::").next().unwrap_or(path)
}

impl Function {
    /// The paths of the functions that a part means.
    fn meant_by(&self, name: &str) -> Vec<&str> {
        let paths = self.program.counted().map(|(path, _)| path.as_str());
        let means = |path: &&str| Part::of(name).is_some_and(|part| part.means("crate", path));
        let mut paths = Vec::from_iter(paths.filter(means));
        paths.dedup();
        paths
    }

    /// The same function, counted with the parts among these metrics. It says what may have been meant otherwise.
    pub fn counting(&self, metrics: &[String]) -> Self {
        let mut names = parts::among(metrics.iter().map(String::as_str));
        names.sort_by_key(|name| self.meant_by(name).is_empty());
        let known = names.partition_point(|name| !self.meant_by(name).is_empty());
        metrics
            .iter()
            .filter_map(|name| self.doubt(name))
            .for_each(|note| (self.builds.tell.note)(&note));
        Self { parts: Parts { names, known }, ..self.clone() }
    }

    fn doubt(&self, name: &str) -> Option<String> {
        let Some(part) = Part::of(name) else {
            // A trait's `add` or `cmp` is that operator.
            let mut own = self.program.counted().filter(|(_, is_of_trait)| !is_of_trait);
            return own.any(|(path, _)| last_name(path) == name).then(|| {
                format!("`{name}` is not about your function of that name, whose calls are calls[{name}]")
            });
        };
        match &self.meant_by(name)[..] {
            // It may be inside another function.
            [] if self.program.has_words(["fn", last_name(part.function)]) => None,
            [] => {
                let known = self.program.counted().map(|(path, _)| last_name(path));
                let remedy =
                    format!("{} has none of that name", self.builds.address.path.display());
                Some(Error::unknown("function", part.function, known, remedy).as_note())
            }
            [_] => None,
            several => Some(format!(
                "{name} takes in {}; for one alone, write its path from crate::",
                several.join(" and ")
            )),
        }
    }
}
