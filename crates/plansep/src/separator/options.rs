//! Which options of [`separate`](super::separate) go with which method.

use crate::{Balance, Effort, Error, Method, Minimise, SeparateOptions, TreeChoice};

/// The methods that search for a small separator.
pub const SEARCH_METHODS: &[Method] = &[Method::Small];
/// The methods that cut along a spanning tree.
pub const TREE_METHODS: &[Method] = &[Method::Path, Method::Paper, Method::Sampled, Method::Tripod];

/// A field of [`SeparateOptions`] that only some methods read.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    name: &'static str,
    /// The methods that read it.
    pub readers: &'static [Method],
}

#[expect(missing_docs, reason = "each is the field of its name")]
impl Field {
    pub const BALANCE: Self = Self { name: "balance", readers: SEARCH_METHODS };
    pub const EFFORT: Self = Self { name: "effort", readers: SEARCH_METHODS };
    pub const MINIMISE: Self = Self { name: "minimise", readers: SEARCH_METHODS };
    pub const TREE: Self = Self { name: "tree", readers: TREE_METHODS };
    pub const ROOT: Self = Self { name: "root", readers: TREE_METHODS };
    pub const SEED: Self = Self { name: "seed", readers: &[Method::Sampled] };
}

impl SeparateOptions {
    /// Fails if a field that the method ignores differs from its default.
    ///
    /// [`separate`](super::separate) does not make this check, so that one set of options can serve several
    /// methods.
    ///
    /// ```
    /// use plansep::{Balance, Method, Minimise, SeparateOptions};
    ///
    /// let mut options = SeparateOptions::default();
    /// options.balance = Balance::new(3, 5)?;
    /// assert!(options.check().is_ok());
    /// options.method = Method::Path;
    /// assert_eq!(options.check().unwrap_err().to_string(), "the method Path ignores the option balance");
    /// # Ok::<(), plansep::Error>(())
    /// ```
    pub fn check(&self) -> Result<(), Error> {
        let fields = [
            (Field::BALANCE, self.balance != Balance::default()),
            (Field::EFFORT, self.effort != Effort::default()),
            (Field::MINIMISE, self.minimise != Minimise::default()),
            (Field::TREE, self.tree != TreeChoice::default()),
            (Field::ROOT, self.root.is_some()),
            (Field::SEED, self.seed != 0),
        ];
        for (field, is_set) in fields {
            if is_set && !field.readers.contains(&self.method) {
                return Err(Error::IgnoredOption { option: field.name, method: self.method });
            }
        }
        Ok(())
    }
}
