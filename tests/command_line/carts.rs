//! simpleJ's carts.

use std::io::{Cursor, Write};

use ipl_tests::{Sandbox, assert_has};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const FILES: [(&str, &str); 3] = [
    ("main.sj", "source(\"Lib\\\\part.sj\");"),
    ("lib/part.sj", "print(readFile(\"año.txt\"));"),
    ("an\u{303}o.txt", "AB"),
];

fn packed(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_cart_is_the_same_program_as_its_folder() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("Game.cart", packed(&FILES));
    FILES
        .iter()
        .for_each(|(name, text)| sandbox.write(format!("Game/{name}"), text));
    let [cart, folder] =
        ["Game.cart", "Game"].map(|path| sandbox.run(&format!("ipl2rs emit {path}")).success());
    assert_has!(cart, "save: \"Game\"");
    assert_eq!(cart, folder);
    assert_eq!(sandbox.run("ipl2rs run Game.cart").success(), "[65, 66]\n");
}

#[test]
fn an_unusable_cart_is_refused_with_its_cause() {
    let whole = packed(&FILES);
    let directory = whole.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    let with = |offset: usize, bytes: &[u8]| {
        let mut cart = whole.clone();
        cart[offset..][..bytes.len()].copy_from_slice(bytes);
        cart
    };
    let (checksum, size) = (directory + 16, directory + 24);
    for (cart, expected) in [
        (Vec::new(), "is not a cart"),
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (with(checksum, b"oops"), "is damaged"),
        (with(size, &1_u32.to_le_bytes()), "is damaged"),
        (with(size, &(1_u32 << 30).to_le_bytes()), "too large"),
        (packed(&[("Game/main.sj", "")]), "pack the folder's files"),
        (packed(&[("main.sj", "print(1 +);")]), "main.sj:1:10"),
    ] {
        let sandbox = Sandbox::with(&[]);
        sandbox.write("a.cart", cart);
        assert_has!(
            sandbox.run("ipl2rs check a.cart").failure(),
            "a.cart",
            expected
        );
    }
}
