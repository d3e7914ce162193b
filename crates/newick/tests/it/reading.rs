use treelapse_newick::{ErrorKind, MAX_LABEL_BYTES, MAX_TREES, WarningKind, parse, parse_tree};
use treelapse_tree::NodeId;

use crate::labels;

#[test]
fn labels_are_read_as_programs_meant_them() {
    for (text, expected) in [
        ("('Malus 'Gala'','3' end');", "|Malus 'Gala'|3' end"),
        ("('a' #1,'b'{Fg});", "|a #1|b{Fg}"),
        (r"('ends in \','a\'',b');", r"|ends in \|a\',b"),
        ("( a [note] , [note] b\n)\nroot\n;", "root|a|b"),
        ("(\"say \"\"hi\"\"\",5\" disk);", "|say \"hi\"|5\" disk"),
        ("# made by a script\n2 1 (a,b);\x1a", "|a|b"),
        ("(a,b) // no semicolon", "|a|b"),
        ("(1:5,2,a:1,b);", "|1|2|a|b"),
        ("(1:5, 2);", "|1|2"),
        ("(a,b:1,2[&x=1]:3);", "|a|b|2"),
    ] {
        assert_eq!(labels(text), [expected], "{text}");
    }
}

#[test]
fn lengths_take_every_form() {
    let tree =
        parse_tree("(a: 1e-7 ,b:[&r=1].5,c:3.[x],d:-2{7},e:,f:NA,g:0.12\n5,h:+4 #1);").unwrap();
    let lengths: Vec<_> = tree.leaves().map(|leaf| tree.length(leaf)).collect();
    let expected =
        [Some(1e-7), Some(0.5), Some(3.0), Some(-2.0), None, None, Some(0.125), Some(4.0)];
    assert_eq!(lengths, expected);
}

#[test]
fn comments_become_annotations() {
    let text = r#"[&R] (a[&h={1,2},place="x,y"]:[&rate=2]1,b:1[&&NHX:S=elm:D=N],c:1:95[100]);"#;
    let tree = parse_tree(text).unwrap();
    let of = |position| tree.annotations(NodeId::new(position)).collect::<Vec<_>>();
    assert_eq!(of(0), [("R", "")]);
    assert_eq!(of(1), [("h", "{1,2}"), ("place", "x,y"), ("rate", "2")]);
    assert_eq!(of(2), [("S", "elm"), ("D", "N")]);
    assert_eq!(of(3), [("support", "95"), ("comment", "100")]);
}

#[test]
fn assumptions_are_warned_of_once() {
    let warnings = parse("(a:nan,b:inf,c\nd,#H1)").unwrap().warnings;
    let kinds: Vec<_> = warnings.iter().map(|warning| warning.kind).collect();
    use WarningKind::{JoinedLines, MissingSemicolon, Network, UnknownLength};
    assert_eq!(kinds, [UnknownLength, JoinedLines, Network, MissingSemicolon]);
}

#[test]
fn errors_have_a_cause_and_a_place() {
    for (text, kind, place) in [
        ("('ash,elm,'oak');", ErrorKind::UnclosedQuote, "1:2"),
        ("('ash' 'elm');", ErrorKind::UnclosedQuote, "1:2"),
        ("(é,\r\n(b,c)\r(d));", ErrorKind::MissingComma, "3:1"),
        ("(é,b));", ErrorKind::UnopenedParenthesis, "1:6"),
        ("(a,b),c;", ErrorKind::SeveralRoots, "1:6"),
        ("(a],b);", ErrorKind::Unexpected(']'), "1:3"),
        ("(a:1 b:2);", ErrorKind::BadLength("1 b".into()), "1:4"),
        ("(a:1,b:0,5,c:1,5E-05);", ErrorKind::DecimalCommas, "1:9"),
        ("(a:0,1,b:0,2):0,0;", ErrorKind::DecimalCommas, "1:5"),
        ("just some words", ErrorKind::NotNewick, "1:1"),
        ("(a,b);\n(a,", ErrorKind::UnclosedParenthesis, "2:1"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.kind(), error.location().to_string()), (&kind, place.into()), "{text}");
    }
}

#[test]
fn an_error_shows_the_text_around_it() {
    let message = parse("(a,\u{1b}b(c));").unwrap_err().to_string();
    assert!(message.ends_with("\n  (a, b(c));\n       ^"), "{message}");
}

#[test]
fn the_limits_hold() {
    let with_label = |length| parse(&format!("({},b);", "a".repeat(length)));
    assert!(with_label(MAX_LABEL_BYTES).is_ok());
    assert_eq!(with_label(MAX_LABEL_BYTES + 1).unwrap_err().kind(), &ErrorKind::LabelTooLong);
    assert_eq!(parse(&"a;".repeat(MAX_TREES + 1)).unwrap_err().kind(), &ErrorKind::TooManyTrees);
}
