//! The class expressions of OWL, as far as they put a class under others.

use foldhash::{HashMap, HashSet};

use super::{
    graph::{Graph, Symbol},
    vocabulary::Meaning,
};

/// No more of one expression is looked at. Real ones have a few dozen parts, and without a limit
/// many classes that share a huge one would take quadratic time.
const MOST_PARTS: usize = 2000;

/// What the statements say of each list and each anonymous class.
pub(super) struct Expressions<'graph> {
    graph: &'graph Graph,
    statements: HashMap<Symbol, Vec<(Meaning, Symbol)>>,
}

/// All that an expression is the intersection of. A union or a complement adds nothing.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) classes: Vec<Symbol>,
    /// The property and the class of each restriction such as "part of some hand".
    pub(super) restrictions: Vec<(Symbol, Symbol)>,
}

impl<'graph> Expressions<'graph> {
    pub(super) fn of(graph: &'graph Graph) -> Self {
        use Meaning::{First, IntersectionOf, OnProperty, Rest, SomeValuesFrom};
        let mut statements = HashMap::<_, Vec<_>>::default();
        for link in &graph.links {
            if matches!(link.meaning, IntersectionOf | First | Rest | OnProperty | SomeValuesFrom) {
                statements.entry(link.subject).or_default().push((link.meaning, link.object));
            }
        }
        Self { graph, statements }
    }

    /// The parts of an anonymous class, or of the classes in a list.
    pub(super) fn parts(&self, expression: Symbol) -> Parts {
        let (mut parts, mut pending) = (Parts::default(), vec![expression]);
        let (mut seen, mut budget) = (HashSet::default(), 0..MOST_PARTS);
        while let Some(subject) = pending.pop() {
            let (mut property, mut filler) = (None, None);
            for (&(meaning, object), _) in
                self.statements.get(&subject).into_iter().flatten().zip(&mut budget)
            {
                match meaning {
                    Meaning::OnProperty => property = Some(object),
                    Meaning::SomeValuesFrom => filler = Some(object),
                    Meaning::First if !self.graph.symbols.is_blank(object) => {
                        parts.classes.push(object)
                    }
                    _ => pending.extend(seen.insert(object).then_some(object)),
                }
            }
            parts.restrictions.extend(property.zip(filler));
        }
        parts
    }
}
