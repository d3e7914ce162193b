//! Tests of the report through the crate's public face.

mod browser;
mod contents;

use treelapse_report::{Format, ReportOptions, render};
use treelapse_testkit::{Draft, sequence, sketch};
use treelapse_tree::Sequence;

/// Labels that would be markup, a script or a template if they were not escaped.
const HOSTILE: [&str; 6] = [
    "<script>document.title='taken'</script>",
    "\"><img src=x onerror=\"document.title='taken'\">",
    "</details></table><!--",
    "[link](http://example.invalid) *bold* `code` a|b",
    "{title} {{ if x }} &amp;",
    "# heading\n- item @someone",
];

fn text_of(sequence: Sequence, format: Format) -> String {
    render(sequence.into(), &ReportOptions::default(), format).expect("a report").text
}

/// Two steps between which a group is dissolved, and the hostile labels are added.
fn hostile_steps() -> Sequence {
    let mut draft = Draft::of(&sketch("(ash,elm,(fir,yew)conifer)trees"));
    for label in HOSTILE {
        draft.add(0, label);
    }
    sequence([sketch("((ash,elm)broadleaf,(fir,yew)conifer)trees"), draft.tree()])
}
