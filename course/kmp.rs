//! The search of Knuth, Morris and Pratt (1977), which never steps back in the text.

/// How much of the pattern is matched after one more letter.
fn advance(pattern: &[u8], border: &[usize], mut matched: usize, letter: u8) -> usize {
    loop {
        if pattern[matched] == letter {
            return matched + 1;
        } else if matched == 0 {
            return 0;
        }
        matched = border[matched - 1];
    }
}

/// Where the pattern starts in the text, each time that it does.
pub fn find_all(text: &str, pattern: &str) -> Vec<usize> {
    let (text, pattern) = (text.as_bytes(), pattern.as_bytes());
    if pattern.is_empty() {
        return (0..=text.len()).collect();
    }
    let mut border = vec![0; pattern.len()];
    for end in 1..pattern.len() {
        border[end] = advance(pattern, &border, border[end - 1], pattern[end]);
    }
    let (mut found, mut matched) = (Vec::new(), 0);
    for (end, &letter) in text.iter().enumerate() {
        matched = advance(pattern, &border, matched, letter);
        if matched == pattern.len() {
            found.push(end + 1 - matched);
            matched = border[matched - 1];
        }
    }
    found
}
