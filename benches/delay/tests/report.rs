//! The whole benchmark, scaled down.

use clap::Parser;
use timefinger_benches_delay::Args;

#[test]
fn the_queues_agree_on_every_workload_and_each_cell_has_a_figure() {
    let args = Args::parse_from("delay -n 1,300 -r 2 --steps 2000 --burst 500".split(' '));
    let mut table = Vec::new();
    args.report(&mut table).unwrap();

    let table = String::from_utf8(table).unwrap();
    assert_eq!(table.lines().count(), 2 + 12 * 2, "{table}");
    for row in table.lines().skip(2) {
        let cells = row.split('|').skip(2).filter_map(|cell| cell.split_whitespace().next());
        let figures: Vec<f64> =
            cells.map(|figure| figure.replace(',', "").parse().unwrap()).collect();
        assert_eq!(figures.len(), 9, "{row}");
        assert!(figures[7..].iter().all(|&bytes| bytes > 8.0), "{row}");
    }
}
