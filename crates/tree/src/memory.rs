//! Asking for memory in a way that may fail, since a failed allocation otherwise ends the program.

use std::{collections::TryReserveError, hint::black_box};

/// What is left free for the rest of the program when a large column grows.
const HEADROOM_BYTES: usize = 64 << 20;

/// A column below this size grows without a look at what is left.
const LARGE_BYTES: usize = 4 << 20;

/// Whether the system would grant so many bytes. Asking is cheap, as the pages are never touched.
pub(crate) fn is_granted(bytes: usize) -> bool {
    let mut memory = Vec::<u8>::new();
    let outcome = bytes < LARGE_BYTES
        || memory.try_reserve_exact(bytes.saturating_add(HEADROOM_BYTES)).is_ok();
    // The compiler may drop an allocation that nothing uses, and take it to have succeeded.
    black_box(&memory);
    outcome
}

/// Makes room for `more` items after `length` of `item_bytes` each, and says whether there is.
///
/// A column doubles while it can, and grows by an eighth when memory is short.
#[cold]
pub(crate) fn grow(
    length: usize,
    more: usize,
    item_bytes: usize,
    reserve_exact: &mut dyn FnMut(usize) -> Result<(), TryReserveError>,
) -> bool {
    const FIRST_ITEMS: usize = 8;
    let mut steps = [length, length / 8].into_iter().map(|step| step.max(more).max(FIRST_ITEMS));
    steps.any(|step| is_granted(step * item_bytes) && reserve_exact(step).is_ok())
}

/// Whether a column has room for `more` items, which is made if need be.
#[inline]
pub(crate) fn has_room<T>(column: &mut Vec<T>, more: usize) -> bool {
    column.capacity() - column.len() >= more
        || grow(column.len(), more, size_of::<T>(), &mut |step| column.try_reserve_exact(step))
}

#[test]
fn more_than_any_system_has_is_refused() {
    let mut column = vec![0_u32; 3];
    assert!(has_room(&mut column, 1000) && column.capacity() >= 1003);
    assert!(!has_room(&mut column, usize::MAX / 16));
}
