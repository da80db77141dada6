//! The corpus is built into the program, so a change there must rebuild it.

fn main() {
    println!("cargo::rerun-if-changed=corpus");
}
