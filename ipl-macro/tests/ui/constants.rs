use ipl_macro::ipl;

fn main() {
    let _ = ipl! {
        var large = 3000000000;
        var typed = 1u8;
        var text = "\u{41}";
        var año = @;
    };
}
