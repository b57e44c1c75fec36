//! Lists the Java sources of the shim, which the command carries along.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../java-shim/src/main/java");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut files = Vec::new();
    for folder in ["dev/sheaf", "dev/sheaf/launcher", "dev/sheaf/plugin"] {
        for entry in fs::read_dir(root.join(folder))? {
            let name = format!("{folder}/{}", entry?.file_name().to_string_lossy());
            let path = root.join(&name).to_string_lossy().into_owned();
            files.extend(name.ends_with(".java").then(|| format!("({name:?}, include_str!({path:?}))")));
        }
    }
    files.sort();
    let target = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("sources.rs");
    fs::write(target, format!("&[{}]", files.join(",\n")))
}
