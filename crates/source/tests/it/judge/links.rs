//! Less common ways to write down what stands under what.

use treelapse_source::Certainty;

use crate::support::{assert_says, loaded, notices, options, read, read_with};

#[test]
fn a_column_may_list_the_ids_of_children() {
    let expected = read("id,parent,name\n1,,Trees\n4,1,Elm\n7,1,Oak\n8,7,Cork\n9,7,Holm\n");
    for (first, second) in [("4 7", "8 9"), ("4|7", "8|9"), ("\"[4, 7]\"", "\"['8', '9']\"")] {
        let text = format!(
            "id,name,children\n1,Trees,{first}\n4,Elm,\n7,Oak,{second}\n8,Cork,\n9,Holm,\n"
        );
        assert_eq!(read(&text), expected, "{text}");
        assert_eq!(loaded(&text).plans[0].certainty, Certainty::Sure, "{text}");
        let stated = options(|options| options.columns.parent = Some("children".into()));
        assert_eq!(read_with(&text, &stated), expected, "{text}");
    }
}

#[test]
fn listed_names_need_no_rows() {
    assert_eq!(
        read("category,subcategories\nFruit,Red apples; Pears\nBread,Rolls; Loaves\n"),
        read(
            "name,parent\nFruit,\nBread,\nRed apples,Fruit\nPears,Fruit\nRolls,Bread\nLoaves,Bread\n"
        )
    );
}

#[test]
fn a_count_of_children_is_no_list() {
    let loaded = loaded("id,name,children\n1,Ann,2\n2,Bob,3\n3,Cy,0\n4,Di,2\n");
    assert_says(&notices(&loaded), &["flat list"]);
}

#[test]
fn parents_may_have_a_qualifier_that_the_ids_lack() {
    let table = |prefix: &str| {
        format!("id,parent_id,name\nall,,All\ncash,{prefix}all,Cash\ntill,{prefix}cash,Till\n")
    };
    for prefix in ["books.", "#", "https://example.org/"] {
        assert_eq!(read(table(prefix)), read(table("")), "{prefix}");
    }
}

#[test]
fn namesakes_with_their_own_ids_cause_doubt() {
    let text = "Account,Parent account,Account code\nOwed,,A10\nOwing,,A20\nGoods,Owed,A31\n\
        Goods,Owing,A47\nRent,Owed,A55\nWages,Owing,A68\n";
    assert_says(&notices(&loaded(text)), &["doubt", "same name"]);
}

#[test]
fn a_first_chapter_is_no_header() {
    assert_eq!(
        read("I\tCrops\nA1\tGrain\nA11\tRye\nA12\tOats\nII\tHerds\nI5\tGoats\nI51\tKids\n"),
        "f: (((Rye#A11,Oats#A12)Grain#A1)Crops#I,((Kids#I51)Goats#I5)Herds#II)"
    );
}

#[test]
fn a_drawing_may_have_broken_bars() {
    let drawing = "Food\n+-- Fruit\n|   +-- Apples\n|   +-- Pears\n+-- Bread\n";
    assert_eq!(read(drawing.replace('|', "¦")), read(drawing));
}

#[test]
fn the_relations_of_a_printed_thesaurus_are_no_names() {
    let text =
        "Apples\n  BT Fruit\nFruit\n  NT Apples\n  NT Pears\nPears\n  BT Fruit\n  RT Apples\n";
    assert_eq!(loaded(text).plans[0].certainty, Certainty::Doubted);
}

#[test]
fn json_may_have_comments() {
    let text = "// Menu\n/* of today */ [ // first\n{\"name\": \"a//b\", /**/ \"children\": [{\"name\": \"c\"}]}] // end";
    assert_eq!(read(text), read(r#"[{"name": "a//b", "children": [{"name": "c"}]}]"#));
}

#[test]
fn the_columns_of_a_database_in_xml_are_keys() {
    let row = |(id, parent, name)| {
        format!(
            "<table name='t'><column name='id'>{id}</column><column name='parent'>{parent}</column>\
             <column name='name'>{name}</column></table>"
        )
    };
    let rows = [(1, 0, "Trees"), (2, 1, "Elm"), (3, 1, "Oak")].map(row).concat();
    assert_eq!(read(format!("<database>{rows}</database>")), "f: (Elm#2,Oak#3)Trees#1");
}

#[test]
fn a_row_may_name_a_parent_and_all_its_children() {
    assert_eq!(
        read("Food\tFruit\tBread\nFruit\tApples\tPears\tPlums\nBread\tRolls\n"),
        read(
            "parent,child\nFood,Fruit\nFood,Bread\nFruit,Apples\nFruit,Pears\nFruit,Plums\nBread,Rolls\n"
        )
    );
}

#[test]
fn the_number_of_an_account_is_no_value() {
    let table = |header: &str| format!("Name,{header}\nCash,1000\nStock,1400\nLoans,2300\n");
    assert_eq!(read(table("Account number")), read(table("Account code")));
}

#[test]
fn groups_that_other_rows_name_cause_doubt() {
    // Every third name is missing, so the column cannot serve as the ids.
    let word = |n: u8| format!("{}{}", char::from(b'a' + n / 26), char::from(b'a' + n % 26));
    let row = |n: u8| {
        let other = if n % 3 == 2 { String::new() } else { format!("Wort{}", word(n)) };
        format!("Nomen{},{other},Wort{}\n", word(n), word(n / 4 + 50))
    };
    let text = format!("Latein,Deutsch,Oben\n{}", (0..66).map(row).collect::<String>());
    assert_says(&notices(&loaded(&text)), &["doubt", "named in other rows"]);
}

#[test]
fn codes_give_the_ids_where_indents_say_the_same() {
    let text = "1. -.-\tTrees\n1. 1.-\t Oaks\n1. 1.1\t  Cork\n1. 1.2\t  Holm\n1. 2.-\t Elms\n\
        1. 2.1\t  Wych\n1. 2.2\t  Field\n2. -.-\tHerbs\n2. 1.-\t Mints\n2. 2.-\t Sages\n";
    assert_says(&notices(&loaded(text)), &["nested codes"]);
}
