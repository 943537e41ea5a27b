//! Reads and checks the bundled models with the product's own code, and stores them ready to use.

#![expect(
    dead_code,
    unused_imports,
    unused_macros,
    reason = "of these two layers, only the model reader is used here"
)]

#[path = "src/base/mod.rs"]
mod base;
#[path = "src/model/mod.rs"]
mod model;

use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The tables are compiled into this script, so a change to one runs it again.
    println!("cargo::rerun-if-changed={}", file!());
    println!("cargo::rustc-cfg=models_built");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    let mut list = String::new();
    for name in model::source::names() {
        let model = model::source::load(name).map_err(|error| error.to_string())?;
        let path = folder.join(name);
        fs::write(&path, postcard::to_stdvec(&model)?)?;
        let mut picked_path = path.clone();
        if let Some(picked) =
            model::source::load_as_picked(name).map_err(|error| error.to_string())?
        {
            picked_path.set_extension("picked");
            fs::write(&picked_path, postcard::to_stdvec(&picked)?)?;
        }
        let picked = if picked_path == path {
            "None".to_owned()
        } else {
            format!("Some(include_bytes!({picked_path:?}))")
        };
        list += &format!(
            "Built {{ name: {name:?}, identities: &{:?}, named: include_bytes!({path:?}), picked: {picked} }},",
            model.identities
        );
    }
    Ok(fs::write(folder.join("models.rs"), format!("&[{list}]"))?)
}
