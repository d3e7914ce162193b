//! Kinds of table and list that a rule which looked at no tree would misread.

use treelapse_source::{Certainty, InputFormat, OutlineStyle};

use crate::support::{assert_says, loaded, notices, options, read, read_with};

const WORK: &str = "f: ((Pickers#111,Pruners#112)Orchards#11,(Mowers#121)Fields#12)Farming#1";

#[track_caller]
fn assert_sure(text: &str, expected: &str) {
    assert_eq!(read(text), expected, "{text}");
    assert_eq!(loaded(text).plans[0].certainty, Certainty::Sure, "{text}");
}

#[test]
fn codes_may_have_a_column_for_each_level() {
    for rows in [
        "A,B,C,Title\n1,,,Farming\n,11,,Orchards\n,,111,Pickers\n,,112,Pruners\n,12,,Fields\n,,121,Mowers\n",
        "A,B,C,Title\n1,,,Farming\n1,11,,Orchards\n1,11,111,Pickers\n1,11,112,Pruners\n1,12,,Fields\n1,12,121,Mowers\n",
        "A,B,C,Title\n1,0,0,Farming\n1,11,0,Orchards\n1,11,111,Pickers\n1,11,112,Pruners\n1,12,0,Fields\n1,12,121,Mowers\n",
        "A,B,C,D\n1,Farming,,\n,11,Orchards,\n,,111,Pickers\n,,112,Pruners\n,12,Fields,\n,,121,Mowers\n",
    ] {
        assert_sure(rows, WORK);
    }
}

#[test]
fn codes_that_count_within_each_group_are_ids_with_those_above() {
    let text = "A,B,Title\n1,,Fruit\n1,1,Apples\n1,2,Pears\n2,,Bread\n2,1,Rolls\n";
    let stated = options(|options| options.columns.code = Some("A,B".into()));
    assert_eq!(read_with(text, &stated), "f: ((Apples#1/1,Pears#1/2)Fruit#1,(Rolls#2/1)Bread#2)");
}

#[test]
fn codes_may_share_a_cell_with_their_titles_or_have_several_rows() {
    let titles =
        ["1 Farming", "11 Orchards", "111 Pickers", "112 Pruners", "12 Fields", "121 Mowers"];
    assert_sure(
        &format!("Trade,Open\n{}", titles.map(|title| format!("{title},yes\n")).concat()),
        WORK,
    );
    let rows = titles.map(|title| format!("{}\n", title.replace(' ', ","))).concat();
    assert_sure(&format!("Code,Title\n{rows}121,Mowers\n"), WORK);
}

#[test]
fn a_path_of_ids_gives_the_parent_whether_or_not_it_ends_in_the_own() {
    for rows in [
        "1,Ash,1\n4,Elm,1/4\n7,Oak,1/4/7\n8,Yew,1/4/8\n9,Fir,1/9\n",
        "1,Ash,/\n4,Elm,/1/\n7,Oak,/1/4/\n8,Yew,/1/4/\n9,Fir,/1/\n",
    ] {
        assert_sure(&format!("id,name,path\n{rows}"), "f: ((Oak#7,Yew#8)Elm#4,Fir#9)Ash#1");
    }
}

#[test]
fn the_names_of_ranks_give_the_depths() {
    for [top, middle, bottom] in [["Division", "Group", "Trade"], ["family", "genus", "species"]] {
        let group = |n| {
            format!(
                "{top},Top {n}\n{middle},First {n}\n{bottom},One {n}\n{bottom},Two {n}\n{middle},Second {n}\n{bottom},Three {n}\n"
            )
        };
        let text = format!("Kind,Title\n{}", (1..6).map(group).collect::<String>());
        assert_says(&read(&text), &["f: (((One 1,Two 1)First 1,(Three 1)Second 1)Top 1,"]);
    }
}

#[test]
fn rules_and_guards_are_no_part_of_a_table() {
    let expected = "f: (Elm#02)Ash#01";
    assert_eq!(
        read("| id | parent | name |\n|---|:--|---|\n| 01 | | Ash |\n| 02 | 01 | Elm |\n"),
        expected
    );
    assert_eq!(
        read(" id | parent | name\n----+--------+-----\n 01 | | Ash\n 02 | 01 | Elm\n(2 rows)\n"),
        expected
    );
    assert_eq!(read("id,parent,name\n=\"01\",,Ash\n=\"02\",=\"01\",Elm\n"), expected);
}

#[test]
fn a_lone_column_of_paths_keeps_its_header() {
    assert_sure("path\nfarm/crops\nfarm/herds\n", "f: ((crops,herds)farm)");
}

