//! How each syntax is told and parsed, its errors and its limits.

use treelapse_source::{Certainty, InputFormat, LoadOptions, load_bytes};

use crate::support::{
    assert_says, assert_survives_damage, loaded, notices, options, outline, read, read_with,
};

const YAML: &str = "name: r\nchildren:\n- name: a\n  children: [x, 'y']\n- &b {name: b}\n";
const TOML: &str =
    "name = 'r'\n[[children]]\nname = 'a'\nchildren = ['x', 'y']\n[[children]]\nname = 'b'\n";
const XML: &str = "<g name='r'>\n<g name='a'><g name='x'/><g name='y'/></g>\n<g name='b'/></g>";
const HTML: &str = "<ul><li>r<ul><li><a href=a>a</a><ol><li>x<li>y</ol><li>b</ul></ul>";

fn read_as(form: InputFormat, text: &str) -> String {
    read_with(text, &options(|options| options.format = form))
}

#[test]
fn each_syntax_is_told_by_its_content_and_survives_damage() {
    for (text, form, tree) in [
        (YAML, InputFormat::Yaml, "f: ((x,y)a,b)r"),
        (TOML, InputFormat::Toml, "f: ((x,y)a,b)r"),
        (XML, InputFormat::Xml, "f: ((x,y)a,b)r"),
        (HTML, InputFormat::Html, "f: (((x,y)a,b)r)"),
    ] {
        assert_eq!(read(text), tree);
        assert_eq!(loaded(text).plans[0].form, form);
        assert_survives_damage(text.as_bytes(), form);
    }
}

#[test]
fn an_outline_is_not_taken_for_yaml_although_it_parses() {
    for text in ["- a\n  - x\n  - y\n- b\n", "a:\n  x\n  y\nb:\n  z\n"] {
        assert_eq!(loaded(text).plans[0].form, InputFormat::Outline, "{text}");
    }
}

#[test]
fn errors_name_the_line_of_the_input() {
    for (form, text, parts) in [
        (InputFormat::Yaml, "a:\n  - b\n  - 'c\n", ["f:3:", "not valid YAML"]),
        (
            InputFormat::Yaml,
            "- id: 1\n- id: 2\n  parent: 1\n\n- id: 3\n  parent: 9\n",
            ["f:5:", "\"9\" is missing"],
        ),
        (InputFormat::Toml, "[a]\nb = 1\nc = \n", ["f:3:", "not valid TOML"]),
        (InputFormat::Toml, "[[children]]\nname = 'a'\n\nvalue = 'big'\n", ["f:4:", "\"big\""]),
        (InputFormat::Xml, "<!-- a\n-->\n<a>\n<b></a>", ["f:4:", "not valid XML"]),
        (
            InputFormat::Xml,
            "<l>\n<n id='1'/>\n<n id='2' parent='1'/>\n<n id='3' parent='9'/></l>",
            ["f:4:", "\"9\" is missing"],
        ),
    ] {
        assert_says(&read_as(form, text), &parts);
    }
}

#[test]
fn a_refusal_names_the_syntax_and_what_is_missing() {
    assert_says(&read_as(InputFormat::Yaml, "port: 80\n"), &["this is YAML", "list of children"]);
    assert_says(&read("<config><port>80</port></config>"), &["this is XML", "list of children"]);
    assert_says(&read("<html><p>Sign in</p></html>"), &["a web page without nested lists"]);
}

#[test]
fn a_document_that_is_cut_off_is_refused_or_noted() {
    assert_says(&read(&XML[..XML.len() - 4]), &["error", "cut off"]);
    assert_says(&notices(&loaded(&HTML[..HTML.len() - 10])), &["may be cut off"]);
    assert_says(&notices(&loaded(TOML.trim_end())), &["may be cut off"]);
    assert_says(&notices(&loaded("Fruit:\n- Apple\n- Pe")), &["may be cut off"]);
    assert_eq!(notices(&loaded(YAML)), "");
}

#[test]
fn aliases_and_merge_keys_are_written_out() {
    let text = "name: r\nchildren:\n- &a {name: a, value: 2}\n- {<<: *a, name: b}\n- {name: c, children: [*a]}\n";
    assert_eq!(read(text), "f: (a=2,b=2,(a=2)c=2)r=6");
    assert_says(&read_as(InputFormat::Yaml, "a: &a\n  b: *a\n"), &["f:2:", "alias stands within"]);
}

