//! What needs Java starts it, or says that it is missing.

use crate::shop::{Run, Shop};

const XSLT: &str = r#"<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform"><output method="text"/>
    <template match="/"><value-of select="//bundleName"/></template></stylesheet>"#;

#[test]
fn says_that_it_is_missing() {
    let shop = Shop::new();
    shop.write("name.xslt", XSLT);
    shop.run("report shop.bnd -c classes -t name.xslt").assert_says(1, "JAVA_HOME");
    shop.run("build shop.bnd -c classes -D -plugin=Stamp").assert_says(1, "JAVA_HOME");
    shop.run("plugin -D -plugin=Greeter greet").assert_says(2, "JAVA_HOME");
}

#[test]
fn transforms_with_xslt() {
    let shop = Shop::with_java();
    shop.write("name.xslt", XSLT);
    assert_eq!(shop.ok("report shop.bnd -c classes -t name.xslt"), "shop");
}

// mends = missing-jdk
#[test]
fn reads_a_proxied_interface_from_the_jdk_or_warns() {
    let (shop, bare) = (Shop::with_java(), Shop::new());
    let call =
        "java.lang.reflect.Proxy.newProxyInstance(null, new Class<?>[] {javax.xml.stream.XMLStreamReader.class}, null)";
    shop.write("P.java", format!("package shop; class P {{ Object p() {{ return {call}; }} }}"));
    shop.javac(&["-d", "classes", "P.java"]);
    assert_eq!(shop.run("build shop.bnd -c classes -o a.jar").err, "");
    assert!(shop.ok("print a.jar -H Import-Package").contains("javax.xml.namespace\n"));
    Run::of(bare.command("build shop.bnd -c").arg(shop.path("classes"))).assert_says(0, "missing-jdk");
    Run::of(bare.command("explain --json").arg(shop.path("a.jar"))).assert_says(0, "missing-jdk");
}

#[test]
fn runs_a_plugin_whose_output_stays_out_of_the_answer() {
    let shop = Shop::with_java();
    shop.write(
        "Stamp.java",
        r#"import dev.sheaf.plugin.*; public class Stamp implements AnalyzerPlugin {
        public boolean analyzeJar(Analyzer it) {
            System.out.print("chatter");
            it.setProperty("X-Stamp", "\u00e9 " + it.getClassspace().keySet());
            return false;
        } }"#,
    );
    shop.javac(&["-d", "kit", "Stamp.java"]);
    let run = shop.run("build shop.bnd -c classes -o a.jar -D -plugin=Stamp -D -pluginpath=kit");
    run.assert_says(0, "chatter");
    assert_eq!(run.out, "a.jar\n");
    assert_eq!(shop.ok("print a.jar -H X-Stamp"), "é [shop.Till]\n");
}

// mends = missing-bndlib
#[test]
fn runs_a_plugin_for_bndlib_on_bnds_jar() {
    let (shop, jar) = (Shop::with_java(), crate::published::jar("biz.aQute.bnd:biz.aQute.bnd:7.1.0"));
    shop.write("Old.java", r#"public class Old implements aQute.bnd.service.AnalyzerPlugin {
        public boolean analyzeJar(aQute.bnd.osgi.Analyzer it) { it.setProperty("X-Old", it.getBsn()); return false; } }"#);
    shop.javac(&["-d", "kit", "-cp", jar.to_str().unwrap(), "Old.java"]);
    let line = "build shop.bnd -c classes -o a.jar -D -plugin=Old;path:=kit";
    shop.run(line).assert_says(1, "--bndlib");
    Run::of(shop.command(line).arg("--bndlib").arg(jar)).assert_says(0, "");
    assert_eq!(shop.ok("print a.jar -H X-Old"), "shop\n");
}

#[test]
fn runs_the_commands_of_a_plugin() {
    let shop = Shop::with_java();
    shop.write("Greeter.java", r#"import dev.sheaf.plugin.*; public class Greeter implements CommandPlugin {
        String word; Reporter reporter;
        public void setProperties(java.util.Map<String, String> map) { word = map.get("word"); }
        public void setReporter(Reporter it) { reporter = it; }
        public String[] getCommands() { return new String[] {"greet"}; }
        public String getHelp(String command) { return "Greets."; }
        public String getUsage(String command) { return "greet NAME"; }
        public void execute(String command, String[] names) {
            if (names.length == 0) reporter.error("Whom?"); else System.out.println(word + " " + String.join("+", names));
        } }"#);
    shop.javac(&["-d", "kit", "Greeter.java"]);
    shop.write("bnd.bnd", "-plugin: Greeter;word=Hello\n-pluginpath: kit");
    assert_eq!(shop.ok("plugin"), "greet NAME\n    Greets.\n");
    assert_eq!(shop.ok("plugin greet world --loud -f"), "Hello world+--loud+-f\n");
    shop.run("plugin greet").assert_says(1, "error: Whom?");
    shop.run("plugin wave").assert_says(2, "[greet]");
}

#[test]
fn runs_a_plugin_on_the_bndlib_that_maven_would_use() {
    let ids = [
        "biz.aQute.bnd:biz.aQute.bndlib:7.4.0",
        "biz.aQute.bnd:biz.aQute.bnd.util:7.4.0",
        "org.slf4j:slf4j-api:1.7.25",
        "org.osgi:osgi.core:8.0.0",
        "org.osgi:osgi.cmpn:7.0.0",
    ];
    let jars = ids.map(crate::published::jar);
    let (shop, all) = (Shop::with_java(), std::env::join_paths(&jars).unwrap());
    // bndlib 7.1 lacks this interface.
    shop.write(
        "Log.java",
        r#"import aQute.bnd.osgi.*; public class Log implements aQute.bnd.service.AnalysisPlugin {
        public void reportImportVersion(Analyzer it, Descriptors.PackageRef name, String version, String reason) {
            System.out.println(name.getFQN() + " -> " + version);
        } }"#,
    );
    shop.javac(&["-d", "kit", "-cp", all.to_str().unwrap(), "Log.java"]);
    shop.ok("wrap lib/money-2.1.jar -o money.jar");
    let line = "build shop.bnd -c classes -c money.jar -o a.jar -D -plugin=Log;path:=kit";
    shop.run(line).assert_says(1, "mvn dependency:get -Dartifact=biz.aQute.bnd:biz.aQute.bndlib:7.4.0");
    Run::of(shop.command(line).arg("--bndlib").arg(all)).assert_says(0, "money -> [2.1,3)");
    let mut listed = Vec::new();
    for (id, jar) in ids.iter().zip(&jars) {
        let [group, name, version] = id.split(':').collect::<Vec<_>>()[..] else { panic!("{id}") };
        let stem = format!(".m2/repository/{}/{name}/{version}/{name}-{version}", group.replace('.', "/"));
        shop.write(&format!("{stem}.jar"), std::fs::read(jar).unwrap());
        let parts = format!("<groupId>{group}</groupId><artifactId>{name}</artifactId><version>{version}</version>");
        listed.push((stem, parts));
    }
    let (stem, own) = listed.remove(0);
    let needed: Vec<_> = listed.iter().map(|(_, parts)| format!("<dependency>{parts}</dependency>")).collect();
    shop.write(
        &format!("{stem}.pom"),
        format!("<project>{own}<dependencies>{}</dependencies></project>", needed.concat()),
    );
    shop.run(line).assert_says(0, "money -> [2.1,3)");
}
