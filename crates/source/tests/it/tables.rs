use treelapse_source::{DateOrder, DecimalMark, LoadOptions, load_bytes};

use crate::support::{assert_says, loaded, names, notices, options, read, read_with, with_flags};

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    for text in [
        "step,path,value\n1,a/x,1234.5\n1,\"a/y, z\",-2\n",
        "Value;Path;STEP;\r\n1.234,5;a/x;1;\r\n;;;\r\n−2;a/y, z;1;\r\n",
        "Sales report\nMade by,someone\n\nstep , path , value\n1, a/x, \"1,234.5\"\n1, \"a/y, z\", (2)\n",
        "sep=|\nstep|path|value\r1|a\\x|1\u{a0}234,5\r1|a\\y, z|2-\rTotal||1232,5\r",
        "\tstep\tpath\tvalue\tnote\n0\t1\ta/x\t$1'234.50\n1\t1\ta/y, z\t-2e0\tcheck\n",
        "```csv\nstep,Level 2,Level 1,value\n1,x,a,1234.5\n1,\"y, z\",a,-2\n```\n",
        "step,region,city,sales\n1,a,x,1234.5\n1,a,\"y, z\",-2\n",
    ] {
        assert_eq!(read(text), "1: ((x=1234.5,y, z=-2)a=1232.5)=1232.5", "{text}");
    }
}

#[test]
fn a_row_of_sums_is_no_node_even_where_the_sum_of_the_parents_is_an_id() {
    let table = "id,parent,name\n1,,Sun\n2,1,Moon\n3,1,Mars\n";
    assert_eq!(read(format!("{table}Total,2,\n")), read(table));
    assert_says(&read(format!("{table}Total,2,Energies\n")), &["Energies"]);
}

#[test]
fn groups_may_have_only_a_code() {
    let text =
        "name,townCode,landCode\na,11,1\nb,11,1\nc,12,1\nd,12,1\ne,21,2\nf,21,2\ng,22,2\nh,22,2\n";
    assert_says(&read(text), &["f: (((a,b)11,(c,d)12)1,((e,f)21,(g,h)22)2)"]);
}

#[test]
fn serials_that_count_within_each_letter_are_no_nested_codes() {
    let row = |number: usize| {
        format!("{}{:03},town {number}x\n", ["A", "B", "C"][number / 100], number % 100 + 1)
    };
    let text = format!("code,name\n{}", (0..300).map(row).collect::<String>());
    assert_eq!(loaded(&text).sequence.steps()[0].tree().max_depth(), 1);
}

#[test]
fn the_blanks_beside_totals_make_no_pivot_table() {
    let text = "Amount,Item,Office\n1,Trees,Parks\n2,Lawns,Parks\n3,,Parks Total\n\
        4,Tar,Roads\n5,Lamps,Roads\n9,,Roads Total\n12,,Grand Total\n";
    assert_eq!(read(text), "f: ((Trees=1,Lawns=2)Parks=3,(Tar=4,Lamps=5)Roads=9)=12");
}

#[test]
fn an_empty_column_gives_no_labels_however_it_is_headed() {
    assert_eq!(read("id,parent,title,term\n1,,,r\n2,1,,a\n3,1,,b\n"), "f: (a#2,b#3)r#1");
}

#[test]
fn inner_nodes_keep_their_own_values() {
    assert_eq!(read("path,value\na,7\na/x,1\nb/x,n/a\nb/y,2\n"), "f: ((x=1)a=7,(x,y=2)b=2)=9");
}

#[test]
fn steps_may_be_columns_and_headers_may_be_missing() {
    let expected = "2023: ((x=1)a=1)=1 | 2024: ((x=2,y=3)a=5)=5";
    assert_eq!(read("path,2024,2023\na/x,2,1\na/y,3,\n"), expected);
    assert_eq!(read("2023,a/x,1\n2024,a/x,2\n2024,a/y,3\n"), expected);
    assert_eq!(read("2023\ta/x\t1\n2024\ta/x\t2\n2024\ta/y\t3\n"), expected);
}

#[test]
fn blank_levels_are_left_out_or_filled_down() {
    assert_eq!(read("order,family,genus\no,f,g\no,,h\n"), "f: (((g)f,h)o)");
    let outline = "level1,level2\na,x\n,y\n";
    let loaded = load_bytes(&[("f", outline.as_bytes())], &LoadOptions::default()).unwrap();
    assert_says(&notices(&loaded), &["f:3:", "--fill-down"]);
    assert_eq!(read_with(outline, &options(|options| options.fill_down = true)), "f: ((x,y)a)");
}

