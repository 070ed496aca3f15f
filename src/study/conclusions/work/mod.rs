//! What the work of a study adds to its verdicts and its laws.

mod laws;
mod parts;
mod verdicts;

pub(super) use laws::WorkFound;
pub(crate) use laws::WorstFound;

use crate::Result;
use crate::study::sizing::explored::Explored;
use crate::study::{Row, Search, Size, Study};
use parts::fastest_line;

/// The line of a user's code whose work grows fastest.
#[derive(Clone, Debug)]
pub(crate) struct Culprit {
    pub file: String,
    pub line: usize,
    pub source: String,
}

impl Study {
    fn culprit(&self, rows: &[Row]) -> Option<Culprit> {
        let at = fastest_line(rows)?;
        let text = (self.properties.read_source)(&at.file).unwrap_or_default().1;
        let source = text.lines().nth(at.line.saturating_sub(1)).unwrap_or_default().trim();
        Some(Culprit {
            file: at.file,
            line: at.line,
            source: source.replace(char::is_control, " "),
        })
    }

    /// What `find` makes of the least of these sizes, and of more of them unless that `is_final`. They
    /// are known to suit the code. It gives the runs too, whose notes say why any were left out.
    fn within<T>(
        &self,
        sizes: &[Size],
        find: impl Fn(&[Row]) -> Result<T>,
        is_final: impl Fn(&T) -> bool,
    ) -> Result<(T, Explored)> {
        let mut sizes = sizes.to_vec();
        sizes.sort_by_key(Size::largest);
        // A power of two goes with its neighbours. The first few go alone, in case they are steep.
        let step = |size: &Size| match size.largest() {
            n @ ..=33 => n,
            n => (n - 1).next_power_of_two(),
        };
        let mut groups = sizes.chunk_by(|a, b| step(a) == step(b)).map(<[_]>::to_vec);
        let mut explored =
            Explored::new(std::slice::from_ref(self), groups.next().unwrap_or_default())?;
        let [brief, longer, _] = Search::for_growth();
        brief.go_far(&mut explored, &mut groups.clone());
        let (mut found, count) = (find(&explored.rows[0])?, explored.rows[0].len());
        if !is_final(&found) && explored.all_notes().is_empty() {
            let known = explored.rows[0].iter().map(|row| row.size.largest()).max();
            longer.go_far(&mut explored, &mut groups.filter(|it| Some(it[0].largest()) > known));
        }
        if explored.rows[0].len() > count {
            found = find(&explored.rows[0])?;
        }
        explored.notes.iter_mut().for_each(|note| note.insert_str(0, "for its work, "));
        Ok((found, explored))
    }
}