#[test]
fn columns_may_be_parted_by_spaces() {
    for text in [
        "1 Farming\n11 Orchards\n111 Pickers\n112 Pruners\n12 Fields\n121 Mowers\n",
        "Trades of the valley\n\n1    Farming\n11   Orchards\n111  Pickers\n112  Pruners\n12   Fields\n121  Mowers\n",
    ] {
        assert_sure(text, WORK);
    }
    assert_sure(
        "n01 n02\nn01 n03\nn03 n04\nn03 n05\nn02 n06\n",
        "f: ((n06#n06)n02#n02,(n04#n04,n05#n05)n03#n03)n01#n01",
    );
    assert_says(&read("Red oak\nRed elm\nBig elm\n"), &["error", "lines of text"]);
}

#[test]
fn the_delimiter_and_the_style_of_an_outline_can_be_stated() {
    let parted = options(|options| options.delimiter = Some(" ~ ".into()));
    assert_eq!(read_with("name ~ parent\nr ~ \na ~ r\n", &parted), "f: (a)r");
    let styled = options(|options| options.outline_style = Some(OutlineStyle::Paragraphs));
    assert_eq!(read_with("# Ferns\n\n*Osmunda* L.\n", &styled), "f: ((Osmunda)Ferns)");
}

#[test]
fn headings_nest_whatever_text_stands_between_them() {
    let prose = "Some words about them.\nSome more words.\nAnd a few more.\n";
    let markdown = format!("# Fruit\n{prose}## Pears\n{prose}## Citrus\n{prose}### Limes\n{prose}");
    let org = format!(
        "#+TITLE: Shop\n* Fruit :food:\n{prose}** TODO Pears\n{prose}** [[x][Citrus]]\n- Limes\n"
    );
    for text in [markdown, org] {
        assert_sure(&text, "f: ((Pears,(Limes)Citrus)Fruit)");
    }
}

#[test]
fn a_letter_may_give_the_depth_of_a_line() {
    let group = |n| format!("AGroup {n}\nB  First {n}\nC    Inner {n}\nB  Second {n}\n");
    let text: String = (1..4).map(group).collect();
    assert_says(&read(&text), &["f: (((Inner 1)First 1,Second 1)Group 1,"]);
}

#[test]
fn a_drawn_tree_is_found_within_a_log() {
    let tree = "app\n+--- web\n|    \\--- http\n\\--- log\n";
    let noise = "Downloading one of the parts\n".repeat(300);
    let stamped: String = format!("Build starts\n{tree}Build ends\n")
        .lines()
        .map(|line| format!("12:00:01 [INFO] {line}\n"))
        .collect();
    for text in [format!("> Task :list\n{noise}\n{tree}\nAll went well\n"), stamped] {
        assert_sure(&text, "f: (((http)web,log)app)");
    }
}

#[test]
fn quotes_within_a_quoted_cell_need_not_be_doubled() {
    assert_eq!(
        read(
            "level1,level2\n\"Pipes\",\"The \"long, thin\" kind\"\n\"A 12\" bore\",\"Lead\"\n\"Big\" taps,Brass\n"
        ),
        "f: ((The \"long, thin\" kind)Pipes,(Lead)A 12\" bore,(Brass)\"Big\" taps)"
    );
}

#[test]
fn labels_that_look_alike_are_one_node_or_get_a_note() {
    assert_eq!(read("level1,level2\nPlay areas,a\nPlay\u{a0}areas,b\n"), "f: ((a,b)Play areas)");
    assert_says(
        &notices(&loaded("level1,level2\nParks,a\nparks,b\n")),
        &["\"Parks\" and \"parks\"", "case"],
    );
}

#[test]
fn trees_with_no_tip_in_common_are_one_step() {
    let forest = "(a,b)x;\n(c,d)y;\n";
    assert_eq!(read(forest), "f: ((a,b)x,(c,d)y)");
    assert_says(&notices(&loaded(forest)), &["no tip in common", "--input newick"]);
    for versions in ["(a,b);(A,B);", "(a_1,b_1);('a 1','b 1');", "(a,b);(old|a,old|b);"] {
        assert_eq!(loaded(versions).sequence.len(), 2, "{versions}");
    }
    let as_steps = options(|options| options.format = InputFormat::Newick);
    assert_eq!(read_with(forest, &as_steps), "f#1: (a,b)x | f#2: (c,d)y");
    assert_eq!(read("(a,b)x;\n(c,d)y;\n(a,e)z;\n"), "f#1: (a,b)x | f#2: (c,d)y | f#3: (a,e)z");
}
