//! Lists and counts as they stand in a sentence.

use std::fmt::Display;

/// "a, b and c", with the given last word.
pub fn list(items: impl IntoIterator<Item = impl Display>, last_word: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.as_slice() {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} {last_word} {last}", rest.join(", ")),
    }
}

/// "1 test", "3 tests" or "10,296 tests".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", in_thousands(count), if count == 1 { "" } else { "s" })
}

fn in_thousands(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", in_thousands(count / 1000), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::counted;

    #[test]
    fn a_count_is_grouped_in_thousands() {
        let counts = [0, 1, 999, 1000, 1_020_003].map(|count| counted(count, "row"));
        assert_eq!(counts, ["0 rows", "1 row", "999 rows", "1,000 rows", "1,020,003 rows"]);
    }
}
