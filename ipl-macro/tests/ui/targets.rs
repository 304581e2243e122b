use ipl_macro::ipl;

fn main() {
    let lives = 3;
    let _ = ipl! {
        break;
        while (true) continue outer;
        1 + 2 = 3;
        $lives = 2;
        switch (1) { default: case 1: }
    };
}
