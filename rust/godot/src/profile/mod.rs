//! Turns a core struct of settings into a Resource with one property for each.

mod class;
#[cfg(feature = "class-docs")]
pub mod help;
mod inspector;
pub mod toml;

use std::sync::atomic::{AtomicU64, Ordering};

use clamber_core::settings::{Field, Hint, Settings, Value};
use godot::classes::Curve;
use godot::global::Error;
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyHintInfo, PropertyInfo, PropertyUsageFlags};
use godot::sys;

pub use inspector::ProfileTool;

use crate::convert::{ToCore, ToEngine};

/// Gives every profile class its properties.
pub fn register_settings() {
    crate::walker::register_settings();
    crate::climb::ClimbProfile::register_settings();
    crate::snake::SnakeProfile::register_settings();
    crate::tentacle::TentacleProfile::register_settings();
    crate::tentacle::GrappleProfile::register_settings();
    crate::snake::dash::DashProfile::register_settings();
    crate::holds::HoldProfile::register_settings();
    crate::ragdoll::ClimbStrategy::register_settings();
    crate::ragdoll::RagdollProfile::register_settings();
    crate::legs::LegProfile::register_settings();
    crate::legs::GaitProfile::register_settings();
    crate::aim::AimProfile::register_settings();
}

static EDITS: AtomicU64 = AtomicU64::new(0);

/// Stays the same for as long as `N` profiles do. Taking one is far cheaper than reading them, since
/// each `bind` ends in a system call.
#[derive(Clone, Copy, PartialEq)]
pub struct Stamp<const N: usize>([Option<InstanceId>; N], u64);

impl<const N: usize> Stamp<N> {
    pub fn of<P: GodotClass>(profiles: [&Option<Gd<P>>; N]) -> Self {
        let ids = profiles.map(|profile| profile.as_ref().map(Gd::instance_id_unchecked));
        Self(ids, EDITS.load(Ordering::Acquire))
    }
}

fn note_edit() {
    EDITS.fetch_add(1, Ordering::Release);
}

/// Settings, with the `Curve` resources that their curves were read from.
#[derive(Default)]
pub struct Values<S> {
    pub settings: S,
    curves: Vec<(usize, Gd<Curve>)>,
}

impl<S: Settings> Values<S> {
    /// A curve that the user has not set reads as null, and has its default shape.
    pub fn get(&self, index: usize) -> Variant {
        match self.settings.get(index) {
            Some(Value::Bool(value)) => value.to_variant(),
            Some(Value::Int(value)) => value.to_variant(),
            Some(Value::Float(value)) => value.to_variant(),
            Some(Value::Text(value)) => value.to_variant(),
            Some(Value::Curve(_)) | None => self
                .curves
                .iter()
                .find(|(slot, _)| *slot == index)
                .map(|(_, curve)| curve.clone())
                .to_variant(),
        }
    }

    /// `watcher` is called whenever a curve that was set here is edited.
    pub fn set(&mut self, index: usize, value: &Variant, watcher: &Callable) -> Result<(), String> {
        let curve = value.try_to::<Gd<Curve>>().ok();
        let value = match (value.get_type(), &curve, S::default().get(index)) {
            (_, Some(curve), _) => Value::Curve(curve.core()),
            (VariantType::NIL | VariantType::OBJECT, _, Some(default @ Value::Curve(_))) => default,
            (VariantType::BOOL, ..) => Value::Bool(value.to()),
            (VariantType::INT, ..) => Value::Int(value.to()),
            (VariantType::FLOAT, ..) => Value::Float(value.to::<f64>() as f32),
            _ => Value::Text(value.to_string()),
        };
        self.settings.set(index, value)?;
        note_edit();
        for (_, mut old) in self.curves.extract_if(.., |(slot, _)| *slot == index) {
            old.disconnect("changed", watcher);
        }
        if let Some(mut curve) = curve {
            let counted = godot::classes::object::ConnectFlags::REFERENCE_COUNTED;
            let _: Error = curve.connect_flags("changed", watcher, counted);
            self.curves.push((index, curve));
        }
        Ok(())
    }

