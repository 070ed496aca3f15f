//! Letters beyond ASCII, in LaTeX that every engine compiles with no further package.

/// Shows its first argument under XeTeX and LuaTeX, and otherwise its second.
pub(super) const COMMAND: &str = "\\opcountunicode";

/// The Greek letters from alpha on, in the order of Unicode. Those that look Latin have no command.
const SMALL_GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const CAPITAL_GREEK: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega";
/// Each symbol, and then its command.
const SYMBOLS: &str = r"≤\le ≥\ge ≠\ne ≈\approx ≡\equiv ×\times ·\cdot ÷\div ±\pm −- ∞\infty √\surd ∑\Sigma ∈\in ∀\forall ∃\exists ∪\cup ∩\cap ⊂\subset ⊆\subseteq →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ²^2 ³^3 µ\mu";
/// Letters in the Latin ranges that LaTeX's default fonts cannot put together.
const LACKING: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

/// The definition of [`COMMAND`], for a document that uses it.
pub(super) fn definition() -> String {
    format!("\\providecommand{{{COMMAND}}}[2]{{\\ifdefined\\Umathchar#1\\else#2\\fi}}\n")
}

fn in_math(letter: char) -> Option<&'static str> {
    let after = |first: char| letter as usize - first as usize;
    match letter {
        'α'..='ω' => SMALL_GREEK.split(' ').nth(after('α')),
        'Α'..='Ω' => CAPITAL_GREEK.split(' ').nth(after('Α')),
        _ => SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(letter)),
    }
}

/// A letter that is not ASCII. pdfLaTeX stops at one that it has no font for, so that gets its code instead.
pub(super) fn escape(letter: char) -> String {
    match (in_math(letter), letter) {
        (Some(command), _) => format!("${command}$"),
        (_, 'À'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '…') if !LACKING.contains(letter) => {
            letter.to_string()
        }
        _ => format!("{COMMAND}{{{letter}}}{{{{[}}U+{:04X}]}}", letter as u32),
    }
}
