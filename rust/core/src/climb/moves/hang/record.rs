//! A hang as it is saved.

use serde::{Deserialize, Serialize};

use super::Hang;
use crate::climb::Context;
use crate::climb::ledge::HangStance;
use crate::climb::saved::GripRecord;
use crate::humanoid::Contacts;
use crate::rig::Limb;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HangRecord {
    /// Where each hand is, or is going.
    pub grips: [GripRecord; 2],
    pub last_mover: Limb,
}

impl Hang {
    pub fn record(&self) -> HangRecord {
        HangRecord { grips: self.grips.map(GripRecord::from), last_mover: self.last_mover }
    }
}

impl HangRecord {
    pub fn resume(&self, cx: &Context, contacts: &Contacts) -> Option<Hang> {
        let grips = [self.grips[0].resume(cx)?, self.grips[1].resume(cx)?];
        let hang = Hang::new(cx, grips, &HangStance::plan(cx, &grips).ok()?);
        let is_braced = contacts.destinations()[2..].iter().any(Option::is_some);
        Some(Hang { last_mover: self.last_mover, is_braced, ..hang })
    }
}
