//! A remedy names what the command has, and the message goes once it is followed.

use crate::shop::Shop;

/// `line` advises `remedy` and nothing of Maven's, and with `edit` added it gives no message.
#[track_caller]
fn assert_mends(shop: &Shop, line: &str, remedy: &str, edit: &str) {
    let said = shop.run(line).err;
    assert!(said.contains(remedy), "{line}: {said}");
    assert!(!["mvn", "Maven", "ependenc"].iter().any(|word| said.contains(word)), "{line}: {said}");
    let mended = shop.run(&format!("{line} {edit}"));
    assert_eq!((mended.code, mended.err.as_str()), (0, ""), "{line} {edit}");
}

#[test]
fn what_the_class_path_lacks_is_named_with_c() {
    let shop = Shop::new();
    shop.ok("wrap lib/money-2.1.jar -o money.jar");
    let build = "build shop.bnd -o a.jar";
    assert_mends(&shop, build, "Name the folder of the classes, and the jars that they need, with -c.", "-c classes");
    assert!(shop.run("explain shop.bnd").out.contains("with -c"));
    assert!(shop.json(build)["messages"][0]["remedy"].as_str().unwrap().contains("with -c"));
    for (instruction, remedy) in [
        ("Require-Bundle=money", "Name that bundle with -c"),
        ("Private-Package=money", "Name the package's folder or jar with -c"),
        ("Import-Package=money;version=${@}", "name a bundle with -c"),
    ] {
        let line = format!("{build} -c classes -D {instruction} -D -fixupmessages=private.references");
        assert_mends(&shop, &line, remedy, "-c money.jar");
    }
}

#[test]
fn a_missing_supertype_is_named_with_c() {
    let shop = Shop::with_java();
    shop.write("Token.java", "package shop; public class Token extends money.Coin {}");
    shop.javac(&["-d", "classes", "-cp", "lib/money-2.1.jar", "Token.java"]);
    let line = "build shop.bnd -o a.jar -c classes -D X-Tasks=${classes;IMPLEMENTS;java.lang.Runnable}";
    assert_mends(&shop, line, "Name the jar that holds the missing class with -c.", "-c lib/money-2.1.jar");
}

#[test]
fn a_bnd_file_in_the_place_of_a_jar_is_built_first() {
    let shop = Shop::new();
    for command in ["print", "verify", "wrap"] {
        let said = shop.run(&format!("{command} shop.bnd")).err;
        assert!(said.contains("sheaf build makes the jar of a bnd file") && !said.contains("Maven"), "{said}");
    }
    shop.ok(&format!("verify {}", shop.ok("build shop.bnd -c classes")));
}

// mends = missing-plugin, plugin-failed
#[test]
fn what_a_plugin_lacks_goes_on_the_plugin_path() {
    let shop = Shop::with_java();
    let plugin = "import dev.sheaf.plugin.*; public class Mint implements AnalyzerPlugin {
        public boolean analyzeJar(Analyzer it) { return new money.Coin().equals(it); } }";
    shop.write("Mint.java", plugin);
    shop.javac(&["-d", "kit", "-cp", "lib/money-2.1.jar", "Mint.java"]);
    let (line, edit) = ("build shop.bnd -o a.jar -c classes -D -plugin=Mint", "-D -pluginpath=kit,lib/money-2.1.jar");
    assert_mends(&shop, line, "the jar or folder that holds it to -pluginpath", edit);
    assert_mends(&shop, &format!("{line} -D -pluginpath=absent"), "Correct the path", edit);
    assert_mends(&shop, &format!("{line} -D -pluginpath=kit"), "every jar that it needs in -pluginpath", edit);
}

