//! Empty: it exists so that the `cc` build dependency and its `parallel` feature take effect.

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
}
