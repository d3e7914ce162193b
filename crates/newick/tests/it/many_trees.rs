//! Texts long enough to be read in pieces on several cores.

use treelapse_newick::parse;

use crate::labels;

const COUNT: usize = 30_000;

fn lines(line: impl Fn(usize) -> String) -> String {
    (0..COUNT).map(|number| line(number) + "\n").collect()
}

fn expected() -> Vec<String> {
    (0..COUNT).map(|number| format!("|t{number}|b")).collect()
}

#[test]
fn the_trees_stay_in_order() {
    assert_eq!(labels(&lines(|number| format!("(t{number}:0.5,b:0.25);"))), expected());
}

#[test]
fn a_cut_within_a_comment_does_no_harm() {
    let text = lines(|number| format!("(t{number},b[was;\n(x,y);\n(x,z);\n]);"));
    assert_eq!(labels(&text), expected());
}

#[test]
fn a_later_translation_applies_from_there_on() {
    let block = |name| {
        format!("begin trees; translate 1 {name};\n{}end;\n", lines(|_| "tree t = (1,b);".into()))
    };
    let found = labels(&format!("#NEXUS\n{}{}", block("ash"), block("elm")));
    assert_eq!(found, [vec!["|ash|b"; COUNT], vec!["|elm|b"; COUNT]].concat());
}

#[test]
fn the_first_error_is_the_one_reported() {
    let text = lines(|number| {
        if number % 14_000 == 13_999 { "(a:x,b);" } else { "(aaaa:1,bbbb:2);" }.into()
    });
    assert_eq!(parse(&text).unwrap_err().location().line, 14_000);
}
