//! Workbooks: finding the sheet, cells as a person sees them, and the limits.

use std::{
    fs,
    io::{Cursor, Write},
};

use treelapse_source::{Certainty, InputFormat, LoadOptions, Plan, load_bytes};
use treelapse_testkit::{for_each_seed, testdata};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use crate::support::{assert_says, notices, options, read, read_with};

fn zip(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        zip.start_file(name, stored).expect("a new part");
        zip.write_all(content.as_bytes()).expect("room in memory");
    }
    zip.finish().expect("a whole zip file").into_inner()
}

/// The styles that a cell can ask for with `@1` to `@4` at its end: a code, a date, an indent and
/// a percentage.
const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/>
    <xf numFmtId="0" applyAlignment="1"><alignment indent="1"/></xf><xf numFmtId="9"/></cellXfs></styleSheet>"#;

/// A workbook of sheets that have `¦` between their cells. `after` follows the cells of each. A row
/// has a `>` before it for each group that it is in, and a cell with `=` is a formula with no value.
pub(crate) fn xlsx(sheets: &[(&str, &str)], after: &str) -> Vec<u8> {
    let cell = |cell: &str| {
        let (text, style) = cell.split_once('@').unwrap_or((cell, "0"));
        if let Some(formula) = text.strip_prefix('=') {
            return format!("<c><f>{formula}</f></c>");
        }
        if (text.parse::<u32>().is_ok() && !text.starts_with('0')) || style == "4" {
            return format!(r#"<c s="{style}"><v>{text}</v></c>"#);
        }
        format!(r#"<c s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>"#)
    };
    let row = |row: &str| {
        let cells = row.trim_start_matches('>');
        let level = row.len() - cells.len();
        format!(
            r#"<row outlineLevel="{level}">{}</row>"#,
            cells.split('¦').map(cell).collect::<String>()
        )
    };
    let (mut parts, mut listed, mut links) = (Vec::new(), String::new(), String::new());
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    for ((name, rows), n) in sheets.iter().zip(1..) {
        let rows: String = rows.lines().map(row).collect();
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>");
        parts.push((format!("xl/worksheets/sheet{n}.xml"), sheet));
        listed += &format!(r#"<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{n}" Type="{kind}/worksheet" Target="worksheets/sheet{n}.xml"/>"#
        );
    }
    let book =
        format!(r#"<Relationship Id="r1" Type="{kind}/officeDocument" Target="xl/workbook.xml"/>"#);
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{book}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{kind}"><sheets>{listed}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/styles.xml".into(), STYLES.into()),
    ]);
    zip(&parts)
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="S">{rows}</table:table></office:document-content>"#
    );
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    zip(&[("mimetype".into(), kind.into()), ("content.xml".into(), content)])
}

const STAFF: &str = "Amt¦Person\nParks¦Kim\nParks¦Lee\nWege¦Max";

#[test]
fn the_sheet_with_the_hierarchy_is_found_or_named() {
    let book = xlsx(&[("About", "Staff of the town\nMade in May"), ("List", STAFF)], "");
    assert_eq!(read(&book), "f: ((Kim,Lee)Parks,(Max)Wege)");
    let plan = &load_bytes(&[("f", &book)], &LoadOptions::default()).unwrap().plans[0];
    assert_eq!(plan.form, InputFormat::Workbook);
    assert!(plan.flags.contains(&("--sheet", "List".into())));
    assert_eq!(plan.preview.as_ref().unwrap().sheets, ["About", "List"]);

    let two = xlsx(&[("North", STAFF), ("South", "path\na/x")], "");
    for name in ["south", "2"] {
        assert_eq!(read_with(&two, &options(|it| it.sheet = Some(name.into()))), "f: ((x)a)");
    }
    assert_says(
        &read_with(&two, &options(|it| it.sheet = Some("East".into()))),
        &["no sheet \"East\"", "North, South"],
    );
}

#[test]
fn sheets_of_one_shape_that_are_named_like_steps_are_steps() {
    let sheets = [("FY 2024", "path\na/x\na/y"), ("Notes", "Ask Kim"), ("FY 2023", "path\na/x")];
    assert_eq!(read(xlsx(&sheets, "")), "FY 2023: ((x)a) | FY 2024: ((x,y)a)");
}

