use ipl_macro::ipl;

fn main() {
    let _ = ipl! { title = "Snake", print(1); };
    let _ = ipl! { dialect = "basic", print(1); };
    let _ = ipl! { name = "a", name = "b", print(1); };
    let _ = ipl! { embed = 5, print(1); };
    let _ = ipl! { file = "main.ipl", print(1); };
    let _ = ipl! { arguments = ["--headless"], print(1); };
}
