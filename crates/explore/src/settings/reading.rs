//! The settings of an input: how its files are read.

use std::{mem, num::NonZeroUsize};

use treelapse_source::{InputFormat, LoadOptions, OutlineStyle, Revisions};
use treelapse_tree::ChildOrder;

use super::{
    entry::Setting,
    kinds::{Field, field, names},
    terms::{Arity, Control, Group},
};
use crate::{Input, RowOrigin};

type Entry = Setting<Input>;

/// The form of the inputs, or that of a file's versions where one is given beside `--git`.
const FORM: Field<InputFormat, Input> = Field {
    get: |Input { read, .. }| if has_both(read) { &read.version_format } else { &read.format },
    get_mut: |Input { read, .. }| {
        if has_both(read) { &mut read.version_format } else { &mut read.format }
    },
};

fn has_both(read: &LoadOptions) -> bool {
    read.format == InputFormat::Git && read.version_format != InputFormat::Auto
}

pub(super) fn table() -> Vec<Entry> {
    [of_files(), of_phylogenies_and_graphs()].into_iter().flatten().collect()
}

#[rustfmt::skip]
fn of_files() -> Vec<Entry> {
    use Group::{Columns, Forms, Reading, Tables};
    vec![
        Entry::one("skip", field!(Input: read.skip)).written("N")
            .about(Reading, "Skip", "Leave out the first N steps"),
        Entry::optional("every", field!(Input: read.every)).written("N")
            .about(Reading, "Every", "Keep one step in N"),
        Entry::switch("skip-bad", field!(Input: read.skip_bad))
            .about(Reading, "Pass over what is broken", "Leave out bad rows and files that cannot be read, and say which"),
        Entry::switch("strict", field!(Input: read.strict))
            .about(Reading, "Refuse when in doubt", "Refuse an input whose reading is doubted"),
        Entry::optional("encoding", field!(Input: read.encoding)).written("NAME")
            .about(Reading, "Encoding", "The encoding of files without a byte-order mark, such as shift_jis"),
        Entry::choice("dates", field!(Input: read.date_order)).written("ORDER")
            .about(Reading, "Dates", "How to read a step name such as 01/02/2024"),

        Entry::choice("input", FORM).written("FORMAT")
            .about(Forms, "Form", "The form of the inputs, if their content should not decide"),
        Entry::optional("outline-style", field!(Input: read.outline_style)).of(names::<OutlineStyle>()).written("STYLE")
            .about(Forms, "Outline style", "How an outline shows its nesting, if its lines should not decide"),
        form("prefix-tree", InputFormat::PrefixTree)
            .about(Forms, "Word counts", "Read word counts: each word goes under the longest that is its prefix"),
        Entry::optional("top", field!(Input: read.top_words)).written("N")
            .about(Forms, "Top words", "With --prefix-tree, take the N most frequent words of each step"),
        git()
            .about(Forms, "Git history", "Read each PATH from git: a folder's files at each tag, or each version of one file"),
        listed_revisions().written("REV,...")
            .about(Forms, "Revisions", "With --git, take these revisions"),
        spread_commits().written("N")
            .about(Forms, "Commits", "With --git, take N commits spread over the history"),
        Entry::optional("tags", field!(Input: read.tags)).written("GLOB")
            .about(Forms, "Tags", "In the history of a repository, take only the tags that match, such as 'v1.*'"),
        form("scan", InputFormat::Scan)
            .about(Forms, "A real directory", "Read each PATH as a real directory: one step, with file sizes"),
        Entry::many("relations", field!(Input: read.relations)).written("RELATION,...")
            .about(Forms, "Relations", "In an ontology, these relations also put a term under another, such as part_of"),
        Entry::optional("language", field!(Input: read.language)).written("TAG")
            .about(Forms, "Language", "The language of an ontology's labels, such as de"),
        Entry::optional("within", field!(Input: read.within)).written("KEY.KEY")
            .about(Forms, "Within", "In JSON, YAML, TOML, XML or HTML, the keys that lead to the hierarchy"),
        Entry::paths("values", Arity::Optional, |input| input.read.values.iter().collect(), |input, mut paths| input.read.values = paths.pop())
            .written("FILE")
            .about(Forms, "Values", "Attach values from a file of label<TAB>value rows"),
        Entry::paths("crosswalk", Arity::Many, |input| input.read.crosswalk.iter().chain(&input.read.more_crosswalks).collect(), set_crosswalks)
            .written("FILE")
            .about(Forms, "Crosswalk", "A table of old and new ids or labels, which says what became of which node; may be repeated"),

        Entry::optional("sheet", field!(Input: read.sheet)).written("SHEET")
            .about(Tables, "Sheet", "The sheet of a workbook, by its name or its number from 1"),
        Entry::optional("delimiter", field!(Input: read.delimiter)).written("TEXT")
            .about(Tables, "Delimiter", "What parts the cells: any text, tab, or spaces for columns parted by spaces"),
        Entry::optional("header-line", field!(Input: read.header_line)).written("N")
            .about(Tables, "Header line", "The line of the header, from 1, or 0 if there is none"),
        column("step-column", field!(Input: read.columns.step))
            .about(Tables, "Step column", "The column of steps, or none. A COLUMN is a header, or a number from 1"),
        column("value-column", field!(Input: read.columns.value))
            .about(Tables, "Value column", "The column of values, or none"),
        Entry::choice("decimal", field!(Input: read.decimal_mark)).written("MARK")
            .about(Tables, "Decimal mark", "The decimal mark, where 1,234 or 1.234 leaves it open"),
        Entry::switch("fill-down", field!(Input: read.fill_down))
            .about(Tables, "Fill down", "Take blank steps and levels at the start of a row from the row above"),

        column("path-column", field!(Input: read.columns.path))
            .about(Columns, "Path column", "The column of paths"),
        Entry::many("level-columns", field!(Input: read.columns.levels)).written("COLUMN,...")
            .about(Columns, "Level columns", "The columns of the levels, from the top"),
        column("id-column", field!(Input: read.columns.id))
            .about(Columns, "Id column", "The column of ids, or none"),
        column("parent-column", field!(Input: read.columns.parent))
            .about(Columns, "Parent column", "The column of the parents' ids"),
        column("code-column", field!(Input: read.columns.code))
            .about(Columns, "Code column", "The column of codes that start with their parent's, as 11 and 111 do, or COLUMN,... with one for each level"),
        column("indented-column", field!(Input: read.columns.indented))
            .about(Columns, "Indented", "The column of labels that are indented by their depth"),
        column("name-column", field!(Input: read.columns.name))
            .about(Columns, "Name column", "The column of labels, or none"),
        Entry::many("wide-columns", field!(Input: read.columns.wide)).written("COLUMN,...")
            .about(Columns, "Wide columns", "The columns that are a step each, and hold the values in it"),
        Entry::optional("path-separator", field!(Input: read.path_separator))
            .about(Columns, "Separator", "What separates the parts of a path, if the paths should not decide"),
        Entry::choice("inner-values", field!(Input: read.inner_values)).written("KIND")
            .about(Columns, "Inner values", "Whether a group's value is the total of its members', or its own beside theirs"),
        Entry::optional("child-order", field!(Input: read.child_order)).of(names::<ChildOrder>()).written("ORDER")
            .about(Columns, "Child order", "The order of siblings, if not the form's own"),
    ]
}

