//! Lays out changing hierarchies as scenes whose size is bounded by the canvas.
