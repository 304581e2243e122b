fn main() {
    ipl2rs::Build::new("primes")
        .deny_warnings()
        .write("primes.rs");
}
