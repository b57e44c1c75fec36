//! A Maven project as the subject of a report.

use std::path::PathBuf;

use serde::Deserialize;
use sheaf_archive::Disk;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::Instructions;
use sheaf_osgi::Version;
use sheaf_report::{Developer, Info, License, Project, Scm};

use crate::goals::executions::Executions;
use crate::{Build, bnd, derive, felix, identity};

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Module {
    bundling: Executions,
    test_source_directory: PathBuf,
    licenses: Vec<License>,
    developers: Vec<Developer>,
    scm: Option<Scm>,
    download_url: Option<String>,
    modules: Vec<Module>,
    /// The modules that this run of Maven has not read.
    absent_modules: Vec<String>,
}

impl Module {
    /// At least one.
    pub fn builds(&self) -> Vec<&Build> {
        self.bundling.builds()
    }

    /// Those of each bundle, as they are written.
    pub fn instructions(&self, out: &mut Diagnostics) -> Vec<Instructions> {
        let mut faults = Diagnostics::new();
        let mut all: Vec<_> =
            self.builds().iter().map(|it| derive::written(it, &Disk::default(), &mut faults)).collect();
        // Maven answers only for the running project, which need not be this module.
        all.extend(
            self.bundling.of_bnd().into_iter().map(|goal| bnd::written(goal, &sheaf_platform::NoJvm, &mut faults)),
        );
        // An aggregator builds nothing, so what its instructions include need be there only in its modules.
        out.extend(faults.into_iter().filter(|_| !self.is_aggregator()));
        all
    }

    pub fn is_aggregator(&self) -> bool {
        self.builds()[0].project.packaging == "pom"
    }

    pub fn subject(&self) -> Project {
        let project = &self.builds()[0].project;
        Project {
            folder: project.basedir.clone(),
            names: vec![project.artifact_id.clone()],
            info: Info {
                name: Some(project.title().to_owned()),
                description: project.description.clone(),
                version: Version::parse(&identity::osgi_version(&project.version)),
                doc_url: project.url.clone(),
                update_location: self.download_url.clone(),
                licenses: self.licenses.clone(),
                developers: self.developers.clone(),
                scm: self.scm.clone(),
                vendor: project.organization_name.clone(),
                contact_address: project.organization_url.clone(),
                ..Info::default()
            },
            jars: self.jars(),
            examples: self.test_source_directory.join("examples"),
            modules: self.is_aggregator().then(|| self.modules.iter().map(Self::subject).collect()),
        }
    }

    pub fn name_absent_modules(&self, out: &mut Diagnostics) {
        for name in &self.absent_modules {
            let message = format!("The report leaves out the module {name}, which is not in this build");
            let warning = Diagnostic::warning(Code::ModuleNotInBuild, message).at(self.builds()[0].project.place());
            out.push(warning.remedy("Run Maven without -N. With -pl . it reads the modules and builds none of them."));
        }
    }

    /// The main artifact, unless every bundle is attached, and then the attached ones. In a later run than the one that
    /// built them, Maven no longer knows their files.
    fn jars(&self) -> Vec<PathBuf> {
        let (attached, main): (Vec<_>, Vec<_>) = self.builds().into_iter().partition(|it| felix::is_attached(it));
        let main = main.first().map(|build| {
            build.project.artifact_file.clone().filter(|file| file.is_file()).unwrap_or_else(|| felix::jar_file(build))
        });
        let mut jars: Vec<_> = main.into_iter().chain(attached.into_iter().map(felix::jar_file)).collect();
        jars.extend(self.bundling.of_bnd().into_iter().filter_map(bnd::Processing::jar_file));
        let mut seen = std::collections::BTreeSet::new();
        jars.retain(|jar| seen.insert(jar.clone()));
        jars
    }
}
