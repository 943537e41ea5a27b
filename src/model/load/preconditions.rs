//! Turns the keys that say when a command may run into its list of preconditions.

use super::entry::Builder;
use super::load_error::{LoadError, at_key};
use super::schema::EntrySpec;
use crate::model::{Entry, FieldPair, Lock, Precondition, Role, Scope, Trait};

impl Builder {
    /// `everywhere` holds the rules at the top of the file. The entry's effect must have been linked.
    pub(super) fn preconditions(
        &self,
        entry: &Entry,
        spec: &EntrySpec,
        everywhere: &[Precondition],
    ) -> Result<Vec<Precondition>, LoadError> {
        let is_exempt = |rule: &Precondition| match rule {
            _ if entry.is(Trait::InStandby) => true,
            Precondition::Mode(_) => false,
            Precondition::NotDuring(action) if *action == entry.id => true,
            _ => entry.is_a_stop(),
        };
        let mut all = vec![Precondition::Started];
        all.extend(everywhere.iter().filter(|rule| !is_exempt(rule)).cloned());
        all.extend(
            self.mode_locks(entry, spec)?
                .into_iter()
                .map(Precondition::Mode),
        );
        all.extend(
            self.not_during(&spec.not_during)
                .map_err(at_key("not_during"))?,
        );
        for name in spec
            .not_while_driven
            .iter()
            .filter(|name| !self.is_removed(name))
        {
            all.push(Precondition::NotDriven(
                self.motor(name).map_err(at_key("not_while_driven"))?,
            ));
        }
        let moved = entry
            .effect
            .sets
            .iter()
            .map(|(control, _)| *control)
            .chain([entry.id]);
        all.extend(
            moved
                .filter(|id| self.entries[id.0].is(Trait::StopFirst))
                .map(Precondition::NotDriven),
        );
        for (lesser, greater) in &spec.rising {
            let field = |name: &str| {
                entry
                    .field(name)
                    .ok_or_else(|| at_key("rising")(format!("there is no field `{name}`")))
            };
            all.push(Precondition::Rising(FieldPair {
                lesser: field(lesser)?,
                greater: field(greater)?,
            }));
        }
        Ok(all)
    }

    fn mode_locks(&self, entry: &Entry, spec: &EntrySpec) -> Result<Vec<Lock>, LoadError> {
        let mut locks = self
            .locks(&spec.needs, Scope::Always)
            .map_err(at_key("needs"))?;
        for (text, needs) in &spec.needs_for {
            locks.extend(
                self.scoped_locks(entry, text, needs)
                    .map_err(at_key("needs_for"))?,
            );
        }
        let silent = self
            .lapsing_locks(&spec.ignored_unless, Scope::Always)
            .map_err(at_key("ignored_unless"))?;
        locks.extend(silent.into_iter().map(|lock| Lock {
            is_silent: true,
            ..lock
        }));
        Ok(locks)
    }

    /// Each name is a motor's, or an action's.
    pub(super) fn not_during(&self, names: &[String]) -> Result<Vec<Precondition>, String> {
        let rule = |name: &String| match self.named(name, Role::Action) {
            Ok(action) => Ok(Precondition::NotDuring(action.id)),
            Err(_) => self.motor(name).map(Precondition::NotMoving),
        };
        names
            .iter()
            .filter(|name| !self.is_removed(name))
            .map(rule)
            .collect()
    }
}
