//! The parameters `format` and `outputFile` of the goals that answer a question.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Code, Diagnostic};

/// Where the page goes in the build folder, unless `outputFile` is set.
const PAGE: &str = "sheaf/report.html";

pub enum Format {
    Text,
    Json,
    Html,
}

impl Format {
    pub fn named(name: &str) -> Result<Self, Diagnostic> {
        match name.trim().to_ascii_lowercase().as_str() {
            "text" => Ok(Self::Text),
            "json" => Ok(Self::Json),
            "html" => Ok(Self::Html),
            _ => Err(Diagnostic::error(Code::InvalidQuestion, format!("There is no format {name}"))
                .remedy("Use -Dformat=text, -Dformat=json or -Dformat=html.")),
        }
    }
}

pub fn page(output_file: Option<&Path>, build_directory: &Path) -> PathBuf {
    output_file.map_or_else(|| build_directory.join(PAGE), Path::to_owned)
}
