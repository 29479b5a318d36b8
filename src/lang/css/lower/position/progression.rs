//! The arithmetic of An+B.

use crate::lang::css::ast::Formula;
use crate::xpath::{Builder, Expr, Op};

/// The positions `first`, `first + step` and so on, up to `last`. There is at least one.
#[derive(Clone, Copy)]
pub(in crate::lang::css) struct Progression {
    pub first: i64,
    pub last: Option<i64>,
    step: i64,
}

impl Progression {
    /// `None` if the formula has no position.
    ///
    /// Positions start at 1. With a positive step they run upwards from the offset, or from the
    /// first of its successors that is positive. With a negative one they run downwards from it.
    pub fn new(Formula { step, offset }: Formula) -> Option<Self> {
        // Chromium matches nothing with numbers beyond 31 bits.
        let range = -(1 << 30)..1 << 30;
        if !range.contains(&step) || !range.contains(&offset) || (step <= 0 && offset < 1) {
            return None;
        }
        let lowest = || (offset - 1).rem_euclid(step.abs()) + 1;
        Some(match step {
            0 => Self { first: offset, last: Some(offset), step: 1 },
            1.. => Self { first: offset.max(lowest()), last: None, step },
            _ => Self { first: lowest(), last: Some(offset), step: -step },
        })
    }

    pub fn single(self) -> Option<i64> {
        self.last.filter(|&last| last == self.first)
    }

    pub fn is_periodic(self) -> bool {
        self.step > 1 && self.single().is_none()
    }

    /// Whether the position is in the progression, where `value` is the position less `shortfall`.
    pub fn contains(self, x: &Builder, value: Expr, shortfall: i64) -> Expr {
        let compare = |op, position: i64| x.binary(value, op, x.integer(position - shortfall));
        if let Some(position) = self.single() {
            return compare(Op::Equal, position);
        }
        let from_first =
            if self.first > self.step { compare(Op::GreaterOrEqual, self.first) } else { Expr::TRUE };
        let up_to_last = self.last.map_or(Expr::TRUE, |last| compare(Op::LessOrEqual, last));
        let in_step = match self.step {
            1 => Expr::TRUE,
            step => x.equal(
                x.binary(value, Op::Modulo, x.integer(step)),
                x.integer((self.first - shortfall) % step),
            ),
        };
        x.and(x.and(from_first, up_to_last), in_step)
    }
}
