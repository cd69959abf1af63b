//! The generated header.

use std::path::Path;

/// `make header` sets the variable, to rewrite the file.
#[test]
fn the_committed_header_is_fresh() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let mut fresh = Vec::new();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs"));
    builder.generate().unwrap().write(&mut fresh);
    let path = root.join("include/pgcd.h");
    if std::env::var_os("PGCD_WRITE_HEADER").is_some() {
        std::fs::write(&path, &fresh).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == fresh, "include/pgcd.h is stale: run `make header`");
}
