//! `sheaf baseline`.

use crate::shop::Shop;

const HEADERS: &str = "Bundle-ManifestVersion: 2\nBundle-SymbolicName: shop\nBundle-Version: ";

#[test]
fn names_what_changed_and_the_version_to_set() {
    let shop = Shop::with_java();
    shop.foreign_jar("old.jar", &format!("{HEADERS}1.0\nExport-Package: shop;version=1.0"));
    shop.foreign_jar("same.jar", &format!("{HEADERS}1.0.1\nExport-Package: shop;version=1.0"));
    assert!(shop.ok("baseline old.jar same.jar").contains("PACKAGE    UNCHANGED"));

    shop.write("Till.java", "package shop; public class Till {}");
    shop.javac(&["-d", "new", "Till.java"]);
    shop.write("new/META-INF/MANIFEST.MF", format!("{HEADERS}1.1\nExport-Package: shop;version=1.1\n"));
    let run = shop.run("baseline old.jar new");
    run.assert_says(1, "shop.Till: method change() removed");
    run.assert_says(1, "Export shop with the version 2.0.0.");
    assert_eq!(shop.json("baseline old.jar new")["bundle"]["suggested"], "2.0.0");
    shop.ok("baseline --packages !shop,* old.jar new");
    shop.run("baseline --packages *;threshold=huge old.jar new")
        .assert_says(2, "Write CHANGED, MICRO, MINOR or MAJOR.");
}

#[test]
fn looks_for_supertypes_on_the_class_path() {
    let shop = Shop::with_java();
    shop.write("Euro.java", "package money; public class Euro extends Coin {}");
    shop.javac(&["-d", "euro", "-cp", "lib/money-2.1.jar", "Euro.java"]);
    for (folder, parent, version) in [("old", "Coin", "1.0"), ("new", "Euro", "1.1")] {
        shop.write("Token.java", format!("package shop; public class Token extends money.{parent} {{}}"));
        shop.javac(&["-d", folder, "-cp", "lib/money-2.1.jar", "Token.java", "Euro.java"]);
        std::fs::remove_dir_all(shop.path(folder).join("money")).unwrap();
        let manifest = format!("{HEADERS}{version}\nExport-Package: shop;version={version}\n");
        shop.write(&format!("{folder}/META-INF/MANIFEST.MF"), manifest);
    }
    shop.run("baseline old new").assert_says(1, "shop.Token: extends money.Coin removed");
    shop.ok("baseline old new -c euro -c lib/money-2.1.jar");
}
