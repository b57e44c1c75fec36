//! Jars side by side, in an executable jar or a folder.

use std::path::Path;

use sheaf_archive::{Archive, ArchiveError, Claim, Resource, as_jar, distinct_names};

/// Each jar under its own file's name, with a number if that is taken. A folder is packed, and named for its bundle.
pub fn named<'a>(
    jars: impl Iterator<Item = &'a sheaf_resolve::Resource>,
) -> Result<Vec<(String, Resource)>, ArchiveError> {
    let (mut claims, mut contents) = (Vec::new(), Vec::new());
    for jar in jars {
        let path = Path::new(&jar.location);
        let (name, content) = if path.is_dir() {
            (format!("{}-{}.jar", jar.name.replace(['/', '\\', ':'], "_"), jar.version), as_jar(&Archive::open(path)?)?)
        } else {
            (path.file_name().unwrap_or_default().to_string_lossy().into_owned(), Resource::from_file(path)?)
        };
        claims.push(Claim { source: path, name, alternatives: Vec::new() });
        contents.push(content);
    }
    Ok(distinct_names(&claims).into_iter().zip(contents).collect())
}
