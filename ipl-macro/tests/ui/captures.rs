use ipl_macro::ipl;

fn main() {
    let file = std::io::stdin();
    let _ = ipl! { print($missing); };
    let _ = ipl! { print($file); };
    let _: Result<&str, _> = ipl! { return "text"; };
}
