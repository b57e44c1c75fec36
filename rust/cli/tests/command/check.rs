//! `sheaf check`.

use crate::shop::Shop;

#[test]
fn finds_accepts_and_passes() {
    let shop = Shop::with_java();
    shop.ok("wrap lib/money-2.1.jar");
    shop.ok("build shop.bnd -c classes -c money-2.1.jar");
    let check = |more: &str| format!("check shop-1.2.3.jar {more}");

    assert!(shop.ok(&check("-c money-2.1.jar")).starts_with("shop 1.2.3: no findings"));
    shop.run(&check("--against lib")).assert_says(1, "money-2.1.jar holds money, but is no bundle");
    shop.run(&check("--against lib --warn-only")).assert_says(0, "warning: The bundle does not resolve");
    shop.run(&check("--against absent")).assert_says(2, "absent");
    shop.run("check lib/money-2.1.jar").assert_says(1, "is no bundle");

    let report = shop.json(&check("--accept unmet-requirement:mon* --html page.html"));
    assert_eq!((&report["findings"][0]["name"], &report["findings"][0]["accepted"]), (&"money".into(), &true.into()));
    assert!(shop.read("page.html").contains(r#""code":"unmet-requirement""#));
}

#[test]
fn refuses_a_manifest_that_no_framework_installs() {
    let shop = Shop::new();
    for (header, fault) in [
        ("Import-Package: money,money", "in Import-Package, money stands twice"),
        ("Import-Package: money;version=1.0-beta", "1.0-beta is no version range"),
        ("Export-Package: java.util", "java.util is the JDK's"),
        ("Export-Package: shop;version=1-a", "1-a is no version"),
        ("Bundle-Version: 1.0-SNAPSHOT", "in Bundle-Version"),
        ("Require-Capability: a;filter:=\"(b\"", "in Require-Capability"),
    ] {
        shop.foreign_jar("bad.jar", &format!("Bundle-ManifestVersion: 2\nBundle-SymbolicName: bad\n{header}"));
        shop.run("check bad.jar").assert_says(1, fault);
    }
}
