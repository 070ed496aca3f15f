//! A tiny parser, whose worst input no list of textbook shapes has.

/// The names inside a tag such as `<a b c>`, unless one of them comes twice.
pub fn attributes(tag: &str) -> Option<Vec<&str>> {
    let mut names = Vec::new();
    for name in tag.strip_prefix('<')?.trim_end_matches('>').split(' ') {
        if names.contains(&name) {
            return None;
        }
        names.push(name);
    }
    Some(names)
}
