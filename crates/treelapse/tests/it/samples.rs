//! Small pictures that each show one concern of one view.

use treelapse::{
    Action, Canvas, Dataset, Explorer, Scene, View,
    graph::{GraphBuilder, GraphStep, GroupedGraphs, RowSource},
};
use treelapse_testkit::{Rng, history, sequence, sketch, valued};

pub(crate) const SIZE: (u32, u32) = (560, 340);

/// Its name, its data, and its settings as `flag=value` between spaces.
type Sample = (&'static str, fn() -> Dataset, &'static str);

const SAMPLES: &[Sample] = &[
    ("plots-links", forest, "to=2 captions=false"),
    ("plots-captions", long_history, "to=2 bars=false"),
    ("plots-focus", forest, "from=2 focus=Oaks captions=false"),
    ("plots-finding", forest, "finding=2..3:1"),
    ("plots-collapsed", forest, "depth=1 captions=false"),
    ("plots-search", forest, "search=ash only-hits=true select=elm theme=dark captions=false"),
    ("plots-timeline", long_history, "captions=false"),
    ("plots-magnified", long_history, "to=2 magnify=1:0.4..0.45 captions=false"),
    ("plots-scripts", scripts, "captions=false bars=false"),
    ("barcode-values", budget, "view=barcode captions=false move-lines=false"),
    ("barcode-moves", forest, "view=barcode captions=false"),
    ("barcode-reference", budget, "view=barcode reference-step=1 captions=false"),
    ("barcode-glyphs", budget, "view=barcode interest=Works collapse=Roads captions=false"),
    ("barcode-periods", long_history, "view=barcode period=3..6 levels=2 captions=false"),
    ("icicle-disagreement", clades, "view=icicle"),
    ("icicle-nested", clades, "view=icicle nest=Left"),
    ("icicle-values", budget, "view=icicle primary=2 weight=value direction=right"),
    ("matrix-edges", imports, "view=matrix to=2 edge-changes=true"),
    ("matrix-lines", imports, "view=matrix follow=lex"),
    ("matrix-collapsed", imports, "view=matrix to=2 collapse=front"),
    ("tanglegram-conflicts", clades, "view=tanglegram"),
    ("tanglegram-support", clades, "view=tanglegram branch-color=support captions=false"),
    ("tanglegram-collapsed", clades, "view=tanglegram collapse-unchanged=true captions=false"),
];

/// Each sample's name and picture.
pub(crate) fn pictures() -> impl Iterator<Item = (&'static str, Scene)> {
    SAMPLES.iter().map(|&(name, data, settings)| {
        let mut explorer = Explorer::new(data(), View::default());
        for (flag, value) in settings.split(' ').filter_map(|setting| setting.split_once('=')) {
            explorer.apply(Action::set(flag, value)).expect("a valid setting");
        }
        assert!(explorer.problems().is_empty(), "{name}: {:?}", explorer.problems());
        (name, explorer.picture(Canvas::new(SIZE.0, SIZE.1)))
    })
}

fn forest() -> Dataset {
    let steps = [
        "((ash,elm,yew,(red,holm)Oaks)Broad,(fir,pine)Soft)Trees",
        "((elm,ash,(red,holm)Oaks)Broad,(fir,yew,larch)Soft)Trees",
        "((elm,ash)Broad,(fir,yew,larch)Conifers,(red,holm,cork)Oaks)Trees",
    ];
    sequence(steps.map(sketch)).into()
}

fn long_history() -> Dataset {
    history(&mut Rng::with_seed(1), 300, 24).into()
}

/// Only scripts that the bundled font has, so that the picture is the same on every system.
fn scripts() -> Dataset {
    sequence(["(אלון,بلوط,дуб)δέντρα", "(אלון,صنوبر,дуб,chêne)δέντρα"].map(sketch)).into()
}

fn budget() -> Dataset {
    let steps = [
        "(((paving=4,bridges=2)Roads,water=3)Works,(schools=9,books=1)Learning)Town",
        "(((paving=5,bridges=1)Roads,water=3,parks=2)Works,(schools=12,books=1)Learning)Town",
        "(((paving=6)Roads,water=2)Works,(schools=11,books=2,parks=2)Learning)Town",
    ];
    sequence(steps.map(valued)).into()
}

fn clades() -> Dataset {
    sequence(
        ["(((a,b)95,(c,d)60)Left,((e,f)100,g)80)", "(((a,b)99,e)70,((c,f)55,d)90)"].map(sketch),
    )
    .into()
}

fn imports() -> Dataset {
    let names = ["lex", "parse", "check", "emit", "link"];
    let step = |number: usize| {
        let mut graph = GraphBuilder::new();
        for (place, source) in names.iter().enumerate() {
            let targets = [(place + 1) % names.len(), (place * number) % names.len()];
            for (target, weight) in targets.into_iter().zip([1.0, 4.0]) {
                graph.add_edge(source, names[target], weight).expect("a valid weight");
            }
        }
        GraphStep::new(number.to_string(), graph.finish())
    };
    let groups =
        ["((lex,parse,check)front,(emit,link)back)", "((lex,parse)front,(check,emit,link)back)"];
    let packages = sequence((0..8).map(|step| sketch(groups[step.min(1)])));
    let rows = vec![("Packages".to_owned(), RowSource::Given(packages))];
    GroupedGraphs::new((1..=8).map(step).collect(), rows).expect("a row for each step").into()
}

/// The red, green and blue of each pixel of a PNG file of the samples' size.
pub(crate) fn decode(bytes: Vec<u8>) -> Vec<[u8; 3]> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().expect("a PNG");
    let mut channels = vec![0; reader.output_buffer_size().expect("a small picture")];
    let frame = reader.next_frame(&mut channels).expect("a PNG");
    assert_eq!((frame.width, frame.height), SIZE);
    let pixels = channels.chunks_exact(frame.color_type.samples());
    pixels.map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect()
}
