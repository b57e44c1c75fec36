//! A URL as Karaf's files have it.

use std::path::{Path, PathBuf};

use sheaf_diagnostics::{Diagnostic, Place};

use crate::faults::invalid_at;
use crate::sources::{Location, Reference};

#[derive(Clone)]
pub struct Url {
    pub text: String,
    pub place: Place,
    /// The folder that a path is relative to.
    pub folder: PathBuf,
}

impl Url {
    /// Another URL in the same place, such as the one that this one wraps.
    pub fn with_text(&self, text: &str) -> Self {
        Self { text: text.trim().to_owned(), ..self.clone() }
    }

    /// Empty for a path.
    pub fn scheme(&self) -> &str {
        let scheme = self.text.split_once(':').map_or("", |(scheme, _)| scheme);
        // One letter is a drive.
        if scheme.len() > 1 && !scheme.contains(['/', '\\']) { scheme } else { "" }
    }

    pub fn is_local_or_maven(&self) -> bool {
        ["", "mvn", "file", "reference"].contains(&self.scheme())
    }

    /// A relative path that is not in the URL's folder is in `base`, as it is for karaf-maven-plugin.
    pub fn reference(&self, base: &Path) -> Result<Reference, Diagnostic> {
        let fault = |reason: &str| invalid_at(self.place.clone(), &format!("{} {reason}", self.text));
        if self.text.contains("${") {
            let remedy = "Set the property in the POM, or name the filtered copy of the file.";
            return Err(fault("has a placeholder without a value").remedy(remedy));
        }
        let locations = || [&self.folder, base].into_iter().filter_map(|it| Location::of_url(&self.text, it));
        let is_there = |location: &Location| matches!(location, Location::File(file) if file.exists());
        let location = locations().find(is_there).or_else(|| locations().next()).filter(|_| !self.text.is_empty());
        let location = location.ok_or_else(|| {
            fault("is neither a file nor a Maven artifact")
                .remedy("Write mvn:group/artifact/version[/type[/classifier]], or download it and write file:PATH.")
        })?;
        Ok(Reference { location, place: Some(self.place.clone()) })
    }
}
