//! What reports ask of `dev.sheaf.Engine`. Bytes travel in Base64.
//!
//! | request | answers |
//! | --- | --- |
//! | `download` URL MILLISECONDS BYTES | `body` BYTES; `redirect` URL; `offline`; `slow`; `large` |
//! | `xslt` URL INPUT, then rows of `document` URL BYTES and `parameter` NAME VALUE | `done` BYTES MESSAGE…; `needs` URL |

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// Calls the service that the first cell names. An error is the cause as a user can read it. It is called only for XSLT
/// and for HTTP.
pub type Jvm<'a> = &'a dyn Fn(Vec<Vec<String>>) -> Result<Vec<Vec<String>>, String>;

pub const UNEXPECTED: &str = "Sheaf's Java classes are of another version";

/// The one row of the answer.
pub fn ask(jvm: Jvm<'_>, request: Vec<Vec<String>>) -> Result<Vec<String>, String> {
    jvm(request).map(|rows| rows.into_iter().next().unwrap_or_default())
}

pub fn encode(bytes: &[u8]) -> String {
    STANDARD.encode(bytes)
}

pub fn decode(text: &str) -> Result<Vec<u8>, String> {
    STANDARD.decode(text).map_err(|_| UNEXPECTED.to_owned())
}
