//! Decides whether CaDiCaL is compiled in. Being here also lets the `cc` build dependency and its
//! `parallel` feature take effect.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_cadical)");
    // MSVC cannot compile it, so there varisat serves whatever the features are.
    let is_msvc = std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|env| env == "msvc");
    if std::env::var_os("CARGO_FEATURE_CADICAL").is_some() && !is_msvc {
        println!("cargo::rustc-cfg=has_cadical");
    }
}
