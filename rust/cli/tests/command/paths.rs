//! Lists of files as people type them.

use crate::shop::Shop;

const SEPARATOR: char = if cfg!(windows) { ';' } else { ':' };

#[test]
fn the_class_path_takes_patterns_and_separators_to_spare() {
    let shop = Shop::new();
    shop.ok("wrap lib/money-2.1.jar -o c++/deep/money.jar");
    shop.write("c++/deep/notes.txt", "no jar");
    let patterns = ["c++/deep/*.jar", "c++/deep/*", "c++/*/m?ney.jar", "c+*/**/*.jar", "c++/deep/money.jar/"];
    let lists = patterns.map(|it| format!("classes/ -c {it}"));
    for class_path in lists.into_iter().chain([":classes::c++/deep/*.jar:".replace(':', &SEPARATOR.to_string())]) {
        shop.ok(&format!("build shop.bnd -o a.jar -c {class_path}"));
        assert_eq!(shop.ok("print a.jar -H Import-Package"), "money;version=\"[2.1,3)\"\n", "{class_path}");
    }
    shop.run("build shop.bnd -c lib/*.zip").assert_says(2, "no file matches it");
    shop.run(&format!("build shop.bnd -c classes{SEPARATOR}absent.jar")).assert_says(2, ": absent.jar: ");
}

#[test]
fn verify_takes_a_folder_of_jars_a_pattern_and_an_unpacked_bundle() {
    let shop = Shop::new();
    shop.ok("build shop.bnd -c classes -o all/a.jar");
    shop.ok("wrap lib/money-2.1.jar -o all/more/b.jar");
    for name in ["all", "all/", "all/**/*.jar"] {
        assert_eq!(shop.ok(&format!("verify {name}")).replace('\\', "/"), "all/a.jar: ok\nall/more/b.jar: ok\n");
    }
    shop.run("verify classes").assert_says(2, "has no jar and no manifest");
    let headers = "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: shop\n";
    shop.write("classes/META-INF/MANIFEST.MF", headers);
    shop.run("verify classes").assert_says(1, "money");
    shop.write("classes/META-INF/MANIFEST.MF", format!("{headers}Import-Package: money\n"));
    assert_eq!(shop.ok("verify classes"), "classes: ok\n");
}
