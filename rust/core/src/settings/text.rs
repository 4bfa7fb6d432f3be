//! Files as people save them, and words as people type them.

/// Decodes UTF-8 or UTF-16, and ends each line with `\n`. What is neither becomes U+FFFD, which
/// does no harm in a comment.
pub fn decode(bytes: &[u8]) -> String {
    let wide = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units)
    };
    // With no mark, the first character tells: in TOML it is ASCII.
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => wide(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// Where brackets first nest deeper than `most`, outside comments and strings.
pub fn too_deep(text: &str, most: usize) -> Option<usize> {
    let (mut depth, mut closer, mut is_escaped) = (0, None, false);
    text.bytes().position(|byte| {
        match (closer, byte) {
            (_, b'\n') => (closer, is_escaped) = (None, false),
            _ if is_escaped => is_escaped = false,
            (Some(b'"'), b'\\') => is_escaped = true,
            (Some(end), _) if byte == end => closer = None,
            (None, b'#') => closer = Some(b'\n'),
            (None, b'"' | b'\'') => closer = Some(byte),
            (None, b'[' | b'{') => depth += 1,
            (None, b']' | b'}') => depth -= usize::from(depth > 0),
            _ => {}
        }
        depth > most
    })
}

/// As much of the user's text as suits a message.
pub fn excerpt(text: &str) -> String {
    let start: String = text.chars().take_while(|it| !it.is_control()).take(48).collect();
    if start.len() < text.len() { start + "…" } else { start }
}

/// The one of `names` that `typed` is likeliest to be a slip for, if any is near.
pub fn nearest<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let typed = excerpt(typed).to_lowercase();
    let scored = names.map(|name| (edits_between(&typed, &name.to_lowercase()), name));
    let is_near = |&(edits, name): &(usize, &str)| {
        edits <= (name.len() / 3).max(2) || typed.len() > 3 && name.contains(&typed)
    };
    scored.filter(is_near).min().map(|(_, name)| name)
}

fn edits_between(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for old in from.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, new) in to.bytes().enumerate() {
            let best = (diagonal + usize::from(old != new)).min(row[index].min(row[index + 1]) + 1);
            diagonal = std::mem::replace(&mut row[index + 1], best);
        }
    }
    row[to.len()]
}

/// The names in quotes, for a message.
pub fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    names.map(|name| format!("\"{name}\"")).collect::<Vec<_>>().join(", ")
}
