//! Where laying out stops, far beyond any display, so that no script can make it take long or fill the memory.

/// Of a row or of a field's text, in cells and in pieces.
pub(super) const MAX_WIDTH: usize = 1000;
/// Of a `Text` step, with its variables filled in.
pub(super) const MAX_PRINTED_BYTES: usize = 64 << 20;

/// As much of a text as can matter in a row. That is more than `MAX_WIDTH` cells, even with separate accents.
pub(super) fn start_of(text: &str) -> &str {
    &text[..text.floor_char_boundary(16 * MAX_WIDTH)]
}
