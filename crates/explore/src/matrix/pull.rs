//! How strongly a stabilised clustering holds on to the step before.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use treelapse_graph::Inertia;

/// The two numbers of an [`Inertia`]. As text it is `ALPHA` or `ALPHA,BETA`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pull {
    alpha: f64,
    beta: f64,
}

// Both numbers are finite.
impl Eq for Pull {}

impl From<Pull> for Inertia {
    fn from(pull: Pull) -> Self {
        let mut inertia = Self::default();
        (inertia.alpha, inertia.beta) = (pull.alpha, pull.beta);
        inertia
    }
}

impl FromStr for Pull {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| {
            let number = text
                .trim()
                .parse()
                .ok()
                .filter(|number: &f64| number.is_finite() && *number >= 0.0);
            number.ok_or("expected ALPHA or ALPHA,BETA, neither of them negative, such as 0.5,3")
        };
        Ok(match text.split_once(',') {
            Some((alpha, beta)) => Self { alpha: number(alpha)?, beta: number(beta)? },
            None => Self { alpha: number(text)?, beta: Inertia::default().beta },
        })
    }
}

impl fmt::Display for Pull {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{},{}", self.alpha, self.beta)
    }
}
