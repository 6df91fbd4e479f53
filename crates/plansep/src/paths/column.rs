//! The numbers of all entries of labels, in little memory.

/// For each entry, a number for the way to its hub and one for the way from it.
#[derive(Clone, Debug)]
pub(super) struct BothWays {
    to: Column,
    /// `None` while it would equal `to`.
    from: Option<Column>,
}

impl Default for BothWays {
    fn default() -> Self {
        Self { to: Column::Tiny(Vec::new()), from: None }
    }
}

impl BothWays {
    pub fn push(&mut self, [to, from]: [Option<i64>; 2]) {
        if to != from || self.from.is_some() {
            self.from.get_or_insert_with(|| self.to.clone()).push(from);
        }
        self.to.push(to);
    }

    #[inline]
    pub fn to(&self, at: usize) -> Option<i64> {
        self.to.get(at)
    }

    #[inline]
    pub fn from(&self, at: usize) -> Option<i64> {
        self.from.as_ref().unwrap_or(&self.to).get(at)
    }

    /// One, if the two ways always agree.
    pub fn directions(&self) -> usize {
        1 + usize::from(self.from.is_some())
    }
}

/// Optional numbers in the narrowest type that holds them all. The type's least value is `None`.
#[derive(Clone, Debug)]
enum Column {
    Tiny(Vec<i8>),
    Narrow(Vec<i32>),
    Wide(Vec<i64>),
}

impl Column {
    #[inline]
    fn get(&self, at: usize) -> Option<i64> {
        match self {
            Self::Tiny(cells) => decode(cells[at], i8::MIN),
            Self::Narrow(cells) => decode(cells[at], i32::MIN),
            Self::Wide(cells) => decode(cells[at], i64::MIN),
        }
    }

    fn push(&mut self, number: Option<i64>) {
        match self {
            Self::Tiny(cells) => match encode(number, i8::MIN) {
                Some(cell) => return cells.push(cell),
                None => *self = Self::Narrow(widen(cells, i8::MIN, i32::MIN)),
            },
            Self::Narrow(cells) => match encode(number, i32::MIN) {
                Some(cell) => return cells.push(cell),
                None => *self = Self::Wide(widen(cells, i32::MIN, i64::MIN)),
            },
            Self::Wide(cells) => return cells.push(number.unwrap_or(i64::MIN)),
        }
        self.push(number);
    }
}

fn decode<T: PartialEq + Into<i64>>(cell: T, none: T) -> Option<i64> {
    (cell != none).then(|| cell.into())
}

/// The cell for `number`, if the type has one.
fn encode<T: Copy + PartialEq + TryFrom<i64>>(number: Option<i64>, none: T) -> Option<T> {
    number.map_or(Some(none), |number| T::try_from(number).ok().filter(|&cell| cell != none))
}

fn widen<T: Copy + PartialEq, U: Copy + From<T>>(cells: &[T], none: T, wider_none: U) -> Vec<U> {
    cells.iter().map(|&cell| if cell == none { wider_none } else { cell.into() }).collect()
}
