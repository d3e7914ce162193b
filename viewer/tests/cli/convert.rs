use crate::Sandbox;

#[test]
fn what_is_written_reads_back_the_same() {
    let table = "step,id,parent,name,value\n9,1,,all,\n9,2,1,it's,2.5\n10,1,,\"a\nb\",1\n";
    let sandbox = Sandbox::with(&[("t.csv", table)]);
    assert_eq!(sandbox.rows(&["convert", "t.csv", "-o", "out"]).len(), 2);
    assert_eq!(sandbox.rows(&["nodes", "out"]), sandbox.rows(&["nodes", "t.csv"]));
}

#[test]
fn never_overwrites_its_input() {
    let sandbox = Sandbox::with(&[("in/1.nwk", "(a, b);")]);
    for (input, output) in [("in", "in"), ("in/1.nwk", "new/../in")] {
        assert!(sandbox.error(&["convert", input, "-o", output]).contains("this is an input"));
    }
    assert_eq!(sandbox.read("in/1.nwk"), "(a, b);");
}

#[test]
fn a_step_cannot_lead_out_of_the_folder_or_replace_another() {
    let sandbox = Sandbox::with(&[("t.csv", "step,path\n../up,a\nx/y,b\nX\\y,c\nnul,d\n")]);
    sandbox.stdout(&["convert", "t.csv", "-o", "out"]);
    let files =
        ["_.._up", "x_y", "X_y (2)", "_nul"].map(|name| sandbox.read(&format!("out/{name}.nwk")));
    assert_eq!(files.concat(), "(a);\n(b);\n(c);\n(d);\n");
}

#[cfg(unix)]
#[test]
fn a_link_in_the_folder_is_replaced_and_not_followed() {
    let sandbox = Sandbox::with(&[("t.nwk", "(a);"), ("precious", "kept"), ("out/other", "")]);
    std::os::unix::fs::symlink(sandbox.path("precious"), sandbox.path("out/t.nwk")).unwrap();
    sandbox.stdout(&["convert", "t.nwk", "-o", "out"]);
    assert_eq!(
        (sandbox.read("precious"), sandbox.read("out/t.nwk")),
        ("kept".into(), "(a);\n".into())
    );
}