#[rustfmt::skip]
fn of_phylogenies_and_graphs() -> Vec<Entry> {
    use Group::{Edges, Phylogenies, Rows};
    vec![
        Entry::choice("rooting", field!(Input: phylo.rooting))
            .needs(|input| input.graph.is_empty() && input.phylo.outgroup.is_empty(), "an input without --outgroup and --edges")
            .about(Phylogenies, "Rooting", "Where the root of each tree is; auto compares trees that are marked or look unrooted as unrooted"),
        of_trees(Entry::many("outgroup", field!(Input: phylo.outgroup))).written("LABEL")
            .about(Phylogenies, "Outgroup", "Root each tree on the branch to these tips; give several, or repeat it"),
        of_trees(Entry::optional("min-support", field!(Input: phylo.min_support))).written("X")
            .about(Phylogenies, "Least support", "Collapse the branches with less support, such as 0.95, 70 or 80/95"),
        of_trees(Entry::switch("shared-leaves", field!(Input: phylo.shared_leaves)))
            .about(Phylogenies, "Shared tips only", "Compare trees on the tips that they share"),

        Entry::paths("edges", Arity::Many, |input| input.graph.edges.iter().collect(), |input, paths| input.graph.edges = paths)
            .about(Edges, "Edges", "A table of source,target[,weight], with or without a step column, or a directory with a table for each step; may be repeated"),
        of_edges(Entry::switch("undirected", field!(Input: graph.read.undirected)))
            .about(Edges, "Undirected", "Count each edge in both directions"),
        of_edges(column("source-column", field!(Input: graph.read.source_column)))
            .about(Edges, "Sources", "The column where edges start"),
        of_edges(column("target-column", field!(Input: graph.read.target_column)))
            .about(Edges, "Targets", "The column where edges end; --value-column has their weights"),

        of_edges(Entry::many("row", field!(Input: graph.rows))).written("NAME=SOURCE")
            .about(Rows, "Rows", "A row of matrices; SOURCE is a path of hierarchies, cluster or cluster-stable; may be repeated"),
        Entry::one("seed", field!(Input: graph.seed)).written("N").needs(is_clustered, "a row that is clustered")
            .about(Rows, "Seed", "The seed of the clustered rows"),
        Entry::optional("pull", field!(Input: graph.pull)).written("ALPHA[,BETA]")
            .needs(|input| input.graph.rows.iter().any(|row| row.origin == crate::RowOrigin::ClusterStable), "a row of cluster-stable")
            .about(Rows, "Pull", "How strongly cluster-stable holds on to the step before: it adds ALPHA / path^BETA to each weight; 0.5,3 by default"),
    ]
}

