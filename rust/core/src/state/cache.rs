//! The part of a state that a node can do without.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::sense::layout_of;

/// Private types, such as springs and solved joints, saved as they are so that a replay is exact.
/// The format promises nothing about them. They load as `None` once their layout has changed, and
/// the node then rebuilds them from the rest of its state.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cache<T>(pub Option<T>);

impl<T: Serialize> Serialize for Cache<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        // The number check has to see inside.
        if out.is_human_readable() {
            return self.0.serialize(out);
        }
        let packed = |value: &T| Some((layout_of(value)?, postcard::to_stdvec(value).ok()?));
        let (layout, bytes) = self.0.as_ref().and_then(packed).unwrap_or_default();
        (layout, Bytes(&bytes)).serialize(out)
    }
}

impl<'de, T: Serialize + DeserializeOwned> Deserialize<'de> for Cache<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let (layout, bytes) = <(u32, &[u8])>::deserialize(from)?;
        let unpacked =
            postcard::take_from_bytes::<T>(bytes).ok().filter(|(_, rest)| rest.is_empty());
        Ok(Self(unpacked.map(|(value, _)| value).filter(|value| layout_of(value) == Some(layout))))
    }
}

/// A plain slice would be written a byte at a time.
struct Bytes<'a>(&'a [u8]);

impl Serialize for Bytes<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_bytes(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    mod before {
        #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        pub struct Springs {
            pub lean: f32,
            pub sink: f32,
        }
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Springs {
        sink: f32,
        lean: f32,
    }

    #[test]
    fn a_cache_loads_while_its_layout_stands_and_never_hides_what_follows() {
        let saved = (Cache(Some(before::Springs { lean: 1.0, sink: 2.0 })), 7_u8);
        let bytes = postcard::to_stdvec(&saved).unwrap();
        assert_eq!(postcard::from_bytes(&bytes), Ok(saved));
        assert_eq!(postcard::from_bytes(&bytes), Ok((Cache::<Springs>(None), 7_u8)));
        assert_eq!(postcard::from_bytes(&bytes), Ok((Cache::<[f32; 3]>(None), 7_u8)));
    }
}
