//! Looks over every number and name in a state, whatever its type, by pretending to serialise it.

use std::fmt;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;
use serde::ser::{self, Serialize};

/// Far beyond any length, speed or time in a game, and small enough to be cubed.
pub const LARGEST_NUMBER: f32 = 1e9;

/// Whether each number is finite and of a likely size, and each quaternion is a rotation.
pub fn makes_sense(state: &impl Serialize) -> bool {
    state.serialize(&mut NumberCheck::default()).is_ok()
}

/// A hash of the names of its fields and variants, in order. `None` unless it makes sense.
pub fn layout_of(state: &impl Serialize) -> Option<u32> {
    let mut check = NumberCheck::default();
    state.serialize(&mut check).ok().map(|()| check.names.finish() as u32)
}

#[derive(Default)]
struct NumberCheck {
    names: FxHasher,
    /// Inside a vector, matrix or quaternion: its name, and the sum of its squares so far.
    inside: Option<(&'static str, f64)>,
}

#[derive(Debug)]
struct BadNumber;

type Verdict<T = ()> = Result<T, BadNumber>;

impl fmt::Display for BadNumber {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a number makes no sense")
    }
}

impl std::error::Error for BadNumber {}

impl ser::Error for BadNumber {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self
    }
}

/// Methods that find nothing wrong. Each gives `()`, or the check for the parts that follow.
macro_rules! pass {
    ($($method:ident($($argument:ty),*)),+) => {
        $(fn $method(self, $(_: $argument),*) -> Verdict { Ok(()) })+
    };
    (parts: $($method:ident($($argument:ty),*)),+) => {
        $(fn $method(self, $(_: $argument),*) -> Verdict<Self> { Ok(self) })+
    };
    (inner: $($method:ident($($argument:ty),*)),+) => {
        $(fn $method<T: Serialize + ?Sized>(self, $(_: $argument,)* value: &T) -> Verdict {
            value.serialize(self)
        })+
    };
}

type Label = &'static str;

impl ser::Serializer for &mut NumberCheck {
    type Ok = ();
    type Error = BadNumber;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = ser::Impossible<(), BadNumber>;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    fn serialize_f32(self, number: f32) -> Verdict {
        // By itself, the greatest number stands for "never" or "no limit".
        let is_never = number.abs() == f32::MAX && self.inside.is_none();
        if is_never { Ok(()) } else { self.serialize_f64(number.into()) }
    }

    fn serialize_f64(self, number: f64) -> Verdict {
        self.inside.iter_mut().for_each(|(_, squares)| *squares += number * number);
        (number.abs() <= f64::from(LARGEST_NUMBER)).then_some(()).ok_or(BadNumber)
    }

    fn serialize_tuple_struct(self, name: Label, _: usize) -> Verdict<Self> {
        self.inside = Some((name, 0.0));
        Ok(self)
    }

    fn serialize_unit_variant(self, _: Label, _: u32, variant: Label) -> Verdict {
        variant.hash(&mut self.names);
        Ok(())
    }

    /// A map's order could differ from run to run, so no state has one.
    fn serialize_map(self, _: Option<usize>) -> Verdict<Self::SerializeMap> {
        Err(BadNumber)
    }

    pass! {
        serialize_bool(bool), serialize_char(char), serialize_str(&str), serialize_bytes(&[u8]),
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64),
        serialize_none(), serialize_unit(), serialize_unit_struct(Label)
    }
    pass! {
        parts: serialize_seq(Option<usize>), serialize_tuple(usize), serialize_struct(Label, usize),
        serialize_tuple_variant(Label, u32, Label, usize),
        serialize_struct_variant(Label, u32, Label, usize)
    }
    pass! {
        inner: serialize_some(), serialize_newtype_struct(Label),
        serialize_newtype_variant(Label, u32, Label)
    }
}

macro_rules! judge_parts {
    ($($kind:ident::$method:ident($($key:ident)?)),+) => {$(
        impl ser::$kind for &mut NumberCheck {
            type Ok = ();
            type Error = BadNumber;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Label,)? value: &T) -> Verdict {
                $($key.hash(&mut self.names);)?
                value.serialize(&mut **self)
            }

            fn end(self) -> Verdict {
                match self.inside.take() {
                    Some(("Quat", squares)) if !(0.9..1.1).contains(&squares) => Err(BadNumber),
                    _ => Ok(()),
                }
            }
        }
    )+};
}

judge_parts! {
    SerializeSeq::serialize_element(), SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(), SerializeTupleVariant::serialize_field(),
    SerializeStruct::serialize_field(name), SerializeStructVariant::serialize_field(name)
}
