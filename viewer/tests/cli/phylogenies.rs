//! Rooting, `support` and the tanglegram.
