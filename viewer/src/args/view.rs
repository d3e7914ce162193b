//! A flag for each entry of the settings table.

use clap::{Arg, ArgAction, ArgMatches, Command, builder::PossibleValuesParser};
use treelapse::explore::{Arity, Control, Group, Setting, SettingError, View, settings};

/// The settings given on the command line, to be laid over a default or a saved view.
#[derive(Clone, Debug, Default)]
pub(crate) struct ViewArgs {
    given: Vec<(&'static Setting, Vec<String>)>,
}

impl ViewArgs {
    pub(crate) fn apply_to(&self, view: &mut View) -> Result<(), SettingError> {
        self.given.iter().try_for_each(|(setting, values)| setting.set(view, values))
    }
}

fn negation(setting: &Setting) -> String {
    format!("no-{}", setting.flag())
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
        _ => "View",
    }
}

fn arguments(setting: &'static Setting) -> Vec<Arg> {
    let flag = setting.flag();
    let kinds: Vec<_> = setting.kinds().iter().map(ToString::to_string).collect();
    let scope = if kinds.is_empty() { String::new() } else { format!("({}) ", kinds.join(", ")) };
    let argument = Arg::new(flag).long(flag).help(format!("{scope}{}", setting.help()));
    let argument = argument.help_heading(heading(setting.group())).hide_short_help(flag != "view");
    let default = setting.get(&View::default());
    if *setting.control() == Control::Switch {
        // Both forms exist, to override a saved view. The help shows the one that is not the default.
        let (is_on, negation) = (default == ["true"], negation(setting));
        let on = argument.action(ArgAction::SetTrue);
        let off = on.clone().id(&negation).long(&negation).overrides_with(flag);
        let help = setting.help();
        return vec![
            on.hide(is_on),
            off.hide(!is_on).help(format!(
                "{scope}Do not {}{}",
                help[..1].to_lowercase(),
                &help[1..]
            )),
        ];
    }
    let action = if setting.arity() == Arity::Many { ArgAction::Append } else { ArgAction::Set };
    let argument =
        argument.action(action).value_name(setting.placeholder()).allow_negative_numbers(true);
    // An interval such as `-5..0` is no number to clap.
    let argument = argument.allow_hyphen_values(setting.placeholder() == "LOW..HIGH");
    vec![match setting.control() {
        Control::Choice(names) if setting.arity() == Arity::Many => {
            argument.value_parser(PossibleValuesParser::new(names)).value_delimiter(',')
        }
        Control::Choice(names) => argument.value_parser(PossibleValuesParser::new(names)),
        _ => argument,
    }]
}

impl clap::Args for ViewArgs {
    fn augment_args(command: Command) -> Command {
        command.args(settings().iter().flat_map(arguments))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for ViewArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values = |setting: &Setting| match setting.control() {
            Control::Switch if matches.get_flag(setting.flag()) => Some(vec![true.to_string()]),
            Control::Switch => {
                matches.get_flag(&negation(setting)).then(|| vec![false.to_string()])
            }
            _ => Some(matches.get_many::<String>(setting.flag())?.cloned().collect()),
        };
        Ok(Self {
            given: settings()
                .iter()
                .filter_map(|setting| Some((setting, values(setting)?)))
                .collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.given.extend(Self::from_arg_matches(matches)?.given);
        Ok(())
    }
}