#[test]
fn columns_can_be_named() {
    let text = "Who,Boss,Called,Pay,Age\n7,,Ann,5,50\n8,7,Bo,3,30\n";
    let named = options(|options| {
        options.columns.id = Some("who".into());
        options.columns.parent = Some("BOSS".into());
        options.columns.name = Some("3".into());
        options.columns.value = Some("Pay".into());
    });
    assert_eq!(read_with(text, &named), "f: (Bo#8=3)Ann#7=5");
    let wrong = options(|options| options.columns.path = Some("Where".into()));
    assert_says(&read_with(text, &wrong), &["no column for \"Where\"", "\"Boss\""]);
    let one_step = options(|options| options.columns.step = Some("none".into()));
    assert_eq!(read_with("path,date\na,2024-01-01\nb,2024-01-02\n", &one_step), "f: (a,b)");
}

#[test]
fn rows_of_ids_come_in_any_order_with_any_mark_of_the_root() {
    for root in ["", "0", "NULL", "-1", "1"] {
        let text =
            format!("id,parent,name,value,year\n10,1.0,b,2,1990\n1,{root},r,,1980\n9,1,a,1,1990\n");
        assert_eq!(read(&text), "f: (a#9=1,b#10=2)r#1=3", "{text}");
    }
    assert_eq!(read("parent,child\nr,a\na,b\n"), "f: ((b)a)r");
    assert_eq!(read("name,parent\nr,\ns,\na,r\n"), "f: ((a)r,s)");
}

#[test]
fn a_faulty_row_is_named() {
    for (rows, parts) in [
        ("1,,r\n2,3,a\n3,2,b\n", ["f:3:", "cycle"]),
        ("1,,r\n2,2,a\n", ["f:3:", "cycle"]),
        ("1,,r\n\n2,9,a\n", ["f:4:", "\"9\" is missing"]),
        ("1,,\"r\nr\"\n2,1,a\n2,1,b\n", ["f:5:", "also on line 4"]),
        ("1,,r\n2,1,\"a\n3,1,b\n", ["f:3:", "unclosed quote"]),
        ("1,,r\n2,1,a,b\n", ["f:3:", "4 cells"]),
        ("", ["f:", "no rows"]),
    ] {
        assert_says(&read(format!("id,parent,name\n{rows}")), &parts);
    }
}

#[test]
fn an_ambiguous_number_names_its_flag() {
    let text = "path;value\na;1.234\n";
    assert_says(&read(text), &["error: f:2:", "--decimal"]);
    assert_eq!(
        read_with(text, &options(|options| options.decimal_mark = DecimalMark::Comma)),
        "f: (a=1234)=1234"
    );
    assert_eq!(read("path;value\na;1.234\nb;0,5\n"), "f: (a=1234,b=0.5)=1234.5");
    assert_says(&read("path;value\na;1.5\nb;2.5\nc;0,5\n"), &["error: f:4:", "not a number"]);
}

#[test]
fn steps_are_in_the_order_that_their_names_imply() {
    let order = |steps: &[&str], date_order| {
        let text: String = steps.iter().map(|step| format!("{step};a\n")).collect();
        let options = options(|options| options.date_order = date_order);
        let loaded = load_bytes(&[("f", format!("step;path\n{text}").as_bytes())], &options);
        loaded.map_or_else(|error| with_flags(&error), |loaded| names(&loaded).join(";"))
    };
    for sorted in [
        ["v9", "v10", "v10.1"],
        ["31.12.2023", "01.02.2024", "02.02.2024"],
        ["12/31/23", "1/2/24", "2/1/24"],
        ["31/12/2023", "02/01/2024", "01/02/2024"],
        ["December 3, 2023", "1 Feb 2024", "2024-Apr-01"],
        ["Q4 2023", "Q1 2024", "Q2 2024"],
        ["Jan", "Feb", "Apr"],
    ] {
        assert_eq!(order(&[sorted[2], sorted[0], sorted[1]], DateOrder::Auto), sorted.join(";"));
    }
    assert_eq!(order(&["before", "after"], DateOrder::Auto), "before;after");
    assert_says(&order(&["01/02/2024", "02/01/2024"], DateOrder::Auto), &["--dates"]);
    assert_eq!(order(&["01/02/2024", "02/01/2024"], DateOrder::DayFirst), "02/01/2024;01/02/2024");
}
