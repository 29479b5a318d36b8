//! What is worked out from a whole document when it is first needed, one value of each type.

use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};

use once_cell::race::OnceBox;

pub(crate) trait Shared: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Shared for T {}

/// A list that takes no lock, which a forked child could find taken for ever.
#[derive(Default)]
pub(crate) struct Derived(OnceBox<(Box<dyn Shared>, Derived)>);

impl Derived {
    /// Threads that come at once may each run `make`, and all get the same value.
    pub fn get_or_make<T: Shared>(&self, make: impl Fn() -> T) -> &T {
        let mut rest = self;
        loop {
            let (value, next) = rest.0.get_or_init(|| Box::new((Box::new(make()), Self::default())));
            match (&**value as &dyn Any).downcast_ref() {
                Some(value) => return value,
                None => rest = next,
            }
        }
    }
}

/// A copy works them out again.
impl Clone for Derived {
    fn clone(&self) -> Self {
        Self::default()
    }
}
