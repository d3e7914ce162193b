//! Path lists, word counts and files of values.

use treelapse_source::{InputFormat, command_line, load_bytes};

use crate::support::{
    assert_says, folder, load_path, loaded, notices, options, outline, read, read_with,
};

#[test]
fn path_lists_read_alike_whoever_printed_them() {
    for text in [
        "README\nsrc/a b.rs\nsrc/é.rs\n",
        ".\n./src\n./src/é.rs\n./src/a b.rs\n./README\n",
        "README\r\nsrc\\a b.rs\r\nsrc\\é.rs\r\n",
        "README\nsrc/a b.rs\n\"src/\\303\\251.rs\"\n",
        "/README\n\n/src/\n/src/a b.rs\n/src/e\u{301}.rs\n",
    ] {
        assert_eq!(read(text), "f: (README,(a b.rs,é.rs)src)", "{text}");
    }
}

#[test]
fn a_value_stands_last_or_as_du_prints_it() {
    assert_eq!(read("a/x\t1\na/2020\t2,5\nb\n"), "f: ((2020=2.5,x=1)a=3.5,b)=3.5");
    assert_eq!(read("4\t./a/x\n12\t./a\n20\t.\n"), "f: ((x=4)a=12)=20");
    assert_eq!(read("1.5K\ta/x\n2M\ta\n2M\ttotal\n"), "f: ((x=1536)a=2097152)=2097152");
    assert_eq!(read("4\t2024-01-31 10:00\ta/x\n8\t2024-01-31 10:00\ta\n"), "f: ((x=4)a=8)=8");
    let as_paths = options(|options| options.format = InputFormat::Paths);
    assert_eq!(read_with("2020\t5\n2021\t6\n", &as_paths), "f: (2020=5,2021=6)=11");
}

#[test]
fn a_list_with_values_survives_a_spreadsheet() {
    for text in [
        "Sizes in May\n\nb/x\t2\na\t1\nTotal\t3\n",
        "# exported\n\"b/x\"\t\"2\"\n\"a\"\t\"1\"\n",
        "b/x;2\na;1\n",
    ] {
        assert_eq!(read(text), "f: (a=1,(x=2)b=2)=3", "{text}");
    }
    assert_eq!(read("a\t1\ntotal\t5\n"), "f: (a=1,total=5)=6");
    assert_eq!(read("a\tn/a\nb\t5\n"), "f: (a,b=5)=5");
    assert_says(&read("a\t1.200\nb\t800\n"), &["error: f:1:", "--decimal"]);
    assert_says(&read("a\t#DIV/0!\nb\t8\nc\t9\n"), &["error: f:1:", "not a number"]);
}

#[test]
fn punctuation_in_names_does_not_change_the_form() {
    assert_eq!(read("(auth)/page.tsx\n[id]/page.tsx\n"), "f: ((page.tsx)(auth),(page.tsx)[id)");
    assert_eq!(read("cd/Bach, J/1\ncd/Byrd, W/2\n"), "f: (((1)Bach, J,(2)Byrd, W)cd)");
    assert_eq!(read("01 Intro/a\n02 End/b\n"), "f: ((a)01 Intro,(b)02 End)");
    assert_eq!(read("u/a\nu/b\\x2d\n"), "f: ((a,b\\x2d)u)");
}

#[test]
fn another_separator_can_be_named() {
    let dotted = options(|options| options.path_separator = Some(".".into()));
    assert_eq!(read_with("org.a\norg.b\n", &dotted), "f: ((a,b)org)");
}

#[test]
fn prose_and_bad_values_are_refused() {
    assert_says(
        &read("These are my notes.\nNothing to see here.\n"),
        &["error: f: these are lines of text", "--input"],
    );
    assert_says(&read("a/x\t1\na/y\t2\na/z\tmany\n"), &["error: f:3:", "\"many\""]);
}

