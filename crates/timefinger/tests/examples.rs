//! Runs the examples as a user would, and reads what they print.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output};

use flate2::Compression;
use flate2::write::GzEncoder;

const VILLAGE: &str = include_str!("../examples/data/village.gr");
const NIGHT: &str = include_str!("../examples/data/night.swf");

fn example(name: &str) -> Command {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let program = target.join("debug/examples").join(name);
    // `cargo test` has built it already, but `--test examples` has not. Asking Cargo each time
    // would build much again, since another choice of packages turns on other features.
    if is_fresh(&program) != Some(true) {
        let status = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--profile=test", "--example", name, "--target-dir"])
            .arg(target)
            .status();
        assert!(status.unwrap().success(), "{name} does not build");
    }
    Command::new(program)
}

/// Whether `program` is newer than all the sources that Cargo lists beside it.
fn is_fresh(program: &Path) -> Option<bool> {
    let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
    let (built, rule) = (modified(program)?, fs::read_to_string(program.with_extension("d")).ok()?);
    let mut sources = rule.split_once(": ")?.1.split_whitespace();
    Some(sources.all(|source| modified(source.as_ref()).is_some_and(|time| time <= built)))
}

/// Runs an example on a file named `input` that holds `bytes`.
fn run(name: &str, bytes: impl AsRef<[u8]>) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("input"), bytes).unwrap();
    example(name).current_dir(&folder).arg("input").output().unwrap()
}

#[track_caller]
fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_refused(output: Output, message: &str) {
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{stderr}");
    assert!(stderr.contains(message), "{stderr:?} lacks {message:?}");
    assert_eq!(output.stdout, b"");
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// The same text, as different programs save it.
fn spellings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let text = &text.replace('\r', "");
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let (front, back) = text.split_at(text.len() / 2);
    vec![
        ("plain", text.clone().into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("blank lines and indents", text.replace('\n', " \n\n \t").into()),
        ("no last line end", text.trim_end().into()),
        ("Latin-1 in a comment", [&text.as_bytes()[..2], b"\xe9", &text.as_bytes()[2..]].concat()),
        ("UTF-16LE", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&windows, u16::to_be_bytes)),
        ("gzip", gzip(text)),
        ("gzip in two members", [gzip(front), gzip(back)].concat()),
        ("gzip of UTF-16", gzip(utf16(&windows, u16::to_le_bytes))),
        ("byte-order mark and CRLF", windows.into()),
    ]
}

#[test]
fn roads_finds_the_ways_round() {
    for (how, bytes) in spellings(VILLAGE) {
        assert_eq!(printed(run("roads", bytes)), "reached 6\nfarthest 10\nsum 36\n", "{how}");
    }
}

#[test]
fn roads_adds_lengths_past_32_bits() {
    let output = run("roads", "p sp 3 2\na 1 2 4294967295\na 2 3 4294967295\n");
    assert_eq!(printed(output), "reached 3\nfarthest 8589934590\nsum 12884901885\n");
}

#[test]
fn jobs_finish_by_end_and_then_by_arrival() {
    let checksum: u32 = [2, 6, 1, 3, 5, 7].iter().zip(1..).map(|(job, place)| job * place).sum();
    let expected = format!("jobs 6\npeak 4\nchecksum {checksum}\n");
    for (how, bytes) in spellings(NIGHT) {
        assert_eq!(printed(run("jobs", bytes)), expected, "{how}");
    }
}

#[test]
fn jobs_warns_once_of_submit_times_that_go_backwards() {
    // Equal times are in order, and a job that is left out does not count.
    let in_order = "; log\n1 10 0 5\n2 10 0 5\n3 0 0 -1\n";
    assert_eq!(run("jobs", in_order).stderr, b"");

    let output = run("jobs", format!("{in_order}4 7 0 1\n5 3 0 1\n"));
    let warning = String::from_utf8(output.stderr.clone()).unwrap();
    assert!(warning.starts_with("warning: input:5: the submit time goes back from 10 to 7."));
    assert_eq!(warning.lines().count(), 1, "{warning}");
    assert_eq!(printed(output), "jobs 4\npeak 4\nchecksum 24\n");
}

#[test]
fn timeouts_accounts_for_every_request() {
    let text = printed(example("timeouts").output().unwrap());
    let [ours, map, theirs] = ["TimeFingerQueue", "BTreeMap", "BinaryHeap"].map(|name| {
        let row = text.lines().find_map(|line| line.strip_prefix(name)).unwrap();
        row.split_whitespace().take(3).map(|n| n.parse().unwrap()).collect::<Vec<u32>>()
    });
    assert_eq!(ours, map);
    assert_eq!(ours[..2], theirs[..2]);
    assert_eq!(ours[0] + ours[1], 1_000_000);
    assert!(ours[0] > 8 * ours[1], "most are cancelled");
    assert!(ours[2] < theirs[2], "a cancelled timeout takes no room");

    let millis = |name| {
        let row = text.lines().find_map(|line| line.strip_prefix(name)).unwrap();
        row.split_whitespace().nth(3).unwrap().parse::<f64>().unwrap()
    };
    for peer in ["BTreeMap", "BinaryHeap"] {
        // Close to either edge of "level", the rounded times cannot tell.
        let verdict = match millis(peer) / millis("TimeFingerQueue") {
            ..0.88 => "as slow as",
            0.94..1.07 => "level with",
            1.13.. => "as fast as",
            _ => "",
        };
        assert!(text.contains(&format!("{verdict} {peer},")), "{text}");
    }
}