fn plan_of(book: &[u8]) -> Plan {
    load_bytes(&[("f", book)], &LoadOptions::default())
        .expect("a workbook that is read")
        .plans
        .remove(0)
}

fn said(book: &[u8]) -> String {
    notices(&load_bytes(&[("f", book)], &LoadOptions::default()).expect("a workbook that is read"))
}

#[test]
fn the_choice_between_two_hierarchies_is_doubted_but_not_that_over_an_extract() {
    let two = xlsx(&[("Sheet1", "path\na/x\na/y\nb/z"), ("Sheet2", "path\nc/u\nc/v")], "");
    let plan = plan_of(&two);
    assert_eq!(plan.certainty, Certainty::Doubted);
    assert_eq!(plan.rivals[0].flags, [("--sheet", "Sheet2".to_owned())]);
    assert_says(&read_with(&two, &options(|it| it.strict = true)), &["error", "doubt"]);
    let extract = xlsx(&[("Some", "path\na/x\na/y"), ("All", "path\na/x\na/y\nb/z")], "");
    assert_eq!(
        (read(&extract).as_str(), plan_of(&extract).certainty),
        ("f: ((x,y)a,(z)b)", Certainty::Sure)
    );
}

#[test]
fn grouped_rows_nest_under_the_row_above_or_below_them() {
    let expected = "f: (((Ash=1,Elm=2)Trees=3,Ponds=4)Parks=7,(Lights=5)Roads=5)=12";
    let above = "Item¦Cost\nParks¦7\n>Trees¦3\n>>Ash¦1\n>>Elm¦2\n>Ponds¦4\nRoads¦5\n>Lights¦5";
    let below = "Item¦Cost\n>>Ash¦1\n>>Elm¦2\n>Trees¦3\n>Ponds¦4\nParks¦7\n>Lights¦5\nRoads¦5";
    for rows in [above, below] {
        assert_eq!(read(xlsx(&[("S", rows)], "")), expected);
    }
    assert_says(
        &said(&xlsx(&[("S", "Item\nParks\n>Trees\n>Ponds\nRoads")], "")),
        &["the row above it"],
    );
    let subtotals = "Region¦Town¦Sales\n>North¦Oslo¦1\n>North¦Umeå¦2\nNorth Total¦¦3\n\
        >South¦Rome¦4\n>South¦Bari¦5\nSouth Total¦¦9";
    let plain = xlsx(&[("S", &subtotals.replace('>', ""))], "");
    assert_eq!(read(xlsx(&[("S", subtotals)], "")), read(plain));
    let linked = "id¦parent¦name\n1¦¦Town\n>2¦1¦Parks\n>3¦2¦Trees\n>4¦1¦Roads";
    assert_eq!(read(xlsx(&[("S", linked)], "")), "f: ((Trees#3)Parks#2,Roads#4)Town#1");
}

#[test]
fn percentages_and_formulas_without_a_value_are_as_a_person_sees_them() {
    let book = xlsx(&[("S", "path¦value\na¦0.07@4\nb¦=1+1\nc¦0.125@4")], "");
    assert_eq!(read(&book), "f: (a=7,b,c=12.5)=19.5");
    assert_says(&said(&book), &["f[S]:3:", "formula but no stored value", "(1)"]);
}

#[test]
fn xls_has_groups_and_percentages_too() {
    let book = fs::read(testdata("workbooks/shares.xls")).unwrap();
    assert_eq!(read(book), "f: ((Trees=12,Ponds=25.5)Parks=37.5,(Lights=62.5)Roads=62.5)=100");
}

