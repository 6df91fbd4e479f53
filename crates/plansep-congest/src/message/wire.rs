//! How values become bits.

use crate::{Decoder, Encoder};

/// A type that can cross an edge. [`wire!`](crate::wire!) implements it for structs and enums.
///
/// | Type | Bits |
/// |---|---|
/// | `()` | 0 |
/// | `bool` | 1 |
/// | `u8` | 8 |
/// | `u32`, `u64`, `usize`, `u128` | word + 1 for each word that the value needs |
/// | `i64`, `i128` | the same, with the sign as the lowest bit |
/// | `Option<T>` | 1, and the value if there is one |
/// | `Result<T, E>` | 1, and the value or the error |
/// | `String` | as a `Vec` of its bytes |
/// | `Box<T>`, tuples, `[T; N]` | the sum of the parts |
/// | `Vec<T>` | the length as a number, and at least 1 for each item |
///
/// A whole message costs at least 1 bit.
pub trait Wire: Sized {
    /// Appends the value's bits.
    fn encode(&self, out: &mut Encoder);

    /// Reads what [`encode`](Self::encode) wrote. On anything else, call [`Decoder::reject`] and return any value.
    fn decode(input: &mut Decoder) -> Self;
}

/// Implements [`Wire`] for types that are one call of the encoder.
macro_rules! scalars {
    ($($type:ty: |$value:ident, $out:ident| $encode:expr, |$input:ident| $decode:expr;)*) => {$(
        impl Wire for $type {
            #[inline]
            fn encode(&self, $out: &mut Encoder) {
                let $value = *self;
                $encode
            }

            #[inline]
            fn decode($input: &mut Decoder) -> Self {
                $decode
            }
        }
    )*};
}

scalars! {
    (): |_unit, _out| (), |_input| ();
    bool: |value, out| out.bits(value.into(), 1), |input| input.bits(1) == 1;
    u8: |value, out| out.bits(value.into(), 8), |input| input.bits(8) as u8;
    u32: |value, out| out.number(value.into()), |input| narrow(input.number(), input);
    u64: |value, out| out.number(value.into()), |input| narrow(input.number(), input);
    usize: |value, out| out.number(value as u128), |input| narrow(input.number(), input);
    u128: |value, out| out.number(value), |input| input.number();
    i64: |value, out| out.number(zigzag(value.into())), |input| narrow(unzigzag(input.number()), input);
    i128: |value, out| out.number(zigzag(value)), |input| unzigzag(input.number());
}

#[inline]
fn narrow<Wide, T: TryFrom<Wide> + Default>(value: Wide, input: &mut Decoder) -> T {
    T::try_from(value).unwrap_or_else(|_| {
        input.reject();
        T::default()
    })
}

#[inline]
fn zigzag(value: i128) -> u128 {
    ((value << 1) ^ (value >> 127)) as u128
}

#[inline]
fn unzigzag(value: u128) -> i128 {
    (value >> 1) as i128 ^ -((value & 1) as i128)
}

impl<T: Wire> Wire for Option<T> {
    #[inline]
    fn encode(&self, out: &mut Encoder) {
        self.is_some().encode(out);
        if let Some(value) = self {
            value.encode(out);
        }
    }

    #[inline]
    fn decode(input: &mut Decoder) -> Self {
        bool::decode(input).then(|| T::decode(input))
    }
}

impl<T: Wire, E: Wire> Wire for Result<T, E> {
    fn encode(&self, out: &mut Encoder) {
        self.is_ok().encode(out);
        match self {
            Ok(value) => value.encode(out),
            Err(error) => error.encode(out),
        }
    }

    fn decode(input: &mut Decoder) -> Self {
        if bool::decode(input) { Ok(T::decode(input)) } else { Err(E::decode(input)) }
    }
}

impl<T: Wire> Wire for Box<T> {
    fn encode(&self, out: &mut Encoder) {
        T::encode(self, out);
    }

    fn decode(input: &mut Decoder) -> Self {
        Self::new(T::decode(input))
    }
}

impl Wire for String {
    fn encode(&self, out: &mut Encoder) {
        self.len().encode(out);
        self.bytes().for_each(|byte| byte.encode(out));
    }

