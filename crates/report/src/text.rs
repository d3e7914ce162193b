//! Text from the input, made safe for each format.

use treelapse_layout::shortened;

/// A label may be a megabyte long.
const MOST_CHARACTERS: usize = 600;

/// The text cut to a length that can be read, with escapes in place of the characters that would
/// break its line or turn the text after it around.
pub(crate) fn readable(text: &str) -> String {
    let mut shown = String::new();
    for letter in shortened(text, MOST_CHARACTERS).chars() {
        if letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// Appends text that Markdown shows as it is: no markup, HTML, link, formula, emoji or mention.
pub(crate) fn escape_markdown(text: &str, output: &mut String) {
    for (position, letter) in text.char_indices() {
        let (before, after) = (&text[..position], &text[position + letter.len_utf8()..]);
        let is_markup = match letter {
            '<' | '>' | '&' => {
                tinytemplate::escape(&letter.to_string(), output);
                continue;
            }
            // GitHub looks for mentions after it has taken out the backslashes.
            '@' => {
                output.push_str("@&#8288;");
                continue;
            }
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '!' => true,
            ':' => !after.starts_with(' '),
            '-' | '+' | '=' => before.trim().is_empty(),
            '.' | ')' => {
                before.trim().bytes().all(|byte| byte.is_ascii_digit()) && after.starts_with(' ')
                    || before.ends_with("www")
            }
            _ => false,
        };
        output.extend(is_markup.then_some('\\'));
        output.push(letter);
    }
}

/// Appends text as a span of code, between more backticks than it has in a row.
pub(crate) fn markdown_code(text: &str, output: &mut String) {
    let longest = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    output.extend([&fence, gap, text, gap, &fence]);
}
