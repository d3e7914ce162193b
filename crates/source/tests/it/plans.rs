//! Choosing a plan from the structure of a table, and accounting for its rows and flags.

use treelapse_source::{InnerValues, LoadOptions, Loaded, NoticeKind, Role, load_bytes};

use crate::support::{assert_says, notices, options, outline, read, read_with, with_flags};

fn load(files: &[&str], options: &LoadOptions) -> Loaded {
    let named: Vec<_> =
        ["f", "g", "h"].into_iter().zip(files.iter().map(|text| text.as_bytes())).collect();
    load_bytes(&named, options).expect("a table that is read")
}

fn said(text: &str) -> String {
    notices(&load(&[text], &LoadOptions::default()))
}

#[test]
fn a_path_may_have_any_usual_separator() {
    for mark in ["/", "\\", ";", "; ", "|", ":", "::", ".", " > ", ">"] {
        let rows = ["Tools@Saws@Jig,1", "Tools@Saws@Hack,2", "Tools@Files@Flat,4"].join("\n");
        let text = format!("Ware,Zahl\n{}\n", rows.replace('@', mark));
        assert_eq!(read(&text), "f: (((Jig=1,Hack=2)Saws=3,(Flat=4)Files=4)Tools=7)=7", "{text}");
    }
}

#[test]
fn accessions_are_leaves_and_a_confidence_is_no_value() {
    let text = "9001\tk__B; p__F\t0.99\n9002\tk__B; p__F\t0.71\n77\tk__B; p__P\t1.0\n";
    assert_eq!(read(text), "f: (((9001,9002)p__F,(77)p__P)k__B)");
}

#[test]
fn an_id_beside_the_levels_tells_namesakes_apart() {
    let text = "Nr,id,Amt,Person\n1,70,A,Kim\n2,12,A,Kim\n3,55,B,Lee\n4,9,B,Max\n";
    assert_eq!(read(text), "f: ((Kim#70,Kim#12)A,(Lee#55,Max#9)B)");
}

#[test]
fn any_ids_are_no_codes_and_one_deep_branch_is_a_level() {
    let paths = ["A", "A,b", "A,b,c", "A,b,c,d", "A,b,c,e", "A,f", "G", "G,h", "G,h,i", "G,j"];
    let ids = [1, 2, 3, 4, 17, 170, 171, 172, 173, 1702];
    let rows = ids
        .iter()
        .zip(paths)
        .map(|(id, path)| format!("{id},{path}{}\n", ",".repeat(4 - path.split(',').count())));
    assert_eq!(
        read(rows.collect::<String>()),
        "f: ((((d#4,e#17)c#3)b#2,f#170)A#1,((i#173)h#172,j#1702)G#171)"
    );
}

#[test]
fn na_is_a_name_only_beside_its_like() {
    assert_eq!(
        read("region,country\nNA,Cuba\nEurope,Malta\nAsia,Laos\n"),
        "f: ((Cuba)NA,(Malta)Europe,(Laos)Asia)"
    );
    assert_eq!(read("level1,level2\nFungi,NA\nFungi,Mucor\nNA,Aria\n"), "f: ((Mucor)Fungi,Aria)");
}

#[test]
fn parents_are_found_under_any_header_or_none() {
    let expected = "f: ((Cy#31)Bo#20,Di#44)Ann#17";
    assert_eq!(read("Chef;Wer;Kennung\n;Ann;17\n17;Bo;20\n20;Cy;31\n17;Di;44\n"), expected);
    assert_eq!(read("17,,Ann\n20,17,Bo\n31,20,Cy\n44,17,Di\n"), expected);
    assert_eq!(read("Wer,Chef\nBo,Ann\nCy,Bo\nDi,Ann\n"), "f: ((Cy)Bo,Di)Ann");
    assert_eq!(read("id,parent,name\n001,,r\n002,1,a\n"), "f: (a#002)r#001");
}

