//! Checks what an entry says of others: its mode locks, its effects and its other tables.

use super::entry::{Builder, narrowed};
use super::load_error::{LoadError, at_key};
use super::schema::{EntrySpec, Many, Needs, VariantSpec};
use crate::base::{Error, suggest};
use crate::model::field::Variant;
use crate::model::{
    Direction, Effect, Entry, EntryId, Field, Lock, Precondition, Protocol, Raw, Role, Scope,
    Source, Trait,
};

impl Builder {
    pub fn named(&self, name: &str, role: Role) -> Result<&Entry, String> {
        let entry = self
            .names
            .get(name)
            .map(|id| &self.entries[id.0])
            .filter(|entry| entry.role == role);
        entry.ok_or_else(|| {
            let error = Error::input(format!("there is no {} `{name}`", role.name()));
            suggest::with_names(
                error,
                name,
                self.entries.iter().map(|entry| entry.name.as_str()),
            )
            .to_string()
        })
    }

    /// Whether a file has taken this entry out. What other entries say of it then lapses.
    pub fn is_removed(&self, name: &str) -> bool {
        self.removed.iter().any(|removed| removed == name) && !self.names.contains_key(name)
    }

    pub fn control(&self, name: &str) -> Result<EntryId, String> {
        self.named(name, Role::Control).map(|entry| entry.id)
    }

    fn plain(&self, name: &str) -> Result<(EntryId, &Field), String> {
        let entry = self.named(name, Role::Control)?;
        entry
            .plain()
            .map(|field| (entry.id, field))
            .ok_or_else(|| format!("`{name}` must be a control with one value"))
    }

    /// Of a control with several fields, the first is its mode.
    fn mode(&self, name: &str) -> Result<(EntryId, &Field), String> {
        let entry = self.named(name, Role::Control)?;
        let field = entry
            .fields
            .first()
            .filter(|_| entry.index_field().is_none());
        field
            .map(|field| (entry.id, field))
            .ok_or_else(|| format!("`{name}` must be a control with a value, and no index"))
    }

    fn value_of(&self, name: &str, text: &str) -> Result<Raw, String> {
        self.plain(name)?
            .1
            .domain
            .parse(text, &self.lens)
            .map_err(|error| error.within(name).to_string())
    }

    pub(super) fn motor(&self, name: &str) -> Result<EntryId, String> {
        let entry = self.named(name, Role::Control)?;
        entry
            .motor
            .map(|_| entry.id)
            .ok_or_else(|| format!("`{name}` has no `travel`, so no motor moves it"))
    }

    pub fn locks(&self, needs: &Needs, scope: Scope) -> Result<Vec<Lock>, String> {
        let lock = |(name, texts): (&String, &Many<String>)| {
            let (control, field) = self.mode(name)?;
            let parse = |text: &String| {
                field
                    .domain
                    .parse(text, &self.lens)
                    .map_err(|error| error.within(name).to_string())
            };
            let allowed = texts.0.iter().map(parse).collect::<Result<_, _>>()?;
            Ok(Lock {
                control,
                allowed,
                scope,
                is_silent: self.protocol == Protocol::C5,
            })
        };
        needs
            .iter()
            .filter(|(name, _)| !self.is_removed(name))
            .map(lock)
            .collect()
    }

    /// Locks that mean something only together, so that all lapse if the control of one is removed.
    pub(super) fn lapsing_locks(&self, needs: &Needs, scope: Scope) -> Result<Vec<Lock>, String> {
        if needs.keys().any(|name| self.is_removed(name)) {
            return Ok(Vec::new());
        }
        self.locks(needs, scope)
    }

    /// What holds of an entry in some modes, short of being refused.
    fn link_modes(&self, entry: &mut Entry, spec: &EntrySpec) -> Result<(), LoadError> {
        let always = |needs, key| {
            self.lapsing_locks(needs, Scope::Always)
                .map_err(at_key(key))
        };
        entry.read_locks = always(&spec.readable_when, "readable_when")?;
        entry.automatic_when = always(&spec.automatic_when, "automatic_when")?;
        for (texts, caution) in &spec.cautions {
            let field = entry
                .fields
                .first()
                .ok_or("it has no value")
                .map_err(at_key("cautions"))?;
            for text in texts.split(' ') {
                let value = field
                    .domain
                    .parse(text, &self.lens)
                    .map_err(at_key("cautions"))?;
                entry.cautions.push((value, caution.clone()));
            }
        }
        for (text, needs) in &spec.advises {
            let value = self
                .value_of(&entry.name, text)
                .map_err(at_key("advises"))?;
            let advice = self.lapsing_locks(needs, Scope::Value(value));
            entry.advice.extend(advice.map_err(at_key("advises"))?);
        }
        Ok(())
    }

