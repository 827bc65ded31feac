//! A library that cannot be built together with `std`.

#![no_std]

#[cfg(feature = "leak-std")]
extern crate slotmap;

use timefinger::TimeFingerQueue;

pub fn earliest(deadlines: &[u32]) -> Option<u32> {
    let mut timers: TimeFingerQueue<u32> = deadlines.iter().map(|&at| (at, ())).collect();
    timers.pop().map(|(at, ())| at)
}

#[cfg(feature = "serde")]
pub fn storable() -> impl serde::Serialize + serde::de::DeserializeOwned {
    TimeFingerQueue::<u32>::new()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
