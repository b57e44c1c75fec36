//! The code of a snippet: as its author laid it out, moved to the left margin.

use std::ops::Range;

use super::java::{Declaration, Source};
use super::tag::Tag;

/// `comment` is where the comment with the tag stands, and what is left of it without the tag.
pub fn of(source: &Source<'_>, declaration: &Declaration<'_>, comment: (Range<usize>, &str), tag: &Tag) -> String {
    let (text, (comment, rest)) = (source.text, comment);
    let code = if tag.includes("includeDeclaration") {
        let start = comment.start.min(declaration.whole.start);
        let line = text[..start].rsplit('\n').next().unwrap_or_default();
        let margin = &line[..line.len() - line.trim_start().len()];
        let after = &text[comment.end..declaration.whole.end];
        format!(
            "{margin}{}{rest}{}",
            &text[start..comment.start],
            if rest.is_empty() { after.trim_start() } else { after }
        )
    } else {
        text[declaration.body.clone()].to_owned()
    };
    match dedented(&code) {
        code if source.imports.is_empty() || !tag.includes("includeImports") => code,
        code => format!("{}\n\n{code}", source.imports.join("\n")),
    }
}

fn dedented(code: &str) -> String {
    let lines = code.lines().map(str::trim_end);
    let margins =
        lines.clone().filter(|it| !it.is_empty()).map(|it| it.len() - it.trim_start_matches([' ', '\t']).len());
    let margin = margins.min().unwrap_or_default();
    lines
        .map(|line| line.get(margin..).unwrap_or_default())
        .collect::<Vec<_>>()
        .join("\n")
        .trim_matches('\n')
        .to_owned()
}
