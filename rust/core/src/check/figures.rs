//! The worst of each measure, beside its bar.

use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct Worst {
    pub measure: &'static str,
    pub value: f32,
    pub bar: f32,
    unit: &'static str,
    bone: String,
    frame: u32,
}

impl Worst {
    fn new(measure: &'static str, bar: f32, unit: &'static str) -> Self {
        Self { measure, value: 0.0, bar, unit, bone: String::new(), frame: 0 }
    }

    pub fn is_missed(&self) -> bool {
        self.value > self.bar
    }

    pub(super) fn note(&mut self, value: f32, bone: &str, frame: u32) {
        if value > self.value {
            self.value = value;
            self.frame = frame;
            bone.clone_into(&mut self.bone);
        }
    }
}

impl fmt::Display for Worst {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { measure, value, bar, unit, bone, frame } = self;
        write!(out, "{measure} {value:.4}{unit} (bar {bar:.4}, {bone}, frame {frame})")
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    pub frames: u32,
    /// Frames with a bone that is not finite.
    pub broken_frames: u32,
    /// How many times a limb was planted.
    pub contacts: u32,
    /// Of a planted pad over one contact, in its support's space.
    pub drift: Worst,
    /// Between a planted pad and the nearest surface.
    pub gap: Worst,
    /// Of a planted pad from lying on that surface.
    pub tilt: Worst,
    /// Of a joint inside geometry.
    pub depth: Worst,
    /// Of any point of a limb's bones inside geometry.
    pub limb_depth: Worst,
    /// The change in a limb bone's length.
    pub stretch: Worst,
    /// Of a bone, in a sixtieth of a second.
    pub turn: Worst,
    /// Of an elbow or knee: backward, and for a humanoid sideways too.
    pub wrong_bend: Worst,
}

impl Figures {
    /// `size` is the rig's, beside an adult's.
    pub(super) fn new(size: f32, drift_bar: f32) -> Self {
        Self {
            frames: 0,
            broken_frames: 0,
            contacts: 0,
            drift: Worst::new("drift", drift_bar, " m"),
            gap: Worst::new("gap", 0.03 * size, " m"),
            tilt: Worst::new("tilt", 35.0, "°"),
            depth: Worst::new("depth", 0.02 * size, " m"),
            limb_depth: Worst::new("limb_depth", 0.02 * size, " m"),
            stretch: Worst::new("stretch", 0.1, "%"),
            turn: Worst::new("turn", 30.0, "°"),
            wrong_bend: Worst::new("wrong_bend", 15.0, "°"),
        }
    }

    pub fn measures(&self) -> [&Worst; 8] {
        [
            &self.drift,
            &self.gap,
            &self.tilt,
            &self.depth,
            &self.limb_depth,
            &self.stretch,
            &self.turn,
            &self.wrong_bend,
        ]
    }

    /// Each way in which the motion missed the bar. Having seen no frame or no contact is one.
    pub fn failures(&self) -> Vec<String> {
        self.failures_of(&self.measures().map(|worst| worst.measure))
    }

    /// The same for the named measures alone, such as those of a motion that plants no limb.
    pub fn failures_of(&self, names: &[&str]) -> Vec<String> {
        let mut failures = Vec::new();
        for name in names {
            match self.measures().into_iter().find(|worst| worst.measure == *name) {
                Some(worst) => failures.extend(worst.is_missed().then(|| worst.to_string())),
                None => failures.push(format!("there is no measure `{name}`")),
            }
        }
        if names.is_empty() {
            failures.push("no measure was named".to_owned());
        }
        let of_contacts = [&self.drift, &self.gap, &self.tilt];
        if self.contacts == 0 && of_contacts.iter().any(|worst| names.contains(&worst.measure)) {
            failures.push("no contact was seen".to_owned());
        }
        if self.frames == 0 {
            failures.push("no frame was seen".to_owned());
        }
        if self.broken_frames > 0 {
            failures.push(format!("{} frames had a bone that is not finite", self.broken_frames));
        }
        failures
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} frames, {} contacts", self.frames, self.contacts)?;
        self.measures().iter().try_for_each(|worst| {
            write!(out, ", {} {:.4}{}", worst.measure, worst.value, worst.unit)
        })
    }
}