#[test]
fn small_numbers_beside_counted_ids_are_no_parents() {
    assert_eq!(
        read("id,Ware,Zahl\n1,tea,2\n2,rice,1\n3,salt,2\n"),
        "f: (tea#1=2,rice#2=1,salt#3=2)=5"
    );
}

#[test]
fn an_id_may_have_several_parents_in_several_rows_or_in_one_cell() {
    for rows in ["c,b,C\nc,a,C\n", "c,a|b,C\n"] {
        let loaded = load(
            &[&format!("id,parent,name\nr,,R\na,r,A\nb,r,B\n{rows}")],
            &LoadOptions::default(),
        );
        let tree = loaded.sequence.steps()[0].tree();
        let node = tree.nodes().find(|&node| tree.label(node) == "C").unwrap();
        let others: Vec<_> = tree.other_parents(node).map(|parent| tree.label(parent)).collect();
        assert_eq!((tree.path(node), others), (vec!["R", "A", "C"], vec!["B"]));
    }
}

#[test]
fn a_synonym_stands_under_its_accepted_name_and_in_the_record() {
    for text in [
        "taxonID,parentNameUsageID,acceptedNameUsageID,scientificName\n1,,,Aria\n2,1,2,A. edulis\n3,,2,S. aria\n",
        "ID,parentID,status,scientificName\n1,,accepted,Aria\n2,1,accepted,A. edulis\n3,2,synonym,S. aria\n",
    ] {
        assert_eq!(read(text), "f: ((S. aria#3)A. edulis#2)Aria#1");
        let loaded = load(&[text], &LoadOptions::default());
        let record =
            loaded.sequence.steps()[0].tree().replacements().map(|line| (line.old, line.new));
        assert_eq!(record.collect::<Vec<_>>(), [("3", Some("2"))]);
    }
}

#[test]
fn a_checklist_may_be_a_part_of_a_larger_one_or_have_only_ranks() {
    let part = "taxonID,parentNameUsageID,scientificName\n1,,Aria\n2,1,A. edulis\n3,99,Malus\n";
    assert_eq!(read(part), "f: ((A. edulis#2)Aria#1,Malus#3)");
    assert_says(&said(part), &["f:4:", "parent has no row"]);

    let flat = "taxonID,acceptedNameUsageID,order,family,genus,scientificName\n\
        71,71,O,F,Aria,A. edulis\n35,71,O,F,Aria,S. aria\n";
    let loaded = load(&[flat], &LoadOptions::default());
    let record = loaded.sequence.steps()[0].tree().replacements().map(|line| (line.old, line.new));
    assert_eq!(record.collect::<Vec<_>>(), [("35", Some("71"))]);
}

#[test]
fn codes_indents_and_depths_hold_a_hierarchy() {
    assert_eq!(
        read("Nr.,Poste,Texte\n1,1,Work\n2,1.1,Plan\n3,1.1.1,Ask\n4,1.2,Do\n"),
        "f: ((Ask#1.1.1)Plan#1.1,Do#1.2)Work#1"
    );
    let expected = "f: (((Ask=2)Plan=2,Do=3)Work=5)=5";
    assert_eq!(read("Posten,Zahl\nWork,\n  Plan,\n    Ask,2\n  Do,3\n"), expected);
    assert_eq!(read("Ebene,Posten,Zahl\n1,Work,\n2,Plan,\n3,Ask,2\n2,Do,3\n"), expected);
    assert_eq!(read("A,B,C,Zahl\nWork,,,\n,Plan,,\n,,Ask,2\n,Do,,3\n"), expected);
}

#[test]
fn a_pivot_table_is_filled_down() {
    let text = "Amt,Posten,Zahl\nP,a,1\n,b,2\nP Total,,3\nR,c,4\n,d,8\nR Total,,12\nTotal,,15\n";
    assert_eq!(read(text), "f: ((a=1,b=2)P=3,(c=4,d=8)R=12)=15");
}

