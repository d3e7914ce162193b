//! How to read.

use std::{num::NonZeroUsize, path::PathBuf};

use serde::{Deserialize, Serialize};
use treelapse_tree::{ChildOrder, choice};

choice! {
    /// The forms that a hierarchy can be read from.
    #[derive(Default, Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum InputFormat {
        /// Any form but `prefix-tree`, `scan` and `git`, told by content.
        #[default]
        Auto = "auto",
        /// Newick. NEXUS is read too.
        Newick = "newick",
        /// NEXUS. Newick is read too.
        Nexus = "nexus",
        /// One path a line, with an optional value after a tab.
        Paths = "paths",
        /// One size and path a line, as `du` prints them.
        Du = "du",
        /// A table with a path column, one column per level, or ids and parents.
        Table = "table",
        /// Objects with `name`, `children` and `value`.
        Json = "json",
        /// A folder with NCBI's `nodes.dmp` and `names.dmp`.
        Ncbi = "ncbi",
        /// Word counts. Each word goes under the longest other word that is its prefix.
        PrefixTree = "prefix-tree",
        /// Each path is a real directory, and one step.
        Scan = "scan",
        /// Each path is a git repository. It needs the feature `git`.
        Git = "git",
        /// One node a line, nested by indentation, list marks or the lines that `tree` draws.
        Outline = "outline",
        /// An xlsx, xls or ods workbook. It needs the feature `workbooks`.
        Workbook = "workbook",
        /// An ontology in OBO. It needs the feature `ontologies`, as the next three do.
        Obo = "obo",
        /// SKOS, RDFS or OWL, written as RDF/XML.
        RdfXml = "rdf-xml",
        /// SKOS, RDFS or OWL, written as Turtle.
        Turtle = "turtle",
        /// SKOS, RDFS or OWL, written as N-Triples.
        NTriples = "n-triples",
        /// phyloXML. It needs the feature `xml-trees`, as the next does.
        #[serde(rename = "phyloxml")]
        PhyloXml = "phyloxml",
        /// NeXML.
        Nexml = "nexml",
        /// Auspice's JSON, version 2.
        Auspice = "auspice",
        /// The JSON that `ncdu -o` writes.
        Ncdu = "ncdu",
        /// The JSON that `tree -J` prints.
        TreeJson = "tree-json",
        /// A Darwin Core Archive, packed or as a folder.
        DarwinCore = "darwin-core",
        /// A Catalogue of Life Data Package, packed or as a folder.
        Coldp = "coldp",
        /// A hierarchy in YAML. It needs the feature `yaml`.
        Yaml = "yaml",
        /// A hierarchy in TOML. It needs the feature `toml`.
        Toml = "toml",
        /// Any XML: nested elements, or records that refer to each other. It needs the feature `xml`.
        Xml = "xml",
        /// Nested lists in a web page. It needs the feature `html`.
        Html = "html",
        /// OWL in its functional syntax. It needs the feature `ontologies`.
        OwlFunctional = "owl-functional",
        /// Each path is a directory whose files are the steps, each in the form that its content shows.
        Files = "files",
        /// Each path is a directory whose subfolders are the steps, each scanned.
        Folders = "folders",
    }
}

choice! {
    /// What separates a number's whole part from its fraction. The other mark groups thousands.
    #[derive(Default, Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum DecimalMark {
        /// Whichever the numbers of the column show.
        #[default]
        Auto = "auto",
        /// As in `1,234.5`.
        Point = "point",
        /// As in `1.234,5`.
        Comma = "comma",
    }
}

choice! {
    /// How to read a step name such as `01/02/2024`.
    #[derive(Default, Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum DateOrder {
        /// Whichever the other names show.
        #[default]
        Auto = "auto",
        /// The first of February.
        DayFirst = "day-first",
        /// The second of January.
        MonthFirst = "month-first",
    }
}

choice! {
    /// What the value of a group stands for, where the group has members with values too.
    #[derive(Default, Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum InnerValues {
        /// Whichever the sums show.
        #[default]
        Auto = "auto",
        /// It includes those of its members.
        Total = "total",
        /// It is the group's own, and those of its members are added to it.
        Own = "own",
    }
}