#[test]
fn a_word_goes_under_its_longest_prefix() {
    let words = |top: usize| {
        options(|options| {
            (options.format, options.top_words) = (InputFormat::PrefixTree, top.try_into().ok())
        })
    };
    let text = "visualize\t9\nvis\t8\nvisualizer\t7\nvision\t6\nvisual\t2\ntotal\t1\n";
    assert_eq!(
        read_with(text, &words(0)),
        "f: (total=1,(vision=6,((visualizer=7)visualize=9)visual=2)vis=8)=9"
    );
    assert_eq!(read_with(text, &words(3)), "f: (((visualizer=7)visualize=9)vis=8)=8");
    for text in [
        "word,count\nab,2\na,3\n",
        "      2 ab\n      3 a\n",
        "ab 2\na 3\n",
        "ab\t2\na\t3\nTotal\t5\n",
    ] {
        assert_eq!(read_with(text, &words(0)), "f: ((ab=2)a=3)=3", "{text}");
    }
}

#[test]
fn values_attach_by_label() {
    let files =
        folder(&[("t.nwk", "((a,b)x,(c)y,d);"), ("values.tsv", "a\t1\nb\t2\nc\t4\ny\t9\nz\t5\n")]);
    let with_values = options(|options| options.values = Some(files.path().join("values.tsv")));
    let loaded = load_path(files.path(), &with_values).unwrap();
    assert_says(&notices(&loaded), &["no node is labelled \"z\""]);
    assert_eq!(outline(Ok(loaded)), "t: ((a=1,b=2)x=3,(c=4)y=9,d)=12");
}

#[test]
fn sizes_of_numbered_folders_are_not_taken_for_their_names() {
    assert_eq!(read("4.0K\t2023\n1.0K\t2024\n"), "f: (2023=4096,2024=1024)=5120");
    let text = "8\t2023\n24\t2024\n";
    assert_says(&read(text), &["--input du", "--input paths"]);
    let forced = |format| read_with(text, &options(|options| options.format = format));
    assert_eq!(forced(InputFormat::Du), "f: (2023=8,2024=24)=32");
    assert_eq!(forced(InputFormat::Paths), "f: (24=2024,8=2023)=4047");
}

#[test]
fn braces_and_spaces_are_parts_of_file_names() {
    assert_eq!(read("{{name}}/a.py\n{{name}}/b.py\n"), "f: ((a.py,b.py){{name}})");
    assert_eq!(read("01 Intro.mp3\n02 Song.mp3\n"), "f: (01 Intro.mp3,02 Song.mp3)");
}

#[test]
fn the_separator_is_the_one_that_makes_lines_start_alike() {
    for mark in [" > ", ">", "::", ":", " / ", "\\", " -> ", "»"] {
        let text = "Food, hot~Tea\nFood, hot~Soup\nHome~Pans~Small\n".replace('~', mark);
        assert_eq!(read(&text), "f: ((Soup,Tea)Food, hot,((Small)Pans)Home)", "{text}");
    }
    assert_eq!(read("a\t3\na|b\t1\na|c\t2\n"), "f: ((b=1,c=2)a=3)=3");
    assert_eq!(read("org.shop.cart\norg.shop.api\n"), "f: (((api,cart)shop)org)");
    assert_eq!(
        read("Suites, cello/1.flac\nSuites, cello/2.flac\n"),
        "f: ((1.flac,2.flac)Suites, cello)"
    );
    assert_eq!(read("(draft) a.md\nsrc/b.rs\n"), "f: ((draft) a.md,(b.rs)src)");
}

#[test]
fn a_separator_that_nests_nothing_is_not_guessed() {
    assert_says(&read("a > b\nc > d\ne > f\n"), &["error", "--path-separator ' > '"]);
}

#[test]
fn the_plan_of_a_list_accounts_for_each_line() {
    let loaded = loaded("# version 2\nA > B\t1\nA > C\t2\n\nTotal\t3\n");
    let plan = &loaded.plans[0];
    assert_eq!((plan.words.as_str(), plan.rows), ("paths split at \" > \"", Some(4)));
    let left_out: Vec<_> = plan.left_out.iter().map(|rows| (rows.count, rows.first_line)).collect();
    assert_eq!(left_out, [(1, Some(1)), (1, Some(5))]);
    assert_eq!(command_line(&plan.flags), "--input paths --path-separator ' > '");
}

#[test]
fn a_flag_that_a_list_cannot_use_is_named() {
    let dotted = options(|options| options.path_separator = Some(".".into()));
    let loaded = load_bytes(&[("f", b"a\n  b\n  c\n")], &dotted).unwrap();
    assert_says(&notices(&loaded), &["\"path separator\" has no effect", "outline"]);
}
