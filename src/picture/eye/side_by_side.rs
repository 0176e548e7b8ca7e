//! Doing two pieces of work at once, on two cores.

use std::panic::resume_unwind;
use std::sync::mpsc::sync_channel;
use std::thread;

/// How many items are made before any is taken.
const LEAD: usize = 2;

/// Returns both results. Where no thread can be had, one piece follows the other.
pub fn side_by_side<A: Send, B>(
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    thread::scope(|scope| {
        let thread = thread::Builder::new().spawn_scoped(scope, &first);
        let second = second();
        let first = match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Err(_) => first(),
        };
        (first, second)
    })
}

/// Hands `make(0)`, `make(1)` and so on to `take`, while the next ones are being made.
pub fn make_ahead<T: Send>(count: usize, make: impl Fn(usize) -> T + Sync, take: impl FnMut(T)) {
    let make = &make;
    thread::scope(|scope| {
        let (sender, receiver) = sync_channel(LEAD);
        let make_all = move || (0..count).try_for_each(|index| sender.send(make(index)));
        match thread::Builder::new().spawn_scoped(scope, make_all) {
            Ok(_) => receiver.into_iter().for_each(take),
            Err(_) => (0..count).map(make).for_each(take),
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_made_ahead_arrive_in_order() {
        let mut squares = Vec::new();
        make_ahead(6, |index| index * index, |square| squares.push(square));
        assert_eq!(squares, [0, 1, 4, 9, 16, 25]);
    }
}
