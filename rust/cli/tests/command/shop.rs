//! A small project in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

pub const BND: &str = "Bundle-Version: 1.2.3\nExport-Package: shop\nImport-Package: !java.*, *\n";

/// The bytes of `shop/Till.class` and `money/Coin.class`.
static CLASSES: LazyLock<[Vec<u8>; 2]> = LazyLock::new(|| {
    let shop = Shop::empty();
    shop.write("Coin.java", "package money; public class Coin {}");
    shop.write("Till.java", "package shop; public class Till { public money.Coin change() { return null; } }");
    shop.javac(&["-d", ".", "Coin.java", "Till.java"]);
    ["shop/Till.class", "money/Coin.class"].map(|name| fs::read(shop.path(name)).unwrap())
});

/// The program under test. In an emulator it is a script that starts the emulator again.
pub fn program() -> String {
    std::env::var("SHEAF_PROGRAM").unwrap_or_else(|_| env!("CARGO_BIN_EXE_sheaf").to_owned())
}

pub struct Shop {
    folder: tempfile::TempDir,
    has_java: bool,
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Shop {
    fn empty() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), has_java: false }
    }

    /// `shop.bnd`, `classes`, and the plain jar `lib/money-2.1.jar`. Java is out of reach.
    pub fn new() -> Self {
        let shop = Self::empty();
        shop.write("shop.bnd", BND);
        shop.write("classes/shop/Till.class", &CLASSES[0]);
        shop.jar("lib/money-2.1.jar", &[("money/Coin.class", &CLASSES[1])]);
        shop
    }

    pub fn with_java() -> Self {
        Self { has_java: true, ..Self::new() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn jar(&self, name: &str, entries: &[(&str, &[u8])]) {
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for (name, bytes) in entries {
            zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(bytes).unwrap();
        }
        self.write(name, zip.finish().unwrap().into_inner());
    }

    /// The till under these headers.
    pub fn foreign_jar(&self, name: &str, headers: &str) {
        let manifest = format!("Manifest-Version: 1.0\n{headers}\n");
        self.jar(name, &[("META-INF/MANIFEST.MF", manifest.as_bytes()), ("shop/Till.class", &CLASSES[0])]);
    }

    /// It sees the sources of Sheaf's plugin API.
    pub fn javac(&self, arguments: &[&str]) {
        let api = std::path::absolute(env!("CARGO_MANIFEST_DIR")).unwrap().join("../../java-shim/src/main/java");
        let mut javac = Command::new("javac");
        javac.args(["--release", "11", "-proc:none", "-implicit:none", "-sourcepath"]).arg(api);
        assert!(javac.args(arguments).current_dir(self.folder.path()).status().unwrap().success());
    }

    /// The words of `line` are split at blanks.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(program());
        command.args(line.split_whitespace()).current_dir(self.folder.path());
        for name in ["NO_COLOR", "CLICOLOR_FORCE", "SHEAF_BNDLIB", "SOURCE_DATE_EPOCH"] {
            command.env_remove(name);
        }
        command.env("XDG_CACHE_HOME", std::path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap());
        command.env("HOME", self.folder.path()).env("USERPROFILE", self.folder.path());
        if !self.has_java {
            command.env_remove("JAVA_HOME").env("PATH", "");
        }
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    /// The output of a run that must succeed.
    pub fn ok(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.code, 0, "{line}: {}{}", run.out, run.err);
        run.out
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json")).out).unwrap()
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap().replace("\r\n", "\n");
        Self { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    pub fn assert_says(&self, code: i32, part: &str) {
        assert!(self.code == code && self.err.contains(part), "exit code {}: {}", self.code, self.err);
    }
}
