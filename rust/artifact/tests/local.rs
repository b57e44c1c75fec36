//! The questions for Maven, as the local repository answers them.

use std::fs;
use std::path::{Path, PathBuf};

use sheaf_artifact::{Coordinates, LocalRepository, dependencies, fetch_all};
use sheaf_platform::{Platform, Rows};
use tempfile::{TempDir, tempdir};

struct Local(TempDir);

impl Platform for Local {
    fn class_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        LocalRepository(self.0.path().to_owned()).answer(&request)
    }
}

impl Local {
    fn install(&self, coordinates: &str, content: &str) -> PathBuf {
        write(&self.0.path().join(id(coordinates).path()), content)
    }

    fn listed(&self, pom: &Path) -> Result<Vec<String>, String> {
        Ok(dependencies(pom, self)?.iter().map(|it| it.coordinates.to_string()).collect())
    }
}

fn write(file: &Path, content: &str) -> PathBuf {
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, content).unwrap();
    file.to_owned()
}

fn id(text: &str) -> Coordinates {
    Coordinates::parse(text).unwrap()
}

/// Each entry is an artifact of the group `g` and its version. A name that starts with `bom` is imported.
fn pom(head: &str, managed: &[(&str, &str)]) -> String {
    let entry = |(name, version): &(&str, &str)| {
        let import = if name.starts_with("bom") { "<type>pom</type><scope>import</scope>" } else { "" };
        format!(
            "<dependency><groupId>g</groupId><artifactId>{name}</artifactId><version>{version}</version>{import}</dependency>"
        )
    };
    let entries: String = managed.iter().map(entry).collect();
    format!(
        "<project xmlns='http://maven.apache.org/POM/4.0.0'>{head}\
         <dependencyManagement><dependencies>{entries}</dependencies></dependencyManagement></project>"
    )
}

const PARENT: &str = "<parent><groupId>g</groupId><artifactId>parent</artifactId><version>7</version></parent>";

#[test]
fn both_notations_give_the_same_coordinates() {
    for (url, coordinates) in [
        ("mvn:g/a/1", "g:a:1"),
        ("mvn:g/a/1/bundle", "g:a:jar:1"),
        ("mvn:g/a/1//uber", "g:a:jar:uber:1"),
        ("mvn:https://example.org/maven!g/a/1/xml/features", "g:a:xml:features:1"),
        ("mvn:g/a", "g:a:LATEST"),
    ] {
        assert_eq!(Coordinates::from_url(url), Some(id(coordinates)));
    }
    assert_eq!(["mvn:g", "mvn:g/../1", "mvn:g/a/1/jar/c/more"].map(Coordinates::from_url), [None, None, None]);
    assert_eq!(["g:a", r"C:\a:b:c", "g:a:jar:c:more:1"].map(Coordinates::parse), [None, None, None]);
}

#[test]
fn a_missing_artifact_fails_alone_and_names_the_command_that_downloads_it() {
    let local = Local(tempdir().unwrap());
    let file = local.install("g.h:a:1", "");
    let answers = fetch_all(&[&id("g:b:xml:features:2"), &id("g.h:a:1")], &local);
    assert!(answers[0].as_ref().unwrap_err().ends_with("-Dtransitive=false -Dartifact=g:b:2:xml:features"));
    assert_eq!(answers[1], Ok(file));
}

#[test]
fn a_range_stands_for_its_highest_version_that_has_the_file() {
    let local = Local(tempdir().unwrap());
    for artifact in ["g:a:1.9", "g:a:1.10", "g:a:pom:1.11", "g:a:2", "g:a:3-SNAPSHOT"] {
        local.install(artifact, "");
    }
    let pinned = |version| id(&format!("g:a:{version}")).pinned(&local).map(|it| it.version);
    assert_eq!(["[1,2)", "LATEST", "RELEASE", "9"].map(|it| pinned(it).unwrap()), ["1.10", "3-SNAPSHOT", "2", "9"]);
    assert_eq!(pinned("[4,5)").unwrap_err(), "no repository has a version in [4,5)");
}

#[test]
fn a_pom_wins_over_its_parent_and_that_over_the_imports_in_their_order() {
    let local = Local(tempdir().unwrap());
    local.install("g:bom1:pom:1", &pom("", &[("b", "0"), ("c", "1"), ("bom3", "1")]));
    local.install("g:bom2:pom:1", &pom("", &[("c", "2"), ("d", "2"), ("e", "2")]));
    local.install("g:bom3:pom:1", &pom("", &[("d", "3"), ("bom1", "1")]));
    let head = "<version>7</version><properties><b.version>1</b.version></properties>";
    local.install("g:parent:pom:7", &pom(head, &[("a", "0"), ("b", "${b.version}")]));
    let head = format!("{PARENT}<properties><b.version>5</b.version></properties>");
    let file = local.install("g:own:pom:7", &pom(&head, &[("bom1", "1"), ("bom2", "1"), ("a", "${project.version}")]));
    assert_eq!(local.listed(&file).unwrap(), ["g:a:jar:7", "g:b:jar:5", "g:c:jar:1", "g:d:jar:3", "g:e:jar:2"]);
}

#[test]
fn a_parent_may_lie_in_the_folder_above_and_may_not_be_its_own() {
    let local = Local(tempdir().unwrap());
    let file = write(&local.0.path().join("source/bom/pom.xml"), &pom(PARENT, &[]));
    assert!(local.listed(&file).unwrap_err().starts_with("it inherits from g:parent:pom:7: "));
    local.install("g:parent:pom:7", &pom(PARENT, &[]));
    assert!(local.listed(&file).unwrap_err().starts_with("its parents form a cycle"));
    write(&local.0.path().join("source/pom.xml"), &pom("<artifactId>parent</artifactId>", &[("a", "1")]));
    assert_eq!(local.listed(&file).unwrap(), ["g:a:jar:1"]);
}

#[test]
fn an_option_wins_over_the_settings_and_those_over_the_default() {
    let home = tempdir().unwrap();
    let found = |options: &str| {
        let variable = |name: &str| (name == "MAVEN_OPTS").then(|| options.to_owned());
        LocalRepository::of_user(home.path(), &variable).map(|it| it.0)
    };
    assert_eq!(found(""), Ok(home.path().join(".m2/repository")));
    let settings = home.path().join(".m2/settings.xml");
    write(&settings, "\u{feff}<settings>\r\n<localRepository> ${user.home}/jars </localRepository></settings>");
    assert_eq!(found("-Xmx1g"), Ok(home.path().join("jars")));
    assert_eq!(found("-Xmx1g -Dmaven.repo.local=other"), Ok("other".into()));
    write(&settings, "<settings>\n<localRepository></settings>");
    assert!(found("").unwrap_err().starts_with("in line 2 of "));
}
