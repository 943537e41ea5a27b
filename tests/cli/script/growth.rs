//! Long sessions and large inputs stay within bounds.

use serde_json::json;

use crate::support::{Bench, FAST};

#[test]
fn an_input_that_never_ends_is_refused_at_its_limit() {
    for input in [
        "x".repeat(17 << 20),
        format!("[{}", format!("{}1,\n", " ".repeat(1 << 16)).repeat(300)),
    ] {
        let bench = Bench::new();
        bench.write("input", input);
        let ran = bench
            .command("repl --rpc")
            .stdin(std::fs::File::open(bench.path("input")).unwrap())
            .output()
            .unwrap();
        assert_eq!(ran.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&ran.stdout).contains("limit of 16 MiB"));
    }
}

#[test]
fn a_line_at_the_prompt_does_not_copy_the_variables() {
    // A copy of this variable would pass the memory limit.
    let input = format!(
        "let big = blob(150_000_000); let log = [];\n{}log.len()\n",
        "log.push(1);\n".repeat(2000)
    );
    let ran = Bench::new().run_with_input("repl --rpc", input).exits(0);
    assert_eq!(ran.rows().pop().unwrap(), json!({"ok": 2000}));
}

#[test]
fn modules_that_share_imports_are_loaded_once() {
    let bench = Bench::new();
    for at in 0..30 {
        let text = format!(
            "import \"m{}\" as a; import \"m{}\" as b; print({at}); fn depth() {{ 1 + a::depth() }}",
            at + 1,
            at + 2
        );
        bench.write(&format!("m{at}.rhai"), text);
    }
    bench
        .write("m30.rhai", "fn depth() { 0 }")
        .write("m31.rhai", "fn depth() { 0 }");
    bench.write(
        "main.rhai",
        "import \"m0\" as m; print(`${m::depth()} ${m::b::depth()}`);",
    );
    let printed = bench.ok("run main.rhai");
    assert_eq!(
        (printed.lines().count(), printed.lines().last()),
        (31, Some("30 28"))
    );
}

#[test]
fn a_picture_over_rpc_is_its_size_and_can_be_saved() {
    let bench = Bench::new();
    let line = format!("-p {FAST} --video sim repl --rpc --pictures shots");
    let ran = bench
        .run_with_input(
            &line,
            "cam.picture()\nsave_picture(cam.picture(), \"a\")\n[cam, progress(1)]\n",
        )
        .exits(0);
    assert_eq!(
        ran.column("ok"),
        json!([{"width": 640, "height": 360}, null, ["Camera", "Progress"]])
    );
    assert!(bench.path("shots/a.png").exists());
}
