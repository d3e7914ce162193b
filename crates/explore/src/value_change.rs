//! How a node's value changed, for a tooltip.

use treelapse_layout::numbers;
use treelapse_tree::{NodeId, Step};

use crate::Details;

impl Details {
    /// Adds the difference from an earlier step's node to a later one's, if there is one. A node
    /// that came or went counts from or to zero.
    #[must_use]
    pub(crate) fn with_value_change(self, ends: [(&Step, Option<NodeId>); 2]) -> Self {
        let value = |(step, node): (&Step, Option<NodeId>)| match node {
            Some(node) => step.tree().value(node),
            None => Some(0.0),
        };
        let [Some(old), Some(new)] = ends.map(value) else { return self };
        if old == new {
            return self;
        }
        let signed = |number: f64| {
            format!("{}{}", if number > 0.0 { "+" } else { "" }, numbers::compact(number))
        };
        // A percentage of nothing, or across zero, says nothing.
        let relative = match old > 0.0 && new >= 0.0 {
            true => format!(" ({}%)", signed(100.0 * (new - old) / old)),
            false => String::new(),
        };
        let name = format!("value, {} → {}", ends[0].0.name(), ends[1].0.name());
        self.with(&name, format!("{}{relative}", signed(new - old)))
    }
}
