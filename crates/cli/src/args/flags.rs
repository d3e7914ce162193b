//! A flag for each entry of the settings table.

use std::{fmt::Debug, path::PathBuf};

use anyhow::bail;
use clap::{Arg, ArgAction, ArgMatches, Command, builder::PossibleValuesParser, value_parser};
use treelapse::explore::{Arity, Control, Group, Setting, SettingError};

use crate::messages::print_message;

/// Two switches that the command line offers as one choice of three: `--guess-renames`, no flag, and
/// `--no-guess-renames`, which turns both off.
const GUESS_RENAMES: &str = "guess-renames";
const SURE_RENAMES: &str = "sure-renames";

/// The part of the table that a command takes.
pub(crate) trait Scope: Clone + Debug {
    type Target: Clone + Debug + Default + 'static;

    fn settings() -> impl Iterator<Item = &'static Setting<Self::Target>>;

    /// What the command changes about a setting's flag.
    fn adjust(_: &Setting<Self::Target>, argument: Arg) -> Arg {
        argument
    }
}

/// The settings given on the command line, to be laid over a default or a saved view.
#[derive(Clone, Debug)]
pub(crate) struct Flags<S: Scope> {
    given: Vec<(&'static Setting<S::Target>, Vec<PathBuf>)>,
}

impl<S: Scope> Flags<S> {
    pub(crate) fn given(&self) -> impl Iterator<Item = &'static Setting<S::Target>> {
        self.given.iter().map(|&(setting, _)| setting)
    }

    /// Changes what was given, and nothing else.
    pub(crate) fn apply_to(&self, target: &mut S::Target) {
        for (setting, values) in &self.given {
            setting.set_paths(target, values.clone()).expect("the values were checked in parsing");
        }
    }

    /// Copies from a saved view or input the settings that the command takes.
    pub(crate) fn copy(saved: &S::Target, target: &mut S::Target) {
        for setting in S::settings() {
            setting
                .set(target, &setting.get(saved))
                .expect("a setting takes the values that it gives");
        }
    }

    /// Names each flag that lacks another to take effect.
    pub(crate) fn warn_of_needs(&self, target: &S::Target) {
        for setting in self.given() {
            if let Some(need) = setting.lacks(target) {
                warn_of_idle(setting, &format!("it needs {need}"));
            }
        }
    }

    /// Fails if a value is wrong, or if one flag undoes another, as `--scan` does `--git`.
    fn check(&self) -> anyhow::Result<()> {
        let (mut target, mut settled) = (S::Target::default(), Vec::new());
        for &(setting, ref values) in &self.given {
            match setting.set_paths(&mut target, values.clone()) {
                Err(SettingError::Invalid { flag, cause }) => bail!("--{flag}: {cause}"),
                outcome => outcome?,
            }
            let is_undone = |(earlier, values): &&(&Setting<_>, _)| earlier.get(&target) != *values;
            if let Some((earlier, _)) = settled.iter().find(is_undone) {
                bail!("--{} cannot be used with --{}", earlier.flag(), setting.flag());
            }
            settled.push((setting, setting.get(&target)));
        }
        Ok(())
    }
}

pub(crate) fn warn_of_idle<T>(setting: &Setting<T>, why: &str) {
    print_message("warning", format!("--{} has no effect: {why}", setting.flag()));
}

/// The ids differ from the flags, since a command may have a field of the same name.
fn ids<T>(setting: &Setting<T>) -> [String; 2] {
    ["set", "unset"].map(|verb| format!("{verb}-{}", setting.flag()))
}

fn heading(group: Group) -> &'static str {
    match group {
        Group::Steps => "Steps",
        Group::Nodes => "Nodes",
        Group::Filter => "Filter",
        Group::Search => "Search",
        Group::Look => "Look",
        Group::Matching => "Matching",
        Group::Camera => "Zoom",
        Group::Export => "Picture",
        Group::Reading | Group::Forms => "Reading",
        Group::Tables | Group::Columns => "Reading tables and lists",
        Group::Phylogenies => "Phylogenies",
        Group::Edges | Group::Rows => "Graph",
        _ => "View",
    }
}

fn arguments<T: Default>(setting: &Setting<T>, flag: String) -> Vec<Arg> {
    let ([id, negated_id], help) = (ids(setting), setting.help());
    let argument = Arg::new(&id).long(&flag).help(help).help_heading(heading(setting.group()));
    let default = setting.get(&T::default());
    if *setting.control() == Control::Switch {
        // Both forms exist, to override a saved view. The help shows the one that is not the default.
        let is_on = default == ["true"];
        let on = argument.action(ArgAction::SetTrue);
        let off = on.clone().id(negated_id).long(format!("no-{flag}")).overrides_with(id);
        let off = off.help(format!("Do not {}{}", help[..1].to_lowercase(), &help[1..]));
        return match setting.flag() {
            GUESS_RENAMES => vec![
                on,
                off.help("Guess no rename at all, not even a sure one, and follow no new id"),
            ],
            SURE_RENAMES => vec![on.hide(true), off.hide(true)],
            _ => vec![on.hide(is_on), off.hide(!is_on)],
        };
    }
    let action = if setting.arity() == Arity::Many { ArgAction::Append } else { ArgAction::Set };
    let argument = argument
        .action(action)
        .value_name(setting.placeholder())
        .value_delimiter(setting.takes_commas().then_some(','))
        .allow_negative_numbers(true)
        // An interval such as `-5..0` is no number to clap.
        .allow_hyphen_values(setting.placeholder() == "LOW..HIGH");
    vec![match (setting.control(), &default[..]) {
        (Control::Choice(names), [default]) => argument
            .value_parser(PossibleValuesParser::new(names))
            .help(format!("{help} [default: {default}]")),
        (Control::Choice(names), _) => argument.value_parser(PossibleValuesParser::new(names)),
        (Control::Path, _) => argument.value_parser(value_parser!(PathBuf)),
        _ => argument,
    }]
}

impl<S: Scope> clap::Args for Flags<S> {
    fn augment_args(command: Command) -> Command {
        S::settings().fold(command, |command, setting| {
            // A command's own `--top` comes first, and the setting is then `--top-words`.
            let is_taken =
                command.get_arguments().any(|own| own.get_long() == Some(setting.flag()));
            let flag = match is_taken {
                true => setting.title().to_lowercase().replace(' ', "-"),
                false => setting.flag().to_owned(),
            };
            command.args(arguments(setting, flag).into_iter().map(|flag| S::adjust(setting, flag)))
        })
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<S: Scope> clap::FromArgMatches for Flags<S> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values = |setting: &Setting<S::Target>| match (setting.control(), ids(setting)) {
            (Control::Switch, [on, _]) if matches.get_flag(&on) => Some(vec!["true".into()]),
            (Control::Switch, [_, off]) => {
                let with_guesses = setting.flag() == SURE_RENAMES
                    && matches.get_flag(&format!("unset-{GUESS_RENAMES}"));
                (matches.get_flag(&off) || with_guesses).then(|| vec!["false".into()])
            }
            (_, [id, _]) => Some(matches.get_raw(&id)?.map(PathBuf::from).collect()),
        };
        let given = S::settings().filter_map(|setting| Some((setting, values(setting)?)));
        let flags = Self { given: given.collect() };
        flags
            .check()
            .map_err(|cause| clap::Error::raw(clap::error::ErrorKind::InvalidValue, cause))?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.given.extend(Self::from_arg_matches(matches)?.given);
        Ok(())
    }
}
