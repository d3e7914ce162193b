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

#[test]
fn the_rows_of_a_matrix_number_the_taxa() {
    for block in [
        "data; dimensions ntax=3 nchar=4; matrix ash ACGT 'wych elm' ACGA oak ACTA",
        "DATA; DIMENSIONS NTAX = 3 NCHAR = 4; MATRIX\nash AC\nGT\n'wych elm'\nA C[3]GA\noak A{CG}(AT)-",
        "data; dimensions ntax=3 nchar=4; format symbols=\"A C\" interleave; matrix
            ash AC [a\nb]\n'wych elm' AC\noak AC\n\nAsh GT\n'wych elm' GA\noak TA\n",
        "data; dimensions ntax=3 nchar=9; matrix\nash ACGT\n'wych elm' ACGA\noak ACTA\n",
        "characters; dimensions newtaxa ntax=3 nchar=2; format datatype=continuous;
            matrix ash 1.5 -2 'wych elm' 10 0.25 oak 3 4",
        "data; dimensions ntax=3 nchar=1; format transpose; taxlabels ash 'wych elm' oak;
            matrix height 012",
    ] {
        let text = format!("#NEXUS begin {block}; end; begin trees; tree t = ((3,2)1,1); end;");
        assert_eq!(labels(&text), ["|1|oak|wych elm|ash"], "{block}");
    }
}

#[test]
fn a_taxa_block_numbers_the_taxa_whatever_the_order_of_the_rows() {
    let text = "#NEXUS begin taxa; taxlabels ash elm; end;
        begin characters; dimensions nchar=1; matrix elm A ash C; end;
        begin trees; tree t = (1,2); end;";
    assert_eq!(labels(text), ["|ash|elm"]);
}

#[test]
fn a_tip_is_a_key_or_a_taxon_or_a_number_in_any_case() {
    let read = |commands| {
        labels(&format!("#NEXUS begin taxa; taxlabels Ash Elm Oak; end; begin trees; {commands}"))
    };
    assert_eq!(read("translate first Ash; tree t = (FIRST,2,oak,yew);"), ["|Ash|Elm|Oak|yew"]);
    assert_eq!(read("translate 1 Oak, 3 Ash; tree t = (1,2,3);"), ["|Oak|Elm|Ash"]);
    assert_eq!(read("translate ab Ash, AB Elm; tree t = (ab,AB,Ab);"), ["|Ash|Elm|Ab"]);
    assert_eq!(read("translate elm Ash; tree t = (elm,Elm);"), ["|Ash|Elm"]);
    assert_eq!(read("translate A Ash, G group; tree t = (a,2)g;"), ["group|Ash|Elm"]);
}

#[test]
fn a_bracket_in_a_quoted_word_opens_no_comment() {
    for command in [
        "text 'see [1'",
        "text \"see [1\"",
        "text 'Miller''s [1'",
        "text 'Miller's [1'",
        "text 'two\nlines [1; and more'",
        "text 'tis a stray;\ntext 'see [1'",
    ] {
        let text = format!(
            "#NEXUS begin notes; {command};\nend;\nbegin trees; translate 1 'a [b', 2 \"c]\";
            tree 't [1' = (1[&note=\"x [y\"],2[&note='z]'],'d['); end;"
        );
        assert_eq!(labels(&text), ["|a [b|c]|d["], "{command}");
    }
}

#[test]
fn a_number_that_names_no_taxon_is_warned_of() {
    let warnings = |before| {
        let document = parse(&format!("#NEXUS {before}; begin trees; tree t = (1,2)90; end;"));
        document.unwrap().warnings.iter().map(|warning| warning.kind).collect::<Vec<_>>()
    };
    for before in ["begin data; dimensions ntax=2; matrix a A b C c G", "begin taxa; taxlabels a"] {
        assert_eq!(warnings(before), [treelapse_newick::WarningKind::UnnamedNumber], "{before}");
    }
    assert_eq!(warnings("begin taxa; taxlabels 2 1"), []);
}
