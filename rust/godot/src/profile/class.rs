//! The Resource class that every profile is.

/// Declares a profile class. Read its settings with `profile.bind().settings()`, and list the
/// class in [`register_settings`](super::register_settings).
#[macro_export]
macro_rules! profile_class {
    ($(#[doc = $help:literal])+ $class:ident, $settings:ty) => {
        $(#[doc = $help])+
        #[derive(GodotClass)]
        #[class(init, tool, base = Resource)]
        pub struct $class {
            values: $crate::profile::Values<$settings>,
            last_error: String,
            base: Base<Resource>,
        }

        // godot-rust would show the `r"…"` that a macro makes of a `///` comment.
        #[godot_api]
        impl $class {
            #[doc = "Replaces every setting with those of a preset from [method"]
            #[doc = "get_preset_names]."]
            #[func(gd_self)]
            fn load_preset(this: Gd<Self>, name: GString) -> godot::global::Error {
                Self::adopt(this, $crate::profile::toml::preset(&name))
            }

            #[doc = "The names that [method load_preset] takes. The first is `default`."]
            #[func]
            fn get_preset_names(&self) -> PackedStringArray {
                clamber_core::settings::preset_names::<$settings>().map(GString::from).collect()
            }

            #[doc = "Replaces every setting with those of a TOML file. Keys that it leaves out"]
            #[doc = "take their defaults. On an error nothing changes, and [method"]
            #[doc = "get_last_error] says why."]
            #[func(gd_self)]
            fn load_toml(this: Gd<Self>, path: GString) -> godot::global::Error {
                Self::adopt(this, $crate::profile::toml::load(&path))
            }

            #[doc = "Writes [method to_toml] to a file. On an error the old file stays whole, and"]
            #[doc = "[method get_last_error] says why."]
            #[func(gd_self)]
            fn save_toml(this: Gd<Self>, path: GString) -> godot::global::Error {
                let outcome = $crate::profile::toml::save(this.bind().settings(), &path);
                Self::conclude(this, outcome)
            }

            #[doc = "Every setting as TOML, each under its help text."]
            #[func]
            fn to_toml(&self) -> GString {
                GString::from(&clamber_core::settings::to_toml(self.settings()))
            }

            #[doc = "Why the last load or save failed, and how to mend it. Empty if it worked."]
            #[func]
            fn get_last_error(&self) -> GString {
                GString::from(&self.last_error)
            }

            #[func]
            fn _get_bool(&self, index: u32) -> bool {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func]
            fn _get_int(&self, index: u32) -> i64 {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func]
            fn _get_float(&self, index: u32) -> f64 {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func]
            fn _get_text(&self, index: u32) -> GString {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func]
            fn _get_curve(&self, index: u32) -> Option<Gd<godot::classes::Curve>> {
                self.values.get(index as usize).try_to().unwrap_or_default()
            }

            #[func(gd_self)]
            fn _set_setting(mut this: Gd<Self>, index: u32, value: Variant) {
                let watcher = this.callable("_reread_curves");
                let outcome = this.bind_mut().values.set(index as usize, &value, &watcher);
                match outcome {
                    Ok(()) => this.emit_changed(),
                    Err(message) => $crate::report::error(&this.upcast(), &message),
                }
            }

            #[func(gd_self)]
            fn _reread_curves(mut this: Gd<Self>) {
                this.bind_mut().values.reread_curves();
                this.emit_changed();
            }
        }

        impl $class {
            pub fn settings(&self) -> &$settings {
                &self.values.settings
            }

            pub fn register_settings() {
                let help = concat!($($help, "\n"),+);
                $crate::profile::register_profile::<Self, $settings>(help);
            }

            fn adopt(
                mut this: Gd<Self>,
                loaded: $crate::profile::toml::Outcome<$settings>,
            ) -> godot::global::Error {
                let watcher = this.callable("_reread_curves");
                let outcome = loaded.map(|it| this.bind_mut().values.replace(it, &watcher));
                let code = Self::conclude(this.clone(), outcome);
                if code == godot::global::Error::OK {
                    this.emit_changed();
                }
                code
            }

            fn conclude(
                mut this: Gd<Self>,
                outcome: $crate::profile::toml::Outcome<()>,
            ) -> godot::global::Error {
                let Err((code, message)) = outcome else {
                    this.bind_mut().last_error.clear();
                    return godot::global::Error::OK;
                };
                this.bind_mut().last_error.clone_from(&message);
                $crate::report::error(&this.upcast(), &message);
                code
            }
        }
    };
}
