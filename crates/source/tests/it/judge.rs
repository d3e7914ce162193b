//! How rival readings are judged.

mod kinds;
mod links;

use treelapse_source::{Certainty, LoadOptions, NoticeKind, command_line, load_bytes};

use crate::support::{assert_says, loaded, notices, options, outline, read, read_with, with_flags};

/// People who fall into two kinds of group, which have nothing to do with each other.
fn crossed_groups() -> String {
    let row = |n: usize| {
        let name = char::from(b'A' + n as u8);
        format!("{},Mr {name},{}\n", ["red", "blue"][n % 2], ["Oslo", "Rome", "Bern"][n % 3])
    };
    format!("Farbe,Wer,Ort\n{}", (0..24).map(row).collect::<String>())
}

#[test]
fn a_close_rival_with_another_tree_causes_doubt() {
    let loaded = loaded(&crossed_groups());
    let plan = &loaded.plans[0];
    assert_eq!(plan.certainty, Certainty::Doubted);
    assert_eq!(command_line(&plan.flags), "--level-columns Ort,Wer");
    assert_eq!(command_line(&plan.rivals[0].flags), "--level-columns Farbe,Wer");
    assert_eq!(plan.outline[..2], ["Oslo", "  Mr A"]);
    assert_eq!(plan.rivals[0].outline[..2], ["red", "  Mr A"]);
    let doubt = loaded.notices.iter().find(|notice| notice.kind() == NoticeKind::Doubt).unwrap();
    assert_says(&doubt.to_string(), &["f: ", "doubt", "another reading"]);
    assert_eq!(doubt.remedies()[0].flags, plan.rivals[0].flags);
}

#[test]
fn two_columns_of_paths_are_rivals() {
    assert_says(
        &notices(&loaded("Alt,Neu\na/x,b/x\na/y,b/y\na/z,b/q\n")),
        &["doubt", "--path-column Neu"],
    );
}

#[test]
fn a_doubted_reading_is_refused_if_strict_and_sure_if_stated() {
    let (text, strict) = (crossed_groups(), options(|options| options.strict = true));
    let error = load_bytes(&[("f", text.as_bytes())], &strict).unwrap_err();
    assert_says(
        &with_flags(&error),
        &["doubt", "--level-columns Ort,Wer", "--level-columns Farbe,Wer"],
    );
    assert!(error.preview().is_some());

    let mut stated = strict;
    stated.columns.levels = vec!["Farbe".into(), "Wer".into()];
    let plan = &load_bytes(&[("f", text.as_bytes())], &stated).unwrap().plans[0];
    assert_eq!((plan.certainty, plan.rivals.len()), (Certainty::Sure, 0));
}

#[test]
fn a_rival_that_only_leaves_out_levels_causes_no_doubt() {
    let text = "Section,Code,Title\nFood,1,Fruit\nFood,1.1,Apples\nFood,1.2,Pears\nFood,2,Bread\n\
        Food,2.1,Rolls\nFood,2.2,Loaves\nHome,3,Pans\nHome,3.1,Woks\nHome,3.2,Skillets\n";
    assert_eq!(loaded(text).plans[0].certainty, Certainty::Sure);
    assert_says(&read(text), &["(Apples#1.1,Pears#1.2)Fruit#1"]);
}

#[test]
fn a_long_flat_list_is_doubted_unless_it_lists_files() {
    let list = |ending: &str| -> String {
        (b'a'..=b'z').map(|letter| format!("name{}{ending}\n", char::from(letter))).collect()
    };
    assert_says(&notices(&loaded(&list(""))), &["doubt", "side by side"]);
    assert_eq!(loaded(&list(".txt")).plans[0].certainty, Certainty::Sure);
}