#[test]
fn ternary_policy_passes_its_check_and_serves_every_queue() {
    let text = printed(example("ternary_policy").output().unwrap());
    assert!(text.contains("largest_digit: 4"), "{text}");
    assert_eq!(text.matches("Queue: 50000 left, the least is Some(50000)").count(), 3, "{text}");
}

#[test]
fn a_bad_graph_is_refused_with_line_and_cause() {
    for (text, message) in [
        ("", "input: no header"),
        ("a 1 2 3", "input:1: an arc before the header"),
        ("p max 2 0", "input:1: the problem type is \"max\""),
        ("p sp 0 0", "input:1: the graph has no nodes"),
        ("p sp 2 0\np sp 2 0", "input:2: a second header; the first is on line 1"),
        ("p sp 2 1\n\nv 1 2 3", "input:3: a line starts with c, p or a, not \"v\""),
        ("p sp 2 1\na 0 2 3", "input:2: the start node 0 is not between 1 and 2"),
        ("p sp 2 1\na 1 3 3", "input:2: the end node 3 is not between 1 and 2"),
        ("p sp 2 1\na 1 2", "input:2: the length is missing"),
        ("p sp 2 1\na 1 2 -3", "input:2: the length \"-3\" is negative"),
        ("p sp 2 1\na 1 2 3.5", "input:2: the length \"3.5\" is not a whole number"),
        ("p sp 2 1\na 1 2 3 400", "input:2: unexpected \"400\""),
        ("p sp 2 1\na 1 2 3\na 2 1 3", "input:3: more arcs than the 1 in the header"),
        ("p sp 2 4000000000\na 1 2 3", "input:1: the header promises 4000000000 arcs, but"),
        ("p sp 4000000000 1\na 1 2 3", "input:1: the header claims 4000000000 nodes, but"),
        ("p sp 99999999999 1", "input:1: the node count \"99999999999\" is out of range"),
    ] {
        assert_refused(run("roads", text), message);
    }
}

#[test]
fn a_bad_job_log_is_refused_with_line_and_cause() {
    for (text, message) in [
        ("; nothing\n1 0 0 -1", "input: no job with a known run time"),
        ("1 0 0", "input:1: the run time is missing"),
        ("1 0 0 50 1\n2 0 0 5", "input:2: 4 columns, where the first job has 5"),
        ("; one\n1 noon 0 5", "input:2: the submit time \"noon\" is not a whole number"),
        ("1 -1 0 5", "input:1: the submit time -1 is negative"),
        ("1 0 0 -2", "input:1: the run time -2 is negative"),
    ] {
        assert_refused(run("jobs", text), message);
    }
}

#[test]
fn an_error_cuts_and_escapes_the_field_that_it_quotes() {
    let field = format!("\x1b[2J\u{202e}{}", "é".repeat(100_000));
    let quoted = format!(r#""\u{{1b}}[2J\u{{202e}}{}"... (100005 characters)"#, "é".repeat(35));
    for (name, text) in [
        ("roads", "?"),
        ("roads", "p ? 2 1"),
        ("roads", "p sp 2 1\na 1 2 ?"),
        ("roads", "p sp 2 1\na 1 2 3 ?"),
        ("jobs", "1 ? 0 5"),
    ] {
        let output = run(name, text.replace('?', &field));
        assert!(output.stderr.len() < 250 && !output.stderr.contains(&0x1b), "{text}");
        assert_refused(output, &quoted);
    }
}

#[test]
fn a_file_that_is_not_lines_of_text_is_refused() {
    let zipped = gzip(NIGHT);
    for kept in [5, zipped.len() / 2, zipped.len() - 1] {
        assert_refused(run("jobs", &zipped[..kept]), "the file is cut short or damaged");
    }
    assert_refused(run("jobs", utf16(NIGHT, u16::to_le_bytes)), "input:1: not text, or UTF-16");
    assert_refused(run("jobs", NIGHT.replace('\n', "\r")), "input:1: lines end in a bare");
    assert_refused(run("jobs", "1".repeat(2 << 20)), "input:1: the line is longer than");
}

#[test]
fn a_missing_file_or_argument_is_refused() {
    assert_refused(example("roads").arg("absent.gr").output().unwrap(), "absent.gr: cannot read");
    assert_refused(example("jobs").output().unwrap(), "usage: jobs FILE");
}
