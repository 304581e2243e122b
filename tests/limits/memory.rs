//! Garbage is freed, cycles included, and no structure is too deep to free, trace or print.

use crate::{finish, programs};

const LIST: &str = "var list = null;  for (var i = 0; i < 1000000; i++) list = {next: list};";

/// Kept, these would need several times the cap.
#[test]
#[cfg(target_os = "linux")]
fn cyclic_garbage_fits_in_little_memory() {
    let cycles = [
        (
            10_000_000,
            "var ring = {next: null}; ring.next = ring; kept = ring;",
        ),
        (
            1_000_000,
            "var ring = new array[40]; ring[0] = ring; kept = ring;",
        ),
        (
            1_000_000,
            "var load = new array[40]; f() { return [f, load]; } kept = [f];",
        ),
        (
            1_000_000,
            "var q = Queue(); q.put([q, new array[40]]); kept = q;",
        ),
        (
            1_000_000,
            "var e = {load: new array[40]}; e[i % 7] = e; kept = e;",
        ),
        (
            1_000_000,
            "var base = {child: null}; base.child = {load: new array[40]} -> base; kept = base;",
        ),
    ];
    let texts = cycles.map(|(count, body)| {
        format!(
            "var kept = null; for (var i = 0; i < {count}; i++) {{ {body} }} print(kept != null);"
        )
    });
    for program in programs(texts.each_ref().map(String::as_str)) {
        assert_eq!(crate::finish_within(100, &program).success(), "true\n");
    }
}

/// At a page each, these would not fit.
#[test]
#[cfg(target_os = "linux")]
fn small_objects_stay_small_under_a_cap() {
    let [program] = programs([
        "var all = map(lambda(n) { var q = Queue(); q.put(n); return q; }, range(1, 50000));
         print(length(all));",
    ]);
    assert_eq!(crate::finish_within(100, &program).success(), "50000\n");
}

#[test]
fn a_million_nodes_are_freed_and_traced() {
    let walk = "var n = 0; for (var at = list; at != null; at = at.next) n++; print(n);";
    // Making cycles brings on collections, which trace the list.
    let churn = "for (var i = 0; i < 1000000; i++) { var ring = new array[9]; ring[0] = ring; }";
    let close =
        "{ var last = list; while (last.next != null) last = last.next; last.next = list; }";
    let chain = |link| {
        format!(
            "var x = {{}}; for (var i = 0; i < 1000000; i++) x = {link}; x = null; print(1000000);"
        )
    };
    let texts = [
        format!("{LIST} {walk} list = null;"),
        format!("{LIST} {churn} {walk}"),
        format!("{LIST} {walk} {close} list = null; {churn}"),
        chain("[x]"),
        chain("{} -> x"),
        chain("toQueue([x])"),
        format!(
            "hold(y) {{ return lambda() {{ return y; }}; }} {}",
            chain("hold(x)")
        ),
    ];
    for program in programs(texts.each_ref().map(String::as_str)) {
        assert_eq!(finish(&program).success(), "1000000\n");
    }
}

#[test]
fn a_million_nodes_are_printed() {
    let [environments, arrays] = programs([
        &format!("{LIST} print(list);"),
        "var list = []; for (var i = 1; i < 1000000; i++) list = [list]; print(list);",
    ]);
    assert_eq!(
        finish(&environments).success().matches("next:").count(),
        1_000_000
    );
    let brackets = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    assert!(finish(&arrays).success().trim_end() == brackets);
}
