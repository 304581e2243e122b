#![deny(deprecated)]

use ipl_macro::ipl;

fn main() {
    let _ = ipl! {
        final score = 1;
        print(scor);
        print(score, 2);
        score = 2;
        source("absent.ipl");
    };
}
