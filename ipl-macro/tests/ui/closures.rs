use ipl_macro::ipl;

fn main() {
    let mut count = 0;
    let bump = move || {
        count += 1;
        count
    };
    let _ = ipl! { $bump(); };
}

fn _borrowing() {
    let step = 2;
    let next = |number: i32| number + step;
    let _ = ipl! { $next(1); };
}
