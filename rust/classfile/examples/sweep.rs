//! Runs every reader over every class in the JDKs, folders and jars that the arguments name, and in the jars inside
//! them. It prints the counts and each failure, and fails if there is one or an argument has no class.

use std::path::Path;
use std::process::{Command, ExitCode};

use sheaf_archive::{Archive, Resource};
use sheaf_classfile::{Class, Declarations, Module, Options, Surface, assignments};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

#[derive(Default)]
struct Counts {
    jars: usize,
    classes: usize,
    failures: usize,
}

fn main() -> Outcome<ExitCode> {
    let mut is_clean = std::env::args_os().len() > 1;
    for argument in std::env::args_os().skip(1) {
        let (path, extracted, mut counts) = (Path::new(&argument), tempfile::tempdir()?, Counts::default());
        let image = path.join("lib/modules");
        if image.is_file() {
            let mut jimage = Command::new(path.join("bin/jimage"));
            is_clean &= jimage.args(["extract", "--dir"]).arg(extracted.path()).arg(image).status()?.success();
            counts.sweep(&Archive::open(extracted.path())?);
        } else {
            counts.sweep(&Archive::open(path)?);
        }
        let Counts { jars, classes, failures } = counts;
        println!("{}: {classes} classes, {jars} jars, {failures} failures", path.display());
        is_clean &= classes > 0 && failures == 0;
    }
    Ok(if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

impl Counts {
    fn sweep(&mut self, archive: &Archive) {
        for (name, file) in archive.files() {
            let outcome = if name.ends_with(".class") {
                self.classes += 1;
                read(&file)
            } else if name.ends_with(".jar") {
                self.jars += 1;
                Archive::nested(&file).map(|jar| self.sweep(&jar)).map_err(Into::into)
            } else {
                continue;
            };
            if let Err(cause) = outcome {
                self.failures += 1;
                eprintln!("{}: {cause}", file.origin());
            }
        }
    }
}

fn read(file: &Resource) -> Outcome {
    let bytes = file.read()?;
    Class::read(&bytes, Options::default())?;
    Class::references(&bytes, Options::default())?;
    Declarations::read(&bytes)?;
    Surface::read(&bytes)?;
    Module::read(&bytes)?;
    assignments(&bytes)?;
    Ok(())
}
