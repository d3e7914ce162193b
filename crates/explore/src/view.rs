//! Every choice that affects the picture.

use treelapse_diff::{DiffOptions, StandIn};
use treelapse_layout::{Camera, Theme, iptp::Anchor};
use treelapse_tree::choice;

use crate::{
    BarcodeView, Export, IcicleView, IptpView, MatrixView, NodeRef, Search, StepRef, TanglegramView,
};

choice! {
    /// Which kind of picture is drawn.
    #[derive(Default)]
    pub enum ViewKind {
        /// Indented pixel tree plots, side by side, joined by change links.
        #[default]
        Iptp = "iptp",
        /// One tree to a row, with its values.
        Barcode = "barcode",
        /// One hierarchy coloured by how well another agrees with it.
        Icicle = "icicle",
        /// A graph's adjacency matrices, ordered by hierarchies.
        Matrix = "matrix",
        /// Two phylogenies that face each other, with lines between their tips.
        Tanglegram = "tanglegram",
    }
}

/// Pan and zoom, for each kind of picture that has them. Changing these never prepares a view anew.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cameras {
    /// Of the indented plots: x is time and y the rows.
    pub iptp: Camera,
    /// Where zoomed indented plots are lined up.
    pub anchor: Option<Anchor>,
    /// Of the barcodes.
    pub barcode: Camera,
    /// Of the matrices.
    pub matrix: Camera,
    /// Of the tanglegram, which uses only y.
    pub tanglegram: Camera,
}

/// What the user is looking at. It names steps and nodes as text, so it outlives a reload.
///
/// The fields at the top level hold for every [kind](ViewKind) of picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// Which kind of picture is drawn.
    pub kind: ViewKind,
    /// Which node became which.
    pub matching: DiffOptions,
    /// The first step shown, if not the first of all.
    pub from: Option<StepRef>,
    /// The last step shown, if not the last of all.
    pub to: Option<StepRef>,
    /// Runs of steps whose dissimilarity is under this are merged. At 0 none are.
    pub merge_below: f64,
    /// How the leaves that came or went count in a dissimilarity.
    pub stand_in: StandIn,
    /// The selected node.
    pub selection: Option<NodeRef>,
    /// The node whose subtree alone is shown.
    pub focus: Option<NodeRef>,
    /// Globs for the labels, ids or paths of the nodes that are left out, with all below them.
    pub exclude: Vec<String>,
    /// What is searched for.
    pub search: Search,
    /// The title of an exported picture, in place of the one that says what it shows. Empty for none.
    pub title: Option<String>,
    /// Light or dark, and the palette.
    pub theme: Theme,
    /// Whether the leading findings are written into the picture.
    pub captions: bool,
    /// Whether slanted edges are anti-aliased.
    pub smoothing: bool,
    /// Whether only hovering and scrolling act.
    pub still: bool,
    /// How it is drawn into a file.
    pub export: Export,
    /// Pan and zoom.
    pub cameras: Cameras,
    /// The choices of the indented plots.
    pub iptp: IptpView,
    /// The choices of the barcodes.
    pub barcode: BarcodeView,
    /// The choices of the nested icicles.
    pub icicle: IcicleView,
    /// The choices of the matrices.
    pub matrix: MatrixView,
    /// The choices of the tanglegram.
    pub tanglegram: TanglegramView,
}

impl Default for View {
    fn default() -> Self {
        Self {
            kind: ViewKind::default(),
            matching: treelapse_history::Options::default().matching,
            from: None,
            to: None,
            merge_below: 0.0,
            stand_in: StandIn::default(),
            selection: None,
            focus: None,
            exclude: Vec::new(),
            search: Search::default(),
            title: None,
            theme: Theme::default(),
            captions: true,
            smoothing: true,
            still: false,
            export: Export::default(),
            cameras: Cameras::default(),
            iptp: IptpView::default(),
            barcode: BarcodeView::default(),
            icicle: IcicleView::default(),
            matrix: MatrixView::default(),
            tanglegram: TanglegramView::default(),
        }
    }
}

impl View {
    /// The camera of the kind of picture that is drawn, if it has one.
    pub fn camera(&self) -> Option<Camera> {
        let mut cameras = self.cameras;
        cameras.of(self.kind).copied()
    }

    /// Replaces the camera of the kind of picture that is drawn.
    pub fn set_camera(&mut self, camera: Camera) {
        if let Some(own) = self.cameras.of(self.kind) {
            *own = camera;
        }
    }

    /// The same view with everything in sight.
    #[must_use]
    pub fn fitted(&self) -> Self {
        Self { cameras: Cameras::default(), ..self.clone() }
    }

    /// A fresh view, for other data, that keeps only the look of this one.
    #[must_use]
    pub fn look_only(&self) -> Self {
        let mut view = Self { theme: self.theme, smoothing: self.smoothing, ..Self::default() };
        view.iptp.gradient = self.iptp.gradient;
        view
    }
}

impl Cameras {
    fn of(&mut self, kind: ViewKind) -> Option<&mut Camera> {
        match kind {
            ViewKind::Iptp => Some(&mut self.iptp),
            ViewKind::Barcode => Some(&mut self.barcode),
            ViewKind::Matrix => Some(&mut self.matrix),
            ViewKind::Tanglegram => Some(&mut self.tanglegram),
            ViewKind::Icicle => None,
        }
    }
}
