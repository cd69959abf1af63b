//! The targets are C, so that they use the real header, and so that the tests can replay them.

fn main() {
    cc::Build::new().files(["text.c", "calls.c"]).include("../include").compile("targets");
    for file in ["text.c", "calls.c", "common.h"] {
        println!("cargo::rerun-if-changed={file}");
    }
}
