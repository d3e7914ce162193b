//! Values from a file of their own, attached by label.

use std::{
    path::Path,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use foldhash::HashMap;
use treelapse_tree::Tree;

use crate::{
    account::Account,
    context::Context,
    error::{LoadError, Problem, ProblemAt, excerpt},
    formats::counts,
    input::Input,
    notice::{Notice, NoticeKind, short_list},
    options::LoadOptions,
    text::normalised,
};

#[derive(Debug)]
pub(crate) struct Values {
    origin: String,
    /// Each value, and whether any node took it.
    by_label: HashMap<String, (f64, AtomicBool)>,
}

impl Values {
    pub(crate) fn read(
        path: &Path,
        options: &LoadOptions,
        account: &mut Account,
    ) -> Result<Self, LoadError> {
        let input = Input::file(path);
        let mut context = Context::new(&input.origin, options);
        let by_label =
            Self::rows(&input, &mut context).map_err(|problem| problem.of(&input.origin))?;
        account.add_beside(context);
        Ok(Self { origin: input.origin, by_label })
    }

    fn rows(
        input: &Input<'_>,
        context: &mut Context<'_>,
    ) -> Result<HashMap<String, (f64, AtomicBool)>, ProblemAt> {
        let text = input.text(context)?;
        let mut by_label = HashMap::default();
        for count in counts::read(&normalised(&text), context)? {
            let earlier =
                by_label.insert(count.label.to_string(), (count.value, AtomicBool::new(false)));
            if earlier.is_some_and(|(value, _)| value != count.value) {
                return Err(Problem::RepeatedLabel(excerpt(&count.label)).on_line(count.line));
            }
        }
        Ok(by_label)
    }

    /// Replaces the tree's values. Inner nodes that are not listed get sums.
    pub(crate) fn attach(&self, tree: &mut Tree) {
        tree.clear_values();
        for node in tree.nodes() {
            if let Some((value, is_used)) = self.by_label.get(tree.label(node)) {
                is_used.store(true, Relaxed);
                tree.set_value(node, *value);
            }
        }
        tree.sum_values();
    }

    pub(crate) fn unused_notice(&self) -> Option<Notice> {
        let unused = self.by_label.iter().filter(|(_, (_, is_used))| !is_used.load(Relaxed));
        let mut labels: Vec<_> = unused.map(|(label, _)| format!("{:?}", excerpt(label))).collect();
        labels.sort();
        let message = format!("{}: no node is labelled {}", self.origin, short_list(&labels));
        (!labels.is_empty()).then(|| Notice::new(NoticeKind::Assumed, message))
    }
}
