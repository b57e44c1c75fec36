//! The URLs in an index, and those that name one.

use std::fmt;
use std::path::{Component, Path, PathBuf};

use sheaf_archive::normalize;
use sheaf_instructions::uri;

/// Where an index or a bundle can be had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address {
    File(PathBuf),
    /// An `http:` or `https:` URL.
    Remote(String),
}

impl Address {
    /// A path or a URL that a file in `folder` gives. `None` for another kind of URL.
    pub fn of(folder: &Path, url: &str) -> Option<Self> {
        local(folder, url).map(Self::File).or_else(|| Self::remote(url))
    }

    /// What a URL in the index at this address stands for. A remote index cannot name a local file.
    pub fn follow(&self, url: &str) -> Option<Self> {
        match self {
            Self::File(file) => Self::of(file.parent()?, url),
            Self::Remote(base) => Self::remote(&uri::resolve(base, &url.replace(' ', "%20")).ok()?),
        }
    }

    pub fn remote(url: &str) -> Option<Self> {
        origin(url).map(|_| Self::Remote(url.replace(' ', "%20")))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(file) => file.display().fmt(f),
            Self::Remote(url) => url.fmt(f),
        }
    }
}

/// The scheme, host and port of an `http:` or `https:` URL that has a path.
pub fn origin(url: &str) -> Option<&str> {
    let rest = url.strip_prefix("http://").or_else(|| url.strip_prefix("https://"))?;
    Some(&url[..url.len() - rest.len() + rest.find('/')?])
}

/// The URL of `file` in an index that lies in `folder`. It is absolute only if the two have no root in common.
pub fn relative_url(folder: &Path, file: &Path) -> String {
    let (folder, file) = (normalize(folder), normalize(file));
    let shared = folder.components().zip(file.components()).take_while(|(one, other)| one == other).count();
    if shared == 0 {
        return uri::from_file(&file);
    }
    let steps = folder.components().skip(shared).map(|_| Component::ParentDir).chain(file.components().skip(shared));
    let steps: Vec<_> = steps.map(|step| uri::escaped(&step.as_os_str().to_string_lossy())).collect();
    // What stands before a colon would be taken for a scheme.
    steps.join("/").replace(':', "%3A")
}

/// The file that a path or URL stands for, unless it is remote.
pub fn local(folder: &Path, url: &str) -> Option<PathBuf> {
    let path = &match url.split_once(':') {
        // Elsewhere no URL names a server, and `file://target/index.xml` is meant as a relative path.
        Some(("file", rest)) if !cfg!(windows) => rest.strip_prefix("//").unwrap_or(rest).to_owned(),
        // One letter is a drive.
        Some((scheme, _))
            if scheme != "file" && scheme.len() > 1 && scheme.chars().all(|c| c.is_ascii_alphanumeric()) =>
        {
            return None;
        }
        _ => uri::unescaped_file_or_path(url),
    };
    let written = Some(folder.join(path)).filter(|it| it.exists());
    Some(normalize(&written.unwrap_or_else(|| folder.join(uri::unescaped(path)))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_relative_url_leads_back_to_its_file() {
        for (file, url) in [
            ("/shop/target/a.jar", "a.jar"),
            ("/shop/lib/a b+ü&#%.jar", "../lib/a%20b+ü&%23%25.jar"),
            ("/shop/target/ab:c.jar", "ab%3Ac.jar"),
        ] {
            let (folder, file) = (Path::new("/shop/target"), Path::new(file));
            assert_eq!(relative_url(folder, file), url);
            assert_eq!(local(folder, url).as_deref(), Some(file));
        }
    }

    #[test]
    fn a_remote_index_names_only_remote_files() {
        let index = Address::Remote("https://repo.example/a/index.xml".to_owned());
        let followed = |url| index.follow(url).map(|it| it.to_string());
        assert_eq!(followed("../b c.jar").unwrap(), "https://repo.example/b%20c.jar");
        assert_eq!(followed("/etc/passwd").unwrap(), "https://repo.example/etc/passwd");
        assert_eq!([followed("file:/etc/passwd"), followed("C:/a.jar")], [None, None]);
    }
}
