//! `sheaf resolve`.

use serde_json::json;

use crate::felix;
use crate::shop::Shop;

#[test]
fn prints_checks_writes_and_verifies() {
    let shop = Shop::new();
    shop.foreign_jar(
        "lib/app.jar",
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: app\nBundle-Version: 1.2\nImport-Package: shop",
    );
    shop.foreign_jar(
        "lib/more/till.jar",
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: till\nBundle-Version: 2\nExport-Package: shop",
    );
    let bndrun = "-runee: JavaSE-11\n-runrequires: bnd.identity;id=app\n";
    shop.write("a.bndrun", bndrun);

    assert_eq!(shop.ok("resolve a.bndrun -b lib"), "app;version='[1.2.0,1.2.1)'\ntill;version='[2.0.0,2.0.1)'\n");
    shop.run("resolve a.bndrun -b lib --check").assert_says(1, "New: till");
    shop.run("resolve a.bndrun -b lib --verify").assert_says(1, "unmatched initial requirements");
    shop.run("resolve a.bndrun -b lib -w -D -runblacklist=bnd.identity;id=till").assert_says(1, "-runblacklist");
    assert_eq!(shop.read("a.bndrun"), bndrun);

    assert_eq!(shop.json("resolve a.bndrun -b lib --write")["changed"], true);
    assert_eq!(shop.json("resolve a.bndrun -b lib --check")["changed"], false);
    let verified = shop.json("resolve a.bndrun -b lib --verify");
    assert_eq!(verified["wires"], json!([{ "requirer": "app", "capability": "shop", "provider": "till" }]));
    let bundles = verified["bundles"].as_array().unwrap();
    assert_eq!(bundles[1]["version"], "2.0.0");

    let jars: Vec<_> =
        bundles.iter().map(|it| shop.path(it["location"].as_str().unwrap()).display().to_string()).collect();
    assert_eq!(felix::ask(&[felix::start("", &jars)]), ["started"]);
}