#[test]
fn an_activator_is_faulted_only_if_all_its_supertypes_are_known() {
    let shop = Shop::with_java();
    shop.write("BundleActivator.java", "package org.osgi.framework; public interface BundleActivator {}");
    shop.write("Base.java", "package base; public class Base implements org.osgi.framework.BundleActivator {}");
    shop.write("Hook.java", "package base; public interface Hook extends org.osgi.framework.BundleActivator {}");
    shop.write("Heir.java", "package shop; public class Heir extends base.Base {}");
    shop.write("Hooked.java", "package shop; public class Hooked implements base.Hook {}");
    shop.write("Own.java", "package shop; public class Own implements Cloneable {}");
    shop.javac(&[
        "-d",
        "classes",
        "BundleActivator.java",
        "Base.java",
        "Hook.java",
        "Heir.java",
        "Hooked.java",
        "Own.java",
    ]);
    for (package, library) in [("org", "api"), ("base", "base")] {
        std::fs::create_dir(shop.path(library)).unwrap();
        std::fs::rename(shop.path("classes").join(package), shop.path(library).join(package)).unwrap();
    }
    let verify = |class: &str, class_path: &str| {
        shop.ok(&format!("build shop.bnd -o a.jar -c classes -D Bundle-Activator=shop.{class}"));
        shop.run(&format!("verify a.jar {class_path}"))
    };
    for class_path in ["", "-c api", "-c api -c base"] {
        assert_eq!(verify("Heir", class_path).out, "a.jar: ok\n");
        assert_eq!(verify("Hooked", class_path).out, "a.jar: ok\n");
        verify("Own", class_path).assert_says(1, "shop.Own does not implement BundleActivator");
    }
    shop.write("Own.java", "package shop; public class Own implements org.osgi.framework.BundleActivator {}");
    shop.javac(&["-d", "classes", "-cp", "api", "Own.java"]);
    assert_eq!(verify("Own", "").out, "a.jar: ok\n");
}

// mends = unsupported, misuse, output-is-input, already-a-bundle, no-bundle
#[test]
fn options_are_named_as_the_command_has_them() {
    let shop = Shop::new();
    let build = "build shop.bnd -o a.jar -c classes";
    assert_mends(&shop, &format!("{build} -D -buildpath=money"), "--class-path", "-D -buildpath= -c lib/money-2.1.jar");
    assert_mends(&shop, "wrap a.jar --name b", "--force", "--force");
    shop.run("report shop.bnd -c classes --file shop.bnd").assert_says(2, "Give --file only with a jar.");
    shop.ok("report shop.bnd -c classes");
    shop.run("print lib/money-2.1.jar").assert_says(1, "--entries lists its files, and sheaf wrap makes a bundle");
    assert!(shop.ok("print lib/money-2.1.jar --entries").contains("money/Coin.class"));
    shop.ok(&format!("print {}", shop.ok("wrap lib/money-2.1.jar")));
    shop.write("notes.txt", "mine");
    shop.run("build shop.bnd -c classes -o notes.txt").assert_says(1, "or delete this one first");
    std::fs::remove_file(shop.path("notes.txt")).unwrap();
    shop.ok("build shop.bnd -c classes -o notes.txt");
}

// mends = missing-in-target
#[test]
fn check_names_the_class_path_and_wrap() {
    let shop = Shop::with_java();
    shop.run("check lib/money-2.1.jar").assert_says(1, "Make a bundle of it with sheaf wrap.");
    shop.ok("wrap lib/money-2.1.jar -o money.jar");
    shop.ok("check money.jar");
    shop.ok("build shop.bnd -o a.jar -c classes -c money.jar -D Require-Bundle=money");
    for edit in ["-c money.jar", "--against money.jar"] {
        assert_mends(&shop, "check a.jar", "to the class path with -c, or name your container with --against", edit);
    }
    shop.run("check a.jar --against g:money:1").assert_says(2, "put it into the local repository");
    shop.write(".m2/repository/g/money/1/money-1.jar", std::fs::read(shop.path("money.jar")).unwrap());
    shop.ok("check a.jar --against g:money:1");
}

#[test]
fn explain_gives_the_commands_remedy_for_a_jar_too() {
    let shop = Shop::new();
    shop.foreign_jar("a.jar", "Bundle-SymbolicName: a");
    shop.jar("broken.jar", &[("META-INF/MANIFEST.MF", b"no header\n")]);
    shop.run("explain a.jar -c broken.jar").assert_says(2, "take the jar off the class path");
}
