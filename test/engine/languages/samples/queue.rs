use std::{
    collections::VecDeque,
};

pub const CAPACITY: usize = 8;

/// A bounded queue.
#[derive(Debug)]
pub struct Queue<'a, T> {
    items: VecDeque<&'a T>,
}

pub enum Error {
    Full,
}

pub trait Drain {
    type Item;
    fn drain(&mut self);
}

impl<'a, T> fmt::Display for Queue<'a, T>
where
    T: Clone,
{
    /// Writes the queue.
    fn fmt(&self, f: &mut Formatter) -> Result {
        let brace = '{';
        write!(f, r#"a "quoted {"#)
    }
}

macro_rules! queue {
    () => {};
}

cfg_net! {
    pub(crate) async fn connect() {}
}

mod tests {
    #[test]
    fn is_empty() {}
}
