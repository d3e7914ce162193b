//! Tables of edges, as people and network tools write them.

use std::fs;

use treelapse_source::{EdgeOptions, LoadOptions, load_graphs};

/// Each step as `name: a>b=1 …`, then the notices; or the error.
fn read_with(text: &str, options: &EdgeOptions) -> Result<(String, String), String> {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let path = folder.path().join("edges.csv");
    fs::write(&path, text).expect("a writable file");
    let loaded = load_graphs(&[path], &LoadOptions::default(), options)
        .map_err(|error| error.to_string())?;
    let steps = loaded.graphs.steps().iter().map(|step| {
        let graph = step.graph();
        let lone = graph.vertices().filter(|&vertex| graph.degrees(vertex) == [0, 0]);
        let edges = graph.edges().map(|edge| {
            format!("{}>{}={}", graph.name(edge.source), graph.name(edge.target), edge.weight)
        });
        let words: Vec<_> = edges.chain(lone.map(|vertex| graph.name(vertex).to_owned())).collect();
        format!("{}: {}", step.name(), words.join(" "))
    });
    let notices = loaded.notices.iter().map(ToString::to_string);
    Ok((steps.collect::<Vec<_>>().join("; "), notices.collect()))
}

fn read(text: &str) -> Result<(String, String), String> {
    read_with(text, &EdgeOptions::default())
}

#[test]
fn the_usual_forms_give_the_same_graph() {
    for text in [
        "source,target,weight\na,b,1.5\nb,c,1\n",
        "\u{feff}Weight;Target;Source\r\n1,5;b;a\r\n\r\n1;c;b\r\n",
        "Id,Source,Target,Type,Weight\n0,a,b,Directed,1.5\n1,b,c,Directed,1\n",
        "from\tto\tweight\na\tb\t1\nb\tc\t1\na\tb\t0.5\n",
        "a,b,1.5\nb,c,1\n",
        "# an edge list\na  b 1.5\nb c 1\n",
    ] {
        assert_eq!(read(text), Ok(("edges: a>b=1.5 b>c=1".to_owned(), String::new())), "{text}");
    }
}

#[test]
fn a_first_row_of_vertices_is_no_header() {
    assert_eq!(read("a,b\nb,c\n").unwrap().0, "edges: a>b=1 b>c=1");
    assert_eq!(read("a,b\n").unwrap().0, "edges: a>b=1");
}

#[test]
fn unknown_headers_are_guessed_with_a_notice_or_named() {
    let text = "year,caller,callee,calls\n2010,a,b,3\n2009,a,c,2\n";
    let (graphs, notices) = read(text).unwrap();
    assert_eq!(graphs, "2009: a>c=2; 2010: a>b=3");
    assert!(
        notices.contains("\"caller\" for the sources")
            && notices.contains("\"calls\" for the weights")
    );
    let mut options = EdgeOptions::default();
    options.source_column = Some("callee".to_owned());
    assert_eq!(read_with(text, &options).unwrap().0, "2009: c>a=2; 2010: b>a=3");
}

#[test]
fn a_row_without_a_target_or_weight_is_kept() {
    let (graphs, notices) = read("source,target,weight\nlone,,\na,b,\nc,d,0\n").unwrap();
    assert_eq!(graphs, "edges: a>b=1 c d lone");
    assert!(notices.contains("edges.csv:3: edges without a weight"));
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, expected) in [
        ("source,target,weight\na,b,1\na,c,-2\n", "edges.csv:3: the weight \"-2\" is negative"),
        ("source,target,weight\na,b,many\n", "edges.csv:2: the value \"many\" is not a number"),
        ("source,target\n,b\n", "edges.csv:2: the row has no source"),
        ("source,weight\na,1\n", "no column for the targets"),
        ("source,target\n", "no edges"),
        ("", "no edges"),
        ("((a,b),c);", "a Newick tree"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_likely_slip_of_spelling_is_pointed_out() {
    let (graphs, notices) = read("source,target\nTogo,Chad\nChad,togo.\n").unwrap();
    assert_eq!(graphs, "edges: Chad>togo.=1 Togo>Chad=1");
    assert!(notices.contains("\"Togo\" and \"togo.\" look alike"));
}

#[test]
fn the_steps_and_weights_can_be_declined() {
    let folder =
        crate::support::folder(&[("e.csv", "date,source,target,weight\n2020,a,b,3\n2021,a,b,4\n")]);
    let mut options = LoadOptions::default();
    (options.columns.step, options.columns.value) = (Some("none".into()), Some("none".into()));
    let loaded = load_graphs(&[folder.path().join("e.csv")], &options, &EdgeOptions::default());
    let graphs = loaded.unwrap().graphs;
    let weights: Vec<_> = graphs.steps()[0].graph().edges().map(|edge| edge.weight).collect();
    assert_eq!((graphs.steps().len(), weights), (1, vec![2.0]));
}
