//! Folders whose files make one step together: NCBI dumps, Darwin Core Archives and ColDP packages.

use std::{
    io,
    path::{Path, PathBuf},
};

use foldhash::HashMap;

use crate::{formats::recognise::root_tag, input::Input, options::InputFormat, text::decode_start};

/// The files of a dump that are read. The first two make a folder a dump.
const DUMP_FILES: [&str; 4] = ["nodes.dmp", "names.dmp", "merged.dmp", "delnodes.dmp"];

/// The files of a ColDP package, less their endings, in lower case and without `_` and `-`.
const COLDP_FILES: [&str; 19] = [
    "author",
    "default",
    "distribution",
    "logo",
    "media",
    "metadata",
    "name",
    "namerelation",
    "nameusage",
    "reference",
    "speciesestimate",
    "speciesinteraction",
    "synonym",
    "taxon",
    "taxonconceptrelation",
    "taxonproperty",
    "treatments",
    "typematerial",
    "vernacularname",
];

/// Whether the form is that of a package.
fn is_package(format: InputFormat) -> bool {
    matches!(format, InputFormat::Ncbi | InputFormat::DarwinCore | InputFormat::Coldp)
}

/// The form of the package that a folder is, if it is one and `wanted` allows that form.
pub(crate) fn form_of(folder: &Input<'_>, wanted: InputFormat) -> Option<InputFormat> {
    let allows = |format| wanted == InputFormat::Auto || wanted == format;
    if wanted != InputFormat::Auto && !is_package(wanted) {
        return None;
    }
    let entries = folder.entries().ok()?;
    let is_dump_file = |entry: &Input<'_>| DUMP_FILES[..2].contains(&entry.plain_name());
    if allows(InputFormat::Ncbi) && entries.iter().any(is_dump_file) {
        return Some(InputFormat::Ncbi);
    }
    if allows(InputFormat::DarwinCore) && entries.iter().any(is_descriptor) {
        return Some(InputFormat::DarwinCore);
    }
    let entries = with_data_folder(folder, entries).ok()?;
    let tables: Vec<_> = entries.iter().filter_map(coldp_table).collect();
    let has = |name: &str| tables.iter().any(|table| table == name);
    // Beside `NameUsage-old.tsv`, the table is one of several steps.
    let usages = tables.iter().filter(|table| table.starts_with("nameusage")).count();
    // Many folders that are no packages have a `taxa.csv` and a `names.csv`.
    let refers_to_names = |file: &Input<'_>| {
        let start = file.start().map(decode_start).unwrap_or_default();
        let header = start.lines().next().unwrap_or_default();
        header.to_lowercase().replace('_', "").contains("nameid")
    };
    let mut taxa =
        entries.iter().filter(|entry| coldp_table(entry).is_some_and(|it| it == "taxon"));
    let is_coldp = has("nameusage") && usages == 1 || has("name") && taxa.any(refers_to_names);
    (allows(InputFormat::Coldp) && is_coldp).then_some(InputFormat::Coldp)
}

/// The entries of a ColDP package among which its tables are.
#[cfg(feature = "archives")]
pub(crate) fn coldp_entries(folder: &Input<'_>) -> io::Result<Vec<Input<'static>>> {
    with_data_folder(folder, folder.entries()?)
}

/// Early packages have `metadata.yaml` at the top, and their tables in a folder `data`.
fn with_data_folder(
    folder: &Input<'_>,
    mut entries: Vec<Input<'static>>,
) -> io::Result<Vec<Input<'static>>> {
    let has_metadata = entries.iter().any(|entry| entry.plain_name() == "metadata.yaml");
    if has_metadata && let Some(data) = folder.child("data").filter(Input::is_folder) {
        entries.extend(data.entries()?);
    }
    Ok(entries)
}

/// Whether the file is the `meta.xml` of a Darwin Core Archive.
fn is_descriptor(file: &Input<'_>) -> bool {
    let has_archive = |start: String| {
        let name = root_tag(&start).and_then(|tag| tag.split_whitespace().next());
        name.is_some_and(|name| name.ends_with("archive"))
    };
    file.plain_name().eq_ignore_ascii_case("meta.xml")
        && file.start().map(decode_start).is_some_and(has_archive)
}

/// The name that a file has as a table of ColDP, in lower case and without `_` and `-`.
pub(crate) fn coldp_table(file: &Input<'_>) -> Option<String> {
    let (stem, ending) = coldp_name(file);
    matches!(ending.as_str(), "csv" | "tab" | "tsv" | "txt").then_some(stem)
}

fn coldp_name(file: &Input<'_>) -> (String, String) {
    let name = file.plain_name().to_lowercase().replace(['_', '-'], "");
    let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
    // The specification has only the singular, but the Catalogue of Life takes the plural too.
    let stem = match stem {
        "taxa" => "taxon",
        "names" => "name",
        "synonyms" => "synonym",
        "nameusages" => "nameusage",
        stem => stem,
    };
    (stem.to_owned(), ending.to_owned())
}

/// Whether the content of a file of this name may be read. A dump has gigabytes that are not.
pub(crate) fn may_be_read(file_name: &str) -> bool {
    !file_name.ends_with(".dmp") || DUMP_FILES.contains(&file_name)
}

/// The packages that some of the paths are parts of, as a shell lists them for `taxdump/*`: for each
/// path, the folder that it stands for.
pub(super) fn around(paths: &[PathBuf], wanted: InputFormat) -> Vec<Option<&Path>> {
    let files: Vec<_> = paths.iter().map(|path| Input::file(path)).collect();
    let mut forms = HashMap::default();
    let mut table_counts = HashMap::<_, usize>::default();
    for (path, file) in paths.iter().zip(&files) {
        let name = file.plain_name();
        // One table of a checklist can be read alone, so only two stand for their package.
        let tables = table_counts.entry(folder_of(path)).or_default();
        *tables += usize::from(is_part(file, InputFormat::Coldp));
        if (name.ends_with(".dmp") || name == "meta.xml" || *tables > 1) && path.is_file() {
            let folder = folder_of(path);
            forms.entry(folder).or_insert_with(|| form_of(&Input::folder(folder), wanted));
        }
    }
    let package = |(path, file)| {
        let folder = folder_of(path);
        is_part(file, (*forms.get(folder)?)?).then_some(folder).filter(|_| path.exists())
    };
    paths.iter().map(PathBuf::as_path).zip(&files).map(package).collect()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether a file of this name belongs to the package that it lies in.
pub(crate) fn is_part(file: &Input<'_>, form: InputFormat) -> bool {
    let name = file.plain_name();
    match form {
        InputFormat::Ncbi => name.ends_with(".dmp") || matches!(name, "gc.prt" | "readme.txt"),
        InputFormat::Coldp => COLDP_FILES.contains(&coldp_name(file).0.as_str()),
        _ => name.ends_with(".xml") || name == "dataset" || coldp_table(file).is_some(),
    }
}
