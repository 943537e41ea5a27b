//! Finds and reads the modules that a script imports from its own folder.
//!
//! All are read along with the script, so what runs is what was hashed, and a running script opens no file.

use std::collections::BTreeMap;
use std::path::Path;

use rhai::{ASTNode, Expr, Stmt};

use super::Script;
use crate::base::files::{self, FileRole};
use crate::base::{Error, Result};
use crate::script::engine::limits;

const MAX_MODULES: usize = 64;

/// A module's path from the script's folder, with `/` between its parts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModuleName(String);

impl ModuleName {
    pub fn new(name: &str) -> Self {
        Self(name.to_owned())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What an import means in a module, or in the script itself. `None` if it leaves the script's folder.
    pub fn imported(typed: &str, importer: Option<&str>) -> Option<Self> {
        if typed.starts_with(['/', '\\']) || typed.contains(':') {
            return None;
        }
        let mut parts: Vec<&str> = importer.unwrap_or_default().split('/').collect();
        parts.pop();
        for part in typed
            .strip_suffix(".rhai")
            .unwrap_or(typed)
            .split(['/', '\\'])
        {
            match part {
                "" | "." => {}
                ".." => drop(parts.pop()?),
                _ => parts.push(part),
            }
        }
        Some(Self(format!("{}.rhai", parts.join("/"))))
    }
}

pub type Modules = BTreeMap<ModuleName, Script>;

/// All that the script in this file imports, and what that imports in turn.
pub fn read_all(text: &str, path: &Path) -> Result<Modules> {
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut modules = Modules::new();
    read_imports(text, folder, &mut Vec::new(), &mut modules)
        .map_err(|error| error.within(path.display()))?;
    Ok(modules)
}

/// `importers` is the chain of modules that led to `text`, ending with the module of `text` itself.
fn read_imports(
    text: &str,
    folder: &Path,
    importers: &mut Vec<ModuleName>,
    modules: &mut Modules,
) -> Result<()> {
    for typed in imports_in(text) {
        let importer = importers.last().map(|name| name.0.as_str());
        let name = ModuleName::imported(&typed, importer).ok_or_else(|| outside(&typed))?;
        if importers.contains(&name) {
            return Err(Error::input(format!(
                "the modules import one another in a circle, through {}",
                name.0
            ))
            .hint("Move what both need into a third"));
        }
        if modules.contains_key(&name) {
            continue;
        }
        if modules.len() + importers.len() == MAX_MODULES {
            return Err(Error::input(format!(
                "a script may import at most {MAX_MODULES} modules"
            )));
        }
        let path = folder.join(&name.0);
        // A link may lead elsewhere.
        if let (Ok(real), Ok(own)) = (
            path.canonicalize(),
            Path::new(".").join(folder).canonicalize(),
        ) && !real.starts_with(own)
        {
            return Err(outside(&typed));
        }
        let text = files::read_text(&path, FileRole::Script)?;
        importers.push(name.clone());
        read_imports(&text, folder, importers, modules)?;
        importers.pop();
        let module = Script::new(&path.display().to_string(), &text);
        modules.insert(
            name,
            Script {
                path: Some(path),
                ..module
            },
        );
    }
    Ok(())
}

fn outside(typed: &str) -> Error {
    Error::input(format!(
        "the module `{typed}` is outside the script's folder"
    ))
    .hint("Put it beside the script, or in a folder below")
}

/// The module names that `text` imports as string literals. Empty if `text` does not compile; that error is reported later.
fn imports_in(text: &str) -> Vec<String> {
    let mut names = Vec::new();
    if text.contains("import")
        && let Ok(ast) = limits::parser().compile(text)
    {
        ast.walk(&mut |path: &[ASTNode<'_>]| {
            if let Some(ASTNode::Stmt(Stmt::Import(import, _))) = path.last()
                && let Expr::StringConstant(name, _) = &import.0
            {
                names.push(name.to_string());
            }
            true
        });
    }
    names
}