#[test]
fn subtotals_are_proved_by_their_sums_in_any_language_and_place() {
    let expected = "f: ((a=1,b=2)P=3,(c=4,d=8)R=12)=15";
    for rows in [
        "P,a,1\nP,b,2\nP,Ukupno,3\nR,c,4\nR,d,8\nR,Ukupno,12\nUkupno,,15\n",
        "Sve,,15\nP ukupno,,3\nP,a,1\nP,b,2\nR ukupno,,12\nR,c,4\nR,d,8\n",
        "P,,3\nP,a,1\nP,b,2\nR,c,4\nR,d,8\nR,Total R,12\n,,15\n",
    ] {
        assert_eq!(read(format!("level1,level2,value\n{rows}")), expected, "{rows}");
    }
    assert_eq!(read("path,value\nP/a,1\nP/b,2\nP/c,3\n"), "f: ((a=1,b=2,c=3)P=6)=6");
    assert_eq!(
        read("Item,Sum\nIn,\n  a,1\n  b,2\nTotal in,3\nOut,\n  c,5\n"),
        "f: ((a=1,b=2)In=3,(c=5)Out=5)=8"
    );
    assert_says(&said("path,value\na,1\nb,2\nTotal,9\n"), &["\"Total\" was kept"]);
    assert_eq!(read("Amt,Posten,Plan,Ist\nP,a,1,5\nP,b,2,7\nP,Total,3,12\n"), "f: ((a,b)P)");
}

#[test]
fn the_value_of_a_group_is_a_total_or_its_own() {
    let (small, large) = ("path,value\na,2\na/x,5\na/y,3\n", "path,value\na,9\na/x,5\na/y,3\n");
    assert_eq!(read(small), "f: ((x=5,y=3)a=10)=10");
    assert_eq!(read(large), "f: ((x=5,y=3)a=9)=9");
    assert_says(&said(small), &["--inner-values total"]);
    assert_says(&said(large), &["--inner-values own"]);
    assert_eq!(
        read_with(small, &options(|it| it.inner_values = InnerValues::Total)),
        "f: ((x=5,y=3)a=2)=2"
    );
    assert_eq!(
        read_with(large, &options(|it| it.inner_values = InnerValues::Own)),
        "f: ((x=5,y=3)a=17)=17"
    );
    assert_eq!(read("path,value\na,4\na/x,5\na/y,3\n"), "f: ((x=5,y=3)a=4)=4", "an average stays");
}

#[test]
fn a_date_is_a_step_only_if_the_nodes_recur() {
    assert_eq!(
        read("Jahr,Amt,Posten\n2020,P,a\n2020,P,b\n2021,P,a\n2021,P,c\n"),
        "2020: ((a,b)P) | 2021: ((a,c)P)"
    );
    let born: String =
        (0..20).map(|n| format!("team {},person {n},{}\n", n / 5, 1980 + n % 3)).collect();
    assert_eq!(
        load(&[&format!("team,person,year\n{born}")], &LoadOptions::default()).sequence.len(),
        1
    );
    assert_eq!(
        read("2024,2023,Ware\n2,1,a/x\n3,4,a/y\n"),
        "2023: ((x=1,y=4)a=5)=5 | 2024: ((x=2,y=3)a=5)=5"
    );
    assert_eq!(read("path,-100,0,2.5\na/x,1,2,\n"), "-100: ((x=1)a=1)=1 | 0: ((x=2)a=2)=2 | 2.5: ");
    assert_eq!(
        read("id,parent,name,2020,2021\n1,,r,,\n2,1,a,1,2\n3,1,b,,4\n"),
        "2020: (a#2=1)r#1=1 | 2021: (a#2=2,b#3=4)r#1=6"
    );
}

#[test]
fn several_series_of_steps_are_refused_with_their_flags() {
    let text = b"path,n2020,n2021,m2020,m2021\na,1,2,3,4\n";
    let error = load_bytes(&[("f", text)], &LoadOptions::default()).unwrap_err();
    assert_says(&with_flags(&error), &["--wide-columns m2020,m2021", "--wide-columns n2020,n2021"]);
    assert!(error.preview().is_some_and(|preview| !preview.rows.is_empty()));
}

