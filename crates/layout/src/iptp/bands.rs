//! The links of a gap as bands on the canvas, merged until there are few enough to draw.

use treelapse_diff::ChangeKind;

use super::{
    Layout, Links,
    columns::Gap,
    ink::Ink,
    layers::{Form, Layer, Meaning},
    runs::{Run, merge_within},
    scroll::RowScale,
};
use crate::{Band, Bundle, Curve, Flow, Rect};

/// A kind of change gets one band for so many device pixels of height, at the most.
const PIXELS_PER_BAND: f32 = 3.0;
/// However many layers share a gap, each may have so many bands.
const FEWEST_BANDS: usize = 4;
/// In a narrower gap single links cannot be followed, so those of a finding run together.
const NARROW_GAP: f32 = 110.0;
/// The bands of one kind that a finding has in a narrow gap, at the most.
const BANDS_PER_FINDING: usize = 12;
/// A link goes far if it crosses this share of the height.
const FAR: f32 = 1.0 / 16.0;

/// One layer of one pair of plots as bands, and the run behind each.
pub(super) struct PlacedLayer<'model> {
    /// The later plot.
    pub(super) plot: usize,
    pub(super) layer: &'model Layer,
    pub(super) bundle: Bundle,
    pub(super) runs: Vec<Run>,
}

impl<'model> Layout<'model> {
    pub(super) fn place_layers(&self, gap: &Gap) -> Vec<PlacedLayer<'model>> {
        let linked = gap
            .plots
            .clone()
            .filter_map(|plot| self.model.plots[plot].links.as_deref().map(|links| (plot, links)));
        let layers = linked.flat_map(|(plot, links)| {
            links.layers.iter().map(move |layer| self.place_layer(gap, plot, links, layer))
        });
        layers.collect()
    }

    fn place_layer(
        &self,
        gap: &Gap,
        plot: usize,
        links: &Links,
        layer: &'model Layer,
    ) -> PlacedLayer<'model> {
        let ends = Ends { scales: [self.scales[plot - 1], self.scales[plot]], area: gap.rect };
        let form = layer.meaning.kind().map(Form::of);
        let is_wedge = form.is_some_and(Form::is_wedge);
        let is_narrow = gap.rect.width() < NARROW_GAP;

        let bands = (gap.rect.height() * self.canvas.scale() / PIXELS_PER_BAND) as usize;
        // Crowded wedges get twice the room each, so that their direction still shows.
        let bands = bands / gap.plots.len() / if is_wedge { 2 } else { 1 };
        let budget = match layer.finding {
            Some(_) if is_narrow => bands.min(BANDS_PER_FINDING),
            Some(_) => bands / 2,
            None if is_narrow => bands / 2,
            None => bands,
        };
        let runs = ends.merged(layer, self.canvas.pixel(), budget.max(FEWEST_BANDS));

        let theme = self.model.style.theme;
        let color = match layer.meaning {
            Meaning::Change(kind) => theme.change(kind),
            Meaning::FilteredOut(_) | Meaning::Unchanged => theme.muted(),
        };
        let curve = if is_wedge { Curve::Straight } else { Curve::Smooth };
        let mut bundle = Bundle::new(Flow::Across, [gap.rect.left, gap.rect.right], curve, color);
        let ink = Ink::new(links, layer, gap.plots.len(), is_narrow.then_some(self.most_change));
        bundle.bands = ends.bands(&runs, form, &ink);
        PlacedLayer { plot, layer, bundle, runs }
    }
}

impl PlacedLayer<'_> {
    pub(super) fn kind(&self) -> Option<ChangeKind> {
        self.layer.meaning.kind()
    }
}

/// The two plots at the sides of a gap.
struct Ends {
    scales: [RowScale; 2],
    area: Rect,
}

impl Ends {
    /// A run's ends in y. An end far off the canvas is drawn as just off it, so the link stays legible.
    fn place(&self, run: &Run) -> [[f32; 2]; 2] {
        let reach = self.area.height() / 4.0;
        let near = |y: f32| y.max(self.area.top - reach).min(self.area.bottom + reach);
        [
            run.from.map(|row| near(self.scales[0].y(row))),
            run.to.map(|row| near(self.scales[1].y(row))),
        ]
    }

    /// Merges the runs whose ends share pixels, and then ever larger cells, to meet the budget.
    fn merged(&self, layer: &Layer, pixel: f32, budget: usize) -> Vec<Run> {
        let [from, to] = self.scales;
        let bins = from.height().max(to.height()) * budget as f64 / f64::from(self.area.height());
        let visible =
            layer.runs.visible(2.0 * bins, from.rows_in(self.area), to.rows_in(self.area));
        let origin = self.area.top - self.area.height();
        merge_within(visible.collect(), budget, [origin, pixel], |run| self.place(run))
    }

    fn bands(&self, runs: &[Run], form: Option<Form>, ink: &Ink) -> Vec<Band> {
        let places: Vec<_> = runs.iter().map(|run| self.place(run)).collect();
        let goes_far =
            |[from, to]: &[[f32; 2]; 2]| (from[0] - to[0]).abs() > FAR * self.area.height();
        // Those that go far are counted apart, since they do not crowd the others.
        let far = places.iter().filter(|place| goes_far(place)).count();
        let [near_line, far_line] = [runs.len(), far].map(|crowd| ink.of_line(crowd));
        let rows_per_pixel = self.scales[0].row_height.max(self.scales[1].row_height).recip();
        let band = |(run, place): (&Run, [[f32; 2]; 2])| {
            // The points of merged wedges lie close together, and become one.
            let point = |[top, bottom]: [f32; 2]| [top.midpoint(bottom); 2];
            let (from, to) = match form {
                Some(Form::Opening) => (point(place[0]), place[1]),
                Some(Form::Closing) => (place[0], point(place[1])),
                _ => place.into(),
            };
            let thickness = (from[1] - from[0]).max(to[1] - to[0]);
            let line = if goes_far(&place) { far_line } else { near_line };
            Band { from, to, opacity: ink.of_band(run, thickness, rows_per_pixel, line) }
        };
        runs.iter().zip(places).map(band).collect()
    }
}
