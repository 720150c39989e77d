//! `&`, `|`, `-` and `^`, with their assigning forms, for any of the sets.

/// Takes the generics in brackets, and then the type.
macro_rules! set_operators {
    ($generics:tt $set:ty) => {
        $crate::operators::set_operators!($generics $set, BitAnd bitand, BitAndAssign bitand_assign,
            |a, b| <$set>::intersection(&[a, b]));
        $crate::operators::set_operators!($generics $set, BitOr bitor, BitOrAssign bitor_assign,
            <$set>::union);
        $crate::operators::set_operators!($generics $set, Sub sub, SubAssign sub_assign,
            <$set>::difference);
        $crate::operators::set_operators!($generics $set, BitXor bitxor, BitXorAssign bitxor_assign,
            <$set>::symmetric_difference);
    };
    (
        [$($generics:tt)*] $set:ty,
        $operator:ident $method:ident, $assigning:ident $assign:ident, $apply:expr
    ) => {
        impl<$($generics)*> std::ops::$operator for &$set {
            type Output = $set;

            fn $method(self, other: Self) -> $set {
                $apply(self, other)
            }
        }

        impl<$($generics)*> std::ops::$operator<&Self> for $set {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                $apply(&self, other)
            }
        }

        impl<$($generics)*> std::ops::$operator for $set {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                $apply(&self, &other)
            }
        }

        impl<$($generics)*> std::ops::$assigning<&Self> for $set {
            fn $assign(&mut self, other: &Self) {
                *self = $apply(&*self, other);
            }
        }

        impl<$($generics)*> std::ops::$assigning for $set {
            fn $assign(&mut self, other: Self) {
                *self = $apply(&*self, &other);
            }
        }
    };
}

pub(crate) use set_operators;
