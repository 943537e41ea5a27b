//! Serial ports that are missing, busy, shared or unplugged.

use crate::support::{Bench, Running, until};

#[test]
fn missing_busy_and_wrong_ports_each_have_their_message() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    let mut holder = bench.start("-p cam --trace monitor");
    assert!(holder.says(" RX "));
    bench
        .run("-p cam --move-timeout 1s zoom 2x")
        .exits(3)
        .saying("busy");
    bench
        .run("-p nothing zoom")
        .exits(3)
        .saying("does not exist");
    bench
        .write("file", "")
        .run("-p file zoom")
        .exits(3)
        .saying("cannot be opened as a serial port");
    bench
        .run("-p usb:NO-SUCH-ADAPTER zoom")
        .exits(3)
        .saying("lensctl ports");
}

#[test]
fn an_unplugged_adapter_exits_3() {
    let bench = Bench::new();
    let sim = bench.sim("mlc220 --link cam");
    let mut watch = bench.start("-p cam --trace inquire zoom --watch 20ms");
    assert!(watch.says("zoom 1x"));
    drop(sim);
    watch.finish().exits(3).saying("was lost");
}

#[test]
fn old_bytes_are_never_the_answer() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220?zoom=4x --fault old-bytes --link cam");
    let terminal = std::fs::File::open(bench.path("cam")).unwrap();
    until("the old bytes", || {
        (rustix::io::ioctl_fionread(&terminal).unwrap() == 7).then_some(())
    });
    assert_eq!(bench.ok("-p cam -m mlc220 zoom"), "4x");
}

#[test]
fn one_liners_on_one_port_take_turns() {
    let bench = Bench::new();
    let _camera = bench.sim("mlc220 --link cam");
    let all: Vec<_> = (1..=6)
        .map(|step| bench.start(&format!("-p cam set sharpness={step}")))
        .collect();
    for (step, one) in (1..=6).zip(all) {
        assert_eq!(one.finish().exits(0).out, format!("{step}\n"));
    }
    let mut script = bench.start(r#"-p cam --trace run -e 'cam.get("zoom"); sleep("100s")'"#);
    assert!(script.says("RX"));
    bench
        .run("-p cam --move-timeout 300ms zoom 2x")
        .exits(3)
        .saying("is busy");
}

#[cfg(target_os = "linux")]
#[test]
fn another_program_that_holds_the_port_is_named() {
    let bench = Bench::new();
    let _camera = bench.sim("mlc220 --link cam");
    let hold = "exec 3<>cam; flock 3; echo held >&2; exec sleep 100";
    let mut holder =
        crate::support::Running(bench.program("sh").args(["-c", hold]).spawn().unwrap());
    assert!(holder.says("held"));
    bench
        .run("-p cam zoom")
        .exits(3)
        .saying(&format!("(process {})", holder.0.id()));
}

#[test]
#[cfg(target_os = "linux")]
fn another_reader_of_the_port_is_named_and_hangs_nothing() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220?zoom=4x --link cam");
    let mut cat = Running(bench.program("cat").arg("cam").spawn().unwrap());
    let descriptor = format!("/proc/{}/fd/3", cat.0.id());
    until("cat to open the port", || {
        std::fs::read_link(&descriptor)
            .ok()
            .filter(|file| file.starts_with("/dev"))
    });
    let robbed = until("cat to take the replies", || {
        assert!(cat.0.try_wait().unwrap().is_none(), "cat has ended");
        let ran = bench.run("-p cam -m mlc220 --timeout 50ms zoom");
        assert!(ran.code != Some(0) || ran.out == "4x\n", "{ran:?}");
        (ran.code != Some(0)).then_some(ran)
    });
    robbed
        .exits(4)
        .saying("another program is reading cam: cat");
}
