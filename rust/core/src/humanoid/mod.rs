//! One humanoid body, shared by every move that poses one.
//!
//! A move sends the limbs to their [`Contacts`] and says what it intends in a [`PostureGoal`]. The
//! [`PosePipeline`] does the rest. All of it works in a space whose +Y is the body's up.

mod contacts;
mod context;
mod ground;
mod history;
mod limits;
mod pipeline;
pub mod posture;
mod secondary;
mod snapshot;

pub use contacts::{Contact, Contacts, Effector, Flight, clear_arc, foothold, loose};
pub use context::{BodyContext, BodyStyle, CollisionBody};
pub use ground::is_ground;
pub use history::PoseHistory;
pub use limits::{SwivelSearch, arm_clearance};
pub use pipeline::{PoseJob, PosePipeline};
pub use posture::{KeyPose, PostureGoal, PostureStyle};
pub use secondary::{FollowThrough, Oscillator};
pub use snapshot::PoseSnapshot;
