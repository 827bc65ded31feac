//! The front end, run as a user runs it, at sizes too small to time.

use std::process::Command;

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/timefinger/examples/data");

/// Whether it succeeded, its tables and its progress.
fn bench(arguments: &str) -> (bool, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bench"));
    command.current_dir(DATA).args(["--rounds=1", "--steps=2000"]).args(arguments.split(' '));
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.success(), text(output.stdout), text(output.stderr))
}

/// The cells of each table row that starts with `first`.
fn rows<'a>(tables: &'a str, first: &str) -> Vec<Vec<&'a str>> {
    let cells = |line: &'a str| line.trim_matches('|').split('|').map(str::trim).collect();
    tables.lines().map(cells).filter(|cells: &Vec<_>| cells[0] == first).collect()
}

#[test]
fn all_contenders_agree_in_every_section() {
    let (ok, tables, progress) = bench("--all --n=1,16,300 --roads=village.gr --jobs=night.swf");
    assert!(ok, "{progress}");
    assert_eq!(tables.matches("## ").count(), 8);
    for workload in ["fingers", "roads", "jobs", "string-keys"] {
        assert!(!rows(&tables, workload).is_empty(), "no row for {workload}");
    }
}

#[test]
fn filters_leave_one_case_beside_its_target() {
    let (_, tables, _) = bench("--workload=hold --n=1000 --contender=orx,time-finger");
    let [ratios, times] = &rows(&tables, "hold")[..] else { panic!("{tables}") };
    assert_eq!((ratios[1], ratios[3], ratios[7]), ("1,000", "0.6", "orx-priority-queue"));
    assert_eq!(times.len(), 4);
}

#[test]
fn a_deque_of_pairs_weighs_sixteen_bytes_an_entry() {
    let (_, tables, _) = bench("--section=memory --workload=fifo --n=1000 --contender=vec-deque");
    assert_eq!(rows(&tables, "fifo"), [["fifo", "1,000", "16.0"]]);
}

#[test]
fn latency_has_a_column_for_each_kind_of_call_made() {
    let (_, tables, _) = bench("--section=latency --workload=cancel-random --n=100");
    assert_eq!(rows(&tables, "workload"), [["workload", "n", "queue", "push", "remove"]]);
}

#[test]
fn a_workload_without_its_file_is_skipped() {
    let (ok, tables, progress) = bench("--workload=roads,fifo --n=16");
    assert!(ok && rows(&tables, "roads").is_empty());
    assert!(progress.contains("skipping roads: give its file with --roads FILE"), "{progress}");
}

#[test]
fn mistakes_are_named() {
    for (arguments, complaint) in [
        ("--roads=absent.gr", "absent.gr: cannot read"),
        ("--n=0", "invalid value '0'"),
        ("--workload=hold --contender=vec-deque", "nothing is left to measure"),
    ] {
        let (ok, _, progress) = bench(arguments);
        assert!(!ok && progress.contains(complaint), "{arguments}: {progress}");
    }
}
