//! The blit: a composed frame onto the window, by softbuffer.

use std::{num::NonZeroU32, sync::Arc};

use anyhow::anyhow;
use softbuffer::{SoftBufferError, Surface};
use treelapse::{explore::Explorer, layout::Rect};
use treelapse_panels::Compositor;
use winit::window::Window;

pub(super) struct Painter {
    surface: Surface<Arc<Window>, Arc<Window>>,
    compositor: Compositor,
}

impl Painter {
    pub(super) fn new(window: &Arc<Window>) -> Result<Self, SoftBufferError> {
        let surface =
            Surface::new(&softbuffer::Context::new(Arc::clone(window))?, Arc::clone(window))?;
        Ok(Self { surface, compositor: Compositor::new() })
    }

    pub(super) fn paint(
        &mut self,
        context: &egui::Context,
        frame: egui::FullOutput,
        canvas: Option<Rect>,
        explorer: &mut Explorer,
    ) -> anyhow::Result<()> {
        let failed = |error: SoftBufferError| anyhow!("cannot draw in the window: {error}");
        // A minimised window has no size, but its frame may still bring new glyphs to keep.
        let window = Arc::clone(self.surface.window());
        let size = window.inner_size();
        let [width, height] =
            [size.width, size.height].map(|side| NonZeroU32::new(side).unwrap_or(NonZeroU32::MIN));
        self.surface.resize(width, height).map_err(failed)?;
        let mut buffer = self.surface.buffer_mut().map_err(failed)?;
        self.compositor.compose(&mut buffer, width, context, frame, canvas, explorer)?;
        // On Wayland this holds the next frame back until the compositor wants it.
        window.pre_present_notify();
        buffer.present().map_err(failed)
    }
}