fn column(flag: &'static str, field: Field<Option<String>, Input>) -> Entry {
    Entry::optional(flag, field).written("COLUMN")
}

fn of_edges(entry: Entry) -> Entry {
    entry.needs(|input| !input.graph.edges.is_empty(), "--edges")
}

fn of_trees(entry: Entry) -> Entry {
    entry.needs(|input| input.graph.is_empty(), "an input without --edges")
}

fn is_clustered(Input { paths, graph, .. }: &Input) -> bool {
    let is_left_to_us = paths.is_empty() && graph.rows.is_empty();
    is_left_to_us || graph.rows.iter().any(|row| !matches!(row.origin, RowOrigin::Path(_)))
}

/// A switch that stands for `--input FORMAT`.
fn form(flag: &'static str, format: InputFormat) -> Entry {
    let set = move |input: &mut Input, is_on: Vec<bool>| match is_on[..] {
        [true] if format == InputFormat::Scan => input.read.format = format,
        [true] => *(FORM.get_mut)(input) = format,
        _ if *(FORM.get)(input) == format => *(FORM.get_mut)(input) = InputFormat::Auto,
        _ => {}
    };
    Entry::derived(flag, Arity::One, move |input| vec![*(FORM.get)(input) == format], set)
        .of(Control::Switch)
}

/// A form that was chosen before it, as those above it in the table are, is that of each version.
fn git() -> Entry {
    let get = |input: &Input| vec![input.read.format == InputFormat::Git];
    let set = |Input { read, .. }: &mut Input, is_on: Vec<bool>| match (&is_on[..], read.format) {
        ([true], InputFormat::Git | InputFormat::Scan) => read.format = InputFormat::Git,
        ([true], _) => read.version_format = mem::replace(&mut read.format, InputFormat::Git),
        (_, InputFormat::Git) => read.format = mem::take(&mut read.version_format),
        _ => {}
    };
    Entry::derived("git", Arity::One, get, set).of(Control::Switch)
}

fn listed_revisions() -> Entry {
    let get = |input: &Input| match &input.read.revisions {
        Revisions::Listed(revisions) => revisions.clone(),
        _ => Vec::new(),
    };
    Entry::derived("revisions", Arity::Many, get, |input, revisions: Vec<String>| {
        let is_empty = revisions.is_empty();
        input.read.revisions =
            if is_empty { Revisions::Tags } else { Revisions::Listed(revisions) };
    })
}

fn spread_commits() -> Entry {
    let get = |input: &Input| match input.read.revisions {
        Revisions::Spread(count) => vec![count],
        _ => Vec::new(),
    };
    Entry::derived("commits", Arity::Optional, get, |input, mut counts: Vec<NonZeroUsize>| {
        input.read.revisions = counts.pop().map_or(Revisions::Tags, Revisions::Spread);
    })
}

fn set_crosswalks(input: &mut Input, paths: Vec<std::path::PathBuf>) {
    let mut paths = paths.into_iter();
    input.read.crosswalk = paths.next();
    input.read.more_crosswalks = paths.collect();
}
