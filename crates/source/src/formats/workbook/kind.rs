//! Telling a workbook from any other zip file, by the names of its members.

use std::io::Cursor;

use zip::ZipArchive;

/// The workbooks that are zip files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Zipped {
    Xlsx,
    Xlsb,
    /// An OpenDocument file, with the positions of its members `content.xml` and `mimetype`.
    OpenDocument {
        content: usize,
        mimetype: usize,
    },
}

/// The names of the members in their order, in lower case and with slashes. Some programs on
/// Windows write backslashes.
pub(super) fn member_names(zip: &ZipArchive<Cursor<&[u8]>>) -> Vec<String> {
    let name = |index| zip.name_for_index(index).and_then(Result::ok).unwrap_or_default();
    let plain = |name: &str| name.replace('\\', "/").trim_start_matches("./").to_lowercase();
    (0..zip.len()).map(|index| plain(&name(index))).collect()
}

impl Zipped {
    pub(super) fn of(names: &[String]) -> Option<Self> {
        let position = |wanted: &str| names.iter().position(|name| name == wanted);
        if position("xl/workbook.bin").is_some() {
            return Some(Self::Xlsb);
        }
        if position("xl/workbook.xml").is_some() {
            return Some(Self::Xlsx);
        }
        // The standard wants `mimetype` first and not compressed. A file that was unpacked and
        // zipped again has it anywhere, and may have everything within one folder.
        let (mimetype, folder) = (names.iter().enumerate())
            .filter_map(|(index, name)| Some((index, name.strip_suffix("mimetype")?)))
            .min_by_key(|(_, folder)| folder.len())?;
        let is_within = |name: &String| name.starts_with(folder) || name.starts_with("__macosx/");
        let content = position(&format!("{folder}content.xml"))?;
        names.iter().all(is_within).then_some(Self::OpenDocument { content, mimetype })
    }
}

/// Whether a zip file is a workbook in xlsx, xlsb or ods.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    ZipArchive::new(Cursor::new(bytes)).is_ok_and(|zip| Zipped::of(&member_names(&zip)).is_some())
}
