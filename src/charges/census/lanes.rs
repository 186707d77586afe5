//! Many integers side by side, as one [`Ring`](crate::family::Ring).
//!
//! On one small set, the inverse and the merger spend most of their time allocating. On lanes, the
//! same code does many sets for each allocation.

use std::iter::Sum;
use std::ops::{Add, Mul, Neg};

use num_traits::{Signed, Zero};

pub const WIDTH: usize = 16;

#[derive(Clone, Copy)]
pub struct Lanes<T>(pub [T; WIDTH]);

/// The values of one lane.
pub fn lane<T: Copy>(values: &[Lanes<T>], lane: usize) -> impl Iterator<Item = T> + Clone {
    values.iter().map(move |value| value.0[lane])
}

impl<T: Copy> Lanes<T> {
    /// What `change` makes of each lane's number and value.
    #[inline]
    fn map(mut self, change: impl Fn(usize, T) -> T) -> Self {
        for i in 0..WIDTH {
            self.0[i] = change(i, self.0[i]);
        }
        self
    }
}

impl<T: Signed + Copy> Add for Lanes<T> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.map(|i, value| value + other.0[i])
    }
}

impl<T: Signed + Copy> Mul for Lanes<T> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.map(|i, value| value * other.0[i])
    }
}

impl<T: Signed + Copy> Neg for Lanes<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.map(|_, value| -value)
    }
}

impl<T: Signed + Copy> Zero for Lanes<T> {
    fn zero() -> Self {
        Self([T::zero(); WIDTH])
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(T::is_zero)
    }
}

impl<T: Signed + Copy> Sum for Lanes<T> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Self::add)
    }
}
