use ipl_macro::ipl;

fn main() {
    let _ = ipl! { showAt("Hello", 0, 0); };
}
