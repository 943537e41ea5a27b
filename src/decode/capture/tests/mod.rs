//! Lines as programs write them.

use super::{Capture, Chunk, is_binary};
use crate::base::hex;

fn read(line: &str) -> Result<String, String> {
    let mut chunk = Chunk::default();
    Capture::default()
        .read_line(line, 1, &mut chunk)
        .map_err(|error| error.message)?;
    Ok(hex::show(&chunk.bytes))
}

#[test]
fn lines_from_real_programs_are_read_whole() {
    const TELE: &str = "81 01 04 07 02 FF";
    for (line, bytes) in [
        (
            "81 01 04 4B 00 00 00 03 FF -> 90 61 02 FF",
            "81 01 04 4B 00 00 00 03 FF 90 61 02 FF",
        ),
        ("SEND: [81 01 04 3F 02 11 FF]...", "81 01 04 3F 02 11 FF"),
        (r"b'\x90P\x01\x02\x03\x04\xff'", "90 50 01 02 03 04 FF"),
        (r"\x90P\x01\x02\x03\x04\xff", "90 50 01 02 03 04 FF"),
        (
            r"got b'\x81\t\x04#\n \'\\\xff' (9 bytes)",
            "81 09 04 23 0A 20 27 5C FF",
        ),
        (
            r#"{"msg": "sent b'\\x81\\x01\\x04\\x07\\x02\\xff' to 10.0.0.9"}"#,
            TELE,
        ),
        (r#"write(3, "\201\1\4\7\2\377", 6) = 6"#, TELE),
        (r#""\x81 \x01 \x04 \x07 \x02 \xFF""#, TELE),
        (r#"read(3, "\220A\377", 16) = 3"#, "90 41 FF"),
        ("b'8101040702ff'", TELE),
        ("81 1 4 7 2 FF", TELE),
        ("[129, 1, 4, 7, 2, 255]", TELE),
        ("#12 TX 6 81 01 04 07 02 FF added", TELE),
        ("1766312101 81 01 04 07 02 FF 6 bytes", TELE),
        (
            "Dec 21 10:15:01 cam visca[812]: udp://10.0.0.9:52381 <Buffer 81 01 04 07 02 ff>",
            TELE,
        ),
        (
            "\u{1B}[32mTX\u{1B}[0m:\u{A0}81\u{A0}01\u{A0}04\u{A0}07\u{A0}02\u{A0}FF\0",
            TELE,
        ),
        ("发送：81 01 04 07 02 FF (zoom 0x4000, id 3f2a9c1d)", TELE),
        (
            "0010   ff                                                .",
            "FF",
        ),
        (
            "0000   90 50 30 31 32 33 34 35  36 ff    .P0123456.",
            "90 50 30 31 32 33 34 35 36 FF",
        ),
        ("RX: 90", "90"),
        ("read 1 byte: 0x41", "41"),
        ("RX b'P'", "50"),
        ("03 08", "03 08"),
        ("TX FF 01 00 20 00 00 21 [12]", "FF 01 00 20 00 00 21"),
    ] {
        assert_eq!(read(line).as_deref(), Ok(bytes), "{line}");
    }
}

#[test]
fn words_and_numbers_make_no_bytes() {
    for line in [
        "Opened /dev/ttyUSB0 at 9600 baud",
        "2026-12-21 10:15:01,123 INFO retry 10 of 20 in 50 ms",
        "added a bad face; be safe",
        "connected to 192.168.10.90:5678, version 1.10.20",
        "zoom is 0x4000",
        "-----",
    ] {
        assert_eq!(read(line).as_deref(), Ok(""), "{line}");
    }
}

#[test]
fn what_may_be_bytes_and_cannot_be_read_is_named() {
    for (line, word) in [
        ("81 01 04 07 2p FF", "`2p`"),
        ("81 01 04 47 0p 0q 00 00 00 FF", "`0p`"),
        ("81 01 04 7 02 FF", "`7`"),
        ("81 O1 04 07 02 FF", "`O1`"),
        ("81 01 04 07 speed 02 FF", "`02 FF`"),
        ("8101040702F", "odd"),
        ("TX 81010447 -> 9041ff", "`81010447`"),
        ("the camera then gave 90500102 and went quiet", "`90500102`"),
        ("81 09 04 47 FF answer 90 50", "`90 50`"),
        ("[-127, 1, 4, 7, 2, -1]", "signed decimal"),
        ("RX 80, 1, 2, 255", "decimal"),
        ("the byte 0x90 came", "`0x90`"),
    ] {
        assert!(
            read(line).is_err_and(|error| error.contains(word)),
            "{line}: {:?}",
            read(line)
        );
    }
}

#[test]
fn a_log_with_a_stray_byte_is_still_text() {
    for text in [
        &b"81 09 04 47 FF\n\0"[..],
        b"\0\0\0\0\0\0\0\0\0\0\0\0RX 90 41 FF\n",
        b"TX 81 09 04 47 FF\n\xFF\nRX 90 41 FF",
    ] {
        assert!(!is_binary(text), "{text:?}");
    }
    for bytes in [
        &b"\x90\x41\xFF"[..],
        b"\xC5\xAA\x60\x04\x00\xD3",
        b"\x81\x01\x04\x73\x20ABCDEFGHIJKLMNOPQRST\xFF",
        b"\xA0\0\0\x20\0\0\xAF\x2F",
    ] {
        assert!(is_binary(bytes), "{bytes:?}");
    }
}

const PACKETS: [&[u8]; 10] = [
    b"\x81\x01\x04\x07\x20\xFF",
    b"\x81\x09\x04\x47\xFF",
    b"\x88\x30\x01\xFF",
    b"\x90\x41\xFF",
    b"\x90\x50\x03\x08\x0B\x03\xFF",
    b"\x90\x50\x00\xBC\x22\x27\x5C\x23\x02\xFF",
    b"\x01\x10\x00\x05\x00\x00\x00\x12\x81\x09\x04\x47\xFF",
    b"\xC5\xAA\x60\x04\x00\xD3",
    b"\xFF\x01\x00\x20\x00\x00\x21",
    b"\xA0\x00\x00\x20\x00\x00\xAF\x2F",
];

fn spelled(packet: &[u8], notation: usize) -> String {
    let each = |show: fn(&u8) -> String, joint: &str| {
        packet.iter().map(show).collect::<Vec<_>>().join(joint)
    };
    match notation {
        0 => each(|byte| format!("{byte:02X}"), " "),
        1 => each(|byte| format!("{byte:02x}"), ""),
        2 => each(|byte| format!("{byte:02x}"), ":"),
        3 => each(|byte| format!("{byte:02X}"), "-"),
        4 => each(|byte| format!("{byte:#04x}"), ", "),
        5 => each(|byte| format!("'{byte:#x}'"), ", "),
        6 => each(|byte| format!("{byte:X}"), " "),
        7 => each(|byte| format!("{byte:02X}h"), " "),
        8 => each(|byte| format!("[{byte:02X}]"), ""),
        9 => each(|byte| format!("<{byte:02X}>"), ""),
        10 => each(|byte| format!("%{byte:02X}"), ""),
        11 => each(|byte| format!("${byte:02X}"), ","),
        12 => each(|byte| format!("\\x{byte:02x}"), ""),
        13 => each(u8::to_string, ", "),
        14 => each(|byte| format!("{byte:02x}"), "\u{A0}"),
        _ => format!("b'{}'", packet.escape_ascii()),
    }
}

#[test]
fn a_packet_in_any_dress_comes_out_whole_or_its_line_is_named() {
    const LINES: usize = 30_000;
    let stamps = [
        "",
        "10:15:01 ",
        "[10:15:01.123] ",
        "2026-12-21T10:15:01.123456+01:00 ",
        "21/12/2026 9:05:01 ",
        "  12.019625 ",
        "1766312101123 ",
        "Dec 21 10:15:01 ",
        "#42 ",
        "[   81.000123] ",
        "10:15:01:123 ",
        "2026-12-21 10:15:01,123 - ",
    ];
    let sources = [
        "",
        "DEBUG visca: ",
        "[COM3] ",
        "192.168.0.90:52381 ",
        "cam1 ",
        "(pid 8123) ",
        "serial.rs:81: ",
        "[a0b1c2d3] ",
    ];
    let labels = [
        "",
        "TX ",
        "RX: ",
        ">> ",
        "<-- ",
        "Sending command: ",
        "12 bytes sent: ",
        "data=",
        "write(6): ",
        "→ ",
        "len=10 ",
    ];
    let wraps = [
        ("", ""),
        ("[", "]"),
        ("(", ")"),
        ("{ ", " };"),
        ("\"", "\""),
        ("|", "|"),
    ];
    let endings = [
        "",
        "...",
        ".",
        " (12 ms)",
        " # zoom 0x4000",
        " OK",
        " added",
        "  ..G.",
        " -> ",
        " [face]",
        "; retry 2",
        " in 0.5s",
    ];
    let mut random = fastrand::Rng::with_seed(13);
    let mut named = 0;
    for _ in 0..LINES {
        let mut line = [&stamps[..], &sources, &labels]
            .map(|options| *random.choice(options).unwrap())
            .concat();
        let mut bytes = Vec::new();
        let notation = random.usize(0..16);
        let (open, close) = random.choice(wraps).unwrap();
        for at in 0..random.usize(1..=2) {
            let packet = random.choice(PACKETS).unwrap();
            let joint = if at > 0 {
                random.choice([" -> ", " reply: ", " | "]).unwrap()
            } else {
                ""
            };
            line += &format!("{joint}{open}{}{close}", spelled(packet, notation));
            bytes.extend(packet);
        }
        line += random.choice(endings).unwrap();
        match read(&line) {
            Ok(read) => assert_eq!(read, hex::show(&bytes), "{line}"),
            Err(_) => named += 1,
        }
    }
    assert!(named < LINES / 50, "{named} lines were named");
}
