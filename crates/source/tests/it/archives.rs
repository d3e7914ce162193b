//! Compressed files, zip and tar.

use std::{fs, path::PathBuf};

use treelapse_source::{InputFormat, LoadOptions, load, load_bytes};
use treelapse_testkit::testdata;

use crate::support::{
    assert_says, assert_survives_damage, folder, gzip, load_path, names, notices, options, outline,
    read, read_with, zip,
};

const DUMP: [(&str, &str); 5] = [
    ("citations.dmp", "7\t|\tA paper\t|\n"),
    ("gc.prt", "Genetic-code-table ::= {\n"),
    (
        "names.dmp",
        "1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\tash\t|\t\t|\tscientific name\t|\n",
    ),
    ("nodes.dmp", "1\t|\t1\t|\t\t|\n2\t|\t1\t|\t\t|\n"),
    ("readme.txt", "These files are a dump.\n"),
];

fn tar_header(name: &str, size: u64) -> tar::Header {
    let mut header = tar::Header::new_gnu();
    // The library's own setter would refuse a name with `..`.
    header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
    header.set_size(size);
    header.set_cksum();
    header
}

fn tar(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, content) in members {
        let content = content.as_ref();
        archive.append(&tar_header(name, content.len() as u64), content).expect("memory");
    }
    archive.into_inner().expect("memory")
}

/// The files were packed by other programs, in two parts as parallel compressors do it.
#[test]
fn bzip2_xz_and_zstd_are_read_to_their_end() {
    for ending in ["bz2", "xz", "zst"] {
        let path = testdata(&format!("packed/plants.nwk.{ending}"));
        let loaded = load_path(&path, &LoadOptions::default());
        assert_eq!(outline(loaded), "plants: ((ash,elm)trees,moss)plants");
        let bytes = fs::read(path).unwrap();
        assert_says(&read(&bytes[..bytes.len() - 6]), &["damaged or cut off"]);
        assert_survives_damage(&bytes, InputFormat::Newick);
    }
}

#[test]
fn gzip_may_be_padded_but_not_followed_by_other_data() {
    let padded = [gzip(b"(a,"), vec![0; 100], gzip(b"b);"), vec![0; 512]].concat();
    assert_eq!(read(padded), "f: (a,b)");
    assert_says(&read([gzip(b"(a,b);"), b"(c,d,e,f,g);".to_vec()].concat()), &["damaged"]);
}

#[test]
fn a_dump_is_one_step_however_it_comes() {
    let within: Vec<_> = DUMP.map(|(name, text)| (format!("./taxdump/{name}"), text)).into();
    let within: Vec<_> = within.iter().map(|(name, text)| (name.as_str(), *text)).collect();
    let ncbi = options(|options| options.format = InputFormat::Ncbi);
    let files = folder(&within);
    let unpacked = outline(load_path(files.path().join("taxdump"), &LoadOptions::default()));
    assert_says(&unpacked, &["taxdump: (ash", ")root"]);
    for archive in [zip(&DUMP), gzip(&tar(&DUMP)), zip(&within), tar(&within)] {
        assert_eq!(read(&archive), unpacked.replace("taxdump:", "f:"));
        assert_eq!(read_with(&archive, &ncbi), read(&archive));
    }
    let expanded: Vec<PathBuf> = within.iter().map(|(name, _)| files.path().join(name)).collect();
    assert_eq!(outline(load(&expanded, &LoadOptions::default())), unpacked);
}

#[test]
fn an_archive_of_steps_is_read_like_a_folder() {
    let members = [
        ("steps/10.nwk.gz", gzip(b"(a,c);")),
        ("steps/9.nwk", b"(a,b);".to_vec()),
        ("steps/README", b"Two trees".to_vec()),
        ("__MACOSX/steps/._9.nwk", vec![0; 8]),
    ];
    let files = folder(&[]);
    for (name, archive) in [("all.zip", zip(&members)), ("all.tgz", gzip(&tar(&members)))] {
        assert_eq!(read(&archive), "9: (a,b) | 10: (a,c)");
        let path = files.path().join(name);
        fs::write(&path, archive).unwrap();
        let loaded = load_path(&path, &LoadOptions::default()).unwrap();
        assert_eq!((names(&loaded), &loaded.files), (vec!["9", "10"], &vec![path]));
        assert_says(&notices(&loaded), &["passed over README"]);
    }
}

#[test]
fn releases_are_named_after_their_archives() {
    let files = folder(&[]);
    fs::write(files.path().join("2024.zip"), zip(&DUMP)).unwrap();
    fs::write(files.path().join("2025.tar.gz"), gzip(&tar(&DUMP))).unwrap();
    let loaded = load_path(files.path(), &LoadOptions::default()).unwrap();
    assert_eq!(names(&loaded), ["2024", "2025"]);
    let nested = zip(&[("2024.zip", zip(&DUMP)), ("2025.zip", zip(&DUMP))]);
    let loaded = load_bytes(&[("f", &nested)], &LoadOptions::default()).unwrap();
    assert_eq!(names(&loaded), ["2024", "2025"]);
}

