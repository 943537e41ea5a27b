//! `cam` and `args`, which functions, closures and modules can all see.

use std::cell::Cell;
use std::rc::Rc;

use rhai::{AST, ASTNode, Dynamic, Engine, Expr, Module, Position, Scope, Stmt};

use crate::base::{Error, Result};
use crate::script::errors;
use crate::script::source::Script;

const NAMES: [&str; 2] = ["cam", "args"];
/// Rhai's methods that return nothing and modify their receiver. Calling one on `args` is an error.
const MUTATING_METHODS: [&str; 18] = [
    "append",
    "chop",
    "clear",
    "crop",
    "dedup",
    "fill_with",
    "insert",
    "make_lower",
    "make_upper",
    "mixin",
    "pad",
    "push",
    "replace",
    "reverse",
    "set",
    "sort",
    "trim",
    "truncate",
];

/// Which of the globals a closure uses. Rhai captures only variables of a scope, so those are resolved for it.
#[derive(Clone, Default)]
pub struct Globals {
    /// For each of `NAMES`, whether any closure captures it.
    is_captured: Rc<[Cell<bool>; 2]>,
}

impl Globals {
    #[expect(deprecated, reason = "Rhai marks its volatile calls so")]
    pub fn register(engine: &mut Engine, cam: Dynamic, args: Dynamic) -> Self {
        let values = [cam, args];
        let mut module = Module::new();
        for (name, value) in NAMES.into_iter().zip(&values) {
            module.set_var(name, value.clone());
        }
        engine.register_global_module(module.into());
        let globals = Self::default();
        let is_captured = Rc::clone(&globals.is_captured);
        engine.on_var(move |name, index, context| {
            let at = NAMES.iter().position(|global| *global == name);
            let is_global = |at: &usize| {
                is_captured[*at].get() && index == 0 && !context.scope().contains(name)
            };
            Ok(at.filter(is_global).map(|at| values[at].clone()))
        });
        globals
    }

    /// Records which globals the closures in `ast` capture. Rhai compiles a closure to a function with its captures as
    /// parameters.
    pub fn learn(&self, ast: &AST) {
        for closure in ast
            .iter_functions()
            .filter(|function| function.name.starts_with("anon$"))
        {
            for (name, is_captured) in NAMES.into_iter().zip(&*self.is_captured) {
                is_captured.set(is_captured.get() || closure.params.contains(&name));
            }
        }
    }
}

/// Compiles code that may use the globals and the variables of `scope`.
pub fn compile(engine: &Engine, scope: &Scope<'_>, script: &Script) -> Result<AST> {
    // Only the names matter. Copying the values would make a long session slower with each line.
    let mut declared = Scope::new();
    for (name, is_constant, _) in scope.iter_raw().collect::<Vec<_>>().into_iter().rev() {
        if is_constant {
            declared.push_constant(name.to_owned(), ());
        } else {
            declared.push(name.to_owned(), ());
        }
    }
    for name in NAMES {
        declared.push(name, ());
    }
    let ast = (engine.compile_with_scope(&declared, &script.text))
        .map_err(|error| errors::from_syntax(&error, script))?;
    match first_change_to_args(&ast) {
        Some(position) if !scope.contains("args") => {
            let error = Error::input("`args` cannot be changed")
                .hint("Change a copy: `let options = args;`");
            Err(errors::placed(error, position, script))
        }
        _ => Ok(ast),
    }
}

/// Each use of the global `args` gets a copy, so a change to it would be lost.
fn first_change_to_args(ast: &AST) -> Option<Position> {
    let mut found = None;
    ast.walk(&mut |path: &[ASTNode<'_>]| {
        let changed = match path.last() {
            Some(ASTNode::Stmt(Stmt::Assignment(assignment))) => Some(&assignment.1.lhs),
            Some(ASTNode::Expr(chain @ Expr::Dot(..)))
                if first_method(chain).is_some_and(|name| MUTATING_METHODS.contains(&name)) =>
            {
                Some(*chain)
            }
            _ => None,
        };
        found = changed
            .filter(|chain| starts_at_args(chain))
            .map(Expr::start_position);
        found.is_none()
    });
    found
}

fn starts_at_args(chain: &Expr) -> bool {
    match chain {
        Expr::Dot(link, ..) | Expr::Index(link, ..) => starts_at_args(&link.lhs),
        // A script's own variable of that name has an index into its scope.
        Expr::Variable(variable, ..) => variable.1 == "args" && variable.0.is_none(),
        _ => false,
    }
}

fn first_method(chain: &Expr) -> Option<&str> {
    match chain {
        Expr::Dot(link, ..) | Expr::Index(link, ..) => {
            first_method(&link.lhs).or_else(|| first_method(&link.rhs))
        }
        Expr::MethodCall(call, _) => Some(&call.name),
        _ => None,
    }
}
