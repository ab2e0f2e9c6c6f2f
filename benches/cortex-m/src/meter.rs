//! What the work is handed to.

/// Runs some work, and does something with its name and cost.
pub trait Meter {
    fn measure(&mut self, name: &str, work: &mut dyn FnMut());
}
