//! A wall, a rig and a ragdoll, run as the node would run them.

use glam::{Vec2, Vec3};

use crate::check::MotionCheck;
use crate::climb::{ClimbSettings, CollisionBody, Context, Refusal};
use crate::holds::PlacedSet;
use crate::motion::Frame;
use crate::ragdoll::{Drawing, Event, LimbState, Ragdoll, RagdollSettings, Scene, Strategy};
use crate::rig::{BoneTransform, HumanoidPoser, Limb, Measure};
use crate::testing::Rig;
use crate::world::{ParryWorld, Solid, SupportId};

pub const PRESETS: [&str; 5] =
    ["crosswise", "frog", "three_to_one", "staggered_frog", "late_leg_frog"];

pub fn preset(name: &str) -> Strategy {
    crate::settings::from_preset(name).unwrap()
}

pub struct RagdollFixture {
    pub world: ParryWorld,
    pub wall: SupportId,
    pub holds: Vec<PlacedSet>,
    pub settings: RagdollSettings,
    pub ragdoll: Option<Ragdoll>,
    pub drawing: Drawing,
    pub feet: Frame,
    pub tick: f32,
    pub time: f32,
    pub events: Vec<(f32, Event)>,
    pub check: MotionCheck,
    pub greatest_strain: f32,
    rig: Rig,
    clip: Vec<BoneTransform>,
    poser: HumanoidPoser,
    to_figure: BoneTransform,
}

impl RagdollFixture {
    /// The ground, and a wall 200 m high whose face is at z = 0.
    pub fn new(rig: &Rig, height: f32) -> Self {
        let Rig { skeleton, humanoid, .. } = rig;
        let scale = height / Measure::new(skeleton, humanoid, 1.0).dims().height;
        let mut world = ParryWorld::default();
        world.add_box(Vec3::NEG_Y, Vec3::new(80.0, 2.0, 80.0));
        let mut poser = HumanoidPoser::new(skeleton, humanoid, scale);
        Self {
            wall: world.add_box(Vec3::NEG_Z, Vec3::new(40.0, 400.0, 2.0)),
            world,
            holds: Vec::new(),
            settings: RagdollSettings::default(),
            ragdoll: None,
            drawing: Drawing::default(),
            feet: Frame::at(Vec3::Z * 0.3 * height),
            tick: 1.0 / 60.0,
            time: 0.0,
            events: Vec::new(),
            check: MotionCheck::humanoid(skeleton, humanoid, scale),
            greatest_strain: 0.0,
            clip: rig.standing(&mut poser),
            poser,
            to_figure: Measure::new(skeleton, humanoid, scale).to_figure,
            rig: rig.clone(),
        }
    }

    pub fn adult() -> Self {
        Self::new(&Rig::adult(), 1.8)
    }

    pub fn with<T>(
        &mut self,
        act: impl FnOnce(&Scene, &mut Option<Ragdoll>, &mut Drawing) -> T,
    ) -> T {
        let (dims, height) = (self.poser.dims(), self.poser.dims().height);
        let body = CollisionBody {
            frame: self.feet.moved(Vec3::Y * height / 2.0),
            solid: Solid::Capsule { radius: height / 6.0, height },
            inner_radius: height / 6.0,
            figure: self.feet,
            velocity: Vec3::ZERO,
        };
        let settings = &ClimbSettings::default();
        let cx = &Context::new(&self.world, &self.holds, settings, dims, body);
        let scene = Scene {
            cx,
            scenery: &self.world,
            settings: &self.settings,
            gravity: Vec3::NEG_Y * 9.8,
        };
        act(&scene, &mut self.ragdoll, &mut self.drawing)
    }

    pub fn try_start(&mut self, name: &str) -> Result<(), Refusal> {
        let rules = preset(name).rules().unwrap();
        self.ragdoll =
            Some(self.with(|scene, _, drawing| Ragdoll::start(scene, rules, drawing, None))?);
        Ok(())
    }

    pub fn started(mut self, name: &str) -> Self {
        self.try_start(name).unwrap_or_else(|why| panic!("{}: {why:?}", self.rig.name));
        self
    }

    pub fn doll(&mut self) -> &mut Ragdoll {
        self.ragdoll.as_mut().unwrap()
    }

    pub fn center(&self) -> Vec3 {
        self.ragdoll.as_ref().unwrap().center_of_mass()
    }

    pub fn step(&mut self, input: Vec2) {
        let tick = self.tick;
        let motion = self
            .with(|scene, ragdoll, drawing| ragdoll.as_mut()?.step(scene, drawing, input, tick));
        self.feet = motion.unwrap().frame.moved(Vec3::NEG_Y * self.poser.dims().height / 2.0);
        self.time += tick;
        while let Some(event) = self.doll().next_event() {
            self.events.push((self.time, event));
        }
        for limb in Limb::ALL {
            self.greatest_strain = self.doll().strain(limb).max(self.greatest_strain);
        }
        let skeleton = &self.rig.skeleton;
        let mut pose = self.clip.clone();
        if let Some((figure, weight)) = self.drawing.figure(&self.world, self.feet, 1.0) {
            let animated =
                |bone| skeleton.globals(BoneTransform::IDENTITY, |it| self.clip[it])[bone];
            self.poser.pose(&figure, weight, animated).for_each(|it| pose[it.bone] = it.pose);
        }
        let root = BoneTransform {
            position: self.feet.position,
            rotation: self.feet.rotation,
            scale: 1.0,
        };
        let bones = skeleton.globals(root * self.to_figure, |bone| pose[bone]);
        self.check.observe(
            &bones,
            &Limb::ALL.map(|limb| self.drawing.is_planted(limb)),
            &self.world,
            tick,
        );
    }

    /// Gives how far the centre of mass went.
    pub fn run(&mut self, input: Vec2, seconds: f32) -> Vec3 {
        let from = self.center();
        (0..(seconds / self.tick).round() as u32).for_each(|_| self.step(input));
        self.center() - from
    }

    /// When each limb entered `state`.
    pub fn times(&self, wanted: LimbState) -> [Vec<f32>; 4] {
        Limb::ALL.map(|limb| {
            let entered = Event::LimbChanged { limb, state: wanted };
            self.events.iter().filter(|it| it.1 == entered).map(|it| it.0).collect()
        })
    }

    pub fn assert_bar(&self, what: &str) {
        assert_eq!(self.check.figures().failures(), [""; 0], "{what}, {}", self.rig.name);
    }
}
