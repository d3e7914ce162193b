//! `treelapse distance`.

use crate::Sandbox;

fn three_steps() -> Sandbox {
    Sandbox::with(&[
        ("steps/1.nwk", "((a,b),(c,(d,e)));"),
        ("steps/2.nwk", "(d,(e,(c,(b,a))));"),
        ("steps/3.nwk", "((a,c),(b,d),f);"),
    ])
}

#[test]
fn each_step_is_compared_with_the_next_over_the_shared_leaves() {
    assert_eq!(
        three_steps().stdout(&["distance", "--metric", "rf", "--format", "csv", "steps"]),
        "from,to,value,max,shared_leaves\n1,2,0,4,5\n2,3,2,2,4\n"
    );
}

#[test]
fn all_pairs_are_compared_on_request() {
    let arguments =
        ["distance", "--metric", "rf-rooted", "--all-pairs", "--format", "csv", "steps"];
    assert_eq!(
        three_steps().stdout(&arguments),
        "from,to,value,max,shared_leaves\n1,2,4,6,5\n1,3,4,4,4\n2,3,4,4,4\n"
    );
}

#[test]
fn leaves_that_are_left_out_get_a_warning() {
    let sandbox =
        Sandbox::with(&[("twins.nwk", "(a,b,x,x);(a,b,x);"), ("case.nwk", "(a,b);(A,B);")]);
    assert!(sandbox.run(&["distance", "twins.nwk"]).stderr.contains("left out: 2 in"));
    assert!(sandbox.run(&["distance", "case.nwk"]).stderr.contains("--ignore-case"));
}
