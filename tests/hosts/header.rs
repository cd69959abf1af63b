//! The generated header, and the ABI that releases have promised.

use crate::site::{Outcome, Site, source};
use std::collections::BTreeSet;
use std::fs;

pub struct Function {
    pub result: String,
    pub name: String,
    /// Each one's type and name.
    pub parameters: Vec<(String, String)>,
}

/// The header's definitions and declarations, each on one line, without comments.
fn statements() -> Vec<String> {
    let header = fs::read_to_string(source("include/pgcd.h")).unwrap();
    let code: String = header.split("/*").filter_map(|part| Some(part.split_once("*/")?.1)).collect();
    let (directives, rest): (Vec<&str>, Vec<&str>) = code.lines().partition(|line| line.starts_with('#'));
    let rest = rest.into_iter().filter(|line| !line.contains("extern \"C\"")).collect::<Vec<_>>().join(" ");
    let statements = directives.into_iter().filter(|line| line.starts_with("#define")).chain(rest.split(';'));
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    statements.map(one_line).filter(|statement| !statement.is_empty()).collect()
}

fn function(statement: &str) -> Option<Function> {
    let typed_name = |text: &str| {
        let (kind, name) = text.split_at(text.rfind([' ', '*'])? + 1);
        Some((kind.trim().to_string(), name.to_string()))
    };
    let (head, parameters) = statement.strip_suffix(')')?.split_once('(')?;
    let (result, name) = typed_name(head).filter(|(_, name)| name.starts_with("pgcd_"))?;
    Some(Function { result, name, parameters: parameters.split(", ").filter_map(typed_name).collect() })
}

pub fn functions() -> Vec<Function> {
    statements().iter().filter_map(|statement| function(statement)).collect()
}

/// `make header` sets the variable, to rewrite the file.
#[test]
fn the_committed_header_is_fresh() {
    let config = cbindgen::Config::from_file(source("cbindgen.toml")).unwrap();
    let mut fresh = Vec::new();
    let builder = cbindgen::Builder::new().with_config(config).with_src(source("src/ffi/mod.rs"));
    builder.generate().unwrap().write(&mut fresh);
    let path = source("include/pgcd.h");
    if std::env::var_os("PGCD_WRITE_HEADER").is_some() {
        fs::write(&path, &fresh).unwrap();
    }
    assert!(fs::read(path).unwrap() == fresh, "include/pgcd.h is stale: run `make header`");
}

#[test]
fn the_released_abi_is_kept_and_all_of_it_is_recorded() {
    let signature = |Function { result, name, parameters }| {
        let types: Vec<String> = parameters.into_iter().map(|(kind, _)| kind).collect();
        format!("{result} {name}({})", types.join(", "))
    };
    let entry = |statement: String| match function(&statement) {
        Some(function) => signature(function),
        None if statement.starts_with("#define PGCD_VERSION") => statement.split(' ').nth(1).unwrap().into(),
        None => statement,
    };
    let current: BTreeSet<String> = statements().into_iter().map(entry).collect();
    let recorded: BTreeSet<String> =
        include_str!("../data/released-abi.txt").lines().map(String::from).collect();
    let [lost, new] = [&recorded - &current, &current - &recorded].map(|set| Vec::from_iter(set).join("\n"));
    assert!(lost.is_empty(), "these were released, and must stay as they are:\n{lost}");
    assert!(new.is_empty(), "add these to tests/data/released-abi.txt:\n{new}");
}

#[test]
fn both_libraries_show_the_header_s_functions_and_nothing_else() {
    let site = Site::installed();
    let declared: BTreeSet<String> = functions().into_iter().map(|function| function.name).collect();
    for (table, file) in [("--dynamic", "lib/libpgcd.so"), ("--extern-only", "lib/libpgcd.a")] {
        let listing =
            site.command("nm").args([table, "--defined-only"]).arg(site.prefix().join(file)).printed();
        let visible = listing.lines().filter_map(|line| line.split(' ').nth(2)).map(String::from).collect();
        assert_eq!(declared, visible, "{file}");
    }
}

#[test]
fn every_copy_of_the_version_and_of_the_error_codes_agrees() {
    let read = |path| fs::read_to_string(source(path)).unwrap();
    assert!(read("bindings/julia/Project.toml").contains(concat!(
        "version = \"",
        env!("CARGO_PKG_VERSION"),
        "\""
    )));
    let (fortran, julia) = (read("bindings/fortran/pgcd.f90"), read("bindings/julia/src/library.jl"));
    let causes: Vec<&str> =
        julia.split("CAUSES = (").nth(1).unwrap().split([',', ')']).map(str::trim).collect();
    let statements = statements();
    let codes: Vec<_> = statements.iter().filter_map(|line| line.strip_prefix("#define PGCD_ERR_")).collect();
    assert!(!codes.is_empty());
    for (name, code) in codes.into_iter().map(|line| line.split_once(" -").unwrap()) {
        assert!(fortran.contains(&format!("pgcd_err_{} = -{code}", name.to_lowercase())), "{name}");
        assert_eq!(causes[code.parse::<usize>().unwrap() - 1], format!(":{}", name.to_lowercase()));
    }
}
