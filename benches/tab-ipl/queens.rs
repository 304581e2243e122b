//! Places 22 queens by backtracking, and prints the first solution and the squares tried.

fn main() {
    let n: i32 = std::hint::black_box(22);
    let mut columns = vec![0; n as usize];
    let (mut row, mut tried) = (0, 0);
    while row < columns.len() {
        let column = columns[row];
        if column == n {
            columns[row] = 0;
            row -= 1;
            columns[row] += 1;
            continue;
        }
        tried += 1;
        let attacks = |above: usize| {
            let shift = i32::abs(column - columns[above]);
            shift == 0 || shift == (row - above) as i32
        };
        if (0..row).any(attacks) {
            columns[row] += 1;
        } else {
            row += 1;
        }
    }
    for column in columns {
        print!("{column} ");
    }
    println!("{tried}");
}
