//! What the content of a file says of its format.

/// Whether `text` opens as XML does.
pub fn starts_with_tag(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}').starts_with('<')
}

pub(super) fn is_dot(text: &str) -> bool {
    text.trim_start().starts_with("digraph") && text.trim_end().ends_with('}')
}

/// Whether each line is a transition or a final state. One line with no tab is too little to tell.
pub(super) fn is_att(text: &str) -> bool {
    let is_state = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let (mut lines, mut has_transition) = (0, false);
    for line in text.lines().filter(|line| !line.starts_with("# ")) {
        match line.split_whitespace().take(6).collect::<Vec<_>>()[..] {
            [] => continue,
            [state] | [state, _] if is_state(state) => {}
            [source, target, ref rest @ ..] if is_state(source) && is_state(target) && rest.len() <= 3 => {
                has_transition = true
            }
            _ => return false,
        }
        lines += 1;
    }
    has_transition && (lines > 1 || text.contains('\t'))
}
