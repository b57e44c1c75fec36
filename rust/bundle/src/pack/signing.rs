//! `-sign`: signing the finished jar with the JDK's `jarsigner`. As in bnd, it needs the signer among the plugins.

use std::path::{Path, PathBuf};
use std::process::Command;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::Instructions;
use sheaf_osgi::Params;

use crate::plugins::{self, Plugins};

const OPTIONS: [&str; 6] = ["keystore", "storetype", "sigFile", "digestalg", "sigalg", "tsa"];
/// These go through the environment, because other users can read a command line.
const SECRETS: [&str; 2] = ["storepass", "keypass"];

pub struct Signer {
    alias: String,
    params: Params,
    program: PathBuf,
    folder: PathBuf,
    place: Option<Place>,
}

impl Signer {
    pub fn read(instructions: &Instructions, out: &mut Diagnostics) -> Vec<Self> {
        let (reader, setting) = (instructions.reader(), instructions.setting());
        let aliases = reader.clauses("-sign", out);
        let place = reader.place("-sign");
        let plugins = Plugins::read(&reader, out);
        let Some(params) = plugins.get(plugins::SIGNER) else {
            if !aliases.is_empty() {
                let remedy = format!("Add {};keystore=FILE;storepass=PASSWORD to -plugin.", plugins::SIGNER);
                out.push(
                    Diagnostic::warning(Code::NoSigner, "-sign has no effect without a signer")
                        .at(place)
                        .remedy(remedy),
                );
            }
            return Vec::new();
        };
        let home = setting.system.get("java.home").map(Path::new);
        // The home of Java 8 is the folder `jre` in its JDK.
        let homes = home.into_iter().flat_map(|home| home.ancestors().take(if home.ends_with("jre") { 2 } else { 1 }));
        let beside_java = homes.map(|home| sheaf_process::java_tool(home, "jarsigner")).find(|it| it.exists());
        let program = params.get("path").map(PathBuf::from).or(beside_java).unwrap_or("jarsigner".into());
        let signer = |alias| Self {
            alias,
            params: params.clone(),
            program: program.clone(),
            folder: setting.base.clone(),
            place: place.clone(),
        };
        aliases.into_iter().map(|clause| signer(clause.name)).collect()
    }

    pub fn sign(&self, jar: &Path) -> Result<(), Diagnostic> {
        self.params.get("keystore").map_or(Ok(()), |name| sheaf_archive::refuse_special(&self.folder.join(name)))?;
        let mut command = Command::new(&self.program);
        for option in OPTIONS {
            command
                .args(self.params.get(option).into_iter().flat_map(|value| [format!("-{option}"), value.to_owned()]));
        }
        for (option, value) in SECRETS.into_iter().filter_map(|option| Some((option, self.params.get(option)?))) {
            let variable = format!("SHEAF_{}", option.to_ascii_uppercase());
            command.args([&format!("-{option}:env"), &variable]).env(&variable, value);
        }
        let cause = match sheaf_process::output(command.arg(jar).arg(&self.alias).current_dir(&self.folder)) {
            Ok(output) if output.status.success() => return Ok(()),
            Ok(output) => String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim().to_owned(),
            Err(cause) => format!("cannot run {}: {cause}", self.program.display()),
        };
        Err(Diagnostic::error(Code::SigningFailed, format!("Signing with {} failed: {cause}", self.alias))
            .at(self.place.clone())
            .remedy("Check the alias, and the signer's keystore and passwords in -plugin."))
    }
}
