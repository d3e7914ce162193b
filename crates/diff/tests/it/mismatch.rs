//! The warning about trees that share hardly any labels.

use treelapse_diff::{DiffOptions, MismatchCause, diff};
use treelapse_testkit::sketch;

/// The causes that are named, after a check that ignoring them leaves no change and no warning.
fn causes(old: &str, new: &str) -> Vec<MismatchCause> {
    let (old, new, mut options) = (sketch(old), sketch(new), DiffOptions::default());
    let causes = diff(&old, &new, &options).warning().expect("a warning").causes.clone();
    causes.iter().for_each(|cause| cause.ignore_in(&mut options));
    let again = diff(&old, &new, &options);
    assert_eq!((again.changes(), again.warning()), (&[][..], None));
    causes
}

fn prefix(text: &str) -> MismatchCause {
    MismatchCause::Prefix(text.to_owned())
}

#[test]
fn the_cause_is_named_and_its_remedy_works() {
    assert_eq!(causes("(Ash,Élm,Oak);", "(ash,élm,oak);"), [MismatchCause::Case]);
    assert_eq!(
        causes("(Bos taurus,Mus mus);", "(Bos_taurus,Mus_mus);"),
        [MismatchCause::Underscores]
    );
    assert_eq!(causes("(t1,t2,t3);", "(v2t1,v2t2,v2t3);"), [prefix("v2")]);
    assert_eq!(causes("(ash,elm,oak);", "(RS_ash,GB_elm,RS_oak);"), [prefix("GB_"), prefix("RS_")]);
    assert_eq!(
        causes("(Bos taurus,Mus mus);", "(s__bos_taurus,s__mus_mus);"),
        [MismatchCause::Case, MismatchCause::Underscores, prefix("s__")]
    );
}

#[test]
fn the_warning_gives_the_cause() {
    let warning = |old, new| {
        let diff = diff(&sketch(old), &sketch(new), &DiffOptions::default());
        diff.warning().map(ToString::to_string)
    };
    assert_eq!(
        warning("(A,B);", "(a,b);").unwrap(),
        "the trees share no leaf labels; they seem to differ in case"
    );
    assert_eq!(warning("(a,b);", "(c,d);").unwrap(), "the trees share no leaf labels");
    assert_eq!(warning("(a,b);", "(a,c,d,e,f,g,h,i,j,k,l,m);"), None);
    assert_eq!(warning("(,,);", "(,,,);"), None);
}
