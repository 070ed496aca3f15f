//! The values of const parameters.

use super::call::Call;
use super::signature;
use crate::ENGINE;
use std::collections::BTreeSet;

/// The most values of a const parameter. The function is compiled for each.
const MOST_LENGTHS: usize = 64;

impl Call<'_> {
    /// A const parameter is fixed when the program is compiled, so the body is compiled for each n.
    pub(super) fn with_constants(
        &self,
        body: &str,
        lengths: Option<&[usize]>,
        needs_room: bool,
    ) -> String {
        let (mut fixed, mut sized) = (String::new(), Vec::new());
        for (name, ty) in signature::constants(self.reader.function) {
            match fixed_value(&ty) {
                Some(value) => fixed += &format!("const {name}: {ty} = {value};"),
                None => sized.push(format!("const {name}: usize")),
            }
        }
        let Some(lengths) = lengths else { return fixed + body };
        let arm = |&n: &usize| {
            let length = if needs_room { n.saturating_mul(2).saturating_add(2) } else { n };
            format!(
                "{n} => opcount_sized::<{}>(opcount),",
                vec![length.to_string(); sized.len()].join(", ")
            )
        };
        format!(
            "fn opcount_sized<{}>(opcount: &mut ::{ENGINE}::Input) {{ {fixed} {body} }}
            match opcount.n() {{ {} _ => {{}} }}",
            sized.join(", "),
            String::from_iter(lengths.iter().map(arm)),
        )
    }
}

/// The value of a const parameter which is no size. A number of another type is mostly a modulus.
pub(super) fn fixed_value(ty: &str) -> Option<&'static str> {
    match ty {
        "usize" => None,
        "bool" => Some("true"),
        "char" => Some("'a'"),
        "i8" | "u8" | "i16" | "u16" => Some("11"),
        _ => Some("10007"),
    }
}

/// The sizes that were named, or else the usual ones; and those at which readings are tried.
pub(super) fn lengths(named: &[usize]) -> Vec<usize> {
    let usual = (1..=16).chain((5..=10).map(|power| 1 << power)).filter(|_| named.is_empty());
    let all = named.iter().copied().take(MOST_LENGTHS).chain(usual).chain(crate::readings::SIZES);
    BTreeSet::from_iter(all).into_iter().collect()
}
