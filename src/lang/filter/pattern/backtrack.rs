//! Matches as ECMAScript describes it, for a limited number of steps.

use super::program::{Instruction, Program};

/// Keeps the trail under 100 MB.
const LONGEST_TRAIL: usize = 3_000_000;

/// The steps or the memory ran out.
pub(super) struct Runaway;

/// What to do on failure, last first.
enum Undo {
    Resume { at: usize, position: usize },
    Restore { register: usize, value: Option<usize> },
}

struct Machine<'m> {
    instructions: &'m [Instruction],
    text: &'m [u32],
    registers: Vec<Option<usize>>,
    trail: Vec<Undo>,
    steps: usize,
}

/// Whether the program matches anywhere in `text`, whose units are in canonical case.
pub(super) fn search(program: &Program, text: &[u32], steps: usize) -> Result<bool, Runaway> {
    let (instructions, registers) = (&program.instructions[..], vec![None; program.registers]);
    let mut machine = Machine { instructions, text, registers, trail: Vec::new(), steps };
    for start in 0..=text.len() {
        if machine.run(0, start)? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Machine<'_> {
    /// Runs to the next `Done`. A failure leaves the registers as they were.
    fn run(&mut self, mut at: usize, mut position: usize) -> Result<bool, Runaway> {
        let floor = self.trail.len();
        while !matches!(self.instructions[at], Instruction::Done) {
            match self.step(at, position)?.or_else(|| self.back(floor)) {
                Some(next) => (at, position) = next,
                None => return Ok(false),
            }
        }
        // Nothing backtracks into a lookaround, but its groups are still undone.
        let inner = self.trail.split_off(floor);
        self.trail.extend(inner.into_iter().filter(|undo| matches!(undo, Undo::Restore { .. })));
        Ok(true)
    }

    fn back(&mut self, floor: usize) -> Option<(usize, usize)> {
        while self.trail.len() > floor {
            match self.trail.pop()? {
                Undo::Resume { at, position } => return Some((at, position)),
                Undo::Restore { register, value } => self.registers[register] = value,
            }
        }
        None
    }

    fn spend(&mut self, steps: usize) -> Result<(), Runaway> {
        self.steps =
            self.steps.checked_sub(steps).filter(|_| self.trail.len() < LONGEST_TRAIL).ok_or(Runaway)?;
        Ok(())
    }

    fn set(&mut self, register: usize, value: Option<usize>) {
        let value = std::mem::replace(&mut self.registers[register], value);
        self.trail.push(Undo::Restore { register, value });
    }

    /// The next instruction and position, or none on failure.
    fn step(&mut self, at: usize, position: usize) -> Result<Option<(usize, usize)>, Runaway> {
        self.spend(1)?;
        let (text, next) = (self.text, at + 1);
        let go_on_if = |holds: bool| holds.then_some((next, position));
        // The units next to the position, and the position past them.
        let take = |length: usize, backward: bool| match backward {
            true => position.checked_sub(length).map(|start| (&text[start..position], start)),
            false => text.get(position..position + length).map(|taken| (taken, position + length)),
        };
        Ok(match self.instructions[at] {
            Instruction::Unit { ref units, backward } => {
                take(1, backward).filter(|(taken, _)| units.contains(taken[0])).map(|(_, past)| (next, past))
            }
            Instruction::Reference { group, backward } => {
                let ends = self.registers[2 * group].zip(self.registers[2 * group + 1]);
                let held = ends.map_or(&[][..], |(start, end)| &text[start..end]);
                // Comparing is far quicker than a step.
                self.spend(held.len().isqrt())?;
                take(held.len(), backward).filter(|(taken, _)| *taken == held).map(|(_, past)| (next, past))
            }
            Instruction::Start => go_on_if(position == 0),
            Instruction::End => go_on_if(position == text.len()),
            Instruction::Boundary { negated } => {
                let in_word = |backward| take(1, backward).is_some_and(|(taken, _)| is_word(taken[0]));
                go_on_if((in_word(true) == in_word(false)) == negated)
            }
            Instruction::Fork(other) => {
                self.trail.push(Undo::Resume { at: other, position });
                Some((next, position))
            }
            Instruction::Jump(to) => Some((to, position)),
            Instruction::Mark(register) => {
                self.set(register, Some(position));
                Some((next, position))
            }
            Instruction::Forget(ref registers) => {
                self.spend(registers.len())?;
                registers.clone().for_each(|register| self.set(register, None));
                Some((next, position))
            }
            Instruction::Look { negated, next: after } => {
                (self.run(next, position)? != negated).then_some((after, position))
            }
            Instruction::Loop { rounds, min, max, lazy, exit } => {
                let done = self.registers[rounds].unwrap_or(0);
                let (first, second) = if lazy { (exit, next) } else { (next, exit) };
                Some(if done < min {
                    (next, position)
                } else if done == max {
                    (exit, position)
                } else {
                    self.trail.push(Undo::Resume { at: second, position });
                    (first, position)
                })
            }
            Instruction::Again { rounds, began, min, head } => {
                let done = self.registers[rounds].unwrap_or(0);
                self.set(rounds, Some(done + 1));
                (done < min || self.registers[began] != Some(position)).then_some((head, position))
            }
            Instruction::Done => None,
        })
    }
}

fn is_word(unit: u32) -> bool {
    char::from_u32(unit).is_some_and(|c| c.is_ascii_alphanumeric() || c == '_')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::filter::pattern::parse::parse;

    #[test]
    fn the_steps_run_out() {
        let program = Program::of(&parse(r"^(a+)+\1$", crate::lang::filter::Flags("i"), 0).unwrap());
        let text = |length| Vec::from_iter("A".repeat(length).chars().chain(['!']).map(u32::from));
        assert!(matches!(search(&program, &text(5), 10_000), Ok(false)));
        assert!(search(&program, &text(50), 10_000).is_err());
    }
}
