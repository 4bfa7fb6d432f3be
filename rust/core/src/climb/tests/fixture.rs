//! A level, a rig and a climber, run as the node would run them.

use glam::{Quat, Vec2, Vec3};

use crate::check::MotionCheck;
use crate::climb::{ClimbSettings, Climber, CollisionBody, Context, Event, Motion, Release};
use crate::holds::PlacedSet;
use crate::humanoid::loose;
use crate::motion::{Frame, aim, flatten};
use crate::rig::{
    BodyDimensions, BoneTransform, HumanoidPoser, Limb, LimbGoal, Measure, PoseGoals,
};
pub use crate::testing::Rig;
use crate::testing::box_triangles;
use crate::world::{ParryWorld, Solid, SupportId};

pub const TICK: f32 = 1.0 / 60.0;

/// Where a support is at a time.
type Path = fn(f32) -> Frame;

#[derive(Clone, Default)]
pub struct Level {
    pub world: ParryWorld,
    pub holds: Vec<PlacedSet>,
    pub movers: Vec<(SupportId, Path)>,
}

impl Level {
    /// Ground at height 0, and `boxes` by their least and greatest corners, all baked as one.
    pub fn of_boxes(boxes: &[([f32; 3], [f32; 3])]) -> Self {
        let triangles = boxes.iter().flat_map(|&(low, high)| corner_box(low, high));
        Self::of_triangles(triangles.collect())
    }

    pub fn of_triangles(mut triangles: Vec<[Vec3; 3]>) -> Self {
        triangles.extend(corner_box([-40.0, -1.0, -40.0], [40.0, 0.0, 40.0]));
        let mut level = Self::default();
        level.add(&triangles, Frame::IDENTITY);
        level
    }

    pub fn add(&mut self, triangles: &[[Vec3; 3]], frame: Frame) -> SupportId {
        let support = self.world.add_triangles(triangles, frame).unwrap();
        self.holds.push(PlacedSet::from_triangles(triangles, support));
        support
    }

    /// Adds a box, by its corners in its own space, that goes along `path`.
    pub fn with_mover(mut self, low: [f32; 3], high: [f32; 3], path: Path) -> Self {
        let support = self.add(&corner_box(low, high), path(0.0));
        self.movers.push((support, path));
        self
    }
}

pub fn corner_box(low: [f32; 3], high: [f32; 3]) -> Vec<[Vec3; 3]> {
    let (low, high) = (Vec3::from(low), Vec3::from(high));
    box_triangles(low.midpoint(high), high - low)
}

pub struct ClimbFixture {
    pub level: Level,
    pub climber: Climber,
    pub settings: ClimbSettings,
    /// At the soles, facing -Z.
    pub feet: Frame,
    pub velocity: Vec3,
    pub time: f32,
    /// The length of a tick, and how many frames are drawn in one.
    pub delta: f32,
    pub frames: u32,
    pub walls: Option<fn(SupportId) -> bool>,
    /// The body's up at a place. With `None` it is the up that the feet have.
    pub up: Option<fn(Vec3) -> Vec3>,
    pub events: Vec<Event>,
    /// When each of those came, unless a test has taken some out.
    pub event_times: Vec<f32>,
    pub check: MotionCheck,
    /// In world space, as last posed.
    pub bones: Vec<BoneTransform>,
    /// Each drawn frame's bones, once a test has set this.
    pub film: Option<Vec<Vec<BoneTransform>>>,
    pub auto_grab: bool,
    pub taken_hand: Option<Limb>,
    pub rig: Rig,
    /// The pose under the climb.
    clip: Vec<BoneTransform>,
    poser: HumanoidPoser,
    to_figure: BoneTransform,
}

impl ClimbFixture {
    pub fn new(level: &Level, rig: &Rig, feet: Vec3) -> Self {
        Self::sized(level, rig, feet, BodyDimensions::HUMAN_HEIGHT)
    }

    pub fn sized(level: &Level, rig: &Rig, feet: Vec3, height: f32) -> Self {
        let Rig { skeleton, humanoid, .. } = rig;
        let scale = height / Measure::new(skeleton, humanoid, 1.0).dims().height;
        Self {
            level: level.clone(),
            climber: Climber::default(),
            settings: ClimbSettings::default(),
            feet: Frame::at(feet),
            velocity: Vec3::ZERO,
            time: 0.0,
            delta: TICK,
            frames: 1,
            walls: None,
            up: None,
            events: Vec::new(),
            event_times: Vec::new(),
            check: MotionCheck::humanoid(skeleton, humanoid, scale),
            bones: Vec::new(),
            film: None,
            auto_grab: false,
            taken_hand: None,
            clip: skeleton.bones().iter().map(|bone| bone.rest).collect(),
            poser: HumanoidPoser::new(skeleton, humanoid, scale),
            to_figure: Measure::new(skeleton, humanoid, scale).to_figure,
            rig: rig.clone(),
        }
    }

