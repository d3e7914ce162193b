//! How Darwin Core and ColDP place a row, and the ways in which their tables are written.

use treelapse_source::{InputFormat, LoadOptions};
use treelapse_testkit::for_each_seed;

use super::{links, links_with, load, said};
use crate::support::{assert_says, assert_survives_damage, options, read, zip};

/// An archive with these attributes of its core, whose columns have these terms.
fn archive(attributes: &str, terms: &str, rows: &str) -> Vec<u8> {
    let field = |(index, term)| format!(r#"<field index="{index}" term="{term}"/>"#);
    let fields: String = terms.split(',').enumerate().map(field).collect();
    let files = "<files><location>taxa.txt</location></files>";
    let meta = format!("<archive><core {attributes}>{files}{fields}</core></archive>");
    zip(&[("meta.xml", meta.as_str()), ("taxa.txt", rows)])
}

/// An archive of a table with commas, whose first line gives its terms.
fn taxa(table: &str) -> Vec<u8> {
    let (terms, rows) = table.split_once('\n').expect("a header");
    archive("", terms, rows)
}

const LINKED: &str = "taxonID,parentNameUsageID,taxonRemarks,scientificName";

#[test]
fn any_delimiter_quote_and_line_end_may_be_declared() {
    for (attributes, rows) in [
        (
            r#"fieldsTerminatedBy="||" linesTerminatedBy=";;""#,
            "1||||a|b\n;||Ulmus;;2||1||||U. glabra",
        ),
        (
            r#"fieldsTerminatedBy="¦" fieldsEnclosedBy="'""#,
            "1¦¦'a¦''b''\nc'¦'Ulmus'\r\n2¦1¦\"¦U. glabra\r\n",
        ),
        (r#"linesTerminatedBy="\r\n" fieldsEnclosedBy="""#, "1,,a\nb,Ulmus\r\n2,1,,U. glabra\r\n"),
        // These two declare a line end that they do not keep to.
        (r#"linesTerminatedBy="\r\n""#, "1,,,Ulmus\n2,1,,U. glabra\r\n"),
        (r#"linesTerminatedBy="\n""#, "1,,,Ulmus\r2,1,,U. glabra\n"),
    ] {
        assert_eq!(links(archive(attributes, LINKED, rows)), "U. glabra<Ulmus, Ulmus<", "{rows:?}");
    }
}

#[test]
fn a_broken_row_is_named_by_its_file_and_line() {
    let with = |rows: &str| archive("", LINKED, &format!("1,,,Ulmus\n{rows}"));
    assert_says(&read(with("2,1,\"a,b\n")), &["f/taxa.txt:2:", "unclosed quote"]);
    assert_says(&read(with("1,,,Olea\n")), &["f/taxa.txt:2:", "repeated", "line 1"]);
    assert_says(&said(with("2,1,,U. glabra\n3,1")), &["f/taxa.txt:3:", "may be cut off"]);
    assert_says(&said(with("2,9,,Olea\n")), &["f/taxa.txt:2:", "parent has no row", "Olea (1)"]);
    assert_eq!(said(with("2,1,,U. glabra")), "");
}

#[test]
fn a_classification_leads_to_the_rows_of_its_taxa_in_any_order() {
    let mut rows = [
        "1,genus,Oenanthe L.,Plantae,Apiaceae,Oenanthe",
        "2,genus,Oenanthe Vieillot,Animalia,Muscicapidae,Oenanthe",
        "3,species,Oenanthe crocata,Plantae,Apiaceae,Oenanthe",
        "4,species,Oenanthe deserti,Animalia,Muscicapidae,Oenanthe",
        "5,family,Apiaceae Lindl.,,,",
    ];
    for_each_seed(10, |rng| {
        rng.shuffle(&mut rows);
        let table =
            format!("taxonID,taxonRank,scientificName,kingdom,family,genus\n{}\n", rows.join("\n"));
        assert_eq!(
            links(taxa(&table)),
            "Animalia<, Apiaceae Lindl.<Plantae, Muscicapidae<Animalia, Oenanthe L.<Apiaceae Lindl., \
             Oenanthe Vieillot<Muscicapidae, Oenanthe crocata<Oenanthe L., \
             Oenanthe deserti<Oenanthe Vieillot, Plantae<"
        );
    });
}

#[test]
fn a_subgenus_is_not_taken_for_its_genus_or_its_sibling() {
    let table = "taxonID,taxonRank,scientificName,genus,subgenus\n1,subgenus,Bombus (Psithyrus),Bombus,\n\
        2,species,B. rupestris,Bombus,Psithyrus\n3,species,B. terrestris,Bombus,Bombus\n";
    assert_eq!(
        links(taxa(table)),
        "B. rupestris<Bombus (Psithyrus), B. terrestris<Bombus, Bombus (Psithyrus)<Bombus, Bombus<, Bombus<Bombus"
    );
}

#[test]
fn parents_and_accepted_taxa_may_be_given_by_name() {
    let table = "taxonID,scientificName,parentNameUsage,acceptedNameUsage,higherClassification\n\
        1,Ulmus L.,Ulmaceae,Ulmus,Plantae | Rosales\n2,Ulmus glabra,Ulmus,,\n3,Ulmus montana,,Ulmus glabra Huds.,\n";
    assert_eq!(
        links(taxa(table)),
        "Plantae<, Rosales<Plantae, Ulmaceae<Rosales, Ulmus L.<Ulmaceae, Ulmus glabra<Ulmus L., \
         Ulmus montana<Ulmus glabra"
    );
}

#[test]
fn a_synonym_is_under_its_accepted_taxa_unless_it_has_a_parent() {
    let header = "taxonID,parentNameUsageID,acceptedNameUsageID,scientificName\n1,,,G\n";
    assert_eq!(links(taxa(&format!("{header}2,1,,a\n3,1,,b\n4,,2|3,s\n"))), "G<, a<G, b<G, s<a+b");
    let sunk = taxa(&format!("{header}2,1,3,species\n3,2,,variety\n"));
    assert_eq!(links(&sunk), "G<, species<G, variety<species");
    let loaded = load(&sunk, &LoadOptions::default());
    let record = loaded.sequence.steps()[0].tree().replacements().map(|line| (line.old, line.new));
    assert_eq!(record.collect::<Vec<_>>(), [("2", Some("3"))]);
    assert_says(&said(taxa(&format!("{header}2,,9,s\n"))), &["accepted name has no row", "s (1)"]);
}

#[test]
fn a_misapplied_name_is_under_its_taxon_but_has_no_successor() {
    let table =
        "ID,parentID,status,scientificName\n1,,accepted,a\n2,1,misapplied,m\n3,1,synonym,s\n";
    assert_eq!(links(table), "a<, m<a, s<a");
    let loaded = load(table, &LoadOptions::default());
    let record = loaded.sequence.steps()[0].tree().replacements();
    let record: Vec<_> = record.map(|line| (line.evidence, line.old, line.new)).collect();
    assert_eq!(record, [("synonym", "3", Some("1")), ("misapplied", "2", None)]);
}

#[test]
fn a_cycle_is_cut_and_named() {
    let looped = taxa("taxonID,parentNameUsageID,scientificName\n1,2,a\n2,1,b\n");
    assert_eq!(links(&looped), "a<, b<a");
    assert_says(&said(&looped), &["cycle, 1 > 2 > 1"]);
}

#[test]
fn na_is_an_id_where_a_row_has_it() {
    let header = "taxonID,parentNameUsageID,scientificName\n";
    assert_eq!(links(taxa(&format!("{header}NA,\\N,G\n2,NA,a\n"))), "G<, a<G");
    assert_eq!(said(taxa(&format!("{header}07,NA,G\n2,7.0,a\n"))), "");
}

#[test]
fn coldp_takes_defaults_escapes_plurals_and_names_in_parts() {
    let names = "ID\trank\tgenus\tinfragenericEpithet\tspecificEpithet\tinfraspecificEpithet\tscientificName\n\
        a\tvariety\tAus\tBus\tcus\tdus\t\nb\t\t\t\t\t\t\"Eus\"\\tfus\nc\t\t\t\t\t\tGus\n";
    let package = zip(&[
        ("metadata.yaml", "title: Few\n"),
        ("default.yaml", "Name:\n  code: zoological\nTaxon:\n  kingdom: 'Animalia' # all\n"),
        ("data/names.tsv", names),
        ("data/taxa.csv", "ID;nameID;kingdom\n1;a;\n2;b;Fungi\n"),
    ]);
    assert_eq!(
        links(&package),
        "\"Eus\" fus<Fungi, Animalia<, Aus (Bus) cus var. dus<Animalia, Fungi<"
    );
    assert_says(&said(&package), &["bare names (1)"]);
}

#[test]
fn a_lone_table_is_a_checklist_unless_it_has_amounts_or_the_user_names_columns() {
    let table = "ID\tparentID\tscientificName\tfamily\tremarks\n1\t\tUlmus\tUlmaceae\t\"Elms\n2\t1\tU. glabra\t\t1\"\n";
    assert_eq!(links(table), "U. glabra<Ulmus, Ulmaceae<, Ulmus<Ulmaceae");
    assert_eq!(load(table, &LoadOptions::default()).plans[0].form, InputFormat::Coldp);
    assert_eq!(links(format!("Elms of 2024\n\n{table}")), links(table));
    assert_survives_damage(table.as_bytes(), InputFormat::Coldp);
    let counted = "ID,parentID,scientificName,count\n1,,Ulmus,\n2,1,U. glabra,5\n";
    assert_says(&read(counted), &["=5"]);

    let by_levels =
        options(|it| it.columns.levels = vec!["taxonRemarks".into(), "scientificName".into()]);
    let package = archive("", LINKED, "1,,tall,Ulmus\n2,1,tall,U. glabra\n");
    assert_eq!(links_with(package, &by_levels), "U. glabra<tall, Ulmus<tall, tall<");
}
