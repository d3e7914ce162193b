//! What the two formats hold, and what they must not.

use treelapse_report::Format;
use treelapse_testkit::{Draft, Rng, history, sequence, sketch, star, valued};
use treelapse_tree::Choice;

use crate::{hostile_steps, text_of};

#[test]
fn both_formats_have_the_findings_their_changes_growth_and_what_is_gone() {
    let steps = ["((ash=1,elm=2)broadleaf,fir=4)trees", "(ash=1,elm=2,fir=4000)trees"].map(valued);
    for &format in Format::ALL {
        let text = text_of(sequence(steps.clone()), format);
        let parts = [
            "broadleaf was dissolved",
            "ash moved from broadleaf to trees",
            "+3,996",
            "What is gone",
        ];
        for part in parts {
            assert!(text.contains(part), "{format} lacks {part:?}");
        }
        assert!(!text.contains("Left out"));
    }
}

#[test]
fn the_page_has_its_pictures_inside_and_is_the_same_each_time() {
    let page = text_of(hostile_steps(), Format::Html);
    assert_eq!(
        page.matches("<img src=\"data:image/png").count(),
        3,
        "an overview and two findings"
    );
    assert_eq!(page.matches("<img").count(), 3);
    assert!(page == text_of(hostile_steps(), Format::Html));
}

#[test]
fn labels_stay_text_in_html() {
    let page = text_of(hostile_steps(), Format::Html);
    assert_eq!((page.matches("<script").count(), page.matches("<!--").count()), (1, 0));
    assert!(page.contains("&lt;script&gt;document.title=&#39;taken&#39;"));
    assert!(page.contains("{title} {{ if x }} &amp;amp;"));
}

#[test]
fn labels_stay_text_in_markdown() {
    let text = text_of(hostile_steps(), Format::Markdown);
    assert!(!text.contains("<script") && !text.contains("<img") && !text.contains("@someone"));
    assert!(text.contains(r"\[link\](http\://example.invalid) \*bold\* \`code\` a\|b"), "{text}");
    assert!(text.contains(r"- \# heading\\n- item"), "{text}");
}

#[test]
fn a_report_of_many_steps_keeps_its_size_and_says_what_it_left_out() {
    let text = text_of(history(&mut Rng::with_seed(1), 600, 120), Format::Markdown);
    assert!(text.len() <= Format::Markdown.most_bytes());
    assert!(text.contains("earlier pairs of steps, which `treelapse findings` lists"));
    assert!(text.contains("## 119 to 120"));
}

#[test]
fn a_report_of_many_long_labels_keeps_its_size() {
    let mut draft = Draft::of(&star(6000));
    draft.labels.iter_mut().skip(1).for_each(|label| label.push_str(&"<".repeat(200)));
    let steps = sequence([draft.tree(), sketch("(one)root")]);
    for &format in Format::ALL {
        let text = text_of(steps.clone(), format);
        assert!(text.len() <= format.most_bytes(), "{format}: {}", text.len());
        assert!(text.contains("Left out") && text.contains("treelapse diff"));
    }
}