#[test]
fn aliases_and_nesting_have_limits() {
    let level = |n: usize| format!("k{}: &a{} [{}]\n", n + 1, n + 1, format!("*a{n},").repeat(9));
    let laughs = "k0: &a0 [lol]\n".to_owned() + &(0..12).map(level).collect::<String>();
    for (form, text, limit) in [
        (InputFormat::Yaml, laughs, "limit of 16 MiB"),
        (InputFormat::Yaml, "- ".repeat(20_000), "limit of 10000 levels"),
        (InputFormat::Yaml, "[".repeat(20_000), "limit of 255 levels"),
        (InputFormat::Toml, format!("a = {}", "[".repeat(20_000)), "limit of 80 levels"),
        (InputFormat::Toml, format!("[{}a]", "a.".repeat(20_000)), "limit of 80 levels"),
    ] {
        assert_says(&read_as(form, &text), &["error", limit]);
    }
}

#[test]
fn xml_and_html_may_have_any_depth() {
    const DEPTH: usize = 20_000;
    let xml = "<n name='a'>".repeat(DEPTH) + &"</n>".repeat(DEPTH);
    let html = "<ul><li>a".repeat(DEPTH) + &"</ul>".repeat(DEPTH);
    let depths = [xml, html].map(|text| loaded(&text).sequence.steps()[0].tree().max_depth());
    assert_eq!(depths, [DEPTH as u32 - 1, DEPTH as u32]);
}

#[test]
fn xml_keeps_order_markup_and_bare_ampersands_and_reads_no_other_file() {
    let text = "<folder><title>r</title><bookmark><title>R & <i>D</i></title></bookmark>
        <folder><title>a</title><bookmark><title>x</title></bookmark></folder>
        <bookmark><title>&#233;&nbsp;</title></bookmark></folder>";
    assert_eq!(read(text), "f: (R & D,(x)a,é&nbsp;)r");
    let external = "<!DOCTYPE g [<!ENTITY e SYSTEM 'other.xml'>]><g name='r'>&e;</g>";
    assert_says(&read(external), &["error", "external entity"]);
}

#[test]
fn a_page_gives_its_largest_lists_under_their_headings() {
    let page =
        "<html><head><title>t</title></head><nav id=menu><ul><li>Home<ul><li>Up</ul></ul></nav>
        <main><h1>Food</h1><h2>Fruit</h2><ul><li><a href=a>Apple</a> - a round one<li>Pear</ul>
        <h2>Nuts</h2><ul><li>Hazel &amp; cob</li><ul><li>Kent</ul></ul></main></html>";
    assert_eq!(read(page), "f: ((Apple,Pear)Fruit,((Kent)Hazel & cob)Nuts)");
    assert_eq!(read_with(page, &options(|it| it.within = Some("menu".into()))), "f: ((Up)Home)");
}

#[test]
fn a_menu_on_a_page_of_prose_is_doubted() {
    let page =
        format!("<html><ul><li>Home<ul><li>Up<li>Down</ul></ul><p>{}</html>", "text ".repeat(20));
    assert_eq!(loaded(&page).plans[0].certainty, Certainty::Doubted);
}

#[test]
fn an_encoding_is_told_by_its_letters() {
    use encoding_rs::{KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
    let russian = "((Пшеница,Рожь,Ячмень)Зерновые,(Картофель,Морковь)Овощи)Растения";
    let czech = "((Pšenice,Žito,Ječmen,Kukuřice)Obilí,(Třešně,Švestky,Hrušky,Meruňky,Rybíz,Angrešt,Borůvky,Ořechy,Lískové-oříšky,Třešňový-džem,Červená-řepa)Ovoce)Úroda";
    for (encoding, name, tree) in [
        (WINDOWS_1251, "Windows-1251", russian),
        (KOI8_R, "KOI8", russian),
        (WINDOWS_1253, "1253", "((Σιτάρι,Κριθάρι)Δημητριακά,(Πατάτα,Καρότο)Λαχανικά)Φυτά"),
        (WINDOWS_1250, "1250", czech),
        (WINDOWS_1252, "Windows-1252", "(Crème,Piña,Blåbær)Mûre"),
    ] {
        let bytes = encoding.encode(&format!("{tree};")).0.into_owned();
        let loaded = load_bytes(&[("f", &bytes)], &LoadOptions::default()).unwrap();
        assert_says(&notices(&loaded), &["not UTF-8", name]);
        assert_eq!(outline(Ok(loaded)), format!("f: {tree}"));
    }
}

#[test]
fn the_bars_of_a_drawing_are_no_letters_of_an_encoding() {
    let twigs: String = (0..40).map(|twig| format!("¦   +-- twig {twig}\n")).collect();
    let drawing = format!("Tree\n+-- Bough\n{twigs}+-- Trunk\n");
    let read = |bytes: &[u8]| outline(load_bytes(&[("f", bytes)], &LoadOptions::default()));
    let western = encoding_rs::WINDOWS_1252.encode(&drawing).0;
    assert_eq!(read(&western), read(drawing.as_bytes()));
    assert!(read(&western).contains(")Bough,Trunk)Tree"));
}