#[test]
fn a_broken_member_is_named_and_can_be_skipped() {
    let archive = zip(&[("1.nwk", "(a,b);"), ("2.nwk", "(a,"), ("3.nwk", "(a,c);")]);
    assert_says(&read(&archive), &["error: f/2.nwk:1:"]);
    let skipping = options(|options| options.skip_bad = true);
    assert_eq!(read_with(&archive, &skipping), "1: (a,b) | 3: (a,c)");
    assert_says(&read(zip(&[("photo.jpg", "")])), &["no hierarchy files in this archive"]);
    assert_says(&read(&tar(&[("1.nwk", "(a,b);".repeat(200))])[..1000]), &["cut off"]);
}

#[test]
fn no_path_or_link_leads_out_of_an_archive() {
    let files = folder(&[("outside.nwk", "(private);"), ("in/keep", "")]);
    let mut archive = tar::Builder::new(Vec::new());
    let mut link = tar_header("2.nwk", 0);
    link.set_entry_type(tar::EntryType::Symlink);
    archive.append_link(&mut link, "2.nwk", files.path().join("outside.nwk")).unwrap();
    archive.append(&tar_header("../outside.nwk", 4), &b"(b);"[..]).unwrap();
    archive.append(&tar_header("1.nwk", 4), &b"(a);"[..]).unwrap();
    let path = files.path().join("in/steps.tar");
    fs::write(&path, archive.into_inner().unwrap()).unwrap();

    let loaded = load_path(path, &LoadOptions::default()).unwrap();
    assert_says(&notices(&loaded), &["passed over .., 2.nwk"]);
    assert_eq!(outline(Ok(loaded)), "steps: (a)");
    assert_eq!(fs::read_to_string(files.path().join("outside.nwk")).unwrap(), "(private);");
}

#[test]
fn each_limit_is_named() {
    let wrapped = |inner: Vec<u8>| zip(&[("inner.zip", inner)]);
    assert_says(&read(wrapped(wrapped(zip(&DUMP)))), &["nested deeper than the limit of 2"]);
    assert_says(&read(gzip(&gzip(&gzip(&gzip(b"(a);"))))), &["limit of 3 times"]);
    let declared = |size| read(tar_header("1.nwk", size).as_bytes());
    assert_says(&declared(300 << 20), &["limit of 256 MiB or 500 times"]);
    assert_says(&declared(5 << 30), &["limit of 4 GiB"]);
    let crowd = tar_header("1.nwk", 0).as_bytes().repeat(100_001);
    assert_says(&read(crowd), &["more members than the limit of 100000"]);
}

#[test]
fn damaged_archives_give_a_tree_or_an_error() {
    assert_survives_damage(&zip(&DUMP), InputFormat::Ncbi);
    assert_survives_damage(&tar(&DUMP[2..4]), InputFormat::Ncbi);
}

#[test]
fn a_tar_without_its_end_mark_may_be_cut_off() {
    let whole = tar(&[("1.nwk", "(a,b);"), ("2.nwk", "(a,c);"), ("3.nwk", "(a,d);")]);
    let said =
        |bytes: &[u8]| notices(&load_bytes(&[("f", bytes)], &LoadOptions::default()).unwrap());
    assert_eq!(said(&whole), "");
    for cut in [whole[..2048].to_vec(), gzip(&whole[..2048])] {
        assert_says(&said(&cut), &["no end mark", "may be cut off"]);
    }
    assert_says(&read(&whole[..2100]), &["damaged or cut off"]);
}

#[test]
fn a_zip_of_workbooks_is_no_workbook_itself() {
    let book = |leaf: &str| crate::workbooks::xlsx(&[("S", &format!("path\na/{leaf}"))], "");
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, leaf) in [("2023.xlsx", "x"), ("2024.xlsx", "y")] {
        archive.start_file(name, stored).unwrap();
        std::io::Write::write_all(&mut archive, &book(leaf)).unwrap();
    }
    assert_eq!(read(archive.finish().unwrap().into_inner()), "2023: ((x)a) | 2024: ((y)a)");
}

#[test]
fn zstd_frames_may_declare_a_long_window() {
    // A frame with a window of 2 GiB, and one last block of so many raw bytes.
    let frame = |text: &str| {
        let header = [0x28, 0xb5, 0x2f, 0xfd, 0, 21 << 3, (text.len() as u8) << 3 | 1, 0, 0];
        [&header, text.as_bytes()].concat()
    };
    assert_eq!(read([frame("(a,"), frame("b);")].concat()), "f: (a,b)");
}
