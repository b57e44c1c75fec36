//! Remote indexes, behind a transport that serves a folder. The real transports have their own tests.

use std::fs;
use std::sync::Mutex;

use sheaf_diagnostics::Diagnostics;
use sheaf_platform::{Platform, Rows, row};
use sheaf_resolve::{Choice, Downloads};

use crate::indexes::index;
use crate::shelf::{Shelf, log};

struct Depot {
    served: Shelf,
    project: Shelf,
    is_offline: bool,
    /// The server's id and the URL of each request.
    asked: Mutex<Vec<String>>,
}

impl Platform for Depot {
    fn class_file(&self, _: &str) -> Option<Vec<u8>> {
        None
    }

    fn call(&self, request: Rows) -> Result<Rows, String> {
        let [_, _, id, folder, name, file] = &request[0][..] else { panic!("{request:?}") };
        if self.is_offline {
            return Ok(vec![row(&["offline"])]);
        }
        self.asked.lock().unwrap().push(format!("{id} {folder}{name}"));
        Ok(vec![row(&[if fs::copy(self.served.path(name), file).is_ok() { "done" } else { "missing" }])])
    }
}

impl Depot {
    fn new() -> Self {
        let served = Shelf::new("app  I:p\nlib  E:p\nspare");
        index(&served);
        let run = "own\n-runrequires: bnd.identity;id=app\n-standalone: https://depot.example/a/index.xml;name=depot";
        Self { served, project: Shelf::new(run), is_offline: false, asked: Mutex::default() }
    }

    fn edit_index(&self, from: &str, to: &str) {
        let file = self.served.path("index.xml");
        fs::write(&file, fs::read_to_string(&file).unwrap().replace(from, to)).unwrap();
    }

    /// The content of each bundle, or the log.
    fn bundles(&self) -> Result<Vec<Vec<u8>>, String> {
        let mut out = Diagnostics::new();
        self.asked.lock().unwrap().clear();
        let (run, repository) = self.project.open(&mut out);
        let repository = repository.with_downloads(Some(Downloads::new(self.project.path("remote"), self)));
        let bundles = sheaf_resolve::run_bundles(&run, &repository, Choice::ListedOrResolved, &mut out)
            .ok_or_else(|| log(&out))?;
        Ok(bundles.iter().map(|it| fs::read(&it.location).unwrap()).collect())
    }

    #[track_caller]
    fn assert_works(&self) {
        assert_eq!(self.bundles(), Ok(self.served.jars[..2].iter().map(|jar| fs::read(jar).unwrap()).collect()));
    }

    #[track_caller]
    fn assert_fails(&self, parts: &[&str]) {
        let log = self.bundles().unwrap_err();
        assert!(parts.iter().all(|part| log.contains(part)), "{log}");
    }
}

#[test]
fn only_what_is_needed_is_downloaded_and_credentials_stay_with_their_host() {
    let depot = Depot::new();
    depot.edit_index("\"1.jar", "\"https://other.example/1.jar");
    depot.assert_works();
    let index =
        ["index.xml", "index.xml.sha256", "index.xml.sha1"].map(|name| format!("depot https://depot.example/a/{name}"));
    let bundles = ["depot https://depot.example/a/0.jar", " https://other.example/1.jar"].map(str::to_owned);
    assert_eq!(*depot.asked.lock().unwrap(), [&index[..], &bundles].concat());
    depot.assert_works();
    assert_eq!(*depot.asked.lock().unwrap(), index);
}

// mends = wrong-checksum
#[test]
fn a_changed_bundle_or_index_is_refused_until_both_are_published_again() {
    let depot = Depot::new();
    fs::write(&depot.served.jars[1], fs::read(&Shelf::new("lib@2  E:p").jars[0]).unwrap()).unwrap();
    depot.assert_fails(&["https://depot.example/a/1.jar has the SHA-256 checksum", "(wrong-checksum)"]);
    index(&depot.served);
    depot.assert_works();

    fs::write(depot.served.path("index.xml.sha1"), format!("{}  index.xml", "0".repeat(40))).unwrap();
    depot.assert_fails(&["index.xml has the SHA-1 checksum", "a.bndrun:4"]);
    let index = sheaf_archive::Resource::from_file(&depot.served.path("index.xml")).unwrap();
    fs::write(
        depot.served.path("index.xml.sha1"),
        sheaf_archive::hex_checksum("SHA-1", &index).unwrap().to_lowercase(),
    )
    .unwrap();
    depot.assert_works();
}

#[test]
fn a_damaged_download_is_fetched_again() {
    let depot = Depot::new();
    depot.assert_works();
    for folder in fs::read_dir(depot.project.path("remote")).unwrap() {
        fs::write(folder.unwrap().path().join("0.jar"), "damaged").unwrap();
    }
    depot.assert_works();
}

// mends = not-downloaded
#[test]
fn offline_the_last_download_counts() {
    let mut depot = Depot { is_offline: true, ..Depot::new() };
    depot.assert_fails(&["Cannot download https://depot.example/a/index.xml: Maven is offline", "without -o"]);
    depot.is_offline = false;
    depot.assert_works();
    depot.is_offline = true;
    depot.assert_works();
}

#[test]
fn a_remote_index_needs_checksums_and_cannot_name_a_local_file() {
    let depot = Depot::new();
    depot.edit_index("name=\"osgi.content\"", "name=\"other\"");
    depot.assert_fails(&["The index gives no SHA-256 for https://depot.example/a/0.jar"]);
    index(&depot.served);
    depot.edit_index("\"0.jar", &format!("\"file:{}", depot.served.jars[0].display()));
    depot.assert_fails(&["(in https://depot.example/a/index.xml) is no local file"]);
    fs::remove_file(depot.served.path("index.xml")).unwrap();
    depot.assert_fails(&["the server has no such file"]);
}

#[test]
fn referrals_are_followed_up_to_a_limit() {
    let depot = Depot::new();
    let refer =
        |urls: &str| fs::write(depot.served.path("index.xml"), format!("<repository>{urls}</repository>")).unwrap();
    fs::rename(depot.served.path("index.xml"), depot.served.path("inner.xml")).unwrap();
    refer(r#"<referral url="index.xml"/><referral url="../b/inner.xml"/>"#);
    depot.assert_works();
    refer(&(0..1000).map(|at| format!(r#"<referral url="{at}.xml"/>"#)).collect::<Vec<_>>().concat());
    depot.assert_fails(&["more than 1,000 indexes"]);
}