    pub fn facing(mut self, degrees: f32) -> Self {
        self.feet.rotation = Quat::from_rotation_y(degrees.to_radians());
        self
    }

    /// Stands with its arms at its sides, since a rest pose holds them out into whatever is near.
    pub fn idling(mut self) -> Self {
        let hips = Frame::at(self.dims().hips);
        let limbs = self.with(|_, cx| {
            Limb::ALL.map(|limb| match limb.is_hand() {
                true => loose::hand(cx, limb, hips, 1.0),
                false => LimbGoal { pad: cx.dims.limb(limb).pad, ..LimbGoal::default() },
            })
        });
        let figure = PoseGoals { hips, limbs, ..PoseGoals::default() };
        for posed in self.poser.pose(&figure, 1.0, |_| BoneTransform::IDENTITY) {
            self.clip[posed.bone] = posed.pose;
        }
        self
    }

    pub fn dims(&self) -> &BodyDimensions {
        self.poser.dims()
    }

    pub fn body(&self) -> CollisionBody {
        let height = self.dims().height;
        let mut frame = self.feet * Frame::at(Vec3::Y * height / 2.0);
        if let Some(up) = self.up.map(|up| up(frame.position)) {
            frame.rotation = aim(flatten(frame.z(), up), up);
        }
        CollisionBody {
            frame,
            solid: Solid::Capsule { radius: height / 6.0, height },
            inner_radius: height / 6.0,
            figure: self.feet,
            velocity: self.velocity,
        }
    }

    pub fn with<T>(&mut self, act: impl FnOnce(&mut Climber, &Context) -> T) -> T {
        let (Level { world, holds, .. }, body) = (&self.level, self.body());
        let walls = self.walls.as_ref().map(|allows| allows as &dyn Fn(SupportId) -> bool);
        let animated = || {
            let bones = self.rig.skeleton.globals(BoneTransform::IDENTITY, |bone| self.clip[bone]);
            Some(self.poser.capture(|bone| bones[bone]))
        };
        let cx = Context::new(world, holds, &self.settings, self.poser.dims(), body)
            .with_walls(walls)
            .with_animated(&animated)
            .with_auto_grab(self.auto_grab)
            .with_taken_hand(self.taken_hand);
        let outcome = act(&mut self.climber, &cx);
        self.events.extend(std::iter::from_fn(|| self.climber.next_event()));
        self.event_times.resize(self.events.len(), self.time);
        outcome
    }

    pub fn try_grab(&mut self) -> bool {
        self.with(Climber::try_grab)
    }

    /// Grabs, and waits until the climber has settled.
    pub fn grab(&mut self) {
        assert!(self.try_grab(), "{}: {:?}", self.rig.name, self.climber.last_refusal());
        self.run(Vec2::ZERO, 0.7);
    }

    pub fn jump(&mut self, input: Vec2) -> Result<(), String> {
        let (jumped, motion) = self.with(|climber, cx| climber.jump(cx, input));
        self.apply(motion);
        ensure(jumped, &format!("a jump toward {input}: {:?}", self.climber.last_refusal()))
    }

    /// Jumps, and waits until the climber has landed near `place` and settled.
    pub fn leap(&mut self, input: Vec2, place: impl Fn(Vec3) -> bool) -> Result<(), String> {
        self.jump(input)?;
        self.go(Vec2::ZERO, 3.0, |fixture| place(fixture.hands()) && !fixture.climber.is_moving())?;
        self.run(Vec2::ZERO, 0.6);
        Ok(())
    }

    pub fn last_release(&self) -> Option<Release> {
        self.events.iter().rev().find_map(|event| match event {
            Event::Released(reason) => Some(*reason),
            _ => None,
        })
    }

    pub fn release(&mut self) {
        let motion = self.with(|climber, cx| climber.release(cx, Release::Requested));
        self.apply(motion);
    }

    fn apply(&mut self, motion: Option<Motion>) {
        if let Some(Motion { frame, velocity }) = motion {
            self.feet = frame * Frame::at(Vec3::NEG_Y * self.dims().height / 2.0);
            self.velocity = velocity;
        }
    }

    /// One tick with no posing.
    pub fn step(&mut self, input: Vec2) {
        self.time += self.delta;
        for (support, path) in &self.level.movers {
            self.level.world.place(*support, path(self.time));
        }
        let delta = self.delta;
        let motion = self.with(|climber, cx| climber.step(cx, input, delta));
        self.apply(motion);
    }

