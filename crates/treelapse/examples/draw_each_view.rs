//! Draws each view of a bundled sample into the folder given, or `target`. Run it from the
//! repository's root.

use std::{env, error::Error, path::PathBuf};

use treelapse::{Canvas, Explorer, Input, View, ViewKind, save};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).unwrap_or("target".into()));
    let mut imports = Input::new(["testdata/werkzeug/packages"]);
    imports.graph.edges.push("testdata/werkzeug/imports.csv".into());
    let inputs = [
        (ViewKind::Iptp, Input::new(["testdata/mononegavirales"])),
        (ViewKind::Barcode, Input::new(["testdata/flights/counts.csv.gz"])),
        (ViewKind::Icicle, Input::new(["testdata/flights/routes"])),
        (ViewKind::Matrix, imports),
    ];
    for (kind, input) in inputs {
        let mut view = View::default();
        view.kind = kind;
        let path = folder.join(format!("{kind}.png"));
        save(&Explorer::new(input.load(&())?, view).picture(Canvas::new(1920, 1080)), &path)?;
        println!("{}", path.display());
    }
    Ok(())
}
