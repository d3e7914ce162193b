//! `--crosswalk`.

use crate::Sandbox;

fn codes(crosswalk: &str) -> Sandbox {
    Sandbox::with(&[
        (
            "steps/1.csv",
            "id,parent,name\n01,,all\n11,01,oil\n12,01,phones\n13,01,farms\n14,01,shops\n",
        ),
        (
            "steps/2.csv",
            "id,parent,name\n01,,all\n21,01,crude\n22,01,gas\n31,01,wires\n13,01,farms\n14,01,shops\n",
        ),
        (
            "steps/3.csv",
            "id,parent,name\n01,,all\n21,01,crude\n22,01,gas\n31,01,wires\n13,01,farms\n",
        ),
        ("walk.csv", crosswalk),
    ])
}

/// The rows of `map` that rest on the crosswalk, as `OLD RELATION NEW`.
fn by_crosswalk(sandbox: &Sandbox, paths: &[&str]) -> Vec<String> {
    let rows = sandbox.rows(&[&["map", "--crosswalk", "walk.csv"], paths].concat());
    let rows =
        rows.iter().filter(|row| row["evidence"] == "crosswalk" && row["relation"] != "same");
    let fields = ["old_path", "relation", "new_path"];
    rows.map(|row| fields.map(|field| row[field].as_str().unwrap_or("-")).join(" ")).collect()
}

const EXPECTED: [&str; 3] =
    ["all/oil split all/crude", "all/oil split all/gas", "all/phones renamed all/wires"];

#[test]
fn the_columns_are_known_by_their_values_whatever_their_order_and_headers() {
    let crosswalks = [
        "11,21\n11,22\n12,31\n",
        "neu;Anmerkung;alt\n21;x;11\n22;y;11\n31;z;12\n13;;13\n1;;1\n",
        "old,new\ncrude,oil\ngas,oil\nwires,phones\n",
        "Oil\tCrude\nOil\tGas\nPhones\tWires\n",
        "a,b\nall > oil,all > crude\nall > oil,all > gas\nall > phones,all > wires\n",
    ];
    for crosswalk in crosswalks {
        let mut rows = by_crosswalk(&codes(crosswalk), &["steps"]);
        rows.sort();
        assert_eq!(rows, EXPECTED, "{crosswalk}");
    }
}

#[test]
fn each_row_of_a_crosswalk_for_many_steps_holds_where_its_old_name_vanishes() {
    let sandbox = codes("old,new\n12,31\n14,13\n");
    assert_eq!(by_crosswalk(&sandbox, &["steps"]), [EXPECTED[2], "all/shops merged all/farms"]);
    let trail = sandbox.rows(&["trail", "shops", "steps", "--crosswalk", "walk.csv"]);
    assert!(trail[1]["relation"].is_null(), "{trail:?}");
}

#[test]
fn names_that_passed_to_other_nodes_are_followed() {
    let sandbox = Sandbox::with(&[("all.nwk", "(a,b,k)R; (b,c,k)R;"), ("walk.csv", "b,a\nc,b\n")]);
    assert_eq!(by_crosswalk(&sandbox, &["all.nwk"]), ["R/a renamed R/b", "R/b renamed R/c"]);
}

#[test]
fn a_name_that_goes_on_stays_among_its_successors_unless_its_id_went_to_another() {
    let sandbox =
        Sandbox::with(&[("all.nwk", "(a,k)R; (b,a,k)R;"), ("walk.csv", "from,to\na,b\n")]);
    assert_eq!(by_crosswalk(&sandbox, &["all.nwk"]), ["R/a split R/b", "R/a split R/a"]);
    sandbox.write("1.csv", "id,parent,name\n1,,R\n20,1,a\n50,1,k\n");
    sandbox.write("2.csv", "id,parent,name\n1,,R\n20,1,b\n30,1,a\n50,1,k\n");
    assert_eq!(by_crosswalk(&sandbox, &["1.csv", "2.csv"]), ["R/a renamed R/b"]);
}

