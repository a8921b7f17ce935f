//! Applies the configured severities, and the comments that allow a code on one line.

use kleene::{Code, Diagnostic};

use super::settings::Settings;

const MARK: &str = "kleene:";

pub fn apply(text: &str, settings: &Settings, diagnostics: &mut Vec<Diagnostic>) {
    let allowed = if diagnostics.is_empty() { Vec::new() } else { allowances(text) };
    diagnostics.retain_mut(|diagnostic| {
        let at = diagnostic.span.start;
        let near = &allowed[allowed.partition_point(|(lines, _)| lines.end < at)..];
        let is_allowed =
            near.iter().take_while(|(lines, _)| lines.start <= at).any(|(_, code)| *code == diagnostic.code);
        let severity =
            settings.severities.get(&diagnostic.code).copied().unwrap_or(Some(diagnostic.severity));
        diagnostic.severity = severity.unwrap_or(diagnostic.severity);
        severity.is_some() && !is_allowed
    });
}

/// Each allowed code with the line it is allowed on: the comment's own, or the next if the comment stands alone.
fn allowances(text: &str) -> Vec<(std::ops::Range<usize>, Code)> {
    let line_end = |from: usize| {
        memchr::memchr2(b'\n', b'\r', &text.as_bytes()[from..]).map_or(text.len(), |length| from + length)
    };
    let (mut allowed, mut read_to) = (Vec::new(), 0);
    for at in memchr::memmem::find_iter(text.as_bytes(), MARK) {
        let Some(before) = ["//", "<!--"]
            .iter()
            .find_map(|opening| text[..at].trim_end_matches([' ', '\t']).strip_suffix(opening))
            .filter(|_| at >= read_to)
        else {
            continue;
        };
        let line = before.rfind(['\n', '\r']).map_or(0, |end| end + 1)..line_end(at);
        read_to = line.end;
        let Some((codes, _)) = text[at + MARK.len()..line.end]
            .trim_start()
            .strip_prefix("allow(")
            .and_then(|rest| rest.split_once(')'))
        else {
            continue;
        };
        let next = (line.end + if text[line.end..].starts_with("\r\n") { 2 } else { 1 }).min(text.len());
        let target = if before[line.start..].trim().is_empty() { next..line_end(next) } else { line };
        allowed.extend(
            codes.split(',').filter_map(|name| Some((target.clone(), Code::from_name(name.trim())?))),
        );
    }
    allowed
}
