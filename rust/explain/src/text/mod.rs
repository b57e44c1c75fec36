//! An explanation for a terminal or a log.

mod answer;
mod table;

use crate::{Explanation, Reason};

/// How many items stand for a long list, such as the references to a package that a wildcard selects.
const FEW: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Plain,
    /// With ANSI colours.
    Coloured,
}

/// What a piece of text is, as its ANSI attribute.
#[derive(Clone, Copy)]
enum Role {
    Normal = 0,
    Heading = 1,
    Aside = 2,
    Error = 31,
    Finding = 33,
    Label = 36,
}

type Cell = (Role, String);

struct Writer {
    text: String,
    style: Style,
}

pub fn render(explanation: &Explanation, style: Style) -> String {
    let mut writer = Writer { text: String::new(), style };
    let Explanation { name, version, executions, .. } = explanation;
    let executions = if executions.is_empty() { String::new() } else { format!("({})", executions.join(", ")) };
    writer.line(0, &[(Role::Heading, format!("{name} {version}").trim().to_owned()), (Role::Aside, executions)]);
    match &explanation.query {
        Some(query) => answer::write(explanation, query, &mut writer),
        None => table::write(explanation, &mut writer),
    }
    // An error may be why the answer surprises.
    for message in explanation.messages.iter().filter(|it| it.is_error || explanation.query.is_none()) {
        writer.blank();
        let label = if message.is_error { (Role::Error, "error:") } else { (Role::Finding, "warning:") };
        for (index, line) in message.lines.iter().enumerate() {
            let label = (label.0, if index == 0 { label.1 } else { "" }.to_owned());
            writer.line(0, &[label, (Role::Normal, line.clone())]);
        }
    }
    writer.text
}

impl Writer {
    fn blank(&mut self) {
        self.text.push('\n');
    }

    /// The cells that have text, a blank apart.
    fn line(&mut self, indent: usize, cells: &[Cell]) {
        let cells: Vec<_> = cells.iter().filter(|(_, text)| !text.is_empty()).map(|cell| self.painted(cell)).collect();
        self.text.extend([" ".repeat(indent), cells.join(" "), "\n".to_owned()]);
    }

    /// Rows whose first `columns` cells line up. Any further cells follow a blank apart.
    fn grid(&mut self, indent: usize, columns: usize, rows: &[Vec<Cell>]) {
        let width = |cell: &Cell| cell.1.chars().count();
        let widest = |column| rows.iter().filter_map(|row| row.get(column)).map(width).max().unwrap_or(0);
        let widths: Vec<_> = (0..columns).map(widest).collect();
        for row in rows {
            let mut line = " ".repeat(indent);
            for (column, cell) in row.iter().enumerate() {
                let gap = widths.get(column).map_or(1, |widest| widest - width(cell) + 2);
                line.extend([self.painted(cell), " ".repeat(gap)]);
            }
            self.text.extend([line.trim_end(), "\n"]);
        }
    }

    /// Names come from any jar, so none of their control characters may reach the terminal.
    fn painted(&self, (role, text): &Cell) -> String {
        let text = text.replace(char::is_control, "\u{FFFD}");
        match (self.style, role) {
            (Style::Plain, _) | (_, Role::Normal) => text,
            _ if text.is_empty() => text,
            _ => format!("\x1b[{}m{text}\x1b[0m", *role as u8),
        }
    }
}

/// A reason's sentence, then its place.
fn cells(reason: &Reason) -> [Cell; 2] {
    let place = reason.place().map(|place| format!("({place})")).unwrap_or_default();
    [(Role::Normal, reason.text.clone()), (Role::Aside, place)]
}
