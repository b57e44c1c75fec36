//! The remedies that the bundle's stages word for the command, and those about a finished jar.

use crate::shop::Shop;

const BUILD: &str = "build shop.bnd -o a.jar -D -fixupmessages=private.references";

/// `faulty` advises `remedy` and nothing of Maven's, and `mended` gives no message.
#[track_caller]
fn assert_mends(shop: &Shop, faulty: &str, remedy: &str, mended: &str) {
    let said = shop.run(faulty).err;
    assert!(said.contains(remedy), "{faulty}: {said}");
    assert!(!["mvn", "aven", "ependenc", "inline"].iter().any(|word| said.contains(word)), "{faulty}: {said}");
    let run = shop.run(mended);
    assert_eq!((run.code, run.err.as_str()), (0, ""), "{mended}");
}

/// Like [`assert_mends`], for two builds of the shop's classes with further arguments.
#[track_caller]
fn assert_mends_build(shop: &Shop, faulty: &str, remedy: &str, mended: &str) {
    assert_mends(shop, &format!("{BUILD} -c classes {faulty}"), remedy, &format!("{BUILD} -c classes {mended}"));
}

// mends = conflicting-exports, excluded-exporter, invalid-manifest, missing-provider, overlapping-contracts
#[test]
fn the_class_path_is_mended_with_c() {
    let shop = Shop::new();
    let jar = |name, headers: &str| shop.jar(name, &[("META-INF/MANIFEST.MF", format!("{headers}\n").as_bytes())]);
    let contract = "Provide-Capability: osgi.contract;osgi.contract=Money;uses:=money;version:Version=";
    jar("broken.jar", "no header");
    jar("new.jar", "Export-Package: money;version=2");
    jar("old.jar", "Export-Package: money;version=1");
    jar("api1.jar", &format!("{contract}1"));
    jar("api2.jar", &format!("{contract}2"));
    assert_mends_build(&shop, "-c broken.jar", "take the jar off the class path", "");
    assert_mends_build(&shop, "-c new.jar -c old.jar", "Leave the second jar out of -c", "-c new.jar");
    assert_mends_build(&shop, "-c api1.jar -c api2.jar", "Build against only one of them.", "-c api2.jar");
    let range = "-D Import-Package=money;version=2";
    assert_mends_build(
        &shop,
        &format!("{range} -c old.jar"),
        "build against a release",
        &format!("{range} -c new.jar"),
    );
    let provider = "-D -metainf-services=auto -D -includeresource=META-INF/services/shop.Till;literal=money.Coin";
    assert_mends_build(&shop, provider, "holds the class with -c", &format!("{provider} -c lib/money-2.1.jar"));
}

// mends = empty-bundle, empty-identity, missing-class-path-entry, unsafe-entry-name
#[test]
fn the_content_is_mended_with_instructions() {
    let shop = Shop::new();
    assert_mends(&shop, BUILD, "Name the classes with -c", &format!("{BUILD} -c classes"));
    assert_mends_build(&shop, "-D Bundle-SymbolicName=", "Give it a value, or remove it. ", "");
    let nested = "-D Bundle-ClassPath=.,money-2.1.jar";
    let included = format!("{nested} -D -includeresource=lib/money-2.1.jar");
    assert_mends_build(&shop, nested, "Add it with -includeresource", &included);
    shop.jar("stray.jar", &[("../stray.txt", b"a"), ("docs/a.txt", b"a")]);
    let unrolled = "-D -includeresource=@stray.jar";
    assert_mends_build(&shop, unrolled, "a pattern after `!/`", &format!("{unrolled}!/docs/*"));
}

// mends = unsupported
#[test]
fn bnds_own_components_give_way_to_those_of_osgi() {
    let shop = Shop::with_java();
    let (old, new) = ("aQute.bnd.annotation.component", "org.osgi.service.component.annotations");
    let annotate = |package: &str| {
        shop.write("Component.java", format!("package {package}; public @interface Component {{}}"));
        shop.write("Door.java", format!("package shop; @{package}.Component public class Door {{}}"));
        shop.javac(&["-d", "classes", "Component.java", "Door.java"]);
    };
    let line = format!("{BUILD} -c classes --compatibility felix-3.5.1");
    annotate(old);
    shop.run(&format!("{line} -D Service-Component=*")).assert_says(1, "Use OSGi's annotations");
    annotate(new);
    shop.ok(&line);
    assert!(shop.ok("print a.jar").contains("OSGI-INF/shop.Door.xml"));
}

// mends = empty-export, invalid-clause, no-bundle, unresolved-reference
#[test]
fn a_finished_jar_is_mended() {
    let shop = Shop::new();
    let (name, import) = ("Bundle-SymbolicName: shop", "Import-Package: money");
    shop.foreign_jar("mended.jar", &format!("{name}\n{import}\nExport-Package: shop"));
    for (headers, remedy) in [
        (name.to_owned(), "Import it"),
        (format!("{name}\n{import};version=new"), "Correct the clause"),
        (format!("{name}\n{import}\nExport-Package: shoq"), "Correct the name"),
    ] {
        shop.foreign_jar("faulty.jar", &headers);
        assert_mends(&shop, "verify faulty.jar", remedy, "verify mended.jar");
    }
    shop.ok("wrap lib/money-2.1.jar -o money.jar");
    assert_mends(&shop, "verify lib/money-2.1.jar", "sheaf wrap makes one of it.", "verify money.jar");
}
