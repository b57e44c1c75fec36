//! An explanation as one HTML file. The data goes in as JSON, and the script puts it on the page as text nodes only.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

use crate::Explanation;

const FRAME: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(
    include_str!("dom.js"),
    include_str!("details.js"),
    include_str!("groups.js"),
    include_str!("picture.js"),
    include_str!("tables.js"),
    include_str!("page.js")
);
/// `java.lang` alone would otherwise make up most of a large bundle's page.
pub const MAX_REFERENCES: usize = 50;

pub fn render(mut explanation: Explanation) -> String {
    explanation.packages.iter_mut().for_each(|package| package.references.truncate(MAX_REFERENCES));
    // Without `<`, no text can end the element that holds the data.
    let data = explanation.to_json().replace('<', "\\u003c");
    // A browser turns line ends into line feeds before it takes the hash.
    let [style, script] = [STYLE, SCRIPT].map(|text| text.replace('\r', ""));
    let hash = |text: &str| STANDARD.encode(Sha256::digest(text));
    let policy = format!(
        "default-src 'none'; img-src data:; style-src 'sha256-{}'; script-src 'sha256-{}'",
        hash(&style),
        hash(&script)
    );
    // The data comes last, so that nothing in it is taken for a slot.
    let slots = [("{{policy}}", policy), ("{{style}}", style), ("{{script}}", script), ("{{data}}", data)];
    slots.iter().fold(FRAME.to_owned(), |page, (slot, text)| page.replacen(slot, text, 1))
}
