//! The names that POSIX gives to the characters of ASCII.

/// Runs of consecutive characters that have names. Each entry is the code of the run's first
/// character, and then the names in order. `|` joins synonyms.
const RUNS: [(u8, &str); 4] = [
    (
        0,
        "NUL SOH STX ETX EOT ENQ ACK alert|BEL backspace|BS tab|HT newline|LF vertical-tab|VT \
         form-feed|FF carriage-return|CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC \
         IS4|FS IS3|GS IS2|RS IS1|US space exclamation-mark quotation-mark number-sign \
         dollar-sign percent-sign ampersand apostrophe left-parenthesis right-parenthesis \
         asterisk plus-sign comma hyphen|hyphen-minus period|full-stop slash|solidus zero one two \
         three four five six seven eight nine colon semicolon less-than-sign equals-sign \
         greater-than-sign question-mark commercial-at",
    ),
    (
        b'[',
        "left-square-bracket backslash|reverse-solidus right-square-bracket \
         circumflex|circumflex-accent underscore|low-line grave-accent",
    ),
    (b'{', "left-brace|left-curly-bracket vertical-line right-brace|right-curly-bracket tilde"),
    (0x7F, "DEL"),
];

pub fn character(name: &str) -> Option<char> {
    RUNS.iter().find_map(|&(first, names)| {
        let is_named = |synonyms: &str| synonyms.split('|').any(|synonym| synonym == name);
        let (code, _) = (first..).zip(names.split(' ')).find(|(_, names)| is_named(names))?;
        Some(code.into())
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_last_name_of_each_run_has_its_character() {
        let named = ["US", "nine", "commercial-at", "grave-accent", "tilde", "DEL"];
        let characters: String = named.into_iter().filter_map(super::character).collect();
        assert_eq!(characters, "\x1F9@`~\x7F");
    }
}