choice! {
    /// How an outline shows its nesting.
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum OutlineStyle {
        /// By spaces, tabs or a repeated mark.
        Indents = "indents",
        /// By the lines that `tree` draws.
        Drawn = "drawn",
        /// By Markdown's headings and lists.
        Markdown = "markdown",
        /// As in Markdown, and each paragraph is a node too.
        Paragraphs = "paragraphs",
        /// By the headings and lists of org-mode.
        Org = "org",
        /// By a letter at the start of each line: `A` at the top, `B` below it.
        Letters = "letters",
        /// By the indents after a column of amounts.
        Amounts = "amounts",
    }
}

/// The columns of a table, each by its header in any case or by its number from 1.
///
/// Those left out are found from the cells and the headers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Columns {
    /// The step that a row belongs to, or `none` for a table of one step.
    pub step: Option<String>,
    /// The node's path.
    pub path: Option<String>,
    /// The labels from the top level down.
    pub levels: Vec<String>,
    /// The node's id, or `none`.
    pub id: Option<String>,
    /// The id of its parent.
    pub parent: Option<String>,
    /// Its label, or `none`. Beside a path or levels, it is the last level.
    pub name: Option<String>,
    /// Its value, or `none`.
    pub value: Option<String>,
    /// Its code, which starts with the code of its parent: `11`, `111`, or `1.2`, `1.2.3`.
    /// Codes that have a column for each level are named by all these columns, parted by commas.
    pub code: Option<String>,
    /// Its label, indented by its depth.
    pub indented: Option<String>,
    /// The columns that are a step each, and hold the values in it.
    pub wide: Vec<String>,
}

impl Columns {
    /// The name that stands for no column.
    pub(crate) const NONE: &str = "none";
}

/// Which commits of a repository become steps.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Revisions {
    /// Each tag, in the order of history.
    #[default]
    Tags,
    /// These, in the order given.
    Listed(Vec<String>),
    /// So many, spread evenly from the first commit to `HEAD` along first parents.
    Spread(NonZeroUsize),
}

/// How to read the inputs. The default finds out what it can from their content.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The form of the inputs.
    pub format: InputFormat,
    /// How many steps to leave out at the start of the sequence.
    pub skip: usize,
    /// Of the steps after those, keep the first and then one in so many.
    pub every: Option<NonZeroUsize>,
    /// Leave out the bad rows of a table, and any input that cannot be read, with a notice.
    pub skip_bad: bool,
    /// A file of `label<TAB>value` rows, whose values replace those of every step.
    pub values: Option<PathBuf>,
    /// The encoding of files without a byte-order mark, by its WHATWG label such as `shift_jis`.
    pub encoding: Option<String>,
    /// The decimal mark in tables and lists.
    pub decimal_mark: DecimalMark,
    /// How to read dates in step names.
    pub date_order: DateOrder,
    /// The columns of tables.
    pub columns: Columns,
    /// The line of a table's header, from 1, or 0 if it has none.
    pub header_line: Option<usize>,
    /// What parts the cells of a table: any text, `tab`, or `spaces` for columns parted by spaces.
    pub delimiter: Option<String>,
    /// How an outline shows its nesting, if the lines should not decide.
    pub outline_style: Option<OutlineStyle>,
    /// What separates the parts of a path, if the paths should not decide.
    pub path_separator: Option<String>,
    /// Whether the blank step and levels at the start of a table's row repeat the row above.
    pub fill_down: bool,
    /// The order of siblings in lists and tables, if not the form's own.
    pub child_order: Option<ChildOrder>,
    /// How many of the most frequent words make a prefix tree, if not all.
    pub top_words: Option<NonZeroUsize>,
    /// The commits to read from a repository.
    pub revisions: Revisions,
    /// With [`InputFormat::Git`], the form of a file's versions.
    pub version_format: InputFormat,
    /// The sheet of a workbook, by its name or its number from 1.
    pub sheet: Option<String>,
    /// What the value of a group stands for.
    pub inner_values: InnerValues,
    /// Relations of an ontology that also put a term under another, such as `part_of`.
    pub relations: Vec<String>,
    /// The language of an ontology's labels, such as `de`.
    pub language: Option<String>,
    /// A table of old and new ids or labels, which says what became of which node.
    pub crosswalk: Option<PathBuf>,
    /// Further crosswalks, such as one for each pair of steps.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_crosswalks: Vec<PathBuf>,
    /// Refuse an input whose reading is doubted.
    pub strict: bool,
    /// A glob that the tags of a repository must match to become steps, such as `tokio-1.*`.
    pub tags: Option<String>,
    /// The keys that lead to the hierarchy in a document, joined by dots, such as `catalog.groups`.
    pub within: Option<String>,
}
