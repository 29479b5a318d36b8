//! A pattern as instructions for the backtracking matcher.

use std::ops::Range;

use super::ast::{Kind, Term};
use super::units::Units;

/// Jumps are indexes of instructions. Group `n` keeps its two ends in registers `2n` and `2n + 1`.
#[derive(Clone, Debug)]
pub(super) enum Instruction {
    Unit {
        units: Units,
        backward: bool,
    },
    Reference {
        group: usize,
        backward: bool,
    },
    Start,
    End,
    Boundary {
        negated: bool,
    },
    /// Goes on, and on failure tries from here.
    Fork(usize),
    Jump(usize),
    /// Puts the position in a register.
    Mark(usize),
    Forget(Range<usize>),
    /// Runs what follows up to its `Done`, and goes on at `next`.
    Look {
        negated: bool,
        next: usize,
    },
    /// Decides on another round. `rounds` is the register that counts them.
    Loop {
        rounds: usize,
        min: usize,
        max: usize,
        lazy: bool,
        exit: usize,
    },
    /// Ends a round, which began at the position in register `began`.
    Again {
        rounds: usize,
        began: usize,
        min: usize,
        head: usize,
    },
    Done,
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    pub instructions: Vec<Instruction>,
    pub registers: usize,
}

impl Program {
    pub fn of(pattern: &Term) -> Self {
        let mut program = Self { instructions: Vec::new(), registers: group_registers(pattern).end };
        program.term(pattern, false);
        program.push(Instruction::Done);
        program
    }

    fn push(&mut self, instruction: Instruction) -> usize {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    /// Keeps a place for an instruction that has to know where what follows it ends.
    fn reserve(&mut self) -> usize {
        self.push(Instruction::Done)
    }

    fn term(&mut self, term: &Term, backward: bool) {
        match term.kind {
            Kind::Unit(ref units) => _ = self.push(Instruction::Unit { units: units.clone(), backward }),
            Kind::Reference(group) => _ = self.push(Instruction::Reference { group, backward }),
            Kind::Start => _ = self.push(Instruction::Start),
            Kind::End => _ = self.push(Instruction::End),
            Kind::Boundary { negated } => _ = self.push(Instruction::Boundary { negated }),
            Kind::Group { number: None, .. } => self.choice(term, backward),
            Kind::Group { number: Some(number), .. } => {
                self.push(Instruction::Mark(2 * number + usize::from(backward)));
                self.choice(term, backward);
                self.push(Instruction::Mark(2 * number + usize::from(!backward)));
            }
            Kind::Look { behind, negated, .. } => {
                let look = self.reserve();
                self.choice(term, behind);
                self.push(Instruction::Done);
                self.instructions[look] = Instruction::Look { negated, next: self.instructions.len() };
            }
            Kind::Repeat { ref body, min, max, lazy } => {
                let (rounds, began) = (self.registers, self.registers + 1);
                let (min, max) = (min as usize, max.map_or(usize::MAX, |max| max as usize));
                self.registers += 2;
                self.push(Instruction::Forget(rounds..began));
                let head = self.reserve();
                self.push(Instruction::Mark(began));
                self.push(Instruction::Forget(group_registers(body)));
                self.term(body, backward);
                self.push(Instruction::Again { rounds, began, min, head });
                let exit = self.instructions.len();
                self.instructions[head] = Instruction::Loop { rounds, min, max, lazy, exit };
            }
        }
    }

    fn choice(&mut self, term: &Term, backward: bool) {
        let (mut sequences, mut jumps) = (term.sequences().into_iter().peekable(), Vec::new());
        while let Some(sequence) = sequences.next() {
            let fork = sequences.peek().map(|_| self.reserve());
            match backward {
                true => sequence.iter().rev().for_each(|term| self.term(term, backward)),
                false => sequence.iter().for_each(|term| self.term(term, backward)),
            }
            if let Some(fork) = fork {
                jumps.push(self.reserve());
                self.instructions[fork] = Instruction::Fork(self.instructions.len());
            }
        }
        for jump in jumps {
            self.instructions[jump] = Instruction::Jump(self.instructions.len());
        }
    }
}

/// The registers of the groups in `term`.
fn group_registers(term: &Term) -> Range<usize> {
    let numbers: Vec<_> = term.all().into_iter().filter_map(Term::number).collect();
    numbers.first().zip(numbers.last()).map_or(0..0, |(first, last)| 2 * first..2 * last + 2)
}
