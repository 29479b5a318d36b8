//! A list of strings in UTF-16, which is what JavaScript has: their number, and then each with
//! its length before it. A number takes two units, the low one first.

pub fn read(units: &[u16]) -> Vec<String> {
    let (count, mut rest) = split_number(units);
    let next = |_| {
        let (length, after) = split_number(rest);
        rest = &after[length..];
        String::from_utf16_lossy(&after[..length])
    };
    (0..count).map(next).collect()
}

fn split_number(units: &[u16]) -> (usize, &[u16]) {
    (usize::from(units[0]) | usize::from(units[1]) << 16, &units[2..])
}

pub struct Writer {
    units: Vec<u16>,
    count: usize,
}

impl Writer {
    pub fn of(texts: &[&str]) -> Self {
        let mut writer = Self { units: vec![0, 0], count: 0 };
        texts.iter().for_each(|text| writer.push(text));
        writer
    }

    pub fn push(&mut self, text: &str) {
        self.units.reserve(2 + text.len());
        self.push_units(text.encode_utf16());
    }

    pub fn push_units(&mut self, units: impl Iterator<Item = u16>) {
        let at = self.units.len();
        self.units.extend([0, 0]);
        units.for_each(|unit| self.units.push(unit));
        self.set_number(at, self.units.len() - at - 2);
        self.count += 1;
    }

    /// All in one string.
    #[cfg(feature = "playground")]
    pub fn push_numbers(&mut self, numbers: &[usize]) {
        self.push_units(numbers.iter().flat_map(|&number| [number as u16, (number >> 16) as u16]));
    }

    /// The number of `items`, and then each.
    pub fn push_list(&mut self, items: impl Iterator<Item = impl AsRef<str>>) {
        let items: Vec<_> = items.collect();
        self.push(&items.len().to_string());
        items.iter().for_each(|item| self.push(item.as_ref()));
    }

    pub fn finish(mut self) -> Vec<u16> {
        self.set_number(0, self.count);
        self.units
    }

    fn set_number(&mut self, at: usize, number: usize) {
        self.units[at] = number as u16;
        self.units[at + 1] = (number >> 16) as u16;
    }
}
