//! The front end, run as a user runs it, at sizes too small to time.

use std::process::Command;

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/timefinger/examples/data");
const FILES: &str =
    "--roads=village.gr --jobs=night.swf --trace=../../../../xtask/data/sample.trace";

/// Whether it succeeded, its tables and its progress.
fn bench(arguments: &str) -> (bool, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bench"));
    command.current_dir(DATA).arg("--steps=2000").args(arguments.split(' '));
    if !arguments.contains("--rounds") {
        command.arg("--rounds=1");
    }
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
    let (ok, tables, progress) = bench(&format!("--all --n=1,16,300 {FILES}"));
    assert!(ok, "{progress}");
    assert_eq!(tables.matches("## ").count(), 13);
    for workload in [
        "fingers",
        "roads",
        "jobs",
        "trace sample",
        "10 delays, 50% cancelled",
        "short-lived",
        "string-keys",
        "few/rekey-any",
        "extend-1000",
        "four-class",
        "four-class-rounds",
    ] {
        assert!(!rows(&tables, workload).is_empty(), "no row for {workload}");
    }
}

#[test]
fn contenders_agree_through_every_phase_and_lap() {
    let (ok, _, progress) = bench("--mix=cell-phases,key-phases --n=700 --rounds=46");
    assert!(ok, "{progress}");
}

#[test]
fn filters_leave_one_case_with_a_ratio_for_each_kind_of_opponent() {
    let (_, tables, _) = bench("-w hold -n 1000 -c orx,time-finger,btree-set,radix-heap");
    let [ratios, times] = &rows(&tables, "hold")[..] else { panic!("{tables}") };
    assert_eq!((ratios[1], ratios[5], times.len()), ("1,000", "BTreeSet", 6));
    assert_eq!(
        rows(&tables, "workload")[0][2..].join("; "),
        "ratio; ours, ns; fair peer, ns; fair peer; ratio to any addressable peer; ratio to radix-heap"
    );
}

#[test]
fn the_grid_has_thirty_cells_and_names_the_worst() {
    let (_, tables, _) = bench("--section=grid --n=50 --fair");
    let header = &rows(&tables, "n = 50")[0];
    let mut cells = Vec::new();
    for keys in ["rising", "jitter", "classes", "random", "falling", "few"] {
        for (exit, cell) in header.iter().zip(&rows(&tables, keys)[0]).skip(1) {
            cells.push((format!("{keys}/{exit}"), cell.split(' ').next().unwrap()));
        }
    }
    let [summary] = &rows(&tables, "the faster fair peer")[..] else { panic!("{tables}") };
    assert_eq!((cells.len(), summary[2]), (30, "30"));
    assert!(cells.contains(&(summary[5].to_owned(), summary[4])), "{tables}");
    let figure = |text: &str| text.parse::<f64>().unwrap();
    assert!(cells.iter().all(|cell| figure(cell.1) >= figure(summary[4])), "{tables}");
    assert!(!tables.contains("BinaryHeap"));
}

#[test]
fn a_filter_selects_its_section() {
    for (arguments, only) in [
        ("--keys=few --exit=pop --n=9", "The grid 1/1: few/pop, n = 9"),
        ("--mix=few-pops --n=9", "Between the cells 1/1: few-pops, n = 9"),
        ("--delays=3 --cancelled=80 --n=9", "Timer traffic 1/1: 3 delays, 80% cancelled, n = 9"),
        ("--workload=one --n=9", "Small queues 1/1: one, n = 9"),
    ] {
        let (_, tables, progress) = bench(arguments);
        assert!(tables.matches("## ").count() == 1 && progress.contains(only), "{progress}");
    }
}

#[test]
fn each_workload_of_the_middle_has_its_own_sizes() {
    let (ok, tables, progress) = bench("--section=middle --workload=four-class-rounds");
    let sizes: Vec<_> = rows(&tables, "four-class-rounds").iter().map(|row| row[1]).collect();
    assert!(ok && sizes == ["1,000", "30,000", "200,000"].repeat(2), "{progress}{tables}");
    assert_eq!(rows(&tables, "workload")[0][6..], ["ratio to ours without fingers"]);
}

#[test]
fn a_heap_of_pairs_weighs_sixteen_bytes_an_entry() {
    let (_, tables, _) = bench("--section=memory --workload=hold --n=1000 --contender=binary-heap");
    assert_eq!(rows(&tables, "hold"), [["hold", "1,000", "16"]]);
}

#[test]
fn each_trace_has_a_row_under_the_name_of_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("pair.trace");
    std::fs::write(&other, "push 1\npush 2\npop\n").unwrap();
    let (_, tables, progress) = bench(&format!("-s real {FILES} --trace={}", other.display()));
    let size = |name| rows(&tables, name).first().map(|row| row[1]);
    assert_eq!(["trace sample", "trace pair"].map(size), [Some("8"), Some("2")], "{progress}");
}

#[test]
fn a_small_queue_is_weighed_with_its_struct() {
    let (_, tables, _) = bench("--workload=one,short-lived --n=3 --contender=btree-set");
    for workload in ["one", "short-lived"] {
        // Three words, and one leaf with room for 11 pairs.
        let bytes: usize = rows(&tables, workload)[0][3].parse().unwrap();
        assert!((24 + 11 * 16..256).contains(&bytes), "{tables}");
    }
}

#[test]
fn a_trace_runs_at_its_peak_against_the_fair_peers_and_tombstones() {
    let (_, tables, _) = bench(&format!("--workload=trace {FILES}"));
    assert_eq!(rows(&tables, "trace sample")[0][1], "8");
    assert_eq!(
        rows(&tables, "workload")[1][2..],
        ["TimeFingerQueue, ns", "fair orx, ns", "BTreeSet, ns", "BinaryHeap, ns"]
    );
}

#[test]
fn latency_has_a_column_for_each_kind_of_call_made() {
    let (_, tables, _) = bench("--section=latency --workload=cancel-random --n=100");
    assert_eq!(rows(&tables, "workload"), [["workload", "n", "queue", "push, ns", "remove, ns"]]);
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
        ("--trace=night.swf", "night.swf:1: expected push"),
        ("--cancelled=101", "invalid value '101'"),
        ("--n=0", "invalid value '0'"),
        ("--workload=sort --contender=timer-queue", "nothing is left to measure"),
        ("--section=latency --workload=four-class", "it is only timed as a whole"),
    ] {
        let (ok, _, progress) = bench(arguments);
        assert!(!ok && progress.contains(complaint), "{arguments}: {progress}");
    }
}