#[test]
fn ods_has_groups_percentages_and_formulas_too() {
    let row = |label: &str, value: &str| {
        let label = format!("<table:table-cell><text:p>{label}</text:p></table:table-cell>");
        format!("<table:table-row>{label}{value}</table:table-row>")
    };
    let header = row("Item", "<table:table-cell><text:p>value</text:p></table:table-cell>");
    let share = r#"<table:table-cell office:value-type="percentage" office:value="0.12"/>"#;
    let members =
        row("Trees", share) + &row("Ponds", r#"<table:table-cell table:formula="of:=1"/>"#);
    let group = format!("<table:table-row-group>{members}</table:table-row-group>");
    let book = ods(&[header, row("Parks", ""), group].concat());
    assert_eq!(read(&book), "f: ((Trees=12,Ponds)Parks=12)=12");
    assert_says(&said(&book), &["f[S]:4:", "formula"]);
}

#[test]
fn open_document_is_told_wherever_its_type_is_stored() {
    let content = "<a><table:table><table:table-row><table:table-cell><text:p>path</text:p>\
        </table:table-cell></table:table-row><table:table-row><table:table-cell><text:p>a/x</text:p>\
        </table:table-cell></table:table-row></table:table></a>";
    let file = |kind: &str, content: &str| {
        let kind = format!("application/vnd.oasis.opendocument.{kind}");
        crate::support::zip(&[("book/content.xml", content), ("book/mimetype", &kind)])
    };
    assert_eq!(read(file("spreadsheet", content)), "f: ((x)a)");
    assert_says(&read(file("text", content)), &["no spreadsheet"]);
    assert_says(&read(file("spreadsheet", content.trim_end_matches("</a>"))), &["cut off"]);
}

#[test]
fn cells_come_out_as_a_person_sees_them() {
    let merged = r#"<mergeCells><mergeCell ref="A2:A3"/></mergeCells>"#;
    assert_eq!(read(xlsx(&[("S", "level1¦level2\nP¦a\n¦b\n¦c")], merged)), "f: ((a,b)P,c)");
    let dated = "step¦id¦parent¦name\n45292@2¦7@1¦¦r\n45292@2¦12@1¦7@1¦a";
    assert_eq!(read(xlsx(&[("S", dated)], "")), "2024-01-01: (a#0012)r#0007");
    let indented = "Posten¦Zahl\nP¦\na@3¦1\nb@3¦2";
    assert_eq!(read(xlsx(&[("S", indented)], "")), "f: ((a=1,b=2)P=3)=3");
}

#[test]
fn a_fault_is_named_by_sheet_and_row() {
    let book = xlsx(&[("Costs", "Costs in May\n\npath¦value\na¦1\nb¦much")], "");
    assert_says(&read(book), &["f[Costs]:5:", "\"much\" is not a number"]);
}

#[test]
fn xls_and_ods_are_read_with_their_merged_cells() {
    for name in ["budget.xls", "budget.ods"] {
        let book = fs::read(testdata("workbooks").join(name)).unwrap();
        assert_eq!(
            read(book),
            "2023: ((Trees & hedges=1.5,Ponds=2)Parks=3.5,(Lights=4)Roads=4)=7.5 | \
            2024: ((Trees & hedges=3,Ponds=2)Parks=5,(Lights=5)Roads=5)=10",
            "{name}"
        );
    }
}

#[test]
fn a_small_file_that_claims_too_many_cells_is_refused() {
    let repeated = r#"<table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="16000"><text:p>a</text:p></table:table-cell></table:table-row>"#;
    assert_says(&read(ods(repeated)), &["more cells than the limit"]);
    let blank = r#"<table:table-row table:number-rows-repeated="4000000000"><table:table-cell/></table:table-row>
        <table:table-row><table:table-cell><text:p>a</text:p></table:table-cell></table:table-row>"#;
    assert_says(&read(ods(blank)), &["more cells than the limit"]);
    let long = format!("path\n{}", "a".repeat((1 << 20) + 1));
    assert_says(&read(xlsx(&[("S", &long)], "")), &["f[S]:2:", "longer than the limit"]);
}

#[test]
fn a_damaged_workbook_is_read_or_refused() {
    let books = [xlsx(&[("S", STAFF)], ""), fs::read(testdata("workbooks/budget.xls")).unwrap()];
    for_each_seed(300, |rng| {
        let mut book = books[rng.usize(..2)].clone();
        for _ in 0..rng.usize(1..6) {
            let at = rng.usize(8..book.len());
            book[at] = rng.u8(..);
        }
        if let Err(error) = load_bytes(&[("f", &book)], &LoadOptions::default()) {
            assert!(error.to_string().starts_with('f'), "{error}");
        }
    });
}
