use treelapse_newick::{ErrorKind, parse};

use crate::labels;

#[test]
fn other_blocks_are_passed_over() {
    let text = "#nexus begin notes; text it's 'a; tree x = (no);' [end;]; end;
        Begin Trees; UTREE * 'first one' [&lnP=-1] = [&U] (a,b); EndBlock;
        begin paup; tree x = (no); end;";
    assert_eq!(labels(text), ["|a|b"]);
    assert_eq!(parse(text).unwrap().trees[0].name.as_deref(), Some("first one"));
}

#[test]
fn each_block_has_its_own_names() {
    let text = "#NEXUS
        begin taxa; title genes; taxlabels g1 g2; end;
        begin taxa; title species; taxlabels s1 s2; end;
        begin trees; translate 1 'red, ash', 2 wych elm,; tree a = (1,2); end;
        begin trees; link taxa = Genes; tree b = (2,1); end;";
    assert_eq!(labels(text), ["|red, ash|wych elm", "|g2|g1"]);
}

#[test]
fn taxa_named_by_numbers_keep_their_names() {
    assert_eq!(
        labels("#NEXUS begin taxa; taxlabels 2 1; end; begin trees; tree t = (1,2);"),
        ["|1|2"]
    );
}

#[test]
fn a_form_feed_is_white_space() {
    assert_eq!(
        labels("#NEXUS begin trees; translate 1 a\x0c, 2 b; tree\x0ct\x0c= (1,2);"),
        ["|a|b"]
    );
}

#[test]
fn a_broken_translation_is_refused() {
    for table in ["1 a, 1 b;", "1 a, 2;", "1 a, 2 b\n"] {
        let error =
            parse(&format!("#NEXUS begin trees; translate {table} tree t = (1,2);")).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Expected(_)), "{table}: {error}");
    }
}

#[test]
fn no_break_spaces_beside_plain_ones_are_white_space() {
    let text = "#NEXUS begin trees;\ntranslate\u{a0} 1\u{a0} a,\u{a0} 2\u{a0} b;\ntree t = (1,2);";
    assert_eq!(labels(text), ["|a|b"]);
    let text = "#NEXUS begin taxa; taxlabels a \u{a0} b; end; begin trees; tree t = (1,2);";
    assert_eq!(labels(text), ["|a|b"]);
}

#[test]
fn stray_text_does_not_swallow_the_next_tree() {
    let text = "#NEXUS begin trees; tree s = (a,b); best so far\ntree t = (a,c); end;";
    assert!(parse(text).unwrap_err().to_string().contains("';' before this command"));
}
