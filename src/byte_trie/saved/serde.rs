//! With serde, a set is the bytes of `to_bytes`.

use crate::ByteTrie;
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};
use serde::{Serialize, Serializer};
use std::fmt;

impl Serialize for ByteTrie {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.to_bytes())
    }
}

impl<'de> Deserialize<'de> for ByteTrie {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_byte_buf(SavedBytes)
    }
}

struct SavedBytes;

impl<'de> Visitor<'de> for SavedBytes {
    type Value = ByteTrie;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the bytes of a saved set")
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<ByteTrie, E> {
        ByteTrie::from_bytes(bytes).map_err(E::custom)
    }

    /// JSON writes bytes as an array.
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<ByteTrie, A::Error> {
        let mut bytes = Vec::new();
        while let Some(byte) = items.next_element()? {
            bytes.push(byte);
        }
        self.visit_bytes(&bytes)
    }
}
