//! `codeSnippets`.

use serde_json::{Value, json};

use crate::{Files, Shop};

const BND: &str = "-reportconfig.c: clearDefaults, codeSnippets\n-exportreport: r.json;configName=c";

fn snippets(files: Files<'_>) -> Value {
    let shop = Shop::new(files);
    assert_eq!(shop.export(BND), [""; 0]);
    shop.json("r.json")["codeSnippets"].clone()
}

#[test]
fn a_group_gathers_its_steps_from_any_file() {
    let group = r#"/**
 * ${snippet title=How to print, description="First this,
 * then that.", groupName=print}
 */
class Print {
    /** ${snippet title=Plain, parentGroup=print, includeDeclaration=false} */
    void plain() {
        if (true) {
            System.out.print("}");
        }
    }
}"#;
    let step =
        "import a.B;\r\nenum Z { A; // ${snippet parentGroup=print, id=last, includeImports=false}\r\n void z() {} }";
    assert_eq!(
        snippets(&[("examples/Print.java", group), ("examples/deep/Z.java", step), ("other/Print.java", group)]),
        json!([{"id": "Print", "title": "How to print", "description": "First this, then that.", "steps": [
            {"id": "plain", "title": "Plain", "programmingLanguage": "java", "codeSnippet": "if (true) {\n    System.out.print(\"}\");\n}"},
            {"id": "last", "programmingLanguage": "java", "codeSnippet": "void z() {}"}]}])
    );
}

#[test]
fn a_declaration_keeps_its_imports_annotations_and_the_rest_of_its_comment() {
    let source = "package p;\nimport java.util.List;\n/**\n * Kept.\n * ${snippet}\n */\n@A(b = {1})\nrecord R(int x) {\n  String s = \"\"\"\n  {\"\"\";\n}";
    let code = source.replace("package p;\n", "").replace(" * ${snippet}\n", "").replace("List;\n", "List;\n\n");
    assert_eq!(
        snippets(&[("examples/R.java", source)]),
        json!([{"id": "R", "programmingLanguage": "java", "codeSnippet": code}])
    );
}

#[test]
fn a_repeated_id_is_counted() {
    let found =
        snippets(&[("examples/A.java", &format!("class A {{ {} }}", "/* ${snippet} */ void m() {}".repeat(3)))]);
    assert_eq!(found.as_array().unwrap().iter().map(|it| &it["id"]).collect::<Vec<_>>(), ["m", "m1", "m2"]);
}

#[test]
fn mistakes_are_named_with_their_line() {
    for (source, message) in [
        ("/* ${snippet} */ class A {", "Cannot read the snippets of a file: a bracket is never closed"),
        ("/* ${snippet title=\"a} */ class A {}", "A snippet tag is never closed"),
        ("/* ${snippet title=a, b} */ class A {}", "A snippet tag has the unknown property b"),
        ("class A { /* ${snippet} */ int x; }", "A snippet tag stands before no type or method"),
        ("/* ${snippet parentGroup=g} */ class A {}", "The snippet A is a step of the unknown group g"),
    ] {
        let shop = Shop::new(&[("examples/A.java", &format!("\n{source}"))]);
        assert_eq!(shop.export(BND), [format!("examples/A.java:2 invalid-snippet: {message}")]);
    }
}
