//! One label for each resource, out of those in all languages.

use foldhash::{HashMap, HashSet};

use super::{
    graph::{Graph, Label, Symbol},
    vocabulary::{LabelKind, Meaning, local_name},
};
use crate::{context::Context, notice::short_list, plan::Flag, remedy::Remedy};

/// The language that most vocabularies have, and so the one taken where none is asked for.
const DEFAULT_LANGUAGE: &str = "en";

/// How well a label's language fits, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Wanted,
    /// As `en-gb` is for `en`, and the other way round.
    Related,
    Untagged,
    Default,
    RelatedToDefault,
    Other,
}

fn fit(language: &str, wanted: &str) -> Fit {
    let is_related = |other: &str| language.split('-').next() == other.split('-').next();
    match language {
        "" => Fit::Untagged,
        _ if language == wanted => Fit::Wanted,
        _ if is_related(wanted) => Fit::Related,
        DEFAULT_LANGUAGE => Fit::Default,
        _ if is_related(DEFAULT_LANGUAGE) => Fit::RelatedToDefault,
        _ => Fit::Other,
    }
}

/// The best label of each resource that has any.
pub(super) struct Labels<'graph> {
    graph: &'graph Graph,
    wanted: String,
    best: Vec<Option<&'graph Label>>,
}

impl<'graph> Labels<'graph> {
    /// A title counts only where there is no label. The language counts next, then whether the label is of the `usual` kind. Among equals the
    /// first by its bytes is taken, so that the order of statements does not matter.
    pub(super) fn choose(graph: &'graph Graph, usual: LabelKind, language: Option<&str>) -> Self {
        let wanted = language.unwrap_or(DEFAULT_LANGUAGE).trim().to_lowercase().replace('_', "-");
        let text = |symbol| graph.symbols.text(symbol);
        let rank = |label: &Label| {
            let is_preferred = |kind| kind != LabelKind::Plain;
            let is_unusual = is_preferred(label.kind) != is_preferred(usual);
            let language = text(label.language);
            (
                label.kind == LabelKind::Title,
                fit(language, &wanted),
                language,
                is_unusual,
                text(label.text),
            )
        };
        let mut best = vec![None; graph.symbols.count()];
        let offer = |best: &mut Option<&'graph Label>, label: &'graph Label| {
            if best.is_none_or(|known| rank(label) < rank(known)) {
                *best = Some(label);
            }
        };
        for label in &graph.labels {
            offer(&mut best[label.subject.index()], label);
        }
        for link in graph.links.iter().filter(|link| link.meaning == Meaning::LabelResource) {
            if let Some(label) = best[link.object.index()] {
                offer(&mut best[link.subject.index()], label);
            }
        }
        Self { graph, wanted, best }
    }

    /// The label of a resource, or else what stands in for one.
    pub(super) fn of(&self, resource: Symbol) -> &'graph str {
        let graph = self.graph;
        match self.best[resource.index()] {
            Some(label) => graph.symbols.text(label.text),
            None if graph.symbols.is_blank(resource) => "",
            None if graph.written_ids.is_some() => graph.id(resource),
            None => local_name(graph.symbols.text(resource)),
        }
    }

    /// Tells which language the labels of these nodes have, and where it is not the one wanted.
    pub(super) fn account(&self, nodes: &[Symbol], context: &mut Context<'_>) {
        let text = |symbol| self.graph.symbols.text(symbol);
        let mut counts = HashMap::<_, usize>::default();
        let mut unlabelled = 0;
        for node in nodes {
            match self.best[node.index()] {
                Some(label) => *counts.entry(text(label.language)).or_default() += 1,
                None => unlabelled += 1,
            }
        }
        if unlabelled > 0 {
            let words = format!("terms without a label are named after their ids ({unlabelled})");
            context.plan.evidence.push(words);
        }
        let all: HashSet<_> = self.graph.labels.iter().map(|label| text(label.language)).collect();
        let mut all: Vec<_> = all.into_iter().filter(|language| !language.is_empty()).collect();
        if all.is_empty() {
            return;
        }
        all.sort_unstable();
        let (wanted, all) = (&self.wanted, short_list(&all));
        context.uses(Flag::Language);
        context.plan.evidence.push(format!("the labels are in these languages: {all}"));

        let is_asked_for = context.options.language.is_some();
        if is_asked_for {
            context.set_flag(Flag::Language, wanted);
        }
        let count = |is_counted: &dyn Fn(Fit) -> bool| -> usize {
            let counted = counts.iter().filter(|(language, _)| is_counted(fit(language, wanted)));
            counted.map(|(_, count)| count).sum()
        };
        let (fitting, others) = (count(&|it| it < Fit::Untagged), count(&|it| it > Fit::Untagged));
        if fitting == 0 && is_asked_for {
            let cause = format!("no term has a label in {wanted}; the languages are {all}");
            context.cannot_use(Flag::Language, cause);
        } else if others > 0 && (fitting > 0 || counts.len() > 1) {
            context.note(format!(
                "terms with no label in {wanted} have one in another language ({others}); the \
                 languages are {all}"
            ));
            context.offer(Remedy::asking("choose the language", Flag::Language, "TAG"));
        }
    }
}
