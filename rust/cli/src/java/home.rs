//! Finding a Java installation, and reading its files.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use jimage_rs::JImage;
use sheaf_archive::Archive;

pub struct Home {
    folder: PathBuf,
    /// Such as `17.0.15` or `1.8.0_472`.
    version: Option<String>,
}

impl Home {
    /// `JAVA_HOME`, or else the folder above that of the first `java` on the `PATH`.
    pub fn find() -> Option<Self> {
        let named = env::var_os("JAVA_HOME").filter(|it| !it.is_empty()).map(|home| PathBuf::from(home).join("bin"));
        let path = env::var_os("PATH").unwrap_or_default();
        let mut folders = named.into_iter().chain(env::split_paths(&path).filter(|it| it.is_absolute()));
        let java = folders
            .find_map(|bin| Some(bin.join(format!("java{}", env::consts::EXE_SUFFIX))).filter(|it| it.is_file()))?;
        // Windows would answer in a notation that Java does not read.
        let java = if cfg!(windows) { java } else { java.canonicalize().ok()? };
        let mut folder = java.parent()?.parent()?.to_owned();
        if folder.ends_with("jre") && folder.with_file_name("release").is_file() {
            folder.pop();
        }
        let Ok(release) = fs::read_to_string(folder.join("release")) else { return Self::asked(&java) };
        let version = release.lines().find_map(|line| line.strip_prefix("JAVA_VERSION="));
        Some(Self { folder, version: version.map(|it| it.trim_matches('"').to_owned()) })
    }

    /// Asks `java` for its home. That finds the JDK behind a stand-in, such as that of macOS or a version manager,
    /// and one without the file `release`.
    fn asked(java: &Path) -> Option<Self> {
        let output = sheaf_process::output(Command::new(java).args(["-XshowSettings:properties", "-version"])).ok()?;
        let settings = String::from_utf8_lossy(&output.stderr);
        let value = |key: &str| settings.lines().find_map(|line| line.trim().strip_prefix(key)).map(str::to_owned);
        let mut folder = PathBuf::from(value("java.home = ")?);
        if folder.ends_with("jre") && folder.with_file_name("bin").is_dir() {
            folder.pop();
        }
        Some(Self { folder, version: value("java.version = ") })
    }

    pub fn program(&self, name: &str) -> PathBuf {
        sheaf_process::java_tool(&self.folder, name)
    }

    /// Such as 8 or 17.
    pub fn release(&self) -> u32 {
        let version = self.version.as_deref().unwrap_or_default();
        let number = version.trim_start_matches("1.").split(|c: char| !c.is_ascii_digit()).next();
        number.and_then(|it| it.parse().ok()).unwrap_or(17)
    }

    pub fn properties(&self) -> Vec<(&'static str, String)> {
        let specification = if self.release() > 8 { self.release().to_string() } else { "1.8".to_owned() };
        let mut all =
            vec![("java.home", self.folder.display().to_string()), ("java.specification.version", specification)];
        all.extend(self.version.clone().map(|version| ("java.version", version)));
        all
    }

    pub fn class_file(&self, name: &str, module: Option<&str>) -> Option<Vec<u8>> {
        let entry = format!("{}.class", name.replace('.', "/"));
        if let Some(jar) = self.runtime_jar() {
            return Archive::open(&jar).ok()?.get(&entry)?.read().ok();
        }
        let image = JImage::open(self.folder.join("lib/modules")).ok()?;
        image.find_resource(&format!("/{}/{entry}", module?)).ok()?.map(std::borrow::Cow::into_owned)
    }

    /// Java 8 has one.
    fn runtime_jar(&self) -> Option<PathBuf> {
        ["jre/lib/rt.jar", "lib/rt.jar"].map(|name| self.folder.join(name)).into_iter().find(|jar| jar.is_file())
    }
}