    pub fn tick(&mut self, input: Vec2) {
        let before = self.feet;
        self.step(input);
        for frame in 1..=self.frames {
            let between = frame as f32 / self.frames as f32;
            for (support, path) in &self.level.movers {
                let last = path(self.time - self.delta);
                self.level.world.place(*support, part_way(last, path(self.time), between));
            }
            self.draw(part_way(before, self.feet, between), between);
        }
    }

    fn draw(&mut self, feet: Frame, between: f32) {
        let skeleton = &self.rig.skeleton;
        let mut locals = self.clip.clone();
        let animated = skeleton.globals(BoneTransform::IDENTITY, |bone| locals[bone]);
        if let Some((figure, weight)) = self.climber.figure(&self.level.world, feet, between) {
            for posed in self.poser.pose(&figure, weight, |bone| animated[bone]) {
                locals[posed.bone] = posed.pose;
            }
        }
        self.bones =
            skeleton.globals(BoneTransform::new(feet, 1.0) * self.to_figure, |bone| locals[bone]);
        self.film.iter_mut().for_each(|film| film.push(self.bones.clone()));
        let planted = Limb::ALL.map(|limb| self.climber.is_planted(limb));
        self.check.observe(
            &self.bones,
            &planted,
            &self.level.world,
            self.delta / self.frames as f32,
        );
    }

    /// Goes on as a game would in the open: it falls, and stops at height `ground`.
    pub fn fall(&mut self, ground: f32, seconds: f32) {
        for _ in 0..(seconds / self.delta).round() as u32 {
            if !self.climber.is_climbing() {
                self.velocity.y -= Context::EARTH_GRAVITY * self.delta;
                self.feet.position += self.velocity * self.delta;
                if self.feet.position.y < ground {
                    (self.feet.position.y, self.velocity.y) = (ground, 0.0);
                }
            }
            self.tick(Vec2::ZERO);
        }
    }

    pub fn run(&mut self, input: Vec2, seconds: f32) {
        (0..(seconds / self.delta).round() as u32).for_each(|_| self.tick(input));
    }

    /// Climbs until `done`, and says whether that came within `seconds`.
    pub fn run_until(&mut self, input: Vec2, seconds: f32, done: impl Fn(&Self) -> bool) -> bool {
        (0..(seconds / self.delta) as u32).any(|_| {
            self.tick(input);
            done(self)
        })
    }

    /// Midway between the hands.
    pub fn hands(&self) -> Vec3 {
        Limb::HANDS
            .iter()
            .map(|&hand| self.climber.limb_position(hand).unwrap_or(Vec3::NAN))
            .sum::<Vec3>()
            / 2.0
    }

    /// Climbs by `input` until `done`, or says where it stopped.
    pub fn go(
        &mut self,
        input: Vec2,
        seconds: f32,
        done: impl Fn(&Self) -> bool,
    ) -> Result<(), String> {
        if self.run_until(input, seconds, done) {
            return Ok(());
        }
        let (state, refusal) = (self.climber.state(), self.climber.last_refusal());
        Err(format!(
            "going {input} it stopped with hands at {:.2}, {state:?}, {refusal:?}",
            self.hands()
        ))
    }

    pub fn farthest_between(a: &[BoneTransform], b: &[BoneTransform]) -> f32 {
        a.iter().zip(b).map(|(a, b)| a.position.distance(b.position)).fold(0.0, f32::max)
    }

    pub fn bar(&self) -> Result<(), String> {
        let failures = self.check.figures().failures();
        if failures.is_empty() { Ok(()) } else { Err(failures.join("; ")) }
    }
}

fn part_way(from: Frame, to: Frame, share: f32) -> Frame {
    if share < 1.0 { from.lerp(to, share) } else { to }
}

/// Runs a scenario on every rig, holds each to the motion bar, and reports all that fail.
pub fn on_every_rig(
    level: &Level,
    feet: Vec3,
    scenario: impl Fn(&mut ClimbFixture) -> Result<(), String>,
) {
    let outcome = |rig: &Rig| {
        let mut fixture = ClimbFixture::new(level, rig, feet);
        fixture.tick(Vec2::ZERO);
        scenario(&mut fixture)
            .and_then(|()| fixture.bar())
            .err()
            .map(|failure| format!("{}: {failure}", rig.name))
    };
    let failures: Vec<_> = Rig::all().iter().filter_map(outcome).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

pub fn ensure(holds: bool, what: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("not so: {what}")) }
}
