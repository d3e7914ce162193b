//! Carrying out a remedy, which names its options by their flags.

use treelapse_history::Remedy;
use treelapse_source::Columns;

use crate::{
    Dataset, GraphInput, Input, Setting, SettingError, View, ViewKind, input_settings, settings,
};

impl Input {
    /// Sets the options of a remedy in this input and in a view of it.
    ///
    /// # Errors
    /// If no setting has one of its flags, or a value does not suit its setting.
    #[doc(hidden)]
    pub fn take(&mut self, remedy: &Remedy, view: &mut View) -> Result<(), SettingError> {
        // One reading's columns would get in the way of another's.
        if remedy.flags.iter().any(|(flag, _)| flag.contains("-column")) {
            self.read.columns = Columns::default();
        }
        let had_graph = self.has_graph();
        for (flag, text) in &remedy.flags {
            let flag = flag.trim_start_matches('-');
            let of_input = input_settings().iter().find(|setting| setting.flag() == flag);
            match of_input {
                Some(setting) => setting.set(self, &values(setting, text))?,
                None => Setting::named(flag)
                    .and_then(|setting| setting.set(view, &values(setting, text)))?,
            }
        }
        // A directory that is now to be read as a graph is no longer a path of hierarchies.
        let GraphInput { edges, .. } = &self.graph;
        self.paths.retain(|path| !edges.contains(path));
        if self.has_graph() != had_graph {
            view.kind = if had_graph { ViewKind::default() } else { ViewKind::Matrix };
        }
        Ok(())
    }

    /// States in the options how this input was read, so that neither a later release nor an edit of
    /// its files leads to another reading. Files that were each read in their own way are left to
    /// their content, since one set of options holds for all.
    ///
    /// # Errors
    /// If a plan has a flag or a value that no setting takes.
    #[doc(hidden)]
    pub fn keep_reading(&mut self, data: &Dataset) -> Result<(), SettingError> {
        match data.plans.split_first() {
            Some((first, others)) if others.iter().all(|plan| plan.flags == first.flags) => {
                self.take(&Remedy::new("", first.flags.iter().cloned()), &mut View::default())
            }
            _ => Ok(()),
        }
    }
}

fn values<T>(setting: &Setting<T>, text: &str) -> Vec<String> {
    match text {
        "" => vec![true.to_string()],
        _ if setting.takes_commas() => text.split(',').map(str::to_owned).collect(),
        _ => vec![text.to_owned()],
    }
}

/// What the panels call the setting that has this flag.
#[doc(hidden)]
pub fn title_of_flag(flag: &str) -> Option<&'static str> {
    let flag = flag.trim_start_matches('-');
    let of_input =
        input_settings().iter().find(|setting| setting.flag() == flag).map(Setting::title);
    of_input
        .or_else(|| settings().iter().find(|setting| setting.flag() == flag).map(Setting::title))
}