    pub fn link(
        &mut self,
        id: EntryId,
        spec: &EntrySpec,
        everywhere: &[Precondition],
    ) -> Result<(), LoadError> {
        let mut entry = self.entries[id.0].clone();
        self.link_modes(&mut entry, spec)?;
        if let Some(name) = &spec.interval {
            entry.interval = Some(self.control(name).map_err(at_key("interval"))?);
        }
        for (field, field_spec) in entry.fields.iter_mut().zip(spec.fields.values()) {
            if let Some(name) = &field_spec.from {
                field.from = Some(self.plain(name).map_err(at_key("fields"))?.0);
            }
        }
        for name in spec.watches.iter().filter(|name| !self.is_removed(name)) {
            entry
                .watches
                .push(self.plain(name).map_err(at_key("watches"))?.0);
        }
        entry.on_when = self
            .locks(&spec.on_when, Scope::Always)
            .map_err(at_key("on_when"))?;
        entry.effect = self.effect(&entry, spec)?;
        entry.preconditions = self.preconditions(&entry, spec, everywhere)?;
        self.entries[id.0] = entry;
        Ok(())
    }

    /// Locks that hold only for one of an entry's fields, or one of its values.
    pub(super) fn scoped_locks(
        &self,
        entry: &Entry,
        field_or_value: &str,
        needs: &Needs,
    ) -> Result<Vec<Lock>, String> {
        let scope = match entry.field(field_or_value) {
            Some(at) => Scope::Field(at),
            None => Scope::Value(self.value_of(&entry.name, field_or_value)?),
        };
        self.locks(needs, scope)
    }

    pub fn add_variants(
        &mut self,
        control: &str,
        specs: &[VariantSpec],
        within: Option<(u32, u32)>,
    ) -> Result<(), String> {
        let (id, usual) = self.plain(control)?;
        let mut variants = Vec::new();
        for variant in specs {
            let domain = narrowed(self.named_domain(&variant.values)?, within);
            if domain.bounds(&self.lens) != usual.domain.bounds(&self.lens) {
                return Err(format!(
                    "`{}` must span the same wire values as this table",
                    variant.values
                ));
            }
            let when = self.locks(&variant.when, Scope::Always)?.pop();
            let selector = when.as_ref().map(|when| &self.entries[when.control.0]);
            variants.push(Variant {
                domain,
                frame_rates: variant.frame_rates.clone(),
                is_picked_early: selector.is_some_and(|selector| selector.is(Trait::AfterRestart)),
                when,
            });
        }
        for when in variants.iter().filter_map(|variant| variant.when.as_ref()) {
            self.entries[when.control.0].picks_table = true;
        }
        self.entries[id.0].fields[0].variants = variants;
        Ok(())
    }

    /// The indexed control of this name, if there is one.
    fn slot_store(&self, name: &str) -> Option<EntryId> {
        let entry = self.named(name, Role::Control).ok()?;
        entry.index_field().map(|_| entry.id)
    }

    fn effect(&self, entry: &Entry, spec: &EntrySpec) -> Result<Effect, LoadError> {
        let mut effect = Effect {
            special: spec.effect,
            ..Effect::default()
        };
        let own = |name: &str| {
            entry
                .field(name)
                .ok_or_else(|| format!("there is no field `{name}`"))
        };
        let mut add = |key: &str, target: &str, source: Result<Source, String>| {
            effect.sets.push((
                self.plain(target).map_err(at_key(key))?.0,
                source.map_err(at_key(key))?,
            ));
            Ok(())
        };
        for (target, text) in spec
            .sets
            .iter()
            .filter(|(target, _)| !self.is_removed(target))
        {
            add(
                "sets",
                target,
                self.value_of(target, text).map(Source::Fixed),
            )?;
        }
        for (target, name) in &spec.moves {
            let source = match self.slot_store(name) {
                Some(store) if !entry.fields.is_empty() => Ok(Source::Slot(store)),
                _ => own(name).map(Source::Field),
            };
            add("moves", target, source)?;
        }
        for (key, steps, direction) in [
            ("adds", &spec.adds, Direction::Up),
            ("subtracts", &spec.subtracts, Direction::Down),
        ] {
            for (target, name) in steps {
                add(
                    key,
                    target,
                    own(name).map(|field| Source::Step(field, direction)),
                )?;
            }
        }
        for (name, direction) in &spec.drives {
            effect
                .drives
                .push((self.motor(name).map_err(at_key("drives"))?, *direction));
        }
        effect.stops = spec
            .stops
            .iter()
            .filter(|name| !self.is_removed(name))
            .map(|name| self.motor(name))
            .collect::<Result<_, _>>()
            .map_err(at_key("stops"))?;
        let stop = spec
            .stop
            .as_ref()
            .map(|name| self.named(name, Role::Action).map(|stop| stop.id));
        effect.stop = stop.transpose().map_err(at_key("stop"))?;
        if !effect.drives.is_empty() && effect.stop.is_none() {
            return Err(at_key("drives")(
                "whatever drives a motor must name the action that is its `stop`",
            ));
        }
        Ok(effect)
    }
}
