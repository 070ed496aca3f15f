//! A container that holds nothing yet.

use super::members::{Member, Variant};
use super::values::{at, empty, integer, passed};
use super::{Rules, names};
use crate::driver::parameter_type::{Own, ParameterType};

/// A value that holds nothing yet.
pub(super) struct Start {
    pub code: String,
    /// Whether it holds the key in `opcount_rank` after all.
    pub has_key: bool,
    pub has_size: bool,
}

impl Rules<'_> {
    /// An empty value of the shape `wanted`, with room for `room` things.
    pub(super) fn start(
        &mut self,
        own: &Own,
        wanted: &ParameterType,
        room: &str,
        key: Option<&ParameterType>,
    ) -> Option<Start> {
        let plain = |code| Start { code, has_key: false, has_size: false };
        if wanted.is_optional() {
            return empty(wanted).map(plain);
        }
        let members = self.members(own);
        let is_light = |it: &&Member| {
            it.constructs(own)
                && it
                    .parameters
                    .iter()
                    .all(|one| Some(&one.shape) == key || !self.holds_many(&one.shape))
        };
        let mut all = Vec::from_iter(members.iter().filter(is_light));
        // Keys need no room to be asked for, but vertices and slots do.
        let is_unsized = |it: &Member| it.parameters.is_empty() != key.is_some();
        all.sort_by_key(|it| {
            (it.is_free, is_unsized(it), names::EMPTY.rank(&it.name).is_none(), it.parameters.len())
        });
        let has_default = self.types.definition(own).derives_default;
        let default = has_default.then(|| format!("{}::default()", self.types.path(own)));
        let by_constructor = all.iter().filter(|it| !(it.is_free && has_default)).find_map(|it| {
            // A free function of a size mostly fills what it makes.
            let start =
                self.start_by(it, if it.is_free && key.is_some() { "0" } else { room }, key)?;
            Some(Start { code: wanted.convert(&start.code, &it.result)?, ..start })
        });
        by_constructor.or_else(|| Some(plain(wanted.wrap(&default.or_else(|| self.bare(own))?))))
    }

    /// A value whose every field is empty.
    fn bare(&self, own: &Own) -> Option<String> {
        let literal = |variant: &Variant| {
            let fields = variant.fields.iter().map(|field| empty(&field.shape));
            Some(variant.literal(&fields.collect::<Option<Vec<_>>>()?))
        };
        let mut variants = self.variants(own);
        variants.sort_by_key(|variant| variant.fields.len());
        variants.iter().find_map(literal)
    }

    pub(super) fn start_by(
        &mut self,
        constructor: &Member,
        room: &str,
        key: Option<&ParameterType>,
    ) -> Option<Start> {
        let (mut has_key, mut has_size, mut arguments) = (false, false, Vec::new());
        for one in &constructor.parameters {
            let name = &one.name;
            let is_size = [names::COUNT, names::SIDE, names::ROOM, names::VERTICES]
                .iter()
                .any(|words| words.fit(name));
            let is_key =
                Some(&one.shape) == key && (one.is_generic || !is_size) && !constructor.is_free;
            let code = match one.shape.integer().filter(|_| !one.is_generic) {
                _ if is_key => self.value(&one.shape).inspect(|_| has_key = true)?,
                Some(ty) if is_size || !has_size && (key.is_none() || constructor.is_free) => {
                    has_size = true;
                    integer(ty, room)
                }
                // The order of a B-tree, or a number of hashes.
                Some(ty) => integer(ty, "4"),
                None if one.shape.number().is_some() && !one.is_generic => "0.5".to_owned(),
                None if one.shape.scalar().is_some() => empty(&one.shape)?,
                None => at("0", &self.value(&one.shape)?),
            };
            arguments.push(passed(one, &code, true));
        }
        Some(Start { code: constructor.call(&arguments), has_key, has_size })
    }
}
