//! bnd's globs: a regular expression in which `*`, `?` and `{a,b}` have their shell meanings and a dot is a dot.

use sheaf_diagnostics::Diagnostic;

use crate::JavaRegex;
use crate::java::string::trim;

#[derive(Clone, Debug)]
pub struct Glob(JavaRegex);

impl Glob {
    pub fn new(glob: &str) -> Result<Self, Diagnostic> {
        JavaRegex::new(&to_regex(glob)).map(Self).map_err(|error| error.culprit(format!("the glob {glob}")))
    }

    /// Whether the whole text matches.
    pub fn matches(&self, text: &str) -> bool {
        self.0.matches(text)
    }

    /// Replaces each match; `$1` in `replacement` is the glob's first group.
    pub fn replace_all(&self, text: &str, replacement: &str) -> Result<String, Diagnostic> {
        self.0.replace_all(text, replacement)
    }
}

/// The glob as a Java regular expression. After a closing bracket, `*`, `?`, `+` and `{` repeat what it closes.
pub(crate) fn to_regex(glob: &str) -> String {
    let mut regex = String::new();
    let mut rest = trim(glob);
    let mut previous = ' ';
    let (mut classes, mut choices) = (0_usize, 0_usize);
    while let Some(c) = rest.chars().next() {
        let repeats = matches!(previous, ')' | ']' | '}');
        let through = |end: &str| rest.find(end).map_or(rest.len(), |index| index + end.len());
        let length = match c {
            '\\' if rest.starts_with("\\Q") => through("\\E"),
            '\\' => 1 + rest[1..].chars().next().map_or(0, char::len_utf8),
            '{' if repeats && classes == 0 => through("}"),
            _ => c.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        match c {
            '[' => classes += 1,
            ']' => classes = classes.saturating_sub(1),
            _ => {}
        }
        regex.push_str(match c {
            _ if classes > 0 => token,
            '*' | '?' | '+' | '{' if repeats => token,
            '?' if previous == '(' => token,
            '*' => ".*",
            '?' => ".",
            '{' => {
                choices += 1;
                "(?:"
            }
            ',' if choices > 0 => "|",
            '}' if choices > 0 => {
                choices -= 1;
                ")"
            }
            '.' => "\\.",
            '^' => "\\^",
            '$' => "\\$",
            '@' => "\\@",
            '%' => "\\%",
            '+' => "\\+",
            _ => token,
        });
        (previous, rest) = (c, after);
    }
    regex
}