    fn decode(input: &mut Decoder) -> Self {
        Self::from_utf8(Vec::decode(input)).unwrap_or_else(|_| {
            input.reject();
            Self::new()
        })
    }
}

impl<T: Wire, const N: usize> Wire for [T; N] {
    #[inline]
    fn encode(&self, out: &mut Encoder) {
        self.iter().for_each(|item| item.encode(out));
    }

    #[inline]
    fn decode(input: &mut Decoder) -> Self {
        std::array::from_fn(|_| T::decode(input))
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn encode(&self, out: &mut Encoder) {
        self.len().encode(out);
        self.iter().for_each(|item| out.item(item));
    }

    fn decode(input: &mut Decoder) -> Self {
        let len = usize::decode(input);
        // An item takes at least a bit, which bounds what a damaged length can reserve.
        let mut items = Self::with_capacity(len.min(input.bits_left()));
        items.extend((0..len).map_while(|_| input.item()));
        if items.len() < len {
            input.reject();
        }
        items
    }
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Wire),*> Wire for ($($part,)*) {
            #[inline]
            fn encode(&self, out: &mut Encoder) {
                $(self.$index.encode(out);)*
            }

            #[inline]
            fn decode(input: &mut Decoder) -> Self {
                ($($part::decode(input),)*)
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}

/// Defines structs and enums together with their [`Wire`] implementations.
///
/// A struct has named fields and costs their sum. An enum has unit variants or variants with named
/// fields, and its tag costs ⌈log₂ variants⌉ bits.
///
/// ```
/// plansep_congest::wire! {
///     #[derive(Clone, Copy)]
///     pub struct Claim { pub origin: u32, part: Option<u64> }
///
///     enum Wave { Flood { claim: Claim, hops: u32 }, Done }
/// }
/// ```
#[macro_export]
macro_rules! wire {
    () => {};
    (
        $(#[$meta:meta])* $vis:vis struct $name:ident {
            $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $type:ty),* $(,)?
        }
        $($rest:tt)*
    ) => {
        $(#[$meta])* $vis struct $name { $($(#[$field_meta])* $field_vis $field: $type),* }

        impl $crate::Wire for $name {
            #[inline]
            fn encode(&self, _out: &mut $crate::Encoder) {
                $($crate::Wire::encode(&self.$field, _out);)*
            }

            #[inline]
            fn decode(_input: &mut $crate::Decoder) -> Self {
                Self { $($field: $crate::Wire::decode(_input)),* }
            }
        }

        $crate::wire! { $($rest)* }
    };
    (
        $(#[$meta:meta])* $vis:vis enum $name:ident {
            $(
                $(#[$variant_meta:meta])* $variant:ident
                $({ $($(#[$field_meta:meta])* $field:ident: $type:ty),* $(,)? })?
            ),+ $(,)?
        }
        $($rest:tt)*
    ) => {
        $(#[$meta])* $vis enum $name {
            $($(#[$variant_meta])* $variant $({ $($(#[$field_meta])* $field: $type),* })?),+
        }

        const _: () = {
            #[allow(clippy::enum_variant_names)]
            enum __Tag { $($variant),+ }
            const __TAGS: &[__Tag] = &[$(__Tag::$variant),+];
            const __TAG_BITS: u32 = __TAGS.len().next_power_of_two().ilog2();

            impl $crate::Wire for $name {
                #[inline]
                fn encode(&self, out: &mut $crate::Encoder) {
                    match self {
                        $(Self::$variant $({ $($field),* })? => {
                            out.bits(__Tag::$variant as u64, __TAG_BITS);
                            $($($crate::Wire::encode($field, out);)*)?
                        })+
                    }
                }

                #[inline]
                fn decode(input: &mut $crate::Decoder) -> Self {
                    let tag = __TAGS.get(input.bits(__TAG_BITS) as usize).unwrap_or_else(|| {
                        input.reject();
                        &__TAGS[0]
                    });
                    match tag {
                        $(__Tag::$variant => Self::$variant $({ $($field: $crate::Wire::decode(input)),* })?),+
                    }
                }
            }
        };

        $crate::wire! { $($rest)* }
    };
}
