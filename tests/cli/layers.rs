//! Each folder of `src/` uses only the folders that come after it in the architecture page.

use std::path::{Path, PathBuf};

use crate::support::ROOT;

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

/// The folders in the first table after a heading of the architecture page.
fn documented(heading: &str) -> Vec<String> {
    let page = read("docs/architecture.md");
    let lines = page.split_once(heading).unwrap().1.lines();
    let table = lines.skip_while(|line| !line.starts_with("| `"));
    table
        .map_while(|line| Some(line.strip_prefix("| `")?.split_once("/`")?.0.to_owned()))
        .collect()
}

/// The source files below a folder. Tests may use any layer, so they are left out.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().unwrap() == "tests" {
            continue;
        } else if path.is_dir() {
            found.extend(sources(&path));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            found.push(path);
        }
    }
    found
}

/// The layers that come before `layers[own]`, and that some code names after `prefix`.
fn upward_uses<'a>(code: &str, prefix: &str, layers: &'a [String], own: usize) -> Vec<&'a String> {
    let product = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut named = Vec::new();
    for path in product.split(prefix).skip(1) {
        let group = path
            .strip_prefix('{')
            .and_then(|group| group.split(';').next());
        for item in group.map_or(vec![path], |group| group.split(',').collect()) {
            let mut words = item
                .trim()
                .split(|c: char| !c.is_alphanumeric() && c != '_');
            named.extend(words.next());
        }
    }
    let above = layers[..own].iter();
    above
        .filter(|layer| named.contains(&layer.as_str()))
        .collect()
}

fn assert_layered(folder: &str, prefix: &str, layers: &[String]) {
    for (own, layer) in layers.iter().enumerate() {
        for path in sources(&Path::new(ROOT).join(folder).join(layer)) {
            let upward = upward_uses(&read(&path), prefix, layers, own);
            assert!(upward.is_empty(), "{} uses {upward:?}", path.display());
        }
    }
}

#[test]
fn each_folder_uses_only_those_below_it() {
    let layers = documented("# Architecture");
    let library = read("src/lib.rs");
    let declared = library
        .lines()
        .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    assert_eq!(declared.collect::<Vec<_>>(), layers);
    assert_layered("src", "crate::", &layers);
    let inner = documented("## Inside `provision/`");
    assert_eq!(inner.len(), 5);
    assert_layered("src/provision", "crate::provision::", &inner);
}

#[test]
fn an_upward_use_is_found_in_any_spelling() {
    let layers = ["cli", "camera", "base"].map(String::from);
    for code in [
        "use crate::cli::Context;",
        "use crate::{base::Error, cli};",
        "crate::cli::main()",
    ] {
        assert_eq!(upward_uses(code, "crate::", &layers, 1), ["cli"], "{code}");
    }
    assert!(upward_uses("use crate::base::cli;", "crate::", &layers, 1).is_empty());
}
