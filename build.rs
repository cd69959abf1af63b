//! Tabulates the engine's first primes, and names the shared library.

#[path = "src/modular/word/integers.rs"]
#[allow(dead_code, reason = "the library uses the rest")]
mod word;

use std::fmt::Write;
use std::{env, fs, path::Path};

/// Enough for results of 400,000 bits. Later primes are found at run time.
const TABULATED: usize = 8192;

/// The primes for which Garner's factors are tabulated too.
const WITH_FACTORS: usize = 48;

/// For the last prime, what each earlier digit and then its own residue contribute to its digit, times 2^64.
fn garner_factors(primes: &[u64]) -> Vec<u64> {
    let (&prime, earlier) = primes.split_last().expect("there is a prime");
    let mut weights = vec![1];
    for &other in earlier {
        weights.push(word::mul_mod(weights[weights.len() - 1], other, prime));
    }
    let inverse = word::inverse_mod(weights[earlier.len()], prime);
    let own = word::mul_mod(inverse, prime.wrapping_neg(), prime);
    let others = weights[..earlier.len()].iter().map(|&weight| word::mul_mod(prime - weight, own, prime));
    others.chain([own]).collect()
}

fn main() {
    let first = word::engine_prime_below(1 << word::ENGINE_BITS);
    let primes: Vec<u64> =
        std::iter::successors(first, |&p| word::engine_prime_below(p)).take(TABULATED).collect();
    let mut table = String::from("&[");
    for (index, &prime) in primes.iter().enumerate() {
        let earlier = primes[..index].iter().fold(1, |product, &p| word::mul_mod(product, p, prime));
        write!(table, "({prime}, {}),", word::inverse_mod(earlier, prime)).expect("writing to a string");
    }
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("primes.rs"), table + "]").expect("OUT_DIR is writable");
    let factors: Vec<u64> = (1..=WITH_FACTORS).flat_map(|count| garner_factors(&primes[..count])).collect();
    fs::write(Path::new(&out).join("factors.rs"), format!("&{factors:?}")).expect("OUT_DIR is writable");

    // Only on request: cargo does not create the file that such a name makes programs look for.
    if env::var_os("PGCD_SONAME").is_some() {
        let major = env!("CARGO_PKG_VERSION_MAJOR");
        let version = env!("CARGO_PKG_VERSION");
        match env::var("CARGO_CFG_TARGET_OS").as_deref() {
            Ok("linux") => println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libpgcd.so.{major}"),
            // The padding leaves room for the installed path.
            Ok("macos") => println!(
                "cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libpgcd.{major}.dylib,-headerpad_max_install_names,-compatibility_version,{major},-current_version,{version}"
            ),
            _ => {}
        }
    }
    println!("cargo::rustc-env=PGCD_TARGET={}", env::var("TARGET").expect("cargo sets TARGET"));
    println!("cargo::rerun-if-env-changed=PGCD_SONAME");
    println!("cargo::rerun-if-changed=src/modular/word/integers.rs");
}