#[test]
fn level_numbers_decide_between_two_columns_of_parents() {
    let text = "Nr,Erst,Zweit,Level,Wer\nk1,,,0,Ann\nk2,k1,k1,1,Bob\nk3,k2,k1,1,Cyd\nk4,k2,k3,2,Dee\n\
        k5,k1,k3,2,Eve\nk6,k5,k2,2,Fay\nk7,k1,k2,2,Guy\nk8,k5,k7,3,Hal\n";
    let plan = &loaded(text).plans[0];
    assert_says(&command_line(&plan.flags), &["--parent-column Zweit"]);
    assert_eq!(plan.certainty, Certainty::Sure);
}

#[test]
fn a_later_step_takes_the_separator_of_the_first() {
    let first = "org.shop.cart\norg.shop.api\norg.shop.pay\n";
    let files = [("f", first.as_bytes()), ("g", b"org.shop.cart\n".as_slice())];
    assert_eq!(
        outline(load_bytes(&files, &LoadOptions::default())),
        "f: (((api,cart,pay)shop)org) | g: (((cart)shop)org)"
    );
}

#[test]
fn a_refusal_says_which_syntax_was_recognised() {
    assert_says(
        &read("x,y\n1,2\n3,4\n5,9\n"),
        &["error: f: this is a table of \"x\", \"y\"", "--level-columns"],
    );
    assert_says(&read("Code,Title\n"), &["no rows"]);
    assert_says(&read("source,target\na.b,a.c\na.d,a.c\na.c,a.b\n"), &["edges", "--edges"]);
}

#[test]
fn bad_rows_are_an_error_until_they_are_set_aside() {
    let text = "id,parent,name,value\n1,,r,\n2,1,a,1\n2,1,b,2\n3,9,c,\n4,3,d,\n5,6,e,\n6,5,f,\n7,1,g,x\n8,1,h,3,4\n";
    assert_says(&read(text), &["error", "--skip-bad"]);
    let skipping = options(|options| options.skip_bad = true);
    assert_eq!(read_with(text, &skipping), "f: (a#2=1)r#1=1");
    let plan = &load_bytes(&[("f", text.as_bytes())], &skipping).unwrap().plans[0];
    let counts: Vec<_> = plan.left_out.iter().map(|rows| (&*rows.reason, rows.count)).collect();
    assert_eq!(
        counts,
        [
            ("rows with a bad number", 1),
            ("rows with too many cells", 1),
            ("rows that repeat an id under another label", 1),
            ("rows whose parent is missing", 1),
            ("rows on a cycle or below a bad row", 3),
        ]
    );
}

#[test]
fn an_id_that_repeats_outside_the_sample_is_no_id() {
    let table = |repeat: usize| {
        let row =
            |n: usize| format!("K{},group{},item{n}\n", if n == repeat { 0 } else { n }, n / 100);
        format!("id,Level 1,Level 2\n{}", (0..13_000).map(row).collect::<String>())
    };
    let has_ids = |repeat| loaded(&table(repeat)).sequence.steps()[0].tree().has_keys();
    assert_eq!([has_ids(0), has_ids(1), has_ids(12_999)], [true, false, false]);
}

#[test]
fn a_line_past_the_limit_is_refused_at_once() {
    let text = format!("id,parent,name\n1,,a\n2,1,b{}\n", ",".repeat(17 << 20));
    assert_says(&read(text), &["error: f:3:", "limit of 16 MiB"]);
}

#[test]
fn a_file_that_ends_within_a_row_gets_a_note() {
    for cut in [
        "id,parent,name,value\n1,,All,\n2,1,Ash,5\n3,1,Elm,6\n4,1",
        "a/x\t1\na/y\t2\na/z\t3\na/",
        "#NEXUS\nbegin trees;\ntree a = (a,b);\ntree b = (a,c);\n",
    ] {
        assert_says(&notices(&loaded(cut)), &["may be cut off"]);
    }
    for whole in [
        "id,parent,name\n1,,All\n2,1,Ash\n3,1,Elm",
        "#NEXUS\nbegin trees;\ntree a = (a,b);\nEnd;\n[x]",
    ] {
        assert_eq!(notices(&loaded(whole)), "");
    }
}
