//! Draws Treelapse scenes as pixels, SVG or PDF, on the CPU.
