//! A station's plan in a file.

use serde_json::json;

use super::*;

#[test]
fn a_recipes_paths_start_from_its_folder_and_a_flag_beats_it() {
    let bench = Bench::new();
    bench.write(
        "line/s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\n",
    );
    bench.write(
        "line/t.rhai",
        "//! @arg a=1 A\n//! @arg b=1 B\ncheck(\"sum\", args.a + args.b, 0, 99);",
    );
    bench.write(
        "line/r.toml",
        "format = 1\nmodel = \"mlc220\"\nids = \"0x10..0x1F\"\nbaud = 38400\nledger = \"l.sqlite\"\nsettings = \"s.toml\"\n\
         test = \"t.rhai\"\ntest_arg = { a = 10, b = 20 }\nafter = \"cat >> labels\"\nlot = 7\n\
         [[bay]]\nname = \"A\"\nport = \"cam\"\n[[bay]]\nname = \"B\"\nport = \"sim:mlc220?speed=max\"\n",
    );
    let _unit = bench.unit("mlc220", "line/cam");
    let run = |rest: &str| {
        bench.run(&format!(
            "--json --trace provision --recipe line/r.toml {rest}"
        ))
    };
    for rest in ["", "--dry-run"] {
        run(rest).exits(3).saying("ledger init").wrote_nothing();
    }
    bench.write("line/l.sqlite", "");
    run("").exits(3).saying("ledger init").wrote_nothing();
    bench.ok("ledger init --recipe line/r.toml");
    assert_eq!(run("").exits(0).column("id"), json!([16, 17]));
    let ran = run(&format!("-p {FAST} --id 5 --new-baud 19200 --test-arg b=1")).ends(0, 5, "pass");
    assert_eq!(ran.json()["baud"], 19200);

    let records = bench
        .run("ledger list --json --ledger line/l.sqlite")
        .exits(0);
    assert_eq!(
        (records.column("bay"), records.column("lot")),
        (json!(["A", "B", FAST]), json!(["7", "7", "7"]))
    );
    let last = &records.rows()[2];
    assert_eq!(
        (&last["recipe"], &last["tests"][0]["value"]),
        (&json!("line/r.toml"), &json!(11.0))
    );
    assert!(
        ["recipe_hash", "settings_hash"]
            .iter()
            .all(|key| last[key].as_str().unwrap().len() == 64)
    );
    assert_eq!(bench.read("line/labels").lines().count(), 3);
}

#[test]
fn a_wrong_recipe_is_refused_with_its_line() {
    for (text, words) in [
        ("ids = \"1..9\"", "which format"),
        ("format = 2", "Upgrade"),
        (
            "format = 1\n\nsetings = \"s\"",
            "line 3: setings: a recipe has no such key\n  Did you mean `settings`",
        ),
        ("format = 1\nids = \"9..1\"", "line 2: ids"),
        ("format = 1\nscan = \"no\"", "true or false"),
        ("format = 1\nid = 1\nids = \"1..9\"", "only one of"),
        (
            "format = 1\nids = \"1..9\"\n[[bay]]\nname = \"A\"",
            "line 3: this bay has no port",
        ),
        (
            "format = 1\n[[bay]]\nport = \"a\"\ntest = \"end-of-line\"",
            "above the first",
        ),
        ("format = 1\nids = \"1..9\"\n[bay]\nport = \"a\"", "[[bay]]"),
        (
            "format = 1\ntest = \"end-of-line\"\nvideo = \"/dev/video0\"\n[[bay]]\nport = \"a\"\n[[bay]]\nport = \"b\"",
            "same video",
        ),
        ("format = 1\nlot = \"7\"", "nothing to do"),
    ] {
        Bench::new()
            .write("r.toml", text)
            .run("provision --recipe r.toml")
            .exits(2)
            .saying(words);
    }
}

#[test]
fn a_bay_with_video_leaves_each_unit_its_own_lens_table() {
    let bench = Bench::new();
    let bay = |options: &str| {
        format!("[[bay]]\nport = \"{FAST}&picture=320x180&{options}\"\nvideo = \"sim\"\n")
    };
    let head = "format = 1\nids = \"1..9\"\nledger = \"ledger\"\ntest = \"zoom-calibration\"\n";
    bench.write(
        "r.toml",
        [head.to_owned(), bay("lens-error=3%"), bay("slip=50%")].concat(),
    );
    bench.ledger("init").exits(0);
    assert_eq!(
        bench
            .run("--json provision --recipe r.toml")
            .exits(3)
            .column("result"),
        json!(["pass", "error"])
    );

    bench.ledger("show 1 --output lens.csv").exits(0);
    let table = bench.read("lens.csv");
    assert!(
        table
            .lines()
            .last()
            .unwrap()
            .contains(",mlc220,0x0001,true")
    );
    assert!(
        table.lines().count() > 21,
        "it lacks the stops between the manual's rows"
    );
    let width_at = |zoom: &str| {
        bench.ok(&format!(
            "-p '{FAST}&lens-error=3%&id=1&target=width' --lens-table lens.csv zoom {zoom}"
        ));
        bench.read("width").trim().parse::<f64>().unwrap()
    };
    assert!((width_at("7.5x") / width_at("1x") / 7.5 - 1.0).abs() < 0.005);
    bench
        .ledger("show 2 --output bad.csv")
        .exits(0)
        .saying("did not pass");

    bench.write(
        "r.toml",
        [head.to_owned(), bay("scene=blinds&seed=3")].concat(),
    );
    bench.run("provision --recipe r.toml").exits(3);
    let attempts = bench.ledger("list").exits(0);
    assert_eq!(attempts.rows()[2]["cause"], "script");
}
