//! The account of a whole load: its plans and files, and a few notices in place of one for each input.

use std::path::PathBuf;

use foldhash::{HashMap, HashSet};

use crate::{
    context::Context,
    notice::{Notice, NoticeKind, and_more},
    options::{InputFormat, LoadOptions},
    plan::{Flag, LeftOut, Plan, Precedent},
};

/// What the readers of all inputs said.
#[derive(Debug, Default)]
pub(crate) struct Account {
    pub(crate) notices: Vec<Notice>,
    pub(crate) plans: Vec<Plan>,
    pub(crate) files: Vec<PathBuf>,
    /// The positions of the plans that are guesses.
    guesses: Vec<usize>,
    used: Vec<Flag>,
    /// The first table, and how it was read.
    precedent: Option<(String, Precedent)>,
}

impl Account {
    /// Takes over what the reader of a step said.
    pub(crate) fn add(&mut self, mut context: Context<'_>) {
        match (&self.precedent, context.precedent.take()) {
            (Some((first, precedent)), Some(later)) => {
                let notice = precedent.difference(&later).map(|how| {
                    let text =
                        format!("read otherwise than {first}, which may show as changes: {how}");
                    Notice::about(NoticeKind::PlansDiffer, &context.plan.input, text)
                });
                self.notices.extend(notice);
            }
            (None, Some(first)) => {
                let (footprint, flags) = (context.footprint.take(), context.plan.flags.clone());
                let first = Precedent { footprint, flags, ..first };
                self.precedent = Some((context.plan.input.clone(), first));
            }
            (_, None) => {}
        }
        self.guesses.extend(context.is_guess.then_some(self.plans.len()));
        let plan = std::mem::replace(&mut context.plan, Plan::new("", InputFormat::Auto));
        self.plans.push(plan);
        self.add_beside(context);
    }

    /// The first table's choices, if an input that has just been read should follow them.
    pub(crate) fn overruling(&self, context: &Context<'_>) -> Option<Precedent> {
        let (_, first) = self.precedent.as_ref().filter(|_| context.follows.is_none())?;
        let is_overruled = context.precedent.as_ref().is_some_and(|later| first.overrules(later))
            || first.is_estranged_from(&context.plan.flags, context.footprint.as_ref());
        is_overruled.then(|| first.clone())
    }

    /// Takes over what the reader of a file that is no step said, such as the file of values.
    pub(crate) fn add_beside(&mut self, context: Context<'_>) {
        self.notices.extend(context.notices);
        self.notices.extend(left_out_notice(&[context.plan]));
        self.files.extend(context.files);
        context.used.into_iter().for_each(|flag| self.uses(flag));
    }

    pub(crate) fn uses(&mut self, flag: Flag) {
        if !self.used.contains(&flag) {
            self.used.push(flag);
        }
    }

    /// Sums up the plans in notices, and drops repeated files.
    pub(crate) fn close(&mut self, options: &LoadOptions) {
        let mut notices = self.plan_notices();
        notices.extend(left_out_notice(&self.plans));
        notices.extend(Notice::merged(std::mem::take(&mut self.notices)));
        notices.extend(self.idle_notices(options));
        self.notices = notices;
        let mut seen = HashSet::default();
        self.files.retain(|file| seen.insert(file.clone()));
    }

    /// One notice for each form whose plan was guessed, in the words of its first input.
    fn plan_notices(&self) -> Vec<Notice> {
        let mut guessed: Vec<_> =
            self.guesses.iter().map(|&position| &self.plans[position]).collect();
        guessed.sort_by_key(|plan| plan.form as usize);
        let notices = guessed.chunk_by(|left, right| left.form == right.form).map(|plans| {
            let Plan { input, words, .. } = plans[0];
            let (place, others) = match plans.iter().all(|plan| plan.words == *words) {
                true => (and_more(input, plans.len() - 1), String::new()),
                false => {
                    (input.clone(), format!(", and {} more by plans of their own", plans.len() - 1))
                }
            };
            let text = format!("read as {words}{others}");
            Notice::about(NoticeKind::Plan, &place, text)
        });
        notices.collect()
    }

    fn idle_notices(&self, options: &LoadOptions) -> Vec<Notice> {
        // These choose the inputs, before any reader runs.
        let is_for_finding = |flag| match flag {
            Flag::Input => true,
            Flag::Revisions | Flag::Commits | Flag::Tags => {
                options.format == InputFormat::Git
                    || self.plans.iter().any(|plan| plan.form == InputFormat::Git)
            }
            Flag::Top => {
                [options.format, options.version_format].contains(&InputFormat::PrefixTree)
            }
            _ => false,
        };
        let idle = Flag::given(options)
            .filter(|&flag| !is_for_finding(flag) && !self.used.contains(&flag));
        let read_as = self.plans.first().map_or_else(String::new, |plan| {
            let words = if plan.words.is_empty() { &plan.form.to_string() } else { &plan.words };
            format!(", and {} was read as {words}", plan.input)
        });
        idle.map(|flag| Notice::idle(flag, format!("{}{read_as}", flag.purpose()))).collect()
    }
}

/// One notice of all rows that became no node.
fn left_out_notice(plans: &[Plan]) -> Option<Notice> {
    let concerned: Vec<_> = plans.iter().filter(|plan| !plan.left_out.is_empty()).collect();
    let first = concerned.first()?;
    let (mut sums, mut positions) = (Vec::<LeftOut>::new(), HashMap::default());
    for left_out in concerned.iter().flat_map(|plan| &plan.left_out) {
        let position = *positions.entry(&left_out.reason).or_insert(sums.len());
        match sums.get_mut(position) {
            Some(sum) => sum.count += left_out.count,
            None => sums.push(left_out.clone()),
        }
    }
    let lines = first.left_out.iter().filter_map(|left_out| left_out.first_line);
    let place = lines.min().map_or(first.input.clone(), |line| format!("{}:{line}", first.input));
    let counts: Vec<_> = sums.iter().map(|sum| format!("{} ({})", sum.reason, sum.count)).collect();
    let message = format!("left out {}", counts.join(", "));
    Some(Notice::about(NoticeKind::Assumed, &and_more(place, concerned.len() - 1), message))
}
