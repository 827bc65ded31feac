//! How a message shows text from a file.

/// The most characters shown: enough for any number, and for a name such as a UUID.
const LONGEST_QUOTE: usize = 40;

/// Puts `field` in quotes, cut short if it is long, and escapes what a terminal might act on.
pub fn quote(field: &str) -> String {
    match field.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("{:?}... ({} characters)", &field[..cut], field.chars().count()),
        None => format!("{field:?}"),
    }
}
