//! Spaces, lines and places in pasted text.

/// Includes three zero-width characters that web pages and editors leave in text.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}' | '\u{2060}')
}

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

pub(super) fn trim_start(text: &str) -> &str {
    text.trim_start_matches(is_space)
}

/// The longest prefix whose characters all pass the test, and the rest.
pub(super) fn split_while(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|next| !test(next)).unwrap_or(text.len()))
}

/// The text up to the first space, and the rest from that space.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    split_while(text, |next| !is_space(next))
}

pub(super) fn first_line(text: &str) -> &str {
    split_while(text, |next| !matches!(next, '\n' | '\r')).0
}

/// Every line, with the `\n`, `\r\n` or `\r` that ends it.
pub(super) fn lines_with_ends(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive('\n').flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let end = rest
                .find('\r')
                .filter(|&at| &rest[at..] != "\r\n")
                .map_or(rest.len(), |at| at + 1);
            let line;
            (line, rest) = rest.split_at(end);
            (!line.is_empty()).then_some(line)
        })
    })
}

/// Lines that are not blank, without their indents.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(['\n', '\r'])
        .map(trim_start)
        .filter(|line| !line.is_empty())
}

/// The lines of a tool's output, without their indents.
pub(super) fn output_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).filter(|line| is_output(line))
}

/// False for a blank line, and for the prompts, comments and code fences that get copied with a tool's output.
pub(super) fn is_output(line: &str) -> bool {
    const NO_OUTPUT: [&str; 4] = ["$ ", "# ", "//", "```"];
    let line = trim_start(line);
    !line.is_empty() && !NO_OUTPUT.iter().any(|start| line.starts_with(start))
}

/// The memory address of a piece of the text. It gives the piece's position, so no reader has to count offsets.
pub(super) fn address(piece: &str) -> usize {
    piece.as_ptr().addr()
}

/// The line and the column of an address within the text, both from 1.
pub(super) fn position(text: &str, place: usize) -> (usize, usize) {
    let before = text
        .get(..place.saturating_sub(address(text)))
        .unwrap_or(text);
    let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    (
        line_ends + 1,
        line.trim_start_matches('\u{FEFF}').chars().count() + 1,
    )
}

/// Whether one piece of the text ends just where another starts.
pub(super) fn touch(left: &str, right: &str) -> bool {
    address(left) + left.len() == address(right)
}

/// How many bytes a text may expand to, through a dump's `*` or through names that refer to other names.
pub(super) fn max_expanded_bytes(text: &str) -> usize {
    (64 << 10) + 8 * text.len()
}

/// Ignores case.
pub(super) fn is_any(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}
