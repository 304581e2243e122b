use std::process::Command;

#[test]
fn it_lists_the_primes() {
    let output = Command::new(env!("CARGO_BIN_EXE_rust-build-script"))
        .output()
        .unwrap();
    let expected = "The primes below 30:\n[2, 3, 5, 7, 11, 13, 17, 19, 23, 29]\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
}
