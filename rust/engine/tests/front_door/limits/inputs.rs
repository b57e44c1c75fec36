//! For each limit, input that goes far past it.

use std::path::Path;
use std::sync::LazyLock;

use serde_json::{Value, json};

use super::oversized;
use crate::case::sections;
use crate::fixture::{Fixture, write};
use crate::run::Project;
use crate::scenarios::jar_of;

pub struct Input {
    /// The first cell of its row in the docs.
    pub row: &'static str,
    /// Part of the refusal.
    pub says: &'static str,
    pub fixture: &'static LazyLock<Fixture>,
    pub request: Request,
}

type Request = fn(&Project<'_>) -> Value;

static PLAIN: LazyLock<Fixture> = LazyLock::new(|| Fixture::new(&sections("# limits\n-- java --\nshop.Shop\n")));

/// `deep.Use` stands on a chain of annotations, and `wide.Use` on a tree that forks at each level.
static ANNOTATED: LazyLock<Fixture> = LazyLock::new(|| {
    let header = "@org.osgi.annotation.bundle.Header(name = \"X-A\", value = \"a\")";
    let deep = each(40, |n| format!("deep.N{n} @N{} @interface N{n} {{}}\n", n + 1));
    let fork = |n, name| format!("wide.{name}{n} @L{0} @R{0} @interface {name}{n} {{}}\n", n + 1);
    let wide = each(30, |n| fork(n, 'L') + &fork(n, 'R'));
    let ends = [("deep", "N40"), ("wide", "L30"), ("wide", "R30")];
    let ends = ends.map(|(package, name)| format!("{package}.{name} {header} @interface {name} {{}}\n")).concat();
    Fixture::new(&sections(&format!(
        "# limits\n-- dependencies --\norg.osgi:osgi.annotation:8.1.0\n-- java --\n{deep}{wide}{ends}\
         deep.Use @N0 class Use {{}}\nwide.Use @L0 class Use {{}}\n"
    )))
});

const FAR: usize = 100_000;

pub static INPUTS: &[Input] = &[
    input("macros within macros", "200 deep", |it| it.request("X-Deep: ${spiral;x}\nspiral: $(map;spiral;$(1))")),
    input("growth of one value or preprocessed file", "8 MiB in X-Big", |it| doubling(it, &"tea,".repeat(1000))),
    input("growth of one value or preprocessed file", "8 MiB in", |it| {
        write(&it.path("page.txt"), "${format;%99999s;a}\n".repeat(FAR));
        it.request("-includeresource: {page.txt}")
    }),
    input("all macros of a bundle", "units of work", |it| doubling(it, "${if;;a}")),
    input("backtracking in one search of a macro", "1048576 steps", |it| {
        it.request(&format!("X-A: ${{matches;{}cb;(a|aa|(?=a)a)*b}}", "a".repeat(60)))
    }),
    input("groups within groups of a pattern", "50", |it| {
        it.request(&format!("Import-Package: {}a{}", "(".repeat(FAR), ")".repeat(FAR)))
    }),
    input("brackets within brackets of a filter", "100 levels", |it| {
        it.request(&format!("Require-Capability: a;filter:='{}'", "(!".repeat(FAR)))
    }),
    input("the clauses of one header", "64 MiB", |it| {
        it.request(&format!("Export-Package: {}x={}", each(FAR, |n| format!("p{n};")), "x".repeat(FAR)))
    }),
    input("the clauses of one header", "1000 parameters", |it| {
        it.request(&format!("Export-Package: shop{}", each(10 * FAR, |n| format!(";a{n}=1"))))
    }),
    input("the clauses of one header", "in -pom", |it| {
        it.request(&format!("-pom: {}", each(FAR, |n| format!("a{n}=1,"))))
    }),
    input("the clauses of one header", "in Bundle-SCM", |it| {
        it.request(&format!("-pom: true\nBundle-SCM: {}", each(2000, |n| format!("a{n}=1,"))))
    }),
    input("the clauses of one header", "shop.Shop:1", |it| {
        write(&it.path("shop.Shop"), format!("#@Note({})\nshop.Shop\n", each(FAR, |n| format!("a{n}=1,"))));
        it.request("-includeresource: META-INF/services/=shop.Shop")
    }),
    input("headers in one section of a manifest", "10,000 headers", |it| {
        write(&it.path("base.mf"), each(10 * FAR, |n| format!("X{n}: a\n")));
        it.request("-manifest: base.mf")
    }),
    input("files within included files", "50", |it| {
        (0..200).for_each(|n| write(&it.path(&format!("{n}.bnd")), format!("-include: {}.bnd", n + 1)));
        it.request("-include: 0.bnd")
    }),
    input("bundles within bundles that `-make` builds", "limit of 8", |it| {
        write(&it.path("sub.bnd"), "-includeresource: sub.jar");
        it.request("-make: (*).jar;type=bnd;recipe=$1.bnd\n-includeresource: sub.jar")
    }),
    input("values within values of an annotation", "64 levels", |it| class(it, &b"[\0\x01".repeat(FAR))),
    input("the text that a class file's constants stand for", "128 MiB", |it| {
        class(it, &[&b"[\xFF\xFF"[..], &b"s\0\x04".repeat(0xFFFF)].concat())
    }),
    annotated("32 deep", |it| it.request("-bundleannotations: deep.*")),
    annotated("10000 annotations", |it| it.request("-bundleannotations: wide.*")),
    input("elements within elements of an XML descriptor", "256 levels", |it| descriptor(it, &"<a>".repeat(FAR))),
    input("the text that a descriptor's entities stand for", "1048576 bytes", |it| {
        let entities = each(60, |n| format!("<!ENTITY e{} '&e{n};&e{n};'>", n + 1));
        descriptor(it, &format!("<!DOCTYPE a [<!ENTITY e0 'x'>{entities}]><a/>"))
    }),
    input("the name of an XML namespace", "1000 bytes", |it| {
        descriptor(it, &format!("<a xmlns='{}'>{}</a>", "x".repeat(FAR), "<b/>".repeat(FAR)))
    }),
    input("one search of the [resolver](resolve.md)", "100 million steps", hopeless_search),
    input("a gzipped repository index", "512 MiB", |it| {
        write(&it.path("index.xml.gz"), oversized::gzip());
        resolve(it, "-standalone: index.xml.gz")
    }),
    input("links that lead one listing into a folder again", "maze/", |it| maze(it, "-includeresource: maze")),
    input("links that lead one listing into a folder again", "1000 times", |it| maze(it, "X-A: ${findfile;maze;*}")),
    input("an entry that is read into memory: a class, a template, a jar inside a jar", "536870912", |it| {
        write(&it.path("lib.jar"), oversized::jar());
        it.request("-includeresource: @lib.jar")
    }),
    input("all that one build keeps in memory", "outer.jar!/", |it| {
        write(
            &it.path("outer.jar"),
            oversized::many(&[vec![0; 100 << 20], jar_of(&[("a", b"")])].concat(), |n| format!("{n}.jar")),
        );
        it.request(&format!(
            "-includeresource: @outer.jar\nBundle-ClassPath: {}.",
            each(oversized::MANY, |n| format!("{n}.jar,"))
        ))
    }),
    input("all that one build keeps in memory", "lib.jar!/", |it| {
        let class = oversized::annotated_class(&[&b"[\x01\x00"[..], &b"s\0\x04".repeat(0x100)].concat());
        write(&it.path("lib.jar"), oversized::many(&class, |n| format!("p{n}/A.class")));
        it.request("-includeresource: @lib.jar")
    }),
    // The JVM counts the seconds and bytes. DownloadIT has a real server.
    input("one request", "30 seconds", |it| report(it, "https://a.invalid/slow.twig")),
    input("one request", "16 MiB", |it| report(it, "https://a.invalid/large.twig")),
    input("redirects", "10 redirects", |it| report(it, "https://a.invalid/redirect.twig")),
    input("files of one template", "limit of 100 files", |it| {
        (0..200).for_each(|n| write(&it.path(&format!("{n}.twig")), ""));
        twig(it, "{% for n in [0..199] %}{% include n ~ '.twig' %}{% endfor %}")
    }),
    input("files of one template", "100 files", |it| {
        write(&it.path("page.xslt"), "");
        report(it, "page.xslt")
    }),
    input("Twig: a value, or the result", "33554432 bytes", |it| {
        twig(it, "{% for i in [1..99] %}{% set s = s ~ s ~ 'x' %}{% endfor %}")
    }),
    input("Twig: a value, or the result", "600 values", |it| {
        twig(it, "{% for i in [1..99999] %}{% set s = [s] %}{% endfor %}")
    }),
    input("values within values of a [feature model](targets.md#sling)", "deep.json", |it| {
        write(&it.path("deep.json"), format!("{{\"bundles\": {}{}}}", "[".repeat(FAR), "]".repeat(FAR)));
        check(it, &it.jar(), &["deep.json"])
    }),
    input("the work of `check` in following the JVM verifier through one class", "100000000 steps", |it| {
        let manifest = b"Bundle-SymbolicName: a\n";
        write(
            &it.path("a.jar"),
            jar_of(&[("META-INF/MANIFEST.MF", manifest), ("A.class", &oversized::framed_class())]),
        );
        check(it, &it.path("a.jar"), &[])
    }),
    input("Twig: work", "10000000 steps", |it| {
        twig(it, "{% set s = format('%999999s', 1) %}{% for i in [1..99999] %}{% do s ~ s %}{% endfor %}")
    }),
    input("Twig: work", "400 tags", |it| twig(it, "{% include 'page.twig' %}")),
    input("Twig: syntax", "100 tags or brackets", |it| twig(it, &format!("{{{{ {}1 }}}}", "(".repeat(FAR)))),
    input("Twig: syntax", "200 operators", |it| twig(it, &format!("{{{{ {}1 }}}}", "not ".repeat(FAR)))),
];

const fn input(row: &'static str, says: &'static str, request: Request) -> Input {
    Input { row, says, fixture: &PLAIN, request }
}

const fn annotated(says: &'static str, request: Request) -> Input {
    Input { row: "annotations on annotations", says, fixture: &ANNOTATED, request }
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn doubling(project: &Project<'_>, seed: &str) -> Value {
    let values = each(60, |n| format!("v{}: ${{v{n}}}${{v{n}}}\n", n + 1));
    project.request(&format!("v0: {seed}\n{values}X-Big: ${{v60}}"))
}

/// Twenty folders, each with a link to every one.
fn maze(project: &Project<'_>, line: &str) -> Value {
    for (from, to) in (0..20).flat_map(|from| (0..20).map(move |to| (from, to))) {
        write(&project.path(&format!("maze/{from}/file")), "");
        std::os::unix::fs::symlink(format!("../{to}"), project.path(&format!("maze/{from}/{to}"))).unwrap();
    }
    project.request(line)
}

/// A worker thread reads it.
fn class(project: &Project<'_>, value: &[u8]) -> Value {
    write(&project.path("target/classes/shop/A.class"), oversized::annotated_class(value));
    project.request("")
}

fn descriptor(project: &Project<'_>, text: &str) -> Value {
    write(&project.path("shop.xml"), text);
    project.request("-includeresource: OSGI-INF/blueprint/shop.xml=shop.xml")
}

/// Twelve needs for eleven singletons, each version of which meets one need.
fn hopeless_search(project: &Project<'_>) -> Value {
    let bundle = |file: &str, headers: String| {
        let manifest = format!("Bundle-ManifestVersion: 2\nBundle-SymbolicName: {headers}\n");
        write(&project.path(&format!("jars/{file}.jar")), jar_of(&[("META-INF/MANIFEST.MF", manifest.as_bytes())]));
    };
    bundle("app", format!("app\nImport-Package: {}", each(12, |need| format!("p{need},"))));
    for (name, need) in (0..11).flat_map(|name| (0..12).map(move |need| (name, need))) {
        let headers = format!("s{name};singleton:=true\nBundle-Version: {need}\nExport-Package: p{need}");
        bundle(&format!("{name}-{need}"), headers);
    }
    resolve(project, "")
}

fn resolve(project: &Project<'_>, line: &str) -> Value {
    write(&project.path("a.bndrun"), format!("-runrequires: bnd.identity;id=app\n-runee: JavaSE-11\n{line}"));
    let bundles = json!({"name": "bundles", "children": [{"name": "include", "value": "jars/*.jar"}]});
    let parameters = json!({
        "configuration": {"children": [bundles]}, "bndrunDir": project.path(""), "outputBndrunDir": project.path(""),
    });
    json!({"goal": {"resolve": {"project": {"basedir": project.path("")}, "parameters": parameters}}})
}

fn check(project: &Project<'_>, jar: &Path, against: &[&str]) -> Value {
    let model = json!({"basedir": project.path(""), "artifactExtension": "jar", "artifactFile": jar});
    json!({"goal": {"check": {"project": model, "format": "text", "against": against}}})
}

fn twig(project: &Project<'_>, template: &str) -> Value {
    write(&project.path("page.twig"), template);
    report(project, "page.twig")
}

fn report(project: &Project<'_>, template: &str) -> Value {
    let goal = project.request(&format!("-exportreport: report.txt;template={template}"))["goal"].take();
    let execution = json!({"id": "default", "phase": "package", "goal": goal});
    json!({"goal": {"export": {"project": {
        "bundling": {"executions": [execution], "direct": execution}, "testSourceDirectory": project.path("src/test/java"),
        "licenses": [], "developers": [], "modules": [], "absentModules": [],
    }}}})
}
