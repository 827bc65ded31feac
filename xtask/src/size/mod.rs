//! The machine code that a queue adds to a program.
//!
//! A program pushes, removes, re-keys, peeks and pops. It is built outside the checkout, in Cargo's
//! default release profile, for no type of entry, for one and for four.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::io::{Write, stdout};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection};
use timefinger_harness::Table;

use crate::consumer::Consumer;
use crate::workspace;

/// Each queue's name, and the code of its `work`. Ours is first.
const QUEUES: [(&str, &str); 2] = [
    ("TimeFingerQueue", include_str!("programs/ours.rs")),
    ("BTreeSet", include_str!("programs/btree_set.rs")),
];
/// Keys and values.
const TYPES: [&str; 4] = ["u64, u64", "u32, u16", "std::time::Duration, usize", "i64, [u8; 24]"];
/// The most bytes that ours may add for the first type, and for each further one.
const LIMITS: (f64, f64) = (100_000.0, 42_000.0);

/// Measure the machine code that the first type of queue adds to a program, and each further one.
/// Fail if that is over 100 KB, or 42.
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let facade = serde_json::to_string(&workspace::root().join("crates/timefinger"))?;
    let manifest = format!("[dependencies]\ntimefinger.path = {facade}");
    let consumer = Consumer::new(scratch.path(), "size", &manifest)?;

    let mut rows = Vec::new();
    for (name, work) in QUEUES {
        eprintln!("building with {name}");
        let size = |types: &[&str]| {
            consumer.write("src/main.rs", &program(work, types))?;
            consumer.cargo("build").arg("--release").run()?;
            code_size(&consumer.target().join(format!("release/size{EXE_SUFFIX}")))
        };
        let (none, one, all) = (size(&[])?, size(&TYPES[..1])?, size(&TYPES)?);
        rows.push(((one - none, (all - one) / (TYPES.len() - 1) as f64), [name.to_owned()]));
    }

    let (first, further) = rows[0].0;
    let mut table = Table::new(["queue"], rows);
    table.bytes("first type", |&(first, _)| Some(first));
    table.bytes("each further type", |&(_, further)| Some(further));
    writeln!(stdout(), "{}", table.render())?;
    ensure!(first <= LIMITS.0, "the first type may add at most {} bytes", LIMITS.0);
    ensure!(further <= LIMITS.1, "each further type may add at most {} bytes", LIMITS.1);
    Ok(())
}

fn program(work: &str, types: &[&str]) -> String {
    let call = |types| format!("work::<{types}>(black_box(Vec::new()));");
    format!(
        "#![allow(dead_code)]\n{work}\nfn main() {{ {} }}",
        types.iter().map(call).collect::<String>()
    )
}

/// The bytes in the text section of an executable: ELF, Mach-O or PE.
fn code_size(path: &Path) -> Result<f64> {
    let read = || -> Result<f64> {
        let bytes = fs::read(path)?;
        let file = object::File::parse(&*bytes)?;
        Ok(file.section_by_name(".text").context("it has no text section")?.size() as f64)
    };
    read().with_context(|| format!("{}: cannot measure", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_code_is_a_part_of_an_executable_and_other_files_are_refused() {
        let this = std::env::current_exe().unwrap();
        let whole = fs::metadata(&this).unwrap().len() as f64;
        assert!((1e5..whole).contains(&code_size(&this).unwrap()));
        let error = code_size(&workspace::root().join("Cargo.toml")).unwrap_err();
        assert!(error.to_string().ends_with("Cargo.toml: cannot measure"), "{error}");
    }
}
