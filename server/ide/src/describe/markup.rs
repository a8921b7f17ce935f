//! Builds hover text in which what users wrote stays text.

/// Markdown, or plain text for a client that shows no Markdown.
pub struct Markup {
    is_markdown: bool,
    text: String,
}

fn longest_backtick_run(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

fn on_one_line(text: &str) -> String {
    text.chars().flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] }).collect()
}

impl Markup {
    pub fn new(is_markdown: bool) -> Self {
        Self { is_markdown, text: String::new() }
    }

    pub fn finish(self) -> String {
        self.text.trim_end().to_owned()
    }

    /// Starts a paragraph with our own words.
    pub fn paragraph(&mut self, words: &str) -> &mut Self {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push_str("\n\n");
        }
        self.words(words)
    }

    pub fn item(&mut self) -> &mut Self {
        self.words("\n- ")
    }

    /// Our own words, which may hold Markdown.
    pub fn words(&mut self, words: &str) -> &mut Self {
        self.text.push_str(words);
        self
    }

    /// Text that may hold anything.
    pub fn plain(&mut self, text: &str) -> &mut Self {
        for c in on_one_line(text).chars() {
            self.text.extend((self.is_markdown && "\\`*_[]<>&~$".contains(c)).then_some('\\'));
            self.text.push(c);
        }
        self
    }

    /// A diagnostic's message, whose backticks quote what users wrote.
    pub fn message(&mut self, message: &str) -> &mut Self {
        if message.matches('`').count() % 2 == 1 || message.contains("``") {
            return self.plain(message);
        }
        for (position, part) in message.split('`').enumerate() {
            if position % 2 == 0 {
                self.plain(part)
            } else {
                self.code(part)
            };
        }
        self
    }

    pub fn code(&mut self, text: &str) -> &mut Self {
        let text = on_one_line(text);
        if !self.is_markdown {
            return self.words(&text);
        }
        let fence = "`".repeat(longest_backtick_run(&text) + 1);
        let padding =
            if text.is_empty() || text.starts_with(['`', ' ']) || text.ends_with('`') { " " } else { "" };
        self.words(&format!("{fence}{padding}{text}{padding}{fence}"))
    }

    /// A block of `.rat` text; the next paragraph follows it directly.
    pub fn block(&mut self, text: &str) -> &mut Self {
        let (text, fence) = (on_one_line(text), "`".repeat(longest_backtick_run(text).max(2) + 1));
        let block =
            if self.is_markdown { format!("{fence}rat\n{text}\n{fence}\n") } else { format!("{text}\n") };
        self.paragraph(&block)
    }
}
