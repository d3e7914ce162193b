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
fn a_link_and_a_mode_in_the_folder_are_kept() {
    use std::{fs, os::unix::fs::PermissionsExt};
    let sandbox = Sandbox::with(&[("t.nwk", "(a);"), ("private", "old"), ("out/other", "")]);
    fs::set_permissions(sandbox.path("private"), fs::Permissions::from_mode(0o600)).unwrap();
    std::os::unix::fs::symlink(sandbox.path("private"), sandbox.path("out/t.nwk")).unwrap();
    sandbox.stdout(&["convert", "t.nwk", "-o", "out"]);
    assert!(sandbox.path("out/t.nwk").is_symlink());
    assert_eq!(sandbox.read("private"), "(a);\n");
    assert_eq!(fs::metadata(sandbox.path("private")).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn each_command_that_writes_steps_keeps_their_names_and_order() {
    let sandbox = Sandbox::with(&[
        ("t.csv", "step,path\nbefore,x/a\nbefore,y/b\nafter,x/b\nQ1/Q2,y/a\n"),
        ("e.csv", "step,source,target\nbefore,a,b\nafter,a,c\nQ1/Q2,b,c\n"),
    ]);
    for command in
        [&["convert", "t.csv"][..], &["untangle", "t.csv"], &["cluster", "--edges", "e.csv"]]
    {
        sandbox.stdout(&[command, &["-o", command[0]]].concat());
        let rows = sandbox.rows(&["info", command[0]]);
        let steps: Vec<_> = rows.iter().map(|row| &row["step"]).collect();
        assert_eq!(steps, ["before", "after", "Q1/Q2"], "{command:?}");
    }
}

#[test]
fn each_form_is_written_as_its_readers_expect() {
    let table = "id,parent,name,value\n1,,all,\n2,1,red_ash,2.5\n3,1,=007,1\n";
    let sandbox = Sandbox::with(&[("t.csv", table)]);
    let written = |form, file| {
        let notes = sandbox.run(&["convert", "t.csv", "--as", form, "-o", form]).stderr;
        (sandbox.read(&format!("{form}/{file}")), notes)
    };
    let (plain, notes) = written("plain", "t.nwk");
    assert_eq!(plain, "('red_ash','=007')all;\n");
    assert!(notes.contains("no place for them: ids, values"), "{notes}");
    assert!(written("nhx", "t.nhx").0.starts_with("('red_ash'[&&NHX:treelapse_id=2:value=2.5],"));
    assert_eq!(
        written("table", "t.csv").0,
        "id,parent,name,value\n1,,all,3.5\n2,1,red_ash,2.5\n3,1,'=007,1\n"
    );
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&written("json", "t.json").0).unwrap(),
        serde_json::json!({"name": "all", "id": "1", "children": [
            {"name": "red_ash", "id": "2", "value": 2.5}, {"name": "=007", "id": "3", "value": 1}]})
    );
}

#[test]
fn the_file_of_values_is_an_input_too() {
    let sandbox = Sandbox::with(&[("t.nwk", "(a);"), ("out/t.csv", "a,1\n")]);
    let command = ["convert", "t.nwk", "--values", "out/t.csv", "--as", "table", "-o", "out"];
    assert!(sandbox.error(&command).contains("this is an input"));
}

#[test]
fn a_tree_has_no_growth_against_its_conversion() {
    let sandbox = Sandbox::with(&[("a.nwk", "((a[&value=1],b[&value=2])G,c[&value=4])R;")]);
    for (form, file) in [("table", "table/a.csv"), ("json", "json/a.json")] {
        sandbox.stdout(&["convert", "a.nwk", "--as", form, "-o", form]);
        assert_eq!(sandbox.rows(&["growth", "a.nwk", file]).len(), 0, "{form}");
    }
}

#[test]
fn amounts_that_cancel_are_no_growth_in_another_order() {
    let sandbox = Sandbox::with(&[
        ("1.csv", "path,value\nA/x,0.1\nA/x,0.2\nA/x,-0.3\nB/w,5\n"),
        ("2.csv", "path,value\nA/x,-0.3\nA/x,0.2\nA/x,0.1\nB/w,5\n"),
    ]);
    assert_eq!(sandbox.rows(&["growth", "1.csv", "2.csv"]).len(), 0);
}

#[cfg(unix)]
#[test]
fn the_file_on_standard_input_is_an_input_too() {
    let sandbox = Sandbox::with(&[("out/stdin.nwk", "(a, b);")]);
    let file = std::fs::File::open(sandbox.path("out/stdin.nwk")).unwrap();
    let output = sandbox.command(&["convert", "-", "-o", "out"]).stdin(file).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("this is an input"));
    assert_eq!(sandbox.read("out/stdin.nwk"), "(a, b);");
}
