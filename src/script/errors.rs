//! Errors on their way into a script, where they can be caught, and out again with their place.

use rhai::{EvalAltResult, ParseError, Position};

use super::engine::limits::CALL_DEPTH;
use super::engine::thrown;
use super::function::Function;
use super::source::Script;
use super::source::imports::ModuleName;
use crate::base::{Error, suggest};

/// Each type's name in Rhai's error messages, and its name in our function reference.
const TYPE_NAMES: [(&str, &str); 3] = [
    ("&str | ImmutableString | String", "String"),
    ("i64", "int"),
    ("f64", "float"),
];
/// The maximum number of characters of a source line in an error. A longer line is cut around the caret.
const MAX_EXCERPT_CHARS: usize = 100;

pub fn from_syntax(error: &ParseError, script: &Script) -> Error {
    placed(Error::input(error.0.to_string()), error.1, script)
}

/// The functions and arguments that a script can use, for the hints in errors about unknown names.
pub struct KnownNames {
    pub functions: Vec<Function>,
    pub arguments: Vec<String>,
}

impl KnownNames {
    pub fn names(&self) -> Vec<&'static str> {
        let mut names: Vec<_> = self.functions.iter().map(Function::name).collect();
        names.dedup();
        names
    }

    pub fn forms_of(&self, name: &str) -> impl Iterator<Item = &Function> {
        self.functions
            .iter()
            .filter(move |function| function.name() == name)
    }

    /// `call` is as Rhai writes it, with Rust's names for the types.
    fn no_function(&self, call: &str) -> Error {
        let name = call.split([' ', '(']).next().unwrap_or_default();
        let mut call = call.replace(" (", "(");
        for (theirs, ours) in TYPE_NAMES {
            call = call.replace(theirs, ours);
        }
        let call = match call.split_once("(Camera") {
            Some((name, rest)) => format!("cam.{name}({}", rest.trim_start_matches(", ")),
            None => call,
        };
        let error = Error::script(format!("there is no function {call}"));
        let forms: Vec<String> = self
            .forms_of(name)
            .map(|form| format!("`{}`", form.signature))
            .collect();
        if !forms.is_empty() {
            return error.hint(format!("Use {}", suggest::either(forms)));
        }
        let error = error.hint("`lensctl run --reference` lists the functions and what they take");
        suggest::if_misspelled(error, name, self.names())
    }

    fn no_property(&self, name: &str, position: Position, script: &Script) -> Error {
        let line = script
            .text
            .lines()
            .nth(position.line().unwrap_or(1) - 1)
            .unwrap_or_default();
        let is_an_argument = [format!("args.{name}"), format!("args[\"{name}\"]")]
            .iter()
            .any(|use_of_it| line.contains(use_of_it));
        if !is_an_argument {
            let error = Error::script(format!("there is no property `{name}`"));
            return error.hint(
                "print() shows the keys that a map has. A reading has raw, value, text and status",
            );
        }
        let error = Error::script(format!("the script has no argument `{name}`"));
        if self.arguments.is_empty() {
            return error.hint(format!("Give it after the script's name, as {name}=VALUE"));
        }
        error.hint(format!("Its arguments are {}", self.arguments.join(", ")))
    }
}

pub fn from_run(thrown: &EvalAltResult, main: &Script, known: &KnownNames) -> Error {
    let mut inner = thrown;
    let mut position = thrown.position();
    let mut script = main;
    while let EvalAltResult::ErrorInFunctionCall(_, source, cause, _)
    | EvalAltResult::ErrorInModule(source, cause, _) = inner
    {
        inner = cause;
        if !inner.position().is_none() {
            position = inner.position();
            script = main.modules.get(&ModuleName::new(source)).unwrap_or(main);
        }
    }
    let error = match inner {
        EvalAltResult::ErrorTerminated(token, _) => token
            .clone()
            .try_cast()
            .unwrap_or_else(|| Error::script("terminated")),
        EvalAltResult::ErrorRuntime(value, _) => {
            thrown::caught(value).unwrap_or_else(|| Error::check(value.to_string()))
        }
        EvalAltResult::ErrorFunctionNotFound(call, _) => known.no_function(call),
        EvalAltResult::ErrorModuleNotFound(name, _) => Error::script(format!("there is no module `{name}`"))
            .hint("Only a script in a file can import, as in `import \"helpers\" as h;`, with the name written out"),
        EvalAltResult::ErrorStackOverflow(_) => Error::script(format!(
            "calls are nested deeper than the limit of {}",
            CALL_DEPTH
        ))
        .hint("Look for a recursion that never ends"),
        EvalAltResult::ErrorPropertyNotFound(name, _) => known.no_property(name, position, script),
        other => Error::script(
            other
                .to_string()
                .replace(&format!(" ({})", other.position()), ""),
        ),
    };
    // What a bundled script reports is about the camera, and its source would only be in the way.
    let is_finding = matches!(inner, EvalAltResult::ErrorRuntime(..)) && script.is_bundled();
    if error.kind.ends_the_run() {
        error
    } else if is_finding {
        error.within(&script.name)
    } else {
        placed(error, position, script)
    }
}

pub fn placed(mut error: Error, position: Position, script: &Script) -> Error {
    let Some(number) = position.line() else {
        return error.within(&script.name);
    };
    let column = position.position().unwrap_or(1).max(1);
    let skipped = column.saturating_sub(MAX_EXCERPT_CHARS * 2 / 3);
    let line = script.text.lines().nth(number - 1).unwrap_or_default();
    let line: String = line
        .chars()
        .skip(skipped)
        .take(MAX_EXCERPT_CHARS)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let margin = " ".repeat(number.to_string().len());
    error.message += &format!(
        "\n  {number} | {line}\n  {margin} | {}^",
        " ".repeat(column - 1 - skipped)
    );
    error.within(format!("{}:{number}:{column}", script.name))
}