    /// A curve that changes gets a new resource, since others may share the old one.
    pub fn replace(&mut self, settings: S, watcher: &Callable) {
        let defaults = S::default();
        for index in 0..S::FIELDS.len() {
            let value = settings.get(index);
            if let Some(Value::Curve(curve)) = &value
                && value != self.settings.get(index)
            {
                let resource = (value != defaults.get(index)).then(|| curve.engine());
                // Cannot fail: the setting at this index is a curve.
                let _ = self.set(index, &resource.to_variant(), watcher);
            }
        }
        self.settings = settings;
        note_edit();
    }

    pub fn reread_curves(&mut self) {
        for (index, curve) in &self.curves {
            // One that has grown too many points leaves its last good shape.
            let _ = self.settings.set(*index, Value::Curve(curve.core()));
        }
        note_edit();
    }
}

fn property_info(field: &Field, default: &Value) -> PropertyInfo {
    let (variant_type, class_name) = match default {
        Value::Bool(_) => (VariantType::BOOL, ""),
        Value::Int(_) => (VariantType::INT, ""),
        Value::Float(_) => (VariantType::FLOAT, ""),
        Value::Text(_) => (VariantType::STRING, ""),
        Value::Curve(_) => (VariantType::OBJECT, "Curve"),
    };
    let (hint, hint_string) = match field.hint {
        Hint::Any if class_name.is_empty() => (PropertyHint::NONE, String::new()),
        Hint::Any => (PropertyHint::RESOURCE_TYPE, class_name.to_owned()),
        Hint::Range(least, greatest, unit) => {
            let step = if variant_type == VariantType::INT { 1.0 } else { 0.001 };
            (PropertyHint::RANGE, format!("{least},{greatest},{step},suffix:{unit}"))
        }
        Hint::Choice(names) => (PropertyHint::ENUM, names.join(",")),
        Hint::PhysicsLayers => (PropertyHint::LAYERS_3D_PHYSICS, String::new()),
        Hint::RenderLayers => (PropertyHint::LAYERS_3D_RENDER, String::new()),
    };
    PropertyInfo {
        variant_type,
        class_name: class_name.into(),
        property_name: field.name.into(),
        hint_info: PropertyHintInfo { hint, hint_string: GString::from(&hint_string) },
        usage: PropertyUsageFlags::DEFAULT,
    }
}

/// Registers true class properties, which typed scripts and the inspector's revert arrow know.
/// Scripts and the help take a property's type from its getter, so each type has its own.
pub fn register<C: GodotClass, S: Settings>() {
    let defaults = S::default();
    let mut group = "";
    for (index, field) in S::FIELDS.iter().enumerate() {
        if field.group != group {
            group = field.group;
            godot::register::private::register_group::<C>(group, "");
        }
        let Some(default) = defaults.get(index) else { continue };
        let getter = match default {
            Value::Bool(_) => "_get_bool",
            Value::Int(_) => "_get_int",
            Value::Float(_) => "_get_float",
            Value::Text(_) => "_get_text",
            Value::Curve(_) => "_get_curve",
        };
        let info = property_info(field, &default);
        add_property::<C>(&info, ["_set_setting", getter], Some(index), field.help);
    }
}

/// `about` replaces the class's description in the help.
#[cfg_attr(not(feature = "class-docs"), expect(unused_variables))]
pub fn register_profile<C: GodotClass, S: Settings>(about: &'static str) {
    #[cfg(feature = "class-docs")]
    help::note(C::class_id().to_string(), help::Note::About(about));
    register::<C, S>();
}

/// `accessors` are the setter and the getter, which get `index` first if there is one.
#[cfg_attr(not(feature = "class-docs"), expect(unused_variables))]
pub fn add_property<C: GodotClass>(
    info: &PropertyInfo,
    accessors: [&str; 2],
    index: Option<usize>,
    help: &'static str,
) {
    let (class, [setter, getter]) =
        (C::class_id().to_string_name(), accessors.map(StringName::from));
    #[cfg(feature = "class-docs")]
    help::note(class.to_string(), help::Note::Member(info.property_name.to_string(), help));
    // SAFETY: the class and its methods are registered, and every pointer outlives the call.
    unsafe {
        sys::interface_fn!(classdb_register_extension_class_property_indexed)(
            sys::get_library(),
            class.string_sys(),
            &info.property_sys(),
            setter.string_sys(),
            getter.string_sys(),
            index.map_or(-1, |index| index as i64),
        );
    }
}
