//! Looks over every number in a state, whatever its type, by pretending to serialise it.

use std::fmt;

use serde::ser::{self, Serialize};

/// Far beyond any length, speed or time in a game, and small enough to be cubed.
pub const LARGEST_NUMBER: f32 = 1e9;

/// Whether each number is finite and of a likely size, and each quaternion is a rotation.
pub fn makes_sense(state: &impl Serialize) -> bool {
    state.serialize(&mut Judge::default()).is_ok()
}

#[derive(Default)]
struct Judge {
    /// Inside a vector, matrix or quaternion: its name, and the sum of its squares so far.
    inside: Option<(&'static str, f64)>,
}

#[derive(Debug)]
struct Nonsense;

type Verdict<T = ()> = Result<T, Nonsense>;

impl fmt::Display for Nonsense {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a number makes no sense")
    }
}

impl std::error::Error for Nonsense {}

impl ser::Error for Nonsense {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self
    }
}

/// Methods that find nothing wrong. Each gives `()`, or the judge for the parts that follow.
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

impl ser::Serializer for &mut Judge {
    type Ok = ();
    type Error = Nonsense;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = ser::Impossible<(), Nonsense>;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    fn serialize_f32(self, number: f32) -> Verdict {
        // By itself, the greatest number stands for "never" or "no limit".
        let is_never = number.abs() == f32::MAX && self.inside.is_none();
        if is_never { Ok(()) } else { self.serialize_f64(number.into()) }
    }

    fn serialize_f64(self, number: f64) -> Verdict {
        self.inside.iter_mut().for_each(|(_, squares)| *squares += number * number);
        (number.abs() <= f64::from(LARGEST_NUMBER)).then_some(()).ok_or(Nonsense)
    }

    fn serialize_tuple_struct(self, name: Label, _: usize) -> Verdict<Self> {
        self.inside = Some((name, 0.0));
        Ok(self)
    }

    /// A map's order could differ from run to run, so no state has one.
    fn serialize_map(self, _: Option<usize>) -> Verdict<Self::SerializeMap> {
        Err(Nonsense)
    }

    pass! {
        serialize_bool(bool), serialize_char(char), serialize_str(&str), serialize_bytes(&[u8]),
        serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64),
        serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64),
        serialize_none(), serialize_unit(), serialize_unit_struct(Label),
        serialize_unit_variant(Label, u32, Label)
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
    ($($kind:ident::$method:ident($($key:ty)?)),+) => {$(
        impl ser::$kind for &mut Judge {
            type Ok = ();
            type Error = Nonsense;

            fn $method<T: Serialize + ?Sized>(&mut self, $(_: $key,)? value: &T) -> Verdict {
                value.serialize(&mut **self)
            }

            fn end(self) -> Verdict {
                match self.inside.take() {
                    Some(("Quat", squares)) if !(0.9..1.1).contains(&squares) => Err(Nonsense),
                    _ => Ok(()),
                }
            }
        }
    )+};
}

judge_parts! {
    SerializeSeq::serialize_element(), SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(), SerializeTupleVariant::serialize_field(),
    SerializeStruct::serialize_field(Label), SerializeStructVariant::serialize_field(Label)
}
