//! The remarks on reading an input, and on rooting and pruning its trees.

use treelapse_phylo::{Arranged, Topic};
use treelapse_source::{Notice, NoticeKind, Remedy};

use super::{Level, Remark, RemarkKind};

impl From<&Notice> for Remark {
    fn from(notice: &Notice) -> Self {
        let (level, kind) = match notice.kind() {
            NoticeKind::Directory => (Level::Note, RemarkKind::Directory),
            NoticeKind::Plan => (Level::Note, RemarkKind::Plan),
            NoticeKind::PassedOver => (Level::Note, RemarkKind::LeftOut),
            NoticeKind::Doubt => (Level::Warning, RemarkKind::Doubt),
            NoticeKind::LeftOut => (Level::Warning, RemarkKind::LeftOut),
            NoticeKind::Idle => (Level::Warning, RemarkKind::Idle),
            NoticeKind::PlansDiffer => (Level::Warning, RemarkKind::StepsDiffer),
            _ => (Level::Note, RemarkKind::Assumed),
        };
        let (text, remedies) = (notice.to_string(), notice.remedies().to_vec());
        Self { level, kind, text, remedies, flag: notice.idle_flag() }
    }
}

impl Remark {
    /// A remark on rooting or pruning as a notice, which is how a list of steps keeps it.
    pub(crate) fn as_notice(&self) -> Notice {
        let kind = if self.level == Level::Note { NoticeKind::Assumed } else { NoticeKind::Idle };
        Notice::new(kind, self.text.clone()).offering(self.remedies.iter().cloned())
    }
}

/// What was assumed in rooting and pruning some trees, and which options could not take effect.
pub(crate) fn of_arranging(arranged: &Arranged) -> Vec<Remark> {
    let notes = arranged.notes.iter().map(|text| Remark::note(RemarkKind::Assumed, text));
    let warnings = arranged.warnings.iter().map(|text| Remark::warning(RemarkKind::Idle, text));
    let with_options =
        |remark: Remark| match arranged.topics.iter().find(|(_, text)| *text == remark.text) {
            Some((Topic::Unrooted, _)) => remark.offering([
                Remedy::new("keep the roots as they are written", [("--rooting", "as-written")]),
                Remedy::asking("root them on an outgroup", "--outgroup", "LABEL"),
            ]),
            Some((Topic::NoSupports, _)) => Remark { flag: Some("--min-support"), ..remark },
            None => remark,
        };
    notes.chain(warnings).map(with_options).collect()
}
