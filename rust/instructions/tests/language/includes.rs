use std::path::Path;

use sheaf_diagnostics::{Diagnostics, Severity};
use sheaf_instructions::limits::INCLUDE_DEPTH;
use sheaf_instructions::{Instructions, Setting};

use crate::{codes, expand, messages, project, properties, setting};

fn load(base: &Path, pom: &[(&str, &str)]) -> (Instructions, Diagnostics) {
    let mut out = Diagnostics::new();
    (Instructions::load(properties(pom), setting(base), &mut out), out)
}

#[test]
fn an_included_file_wins_unless_marked() {
    let folder = project(&[
        ("conf/main.bnd", "-include: ~inner/a.bnd\nk=main\nhere=${.}"),
        ("conf/inner/a.bnd", "k=inner\ninner=${basename;${.}}"),
        ("defaults.bnd", "k=defaults\nown=defaults\nnew=defaults"),
        ("extra.MF", "Manifest-Version: 1.0\nX-A: fol\n ded \\n\n\nName: x\nX-B: 1\n"),
    ]);
    let include = "conf/main.bnd, ~defaults.bnd, -absent.bnd, -~gone.bnd, -conf, ./extra.MF";
    let (instructions, out) = load(folder.path(), &[("-include", include), ("k", "pom"), ("own", "pom")]);
    assert_eq!(out, Diagnostics::new());
    let text = "${k} ${own} ${new} ${inner} ${is;${here};./conf} ${X-A} ${def;X-B;none} ${def;-include;none}";
    assert_eq!(expand(&instructions, text).0, r"main pom defaults inner true folded \n none none");
    let place = instructions.reader().place("inner").unwrap();
    assert!(place.file.ends_with("a.bnd") && place.line == Some(2));
}

#[test]
fn overriding_a_bnd_file_is_a_warning() {
    let folder = project(&[("a.bnd", "-include: sub/b.bnd\nk=a\nsame=1"), ("sub/b.bnd", "k=b\nsame=1")]);
    let (_, out) = load(folder.path(), &[("-include", "a.bnd"), ("k", "pom")]);
    let expected = "[Include Override]: `k` declaration is overridden by -include: sub/b.bnd and thus ignored \
        (consider using -include: ~sub/b.bnd).";
    assert_eq!(messages(&out, Severity::Warning), [expected]);
}

#[test]
fn faults_name_the_file() {
    let folder = project(&[
        ("first.bnd", "-include: conf/second.bnd"),
        ("conf/second.bnd", "-include: ../first.bnd"),
        ("bad.mf", "no colon\n"),
    ]);
    let path = |name: &str| folder.path().join(name).display().to_string();
    for (include, message) in [
        ("absent.bnd", format!("Included file {} does not exist", path("absent.bnd"))),
        ("conf", format!("Included file {} is directory", path("conf"))),
        ("first.bnd", format!("Cyclic or multiple include of {}", path("first.bnd"))),
        ("bad.mf", "Error in processing included file: bad.mf".to_owned()),
        ("${own}.bnd", format!("Included file {} does not exist", path("${own}.bnd"))),
        // bnd downloads it.
        ("https://example.invalid/a.bnd", "Sheaf does not include the URL https://example.invalid/a.bnd".to_owned()),
    ] {
        let (_, out) = load(folder.path(), &[("-include", include), ("own", "first")]);
        assert_eq!(messages(&out, Severity::Error), [message]);
    }
}

#[test]
fn includes_have_a_depth_limit() {
    let folder = project(&[]);
    for number in 0..=INCLUDE_DEPTH {
        std::fs::write(folder.path().join(format!("{number}.bnd")), format!("-include: -{}.bnd", number + 1)).unwrap();
    }
    assert_eq!(codes(&load(folder.path(), &[("-include", "0.bnd")]).1), ["include-depth-limit"]);
    assert!(load(folder.path(), &[("-include", "1.bnd")]).1.is_empty());
}

#[test]
fn init_runs_once_and_is_removed() {
    let (instructions, out) = load(Path::new(""), &[("-init", "${warning;one}"), ("-init.b", "${warning;two}")]);
    assert_eq!(messages(&out, Severity::Warning), ["one", "two"]);
    assert!(!instructions.reader().has("-init"));
}

#[test]
fn a_layer_sees_the_earlier_ones() {
    let folder = project(&[("parent/live.bnd", "host=live")]);
    let mut out = Diagnostics::new();
    let setting = Setting { file: Some("bnd.bnd".into()), ..setting(folder.path()) };
    let layer =
        properties(&[("-include", "${stage}.bnd"), ("town", "${^town} and York"), ("from", "${basename;${.}}")]);
    let instructions = Instructions::new(properties(&[("stage", "live"), ("town", "Leeds")]), setting).layer(
        layer,
        &folder.path().join("parent/bnd.bnd"),
        &mut out,
    );
    assert!(out.is_empty());
    let text = "${host}, ${town}, ${from}, ${propertiesname}, ${is;${thisfile};${propertiesdir}/bnd.bnd;./bnd.bnd}";
    assert_eq!(expand(&instructions, text).0, "live, Leeds and York, parent, bnd.bnd, true");
}
