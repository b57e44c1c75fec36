//! The built-in page.

use sheaf_report::{Developer, Info, License, Project};

use crate::{MANIFEST, Shop, entries};

fn page(shop: &Shop) -> String {
    assert_eq!(
        shop.export("-exportreport: readme.md;template=default:readme.twig;parameters='iconUrl=i.png'"),
        [""; 0]
    );
    shop.text("readme.md")
}

#[test]
fn the_page_has_a_section_for_all_that_a_project_says() {
    let shop =
        entries::bundle().described("Bundle-Description: Sells things.\nBundle-Copyright: © Acme\nBundle-Vendor: Acme");
    let example = "/** ${snippet title=Buying, description=In steps., groupName=g} */ class A {
        /** ${snippet parentGroup=g, includeDeclaration=false} */ void pay() { till.pay(); } }";
    shop.write("examples/A.java", example);
    assert_eq!(page(&shop), include_str!("readme.md"));
}

#[test]
fn a_project_that_says_nothing_has_a_title() {
    assert_eq!(page(&Shop::new(&[])), "# ![](i.png) shop\n");
}

#[test]
fn an_aggregator_links_to_its_modules_even_where_their_folders_share_a_name() {
    let mut shop = Shop::new(&[]).described("Bundle-Name: All");
    let mut modules =
        ["a/api", "b/api", "../my demo"].map(|path| Project { folder: shop.file(path), ..Project::default() });
    modules[0].info.description = Some("Two\n  lines".to_owned());
    shop.project.modules = Some(modules.into());
    let list = "* [**api**](a/api): Two lines\n* [**api**](b/api)\n* [**my demo**](../my%20demo)\n";
    assert_eq!(page(&shop), format!("# ![](i.png) All\n\n## Built Artifacts\n\n{list}"));
}

#[test]
fn several_bundles_are_listed() {
    let shop = Shop::new(&[]).with_jar("a.jar", &[(MANIFEST, "Bundle-SymbolicName: a\nBundle-Description: First\n")]);
    let page = page(&shop.with_jar("b.jar", &[(MANIFEST, "Bundle-SymbolicName: b\nBundle-Name: Bee\n")]));
    assert!(
        page.starts_with("# ![](i.png) shop\n") && page.ends_with("Artifacts\n\n* **a**: First\n* **Bee**\n"),
        "{page}"
    );
    assert_eq!(page.matches("Bundle Symbolic Name").count(), 2);
}

#[test]
fn hooks_surround_a_section_and_a_block_replaces_it() {
    let own = "{% embed 'default:readme.twig' %}
        {% block beforeTitle %}Top{% endblock %} {% block afterTitle %}!{% endblock %}
        {% block beforeCopyright %}\nBefore\n{% endblock %} {% block afterCopyright %}After{% endblock %}
        {% block afterLinks %}A link{% endblock %} {% block overview %}{% endblock %}
        {% endembed %}";
    let shop = Shop::new(&[("readme.twig", own)]).described("Bundle-Description: Gone\nBundle-Copyright: Acme");
    assert_eq!(
        page(&shop),
        "Top\n\n# ![](i.png) shop!\n\n## Links\n\nA link\n\n## Copyright\n\nBefore\n\nAcme\n\nAfter\n"
    );
}

#[test]
fn no_text_of_a_project_reads_as_html() {
    let text = |text: &str| Some(text.to_owned());
    let mut shop = Shop::new(&[]);
    shop.project.info = Info {
        name: text("Shop<T>"),
        description: text("A <b>List</b> & `Set<T>`,\n\n        \\`<i>\n`&copy;"),
        doc_url: text("https://shop.example/a b)<i>"),
        licenses: vec![License { name: text("<Own> [1]"), description: text("<hr>"), link: text("LICENSE") }],
        developers: vec![Developer {
            name: text("<Ann>"),
            email: text("a at shop.example"),
            organization: text("<Acme>"),
            roles: vec!["<lead>".to_owned()],
            ..Developer::default()
        }],
        copyright: text("<year>"),
        vendor: text("<Acme>"),
        contact_address: text("https://shop.example/><hr"),
        ..Info::default()
    };
    let expected = [
        "# ![](i.png) Shop&lt;T&gt;",
        "A &lt;b&gt;List&lt;/b&gt; & `Set<T>`,",
        "\\\\\\`&lt;i&gt;\n\\`&amp;copy;",
        "## Links",
        "* [Documentation](https://shop.example/a%20b%29%3Ci%3E)",
        "## Developers",
        "* **&lt;Ann&gt;** a at shop.example, &lt;Acme&gt;: &lt;lead&gt;",
        "## Licenses",
        "* [&lt;Own&gt; \\[1\\]](LICENSE): &lt;hr&gt;",
        "## Copyright",
        "&lt;year&gt;",
        "---",
        "&lt;Acme&gt;, https://shop.example/&gt;&lt;hr\n",
    ];
    assert_eq!(page(&shop), expected.join("\n\n"));
}
