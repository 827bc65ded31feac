//! The whole benchmark, scaled down.

use clap::Parser;
use timefinger_benches_delay::Args;

#[test]
fn the_contenders_agree_on_every_workload_and_each_cell_has_a_figure() {
    let args = Args::parse_from("delay -n 1,300 -r 2 --steps 2000 --burst 500".split(' '));
    let mut text = Vec::new();
    args.report(&mut text).unwrap();

    let text = String::from_utf8(text).unwrap();
    let (queues, maps) = text.trim_end().split_once("\n\n").unwrap();
    for (table, workloads, columns) in [(queues, 12, 9), (maps, 4, 6)] {
        assert_eq!(table.lines().count(), 2 + workloads * 2, "{table}");
        for row in table.lines().skip(2) {
            let cells = row.split('|').skip(2).filter_map(|cell| cell.split_whitespace().next());
            let figures: Vec<f64> =
                cells.map(|figure| figure.replace(',', "").parse().unwrap()).collect();
            assert_eq!(figures.len(), columns, "{row}");
            assert!(figures[columns - 2..].iter().all(|&bytes| bytes > 8.0), "{row}");
        }
    }
}
