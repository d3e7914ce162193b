//! Darwin Core Archives and ColDP packages.

use treelapse_source::{InputFormat, LoadOptions, Loaded, load, load_bytes};
use treelapse_testkit::{for_each_seed, mutated};

use crate::support::{assert_says, folder, load_path, options, outline, read, read_with, zip};

const META: &str = r#"<archive xmlns="http://rs.tdwg.org/dwc/text/">
  <extension rowType="http://rs.gbif.org/terms/1.0/VernacularName">
    <files><location>vernacular.txt</location></files><field index="1" term="vernacularName"/>
  </extension>
  <core encoding="UTF-8" fieldsTerminatedBy="\t" fieldsEnclosedBy="" ignoreHeaderLines="1"
      rowType="http://rs.tdwg.org/dwc/terms/Taxon">
    <files><location> data/taxa.txt </location></files>
    <id index="0"/>
    <field index="3" term="http://rs.tdwg.org/dwc/terms/parentNameUsageID"/>
    <field index="1" term="http://rs.tdwg.org/dwc/terms/scientificName"/>
    <field index="2" term="http://rs.tdwg.org/dwc/terms/acceptedNameUsageID"/>
    <field default="ICN" term="http://rs.tdwg.org/dwc/terms/nomenclaturalCode"/>
  </core>
</archive>"#;

/// Its header is misleading, since `meta.xml` decides.
const TAXA: &str =
    "parent\tid\tx\tname\n1\tFraxinus\t\t\n2\tF. ornus\t2\t1\n3\tOrnus europaea\t2\t\n";

const USAGES: &str = "col:ID\tcol:parentID\tcol:status\tcol:scientificName\n\
    1\t\taccepted\tFraxinus\n2\t1\taccepted\tF. ornus\n3\t2\tsynonym\tOrnus europaea\n";

const SPLIT: [(&str, &str); 3] = [
    ("name.csv", "ID,scientificName,rank\nc,Ornus europaea,\nb,F. ornus,\na,Fraxinus,\n"),
    ("synonym.csv", "ID,taxonID,nameID\n3,2,c\n"),
    ("taxon.csv", "ID,nameID,parentID\n1,a,\n2,b,1\n"),
];

fn archive(meta: &str, taxa: impl AsRef<[u8]>) -> Vec<u8> {
    zip(&[("meta.xml", meta.as_bytes()), ("data/taxa.txt", taxa.as_ref()), ("eml.xml", b"<eml/>")])
}

fn loaded(bytes: &[u8]) -> Loaded {
    load_bytes(&[("f", bytes)], &LoadOptions::default()).expect("a sound package")
}

#[test]
fn each_package_gives_the_tree_of_its_table() {
    let packages = [
        (archive(META, TAXA), InputFormat::DarwinCore),
        (zip(&[("NameUsage.tsv", USAGES), ("metadata.yaml", "title: Ashes")]), InputFormat::Coldp),
        (zip(&SPLIT), InputFormat::Coldp),
    ];
    assert_says(&read(USAGES), &["((Ornus europaea#3)F. ornus#2)Fraxinus#1"]);
    for (package, form) in packages {
        assert_eq!(read(&package), read(USAGES));
        assert_eq!(read_with(&package, &options(|options| options.format = form)), read(USAGES));
        let loaded = loaded(&package);
        assert_eq!((loaded.plans[0].form, loaded.plans[0].rows), (form, Some(3)));
        let record = loaded.sequence.steps()[0].tree().replacements();
        assert_eq!(record.map(|line| (line.old, line.new)).collect::<Vec<_>>(), [("3", Some("2"))]);
    }
}

#[test]
fn an_unpacked_package_is_one_step() {
    let files = folder(&SPLIT);
    let whole = outline(load_path(files.path(), &LoadOptions::default()));
    assert_says(&whole, &["((Ornus europaea#3)F. ornus#2)Fraxinus#1"]);
    let listed = SPLIT.map(|(name, _)| files.path().join(name));
    assert_eq!(outline(load(&listed, &LoadOptions::default())), whole);
}

#[test]
fn the_core_is_read_as_meta_xml_describes_it() {
    assert_says(&read(archive(META, TAXA.replace("F. ornus", "\"F. ornus"))), &["\"F. ornus"]);
    let cyrillic = archive(&META.replace("UTF-8", "KOI8-R"), b"\n1\t\xc4\xd5\xc2\t\t\n2\tb\t\t1\n");
    assert_says(&read(cyrillic), &["дуб"]);
    let two = META
        .replace("</location></files>\n    <id", "</location><location>b</location></files><id");
    let more = "a header\n4\tF. nigra\t\t1\n";
    let both = zip(&[("meta.xml", two.as_str()), ("data/taxa.txt", TAXA), ("b", more)]);
    assert_says(&read(both), &["F. ornus#2,F. nigra#4)"]);
}

#[test]
fn taxa_that_name_no_parent_go_under_their_classification() {
    let meta = META.replace("acceptedNameUsageID", "genus");
    let said = read(archive(&meta, "\n7\tF. ornus\tFraxinus\t\n8\tF. nigra\tFraxinus\t\n"));
    assert_says(&said, &["(F. ornus#7,F. nigra#8)Fraxinus"]);
}

#[test]
fn occurrences_give_the_taxa_that_they_name() {
    let meta = (META.replace("terms/Taxon", "terms/Occurrence"))
        .replace("acceptedNameUsageID", "genus")
        .replace("parentNameUsageID", "family");
    let rows = "\n7\tF. ornus\tFraxinus\tOleaceae\n8\tO. europaea\tOlea\tOleaceae\n9\tF. ornus\tFraxinus\tOleaceae\n";
    assert_says(&read(archive(&meta, rows)), &["((F. ornus)Fraxinus,(O. europaea)Olea)Oleaceae"]);
}

#[test]
fn meta_xml_cannot_name_a_file_outside() {
    let files = folder(&[("taxa.txt", TAXA), ("in/meta.xml", "")]);
    let absolute = files.path().join("taxa.txt").display().to_string();
    for location in ["../taxa.txt", &absolute] {
        let meta = META.replace("data/taxa.txt", location);
        std::fs::write(files.path().join("in/meta.xml"), meta).unwrap();
        let said = outline(load_path(files.path().join("in"), &LoadOptions::default()));
        assert_says(&said, &["error", "is no file within the archive"]);
    }
}

#[test]
fn faults_name_their_file_and_line() {
    let index = archive(&META.replace("index=\"3\"", "index=\"99999999\""), TAXA);
    assert_says(&read(index), &["f/meta.xml:9:", "not a number below"]);
    let unnamed = zip(&[SPLIT[0], ("taxon.csv", "ID,nameID,parentID\n1,a,\n2,z,1\n")]);
    assert_says(&read(unnamed), &["f/taxon.csv:3:", "the id \"z\""]);
}

#[test]
fn damaged_members_give_a_tree_or_an_error() {
    for_each_seed(300, |rng| {
        let meta = mutated(rng, META.as_bytes());
        let darwin_core = zip(&[("meta.xml", meta.as_slice()), ("data/taxa.txt", TAXA.as_bytes())]);
        let coldp = zip(&SPLIT.map(|(name, text)| (name, mutated(rng, text.as_bytes()))));
        for said in [read(darwin_core), read(coldp)] {
            assert!(!said.starts_with("error") || said.starts_with("error: f"), "{said}");
        }
    });
}
