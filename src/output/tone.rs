//! The colours of verdicts and warnings.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Good,
    Bad,
    Warning,
}

impl Tone {
    /// Colours text for standard error, unless colour is off.
    pub(super) fn paint(self, text: &str) -> String {
        let styled = console::style(text).for_stderr().bold();
        match self {
            _ if no_color() => text.to_owned(),
            Self::Good => styled.green().to_string(),
            Self::Bad => styled.red().to_string(),
            Self::Warning => styled.yellow().to_string(),
        }
    }
}

pub(super) fn no_color() -> bool {
    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}
