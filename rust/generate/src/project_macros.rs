//! The properties and macros of a bnd project, which bnd-generate-maven-plugin makes of a Maven project.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use sheaf_instructions::{FrontEnd, Properties, without_macros};

use crate::libraries;

const DEFAULTS: &[(&str, &str)] = &[
    ("project", "${basedir}"),
    ("p", "${basename;${basedir}}"),
    ("p_sourcepath", "${basedir}/${src}"),
    ("p_allsourcepath", "${p_sourcepath}"),
    ("p_output", "${basedir}/${bin}"),
    ("p_bootclasspath", ""),
    ("p_dependson", ""),
    ("project.name", "${p}"),
    ("project.output", "${target-dir}"),
    ("project.sourcepath", "${p_sourcepath}"),
    ("project.allsourcepath", "${p_sourcepath}"),
    ("project.bootclasspath", ""),
    ("project.dependson", ""),
    ("project.testpath", ""),
    ("target", "${target-dir}"),
    ("src", "src"),
    ("bin", "bin"),
    ("testsrc", "test"),
    ("testbin", "bin_test"),
    ("java", "java"),
    ("javac", "javac"),
    ("javac.debug", "on"),
    ("javac.source", "${def;java.specification.version;1.8}"),
    ("javac.target", "${def;java.specification.version;1.8}"),
];

pub struct ProjectMacros {
    pub build_path: Vec<PathBuf>,
    /// What `${repo}` finds, each with its artifact's name.
    pub libraries: Vec<(String, PathBuf)>,
}

impl ProjectMacros {
    /// The properties that lie below all others.
    pub fn defaults(&self, build_folder: &Path) -> Properties {
        let mut properties = Properties::default();
        for (key, value) in DEFAULTS {
            properties.set(*key, *value, None);
        }
        properties.set("target-dir", without_macros(&text(build_folder)), None);
        let build_path = joined(&self.build_path, if cfg!(windows) { ";" } else { ":" });
        properties.set("project.buildpath", without_macros(&build_path), None);
        properties
    }

    /// A build has one version of each library, so the arguments for a version and a strategy choose nothing.
    fn repo(&self, args: &[&str]) -> Result<String, String> {
        let names = sheaf_osgi::split_list(args.first().ok_or("${repo;<name>} takes the name of a library")?);
        let file = |name: &str| {
            let missing =
                || format!("${{repo}} macro refers to an artifact {name} that is no dependency or external plugin");
            libraries::find(&self.libraries, name).map(text).ok_or_else(missing)
        };
        Ok(names.into_iter().map(file).collect::<Result<Vec<_>, _>>()?.join(","))
    }
}

impl FrontEnd for ProjectMacros {
    fn command(&self, name: &str, args: &[&str]) -> Option<Result<String, String>> {
        let separator = args.first().unwrap_or(&",");
        Some(Ok(match name {
            "p_buildpath" => joined(&self.build_path, separator),
            "driver" if args.is_empty() => "unset".to_owned(),
            // bnd's `p_testpath` is empty even where `-testpath` is not.
            "driver" | "gestalt" | "p_testpath" => String::new(),
            "repo" => return Some(self.repo(args)),
            _ => return None,
        }))
    }
}

fn text(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

fn joined(files: &[PathBuf], separator: &str) -> String {
    files.iter().map(|file| text(file)).collect::<Vec<_>>().join(separator)
}
