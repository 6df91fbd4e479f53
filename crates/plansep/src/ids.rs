//! Typed indices into flat arrays.

use std::fmt;
use std::num::TryFromIntError;
use std::ops::{Index, IndexMut};

/// Marks an empty slot in an array of raw indices.
pub(crate) const NONE: u32 = u32::MAX;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The one with this number, counted from 0.
            #[inline]
            pub const fn new(number: u32) -> Self {
                Self(number)
            }

            /// Its number, counted from 0.
            #[inline]
            pub const fn number(self) -> u32 {
                self.0
            }

            /// Its number, as an array index.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<u32> for $name {
            #[inline]
            fn from(number: u32) -> Self {
                Self(number)
            }
        }

        impl TryFrom<usize> for $name {
            type Error = TryFromIntError;
            #[inline]
            fn try_from(index: usize) -> Result<Self, Self::Error> {
                u32::try_from(index).map(Self)
            }
        }

        /// Its number, counted from 0.
        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                self.0.fmt(out)
            }
        }

        id!(@into $name, u32);
        id!(@into $name, u64);
        id!(@into $name, usize);
        id!(@index $name, [T]);
        id!(@index $name, Vec<T>);
    };
    (@into $name:ident, $integer:ty) => {
        impl From<$name> for $integer {
            #[inline]
            fn from(id: $name) -> Self {
                id.0 as Self
            }
        }
    };
    (@index $name:ident, $array:ty) => {
        impl<T> Index<$name> for $array {
            type Output = T;
            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> IndexMut<$name> for $array {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}

id! {
    /// A vertex. It indexes slices and vectors directly.
    Vertex
}
id! {
    /// One direction of an edge. A vertex's darts are consecutive; in an embedding they run clockwise.
    Dart
}
id! {
    /// A face of an embedding.
    Face
}

impl Vertex {
    pub(crate) const NONE: Self = Self(NONE);
}

impl Dart {
    pub(crate) const NONE: Self = Self(NONE);
}
