//! Indented outlines, Markdown lists, and trees that are drawn with lines.

use treelapse_source::InputFormat;
use treelapse_tree::ChildOrder;

use crate::support::{assert_says, loaded, notices, options, read, read_with};

const SHOP: &str = "f: ((Pears,(Lemons,Limes)Citrus)Fruit,Bread)";

#[test]
fn outlines_read_alike_however_they_are_indented() {
    for text in [
        "Fruit\n  Pears\n  Citrus\n    Lemons\n    Limes\nBread\n",
        "Fruit\r\n\tPears\r\n\tCitrus\r\n\t\tLemons\r\n\t\tLimes\r\n\r\nBread\r\n",
        "# my shop\nFruit/\n    Pears\n    Citrus/\n        Lemons\n        Limes\nBread\n",
        "Fruit\n- Pears\n- Citrus\n-- Lemons\n-- Limes\nBread\n",
        "* Fruit\n** Pears\n** Citrus\n*** Lemons\n*** Limes\n* Bread\n",
        "---\nFruit:\n  - Pears\n  - Citrus:\n    - Lemons\n    - Limes\nBread:\n",
    ] {
        assert_eq!(read(text), SHOP, "{text}");
    }
    assert_eq!(read("Fruit\n  Pears\t2\n  Figs\t1,5\n"), "f: ((Pears=2,Figs=1.5)Fruit=3.5)=3.5");
}

#[test]
fn markdown_gives_its_headings_and_items_as_they_are_shown() {
    for text in [
        "- Fruit\n  - Pears\n  - Citrus\n    * Lemons\n    * Limes\n- Bread\n",
        "1. **Fruit**\n   1. [Pears](a_(b).md)\n   2. `Citrus`\n      - [x] Lemons\n      - [ ] Limes\n2. Bread\n",
        "# Fruit\n\nAll fresh.\n\n- Pears\n\n## Citrus\n```\n- code\n```\n+ Lemons\n+ Limes\n\n# Bread\n",
        "# Fruit\n## Pears\n## Citrus\n### Lemons\n### Limes\n# Bread\n",
    ] {
        assert_eq!(read(text), SHOP, "{text}");
    }
    assert_says(&notices(&loaded("# A\nSome text.\n- b\n- c\n")), &["f:2", "other text (1)"]);
}

#[test]
fn drawn_trees_read_alike_whoever_drew_them() {
    for text in [
        ".\n├── Fruit\n│\u{a0}\u{a0} ├── Pears\n│\u{a0}\u{a0} └── Citrus\n│\u{a0}\u{a0}     ├── Lemons\n│\u{a0}\u{a0}     └── Limes\n└── Bread\n\n3 directories, 4 files\n",
        "$ tree -F\n./\n|-- Fruit/\n|   |-- Pears -> ../x\n|   `-- Citrus/\n|       |-- Lemons\n|       `-- Limes\n`-- Bread\n",
        "Folder PATH listing\nVolume serial number is 1A-2B\nC:.\n├───Fruit\n│   │   Pears\n│   │\n│   └───Citrus\n│           Lemons\n│           Limes\n│\n└───Bread\n",
        ".\n├─┬ Fruit   # sweet\n│ ├── Pears\n│ └─┬ Citrus\n│   ├── Lemons\n│   └── Limes\n└── Bread\n",
        ".\n├── ./Fruit\n│   ├── ./Fruit/Pears\n│   └── ./Fruit/Citrus\n│       ├── ./Fruit/Citrus/Lemons\n│       └── ./Fruit/Citrus/Limes\n└── ./Bread\n",
        "Fruit\n+- Pears\n\\- Citrus\n   +- Lemons\n   \\- Limes\nBread\n",
    ] {
        assert_eq!(read(text), SHOP, "{text}");
    }
}

#[test]
fn sizes_in_brackets_are_values() {
    let own = "[       4096]  .\n├── [         10]  [id].js\n└── [       5001]  b\n\n1 directory, 2 files\n";
    assert_eq!(read(own), "f: ([id.js=10,b=5001)=9107");
    assert_eq!(
        read("[6.0K]  .\n└── [2.0K]  a\n\n 6.0K used in 1 directory, 1 file\n"),
        "f: (a=2048)=6144"
    );
}

#[test]
fn the_order_of_lines_is_no_change_unless_it_is_asked_for() {
    for text in ["b\n  y\n  x\na\n", "b/y\nb/x\na\n"] {
        assert!(loaded(text).sequence.steps()[0].tree().is_unordered());
        let in_order = |order| options(|options| options.child_order = Some(order));
        assert_eq!(read_with(text, &in_order(ChildOrder::Label)), "f: (a,(x,y)b)");
        let given =
            treelapse_source::load_bytes(&[("f", text.as_bytes())], &in_order(ChildOrder::Given));
        assert!(!given.unwrap().sequence.steps()[0].tree().is_unordered());
    }
}

#[test]
fn what_only_looks_like_an_outline_is_refused_or_noted() {
    assert_says(&read("fn main() {\n    let a = 1;\n    run(a);\n}\n"), &["error"]);
    assert_says(&notices(&loaded("a\n    b\n    c\n  d\ne\n    f\n")), &["f:4", "indent"]);
    let sparse = "a\nb\nc\nd\ne\nf\n  g\n";
    assert_says(&notices(&loaded(sparse)), &["f:7", "--input outline"]);
    let forced = options(|options| options.format = InputFormat::Outline);
    assert_eq!(read_with(sparse, &forced), "f: (a,b,c,d,e,(g)f)");
}

#[test]
fn an_outline_may_have_any_depth() {
    let text: String = (0..3000).map(|depth| format!("{}n\n", " ".repeat(depth))).collect();
    assert_eq!(loaded(&text).sequence.steps()[0].tree().max_depth(), 3000);
}
