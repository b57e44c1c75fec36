//! `sheaf index`, and an index on a server.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::PathBuf;
use std::{fs, thread};

use crate::shop::Shop;

fn with_bundles(shop: Shop) -> Shop {
    shop.foreign_jar("lib/app.jar", "Bundle-SymbolicName: app\nImport-Package: shop");
    shop.foreign_jar("lib/more/the till.jar", "Bundle-SymbolicName: till\nExport-Package: shop");
    shop
}

#[test]
fn a_bndrun_resolves_from_the_index() {
    let shop = with_bundles(Shop::new());
    assert_eq!(
        shop.json("index lib lib/app.jar -o site/index.xml --gzip --timestamp 2024-01-31T12:00:00Z")["bundles"],
        2
    );
    let index = shop.read("site/index.xml");
    assert!(
        index.contains(r#"name="site" increment="1706702400000""#) && index.contains("\"../lib/more/the%20till.jar\""),
        "{index}"
    );
    shop.write("a.bndrun", "-runee: JavaSE-11\n-runrequires: bnd.identity;id=app\n-standalone: site/index.xml.gz");
    assert_eq!(shop.ok("resolve a.bndrun").lines().count(), 2);
    shop.ok("index lib --absolute");
    assert!(shop.read("index.xml").contains("\"file:/"));
    shop.ok("index lib --base lib/more");
    assert!(shop.read("index.xml").contains("\"../app.jar\""));
    shop.run("index lib -o lib/app.jar").assert_says(1, "would replace the input");
}

// mends = invalid-indexing
#[test]
fn a_bundle_must_be_a_jar() {
    let shop = Shop::new();
    shop.write("classes/META-INF/MANIFEST.MF", "Bundle-SymbolicName: shop\n");
    shop.run("index classes").assert_says(1, "Pack it into a jar");
    assert!(!shop.path("index.xml").exists());
    shop.foreign_jar("shop.jar", "Bundle-SymbolicName: shop");
    assert_eq!(shop.ok("index shop.jar"), "index.xml\n");
}

/// Serves a folder on the loopback address, and returns its URL.
fn serve(folder: PathBuf) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let head: Vec<_> =
                BufReader::new(&stream).lines().map(Result::unwrap).take_while(|line| !line.is_empty()).collect();
            let body = fs::read(folder.join(head[0].split(' ').nth(1).unwrap()[1..].replace("%20", " ")));
            let (status, body) = body.map_or((404, Vec::new()), |body| (200, body));
            write!(stream, "HTTP/1.0 {status} X\r\nContent-Length: {}\r\n\r\n", body.len()).unwrap();
            stream.write_all(&body).unwrap();
        }
    });
    url
}

#[test]
fn bundles_are_exported_from_a_remote_index() {
    let (depot, shop) = (with_bundles(Shop::new()), Shop::with_java());
    depot.ok("index lib");
    let url = serve(depot.path(""));
    shop.write("a.bndrun", format!("-runrequires: bnd.identity;id=app\n-standalone: {url}/index.xml"));
    shop.ok("export a.bndrun --resolve --bundles-only");
    assert_eq!(fs::read(shop.path("a/the till.jar")).unwrap(), fs::read(depot.path("lib/more/the till.jar")).unwrap());
    shop.run(&format!("resolve a.bndrun -D -standalone={url}/absent.xml"))
        .assert_says(1, "the server has no such file");
}