#[test]
fn every_row_is_read_or_counted() {
    let loaded = load(
        &["level1,level2,note\na,x,\na,x,again\n,,stray\n\nSource: a survey of trees\n"],
        &LoadOptions::default(),
    );
    let plan = &loaded.plans[0];
    let mut left_out: Vec<_> =
        plan.left_out.iter().map(|rows| (&*rows.reason, rows.count)).collect();
    left_out.sort();
    assert_eq!(
        left_out,
        [("notes below the table", 1), ("rows that repeat a path", 1), ("rows without a label", 1)]
    );
    assert_eq!((plan.rows, plan.nodes), (Some(4), 3));
    let roles: Vec<_> = plan
        .preview
        .iter()
        .flat_map(|preview| &preview.columns)
        .map(|column| column.role)
        .collect();
    assert_eq!(roles, [Role::Level, Role::Level, Role::Unused]);
}

#[test]
fn a_flag_that_cannot_take_effect_is_named() {
    let idle = |text: &str, change: fn(&mut LoadOptions)| {
        let notices = load(&[text], &options(change)).notices;
        notices
            .iter()
            .filter(|notice| notice.kind() == NoticeKind::Idle)
            .filter_map(|notice| notice.idle_flag())
            .collect::<String>()
    };
    let (levels, ids) = ("level1,level2,id\na,x,7\n", "id,parent\n1,\n2,1\n");
    assert_says(&idle(levels, |it| it.path_separator = Some(":".into())), &["--path-separator"]);
    assert_says(&idle(levels, |it| it.inner_values = InnerValues::Own), &["--inner-values"]);
    assert_says(&idle(ids, |it| it.fill_down = true), &["--fill-down"]);
    assert_says(&idle(ids, |it| it.sheet = Some("1".into())), &["--sheet"]);
    assert_says(&idle("(a,b);", |it| it.columns.id = Some("id".into())), &["--id-column"]);
    assert_eq!(idle(levels, |it| it.columns.id = Some("id".into())), "");
}

#[test]
fn later_steps_are_read_like_the_first() {
    let both = |files| outline(Ok(load(files, &LoadOptions::default())));
    let (padded, bare) = ("id,parent,name\n007,,r\n012,007,a\n", "id,parent,name\n7,,r\n12,7,a\n");
    let (padded_first, bare_first) = ([padded, bare], [bare, padded]);
    assert_eq!(both(&padded_first), "f: (a#012)r#007 | g: (a#012)r#007");
    assert_eq!(both(&bare_first), "f: (a#12)r#7 | g: (a#12)r#7");
    // Alone, the second would be doubted, since its columns do not nest.
    let crossed_later =
        ["Amt,Ware\nA,tea\nA,rice\nB,salt\n", "Amt,Ware\nA,tea\nA,rice\nB,tea\nB,rice\n"];
    assert_eq!(both(&crossed_later), "f: ((tea,rice)A,(salt)B) | g: ((tea,rice)A,(tea,rice)B)");
}

#[test]
fn plans_that_differ_in_meaning_get_a_warning() {
    let loaded = load(&["id,parent,name\n1,,r\n2,1,a\n", "path\nr/a\n"], &LoadOptions::default());
    assert!(loaded.notices.iter().any(|notice| notice.kind() == NoticeKind::PlansDiffer));
    assert_says(&notices(&loaded), &["g: read otherwise than f", "only one of them has ids"]);
}

#[test]
fn row_order_means_nothing_unless_it_is_asked_for() {
    let is_unordered =
        |options| load(&["path\nb\na\n"], &options).sequence.steps()[0].tree().is_unordered();
    assert!(is_unordered(LoadOptions::default()));
    assert!(!is_unordered(options(|it| it.child_order = Some(treelapse_tree::ChildOrder::Given))));
}
