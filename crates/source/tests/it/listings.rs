//! What `du`, `wc`, `find`, `ls`, `dir` and git print.

use treelapse_source::{InnerValues, InputFormat};

use crate::support::{assert_says, loaded, notices, options, read, read_with};

#[test]
fn units_are_decimal_where_any_size_says_so() {
    assert_eq!(read("25k\t./a/x\n1.1M\t./a\n"), "f: ((x=25000)a=1100000)=1100000");
    assert_eq!(read("5kB\ta/x\n2MB\ta\n"), "f: ((x=5000)a=2000000)=2000000");
    assert_eq!(read("4KiB\ta/x\n1,5M\ta\n"), "f: ((x=4096)a=1572864)=1572864");
    assert_eq!(read("  0B\t./a/x\n4.0K\t./a\n"), "f: ((x=0)a=4096)=4096");
    assert_eq!(read("1.5 kB\ta/x\n12 B\ta/y\n"), "f: ((x=1500,y=12)a=1512)=1512");
}

#[test]
fn totals_of_wc_are_left_out_wherever_they_add_up() {
    let expected = "f: ((a=12,b=300,c=5)src=317)=317";
    assert_eq!(read("  12 src/a\n 300 src/b\n   5 src/c\n 317 total\n"), expected);
    assert_eq!(read("  12 src/a\n 300 src/b\n 312 total\n5 src/c\n"), expected);
    assert_eq!(read(" 12  40 900 src/a\n300 700 999 src/b\n  5   9  70 src/c\n"), expected);
    assert_eq!(read("  12 a\n   3 total\n 300 b\n"), "f: (a=12,b=300,total=3)=315");
}

#[test]
fn error_messages_are_counted_and_the_first_is_quoted() {
    let text = "du: cannot read directory './b': Permission denied\n8\t./a\n/usr/bin/du: fts_read failed\n4\t./b\n16\t.\n";
    assert_eq!(read(text), "f: (a=8,b=4)=16");
    let loaded = loaded(text);
    assert_says(&notices(&loaded), &["f:1:", "du: cannot read", "error messages (2)"]);
    assert_eq!((loaded.plans[0].form, loaded.plans[0].rows), (InputFormat::Du, Some(5)));
    assert_eq!(read("./a/x\nfind: ‘./b’: Keine Berechtigung\n./b\n"), "f: ((x)a,b)");
}

#[test]
fn the_sizes_that_find_gives_folders_are_their_own() {
    let expected = "f: ((a b=10,c=5001)src=9107)=13203";
    for text in [
        "4096 .\n4096 ./src\n10 ./src/a b\n5001 ./src/c\n",
        ". 4096\n./src 4096\n./src/a b 10\n./src/c 5001\n",
        "d 4096 .\nd 4096 ./src\nf 10 ./src/a b\nf 5001 ./src/c\n",
        "2024-01-31 10:00 4096 .\n2024-01-31 10:00 4096 ./src\n2024-01-31 10:00 10 ./src/a b\n2024-02-01 09:00 5001 ./src/c\n",
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
    let as_totals = options(|options| options.inner_values = InnerValues::Total);
    assert_eq!(read_with("4096 ./a\n5001 ./a/c\n", &as_totals), "f: ((c=5001)a=4096)=4096");
}

#[test]
fn the_rounded_totals_of_du_stay_as_they_are() {
    assert_eq!(read("1\t./a/x\n1\t./a/y\n1\t./a\n1\t.\n"), "f: ((x=1,y=1)a=1)=1");
    assert_eq!(read("2048\t./a\n4096\t.\n"), "f: (a=2048)=4096");
}

#[test]
fn long_listings_give_their_sizes() {
    let hash = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";
    for text in [
        "-rw-r--r-- 1 ann staff 12 Jan  3 10:00 a/01 x\n-rw-r--r-- 1 bo staff 300 Dec 21  2019 a/02 y\n".to_owned(),
        "-rw-r--r-- ann/staff 12 2024-01-03 10:00 a/01 x\n-rw-r--r-- bo/staff 300 2024-01-03 10:00 a/02 y\n".to_owned(),
        "  71  4 -rw-r--r-- 1 0 0  12 Jan  3 10:00 a/01 x\n 972  4 -rw-r--r-- 1 0 0 300 Jan  3 10:00 a/02 y\n".to_owned(),
        format!("100644 blob {hash}      12\ta/01 x\n100755 blob {hash}     300\ta/02 y\n"),
        "12 a/01 x\n300 a/02 y\n".to_owned(),
    ] {
        assert_eq!(read(&text), "f: ((01 x=12,02 y=300)a=312)=312", "{text}");
    }
    assert_eq!(read(format!("{hash}  a/x\n{hash} *a/y\n")), "f: ((x,y)a)");
}

#[test]
fn names_go_under_the_headings_of_ls() {
    assert_eq!(read(".:\na\nsrc\n\n./src:\nb c\nempty\n\n./src/empty:\n"), "f: (a,(b c,empty)src)");
}

#[test]
fn numbers_that_start_names_are_no_sizes() {
    assert_eq!(read("2020 Trips/a\n2021 Trips/b\n"), "f: ((a)2020 Trips,(b)2021 Trips)");
    assert_eq!(
        read("7 Seas/a\n7 Seas/b\n7 Seas/c\n24 Hours/d\n24 Hours/e\n"),
        "f: ((d,e)24 Hours,(a,b,c)7 Seas)"
    );
    assert_says(&read("1200 a.rs\n80 b.rs\n"), &["error", "--input du", "--input paths"]);
}

#[test]
fn a_backslash_is_an_escape_only_in_the_quotes_of_git() {
    assert_eq!(
        read("\"C:\\temp\\notes.txt\"\n\"C:\\temp\\a.txt\"\n"),
        "f: (((a.txt,notes.txt)temp)C:)"
    );
    assert_eq!(read("\"temp\\notes.txt\"\n\"temp\\a.txt\"\n"), "f: ((a.txt,notes.txt)temp)");
    assert_eq!(read("C:\\a\r\nC:\\a\\b c.txt\r\nFile Not Found\r\n"), "f: (((b c.txt)a)C:)");

    let git = loaded(
        "d/plain\n\"d/1\\a\\b\\t\\n\\v\\f\\r\\\"\\\\.\"\n\"d/\\351\"\n\"d/\\350\"\n\"x\\\\y\"\n",
    );
    let tree = git.sequence.steps()[0].tree();
    let labels: Vec<_> = tree.leaves().map(|leaf| tree.label(leaf)).collect();
    assert_eq!(labels, ["1\x07\x08\t\n\x0b\x0c\r\"\\.", "\\350", "\\351", "plain", "x\\y"]);
}