#[test]
fn a_node_that_both_takes_one_in_and_gives_a_part_away_goes_on() {
    let others: String = (0..9).map(|it| format!("7{it}0,1,other {it}\n")).collect();
    let sandbox = Sandbox::with(&[
        ("1.csv", &format!("id,parent,name\n1,,R\n20,1,a\n30,1,gone\n50,1,k\n{others}")),
        ("2.csv", &format!("id,parent,name\n1,,R\n20,1,a\n40,1,b\n50,1,k\n{others}")),
        ("walk.csv", "from,to\ngone,a\na,b\nk,k\n"),
    ]);
    assert_eq!(
        by_crosswalk(&sandbox, &["1.csv", "2.csv"]),
        ["R/a split R/a", "R/a split R/b", "R/gone merged R/a"]
    );
}

#[test]
fn each_of_several_crosswalks_holds_for_its_own_pair_of_steps() {
    let sandbox = Sandbox::with(&[
        ("all.nwk", "(a,k)R; (a,b,k)R; (c,b,k)R;"),
        ("walk.csv", "from,to\na,b\n"),
        ("later.csv", "from,to\na,c\n"),
    ]);
    let rows =
        sandbox.rows(&["map", "all.nwk", "--crosswalk", "walk.csv", "--crosswalk", "later.csv"]);
    let of_a = rows.iter().filter(|row| row["old_label"] == "a");
    let heirs: Vec<_> = of_a.map(|row| format!("{} {}", row["new_label"], row["share"])).collect();
    assert_eq!(heirs, [r#""c" 0.5"#, r#""b" 0.5"#]);
}

/// The shares of the successors of `oil`, and the notes.
fn shares_of_oil(crosswalk: &str) -> (Vec<f64>, String) {
    let (sandbox, map) = (codes(crosswalk), ["map", "steps", "--crosswalk", "walk.csv"]);
    let rows = sandbox.rows(&map);
    let of_oil = rows.iter().filter(|row| row["old_label"] == "oil");
    (of_oil.filter_map(|row| row["share"].as_f64()).collect(), sandbox.run(&map).stderr)
}

#[test]
fn a_column_of_weights_is_known_by_its_sums_or_its_header() {
    let crosswalks = [
        "old,new,x\n11,21,0.75\n11,22,0.25\n12,31,1\n",
        "old;new;x\n11;21;75,0%\n11;22;25,0%\n12;31;100%\n",
        "old,new,weight\n11,21,3000\n11,22,1000\n11,31,0\n12,31,500\n",
    ];
    for crosswalk in crosswalks {
        let (shares, notes) = shares_of_oil(crosswalk);
        assert_eq!(shares, [0.75, 0.25], "{crosswalk}");
        assert!(notes.contains("as the weights"), "{notes}");
    }
}

#[test]
fn weights_that_say_where_new_nodes_came_from_are_passed_over_with_a_note() {
    let (shares, notes) = shares_of_oil("old,new,weight\n11,21,1\n11,22,0.4\n12,22,0.6\n");
    assert_eq!(shares, [0.5, 0.5]);
    assert!(notes.contains(r#"passed over "weight""#), "{notes}");
}

#[test]
fn unknown_names_are_counted_in_a_note() {
    let sandbox = codes("was,is\n11,21\n98,22\n12,99\n");
    let notes = sandbox.run(&["diff", "steps", "--crosswalk", "walk.csv"]).stderr;
    assert!(notes.contains(r#"read "was" as the ids of 1, and "is" as those of 2"#), "{notes}");
    assert!(notes.contains(r#"names that no step has (2): "98", "99""#), "{notes}");
}

#[test]
fn a_crosswalk_that_fits_neither_step_is_refused() {
    for (crosswalk, cause) in [("a,b\nx,y\n", "fits neither step"), ("a,b\n11,y\n", "does not fit")]
    {
        let error = codes(crosswalk).error(&["map", "steps", "--crosswalk", "walk.csv"]);
        assert!(error.contains("walk.csv: ") && error.contains(cause), "{error}");
    }
}
