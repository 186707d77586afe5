//! A list of words that is quick to copy and compare while it is short.

use std::ops::{Deref, DerefMut};

/// This many words make a monomial 32 bytes.
const FEW: usize = 7;

/// Unlike a `SmallVec`, it is cloned and compared as one block. The derived equality is right
/// since lists only grow: a short list is always `Few`, and its unused words are zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Words {
    Few(u8, [u32; FEW]),
    Many(Vec<u32>),
}

impl Words {
    #[inline]
    pub fn starting_with(first: u32) -> Self {
        Self::Few(1, [first, 0, 0, 0, 0, 0, 0])
    }

    #[inline(always)]
    pub fn push(&mut self, word: u32) {
        match self {
            Self::Few(length, words) if usize::from(*length) < FEW => {
                words[usize::from(*length)] = word;
                *length += 1;
            }
            _ => self.push_on_heap(word),
        }
    }

    #[inline(never)]
    fn push_on_heap(&mut self, word: u32) {
        match self {
            Self::Few(_, words) => {
                let mut many = Vec::with_capacity(2 * FEW);
                many.extend_from_slice(words);
                many.push(word);
                *self = Self::Many(many);
            }
            Self::Many(words) => words.push(word),
        }
    }
}

impl Deref for Words {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        match self {
            Self::Few(length, words) => &words[..usize::from(*length)],
            Self::Many(words) => words,
        }
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        match self {
            Self::Few(length, words) => &mut words[..usize::from(*length)],
            Self::Many(words) => words,
        }
    }
}
