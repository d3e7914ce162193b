//! Encodings, compression, limits and damage.

use std::fs::File;

use treelapse_source::{InputFormat, LoadOptions, MAX_FILE_BYTES, MAX_LABEL_BYTES};
use treelapse_testkit::{for_each_seed, mutated};
use treelapse_tree::Choice;

use crate::{
    structured::{NAMES, NODES},
    support::{assert_says, folder, gzip, load_path, options, outline, read, read_with},
};

#[test]
fn every_encoding_gives_the_same_labels() {
    let text = "(frêne,€);";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        "(fre\u{302}ne,€);".into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        b"(fr\xeane,\x80);".into(),
        b"(fr\xc3\xaane,\x80);".into(),
        gzip(text.as_bytes()),
        [gzip("(frêne".as_bytes()), gzip(",€);".as_bytes())].concat(),
    ] {
        assert_eq!(read(&bytes), "f: (frêne,€)", "{bytes:?}");
    }
    let cyrillic = options(|options| options.encoding = Some("koi8-r".into()));
    assert_eq!(read_with(b"(\xc4\xd5\xc2);", &cyrillic), "f: (дуб)");
}

#[test]
fn a_file_of_several_megabytes_is_read_whole() {
    let text = format!("({}e\u{301});", "leaf,".repeat(1_000_000));
    let files = folder(&[("wide.nwk", &text)]);
    let sequence = load_path(files.path(), &LoadOptions::default()).unwrap().sequence;
    let tree = sequence.steps()[0].tree();
    assert_eq!(tree.label_text(), "leaf".repeat(1_000_000) + "é");
}

#[test]
fn other_files_are_refused_with_the_cause() {
    assert_says(&read(b"PK\x03\x04"), &["zip", "cut off"]);
    assert_says(&read(b"\x7fELF\0\0\0\0"), &["binary"]);
    assert_says(&read("<?xml version=\"1.0\"?><phyloxml/>"), &["XML"]);
    assert_says(&read(&gzip(b"(a,b,c,d,e,f);")[..15]), &["cut off"]);
    assert_says(&read(""), &["empty"]);
}

#[test]
fn the_limits_hold() {
    let files = folder(&[]);
    let huge = files.path().join("huge.nwk");
    File::create(&huge).unwrap().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert_says(&outline(load_path(huge, &LoadOptions::default())), &["limit of 4 GiB"]);

    let long = "x".repeat(MAX_LABEL_BYTES + 1);
    for text in [
        format!("a/{long}"),
        format!("id,parent,name\n1,,{long}"),
        format!("{{\"name\":\"{long}\"}}"),
    ] {
        assert_says(&read(text), &["error: f:", "longer than the limit"]);
    }
}

#[test]
fn no_reader_panics_on_damaged_input() {
    let packed = gzip(b"((a,b),c);");
    let samples: [&[u8]; 10] = [
        b"#NEXUS begin trees; translate 1 a, 2 'b c'; tree t = [&R] (1:1,2[&x={1,2}]:2); end;",
        b"./a\t1\n./a/b\t2,5\n\"c/\\303\\251\"\n",
        b"4.0K\t2024-01-01 10:00\t./a/b\n8M\t.\n",
        b"Title\n\nstep;path;value\n01/02/2024;a/b;1.234,5\n13 Feb 2024;\"a/c\";(2)\nTotal;;3\n",
        b"level1,level2,2023,2024\na,b,1,2\n,c,3,\n",
        b"id,parent,name,value\n1,,r,\n2,1,a,3\n3,2,b,4\n",
        b"parent\tchild\nr\ta\na\tb\n",
        br#"{"name":"r","id":1,"children":[{"name":"a","value":1,"x":[{}]},"b"]}"#,
        b"word\t3\nwords\t2\n",
        &packed,
    ];
    for sample in samples {
        for_each_seed(600, |rng| {
            let format =
                if rng.bool() { InputFormat::Auto } else { *rng.choice(InputFormat::ALL).unwrap() };
            let options =
                options(|options| (options.format, options.fill_down) = (format, rng.bool()));
            let said = read_with(mutated(rng, sample), &options);
            assert!(!said.starts_with("error") || said.starts_with("error: f:"), "{said}");
        });
    }
}

#[test]
fn a_damaged_dump_is_named_in_the_error() {
    let dump = folder(&[]);
    for_each_seed(300, |rng| {
        std::fs::write(dump.path().join("nodes.dmp"), mutated(rng, NODES.as_bytes())).unwrap();
        std::fs::write(dump.path().join("names.dmp"), mutated(rng, NAMES.as_bytes())).unwrap();
        let said = outline(load_path(dump.path(), &LoadOptions::default()));
        assert!(!said.starts_with("error") || said.contains(".dmp"), "{said}");
    });
}
