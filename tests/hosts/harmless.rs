//! C programs that check what the library leaves of their process. Each is silent when it passes.

use crate::site::{Outcome, Site, source};
use std::path::PathBuf;

fn program(name: &str) -> PathBuf {
    source("tests/hosts/programs").join(name)
}

fn passes(name: &str) {
    let site = Site::installed();
    site.command(site.compile(&program(name))).passes_silently();
}

fn passes_under_valgrind_too(name: &str) {
    let site = Site::installed();
    let program = site.compile(&program(name));
    site.command(&program).passes_silently();
    site.valgrind(&program).passes_silently();
}

#[test]
fn each_cause_has_its_status_and_leaks_nothing() {
    passes_under_valgrind_too("errors.c");
}

#[test]
fn pasted_text_gives_the_result_or_the_column() {
    passes_under_valgrind_too("pasted.c");
}

#[test]
fn limits_hold_under_caps_on_memory_and_time() {
    passes("limits.c");
}

#[test]
fn long_work_listens_for_a_cancellation() {
    passes("progress.c");
}

#[test]
fn the_floating_point_environment_changes_nothing_and_is_unchanged() {
    passes("float_env.c");
}

#[test]
fn small_stacks_many_threads_and_forks_work() {
    passes("threads.c");
}

#[test]
fn the_library_can_be_loaded_and_unloaded_again_and_again() {
    let site = Site::installed();
    let program = site.compile_with(&program("reload.c"), &["-ldl", "-pthread"]);
    site.command(&program).passes_silently();
    site.valgrind(&program).passes_silently();
}

#[test]
fn the_host_s_gmp_is_untouched_by_either_library() {
    let site = Site::installed();
    let archive = site.prefix().join("lib/libpgcd.a").display().to_string();
    for ours in [site.pkg_config(&["--libs"]), vec![archive]] {
        let libraries = [ours, ["-lgmp", "-lpthread", "-ldl", "-lm"].map(String::from).into()].concat();
        site.command(site.compile_with(&program("own_gmp.c"), &libraries)).passes_silently();
    }
}

/// No input is known to cause a panic, so the real guard is built around one that does.
#[test]
fn a_panic_becomes_a_status_also_after_the_symbols_are_hidden() {
    let site = Site::installed();
    let mut rustc = site.command("rustc");
    rustc.args(["--edition=2024", "-O", "-Clto", "--crate-type=staticlib,cdylib", "--out-dir=."]);
    rustc.arg(program("faulty.rs")).printed();
    site.command(source("scripts/hide-symbols")).args(["libfaulty.a", "hidden.a"]).printed();
    for library in ["./libfaulty.so", "hidden.a"] {
        let host = site.compile_with(&program("panic.c"), &[library, "-lpthread", "-ldl", "-lm"]);
        site.valgrind(&host).env("RUST_BACKTRACE", "1").passes_silently();
    }
}

#[test]
fn the_fuzz_targets_pass_on_their_kept_cases_and_on_seeded_input() {
    let site = Site::installed();
    let mut rng = fastrand::Rng::with_seed(7);
    for target in ["text", "calls"] {
        let mut inputs: Vec<PathBuf> = source("fuzz/cases")
            .join(target)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
        for index in 0..100 {
            let bytes: Vec<u8> = std::iter::repeat_with(|| rng.u8(..)).take(5 * index).collect();
            inputs.push(site.write(&format!("input-{index}"), bytes));
        }
        let arguments = [
            vec![
                source(&format!("fuzz/{target}.c")).display().to_string(),
                format!("-DTARGET=fuzz_{target}"),
            ],
            site.pkg_config(&["--libs"]),
        ];
        let replay = site.compile_with(&program("replay.c"), &arguments.concat());
        site.valgrind(&replay).args(inputs).passes_silently();
    }
}
