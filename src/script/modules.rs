//! Gives the engine a script's modules when it meets `import`.

use std::cell::RefCell;
use std::collections::HashMap;

use rhai::{AST, Engine, EvalAltResult, Module, ModuleResolver, Position, Scope, Shared};

use super::engine::globals::{self, Globals};
use super::engine::thrown::Thrown;
use super::source::Script;
use super::source::imports::ModuleName;
use crate::base::Result;

/// Gives the engine the modules that were read, each run once.
pub struct Resolver {
    compiled: HashMap<ModuleName, AST>,
    evaluated: RefCell<HashMap<ModuleName, Shared<Module>>>,
    /// How many levels of nested imports the script's longest path uses: 1 for `a::b::f`.
    depth: usize,
}

impl Resolver {
    /// Fails at a mistake in a module, before any camera is touched.
    pub fn new(script: &Script, engine: &Engine, globals: &Globals) -> Result<Self> {
        let mut compiled = HashMap::new();
        for (name, module) in &script.modules {
            let mut ast = globals::compile(engine, &Scope::new(), module)?;
            ast.set_source(name.as_str());
            globals.learn(&ast);
            compiled.insert(name.clone(), ast);
        }
        Ok(Self {
            compiled,
            evaluated: RefCell::default(),
            depth: longest_path(&script.whole_text()).saturating_sub(1),
        })
    }
}

impl ModuleResolver for Resolver {
    fn resolve(
        &self,
        engine: &Engine,
        importer: Option<&str>,
        typed: &str,
        position: Position,
    ) -> Thrown<Shared<Module>> {
        let found = ModuleName::imported(typed, importer)
            .and_then(|name| self.compiled.get_key_value(&name));
        let Some((name, ast)) = found else {
            return Err(EvalAltResult::ErrorModuleNotFound(typed.to_owned(), position).into());
        };
        if let Some(module) = self.evaluated.borrow().get(name) {
            return Ok(module.clone());
        }
        let module = Module::eval_ast_as_new(Scope::new(), ast, engine);
        let module = module.map_err(|cause| {
            EvalAltResult::ErrorInModule(name.as_str().to_owned(), cause, position)
        })?;
        let mut module = pruned(&module, self.depth);
        module.build_index();
        let module = Shared::new(module);
        self.evaluated
            .borrow_mut()
            .insert(name.clone(), module.clone());
        Ok(module)
    }
}

/// The most `::` in one path, such as 2 for `a::b::f`.
fn longest_path(text: &str) -> usize {
    let text: String = text.split_whitespace().collect();
    let paths = text.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
    paths
        .map(|path| path.matches("::").count())
        .max()
        .unwrap_or(0)
}

/// A copy of a module with only `depth` levels of its imports.
///
/// Rhai indexes every path through the imports, and modules that share imports have exponentially many.
/// A module's own functions still see all that it imported.
fn pruned(module: &Module, depth: usize) -> Module {
    let mut copy = module.clone();
    for (name, imported) in module.iter_sub_modules() {
        copy.set_sub_module(
            name,
            depth
                .checked_sub(1)
                .map_or_else(Module::new, |depth| pruned(imported, depth)),
        );
    }
    copy
}
