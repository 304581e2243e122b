use ipl_macro::ipl;

fn main() {
    let _ = ipl! {
        var a = 1
        let b = 2;
        print(a + );
        var array;
    };
}
