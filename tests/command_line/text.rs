//! Nothing in a program becomes code, a command or a way out of its folder.

use std::io::Read;
use std::process::Stdio;

use ipl_tests::{Options, Sandbox, assert_has, compile, run};

use crate::HELLO;

#[test]
fn names_and_strings_that_mean_something_to_rust_stay_text() {
    let names = "fn let match self Self crate mod impl loop type async gen _ __ main program \
                 BUNDLE Ok Err Some None Result Value i32 std ipl_rt rt";
    let names: Vec<&str> = names.split_whitespace().collect();
    let each = |line: fn(&str) -> String| names.iter().map(|name| line(name)).collect::<String>();
    let variables = each(|name| format!("var {name} = 1; print({name});\n"));
    let methods = each(|name| format!("{name}({name}) {{ return {name}; }} print({name}(1));\n"));
    let fields = each(|name| format!("var holder = {{{name}: 1}}; print(holder.{name});\n"));
    let text = "\"); std::process::exit(7); (\" {} {0} r#\"\"# \\u{41} */ \u{202e}";
    let strings = format!(
        "// {text}\nprint(`[{text}]`); var e = {{}}; e[`[{text}]`] = 1; print(getNames(e)[0]);"
    );

    let ones = "1\n".repeat(names.len());
    let cases = [
        ("variables.sj", variables, ones.clone()),
        ("methods.sj", methods, ones.clone()),
        ("fields.sj", fields, ones),
        ("strings.sj", strings, format!("{text}\n{text}\n")),
    ];
    let sandbox = Sandbox::with(
        &cases
            .each_ref()
            .map(|(name, text, _)| (*name, text.as_str())),
    );
    let paths = cases.each_ref().map(|(name, ..)| sandbox.path(name));
    for (program, (name, _, expected)) in
        compile(&paths, &Options::default()).into_iter().zip(cases)
    {
        assert_eq!(
            run(&mut program.unwrap().command(), b"").success(),
            expected,
            "{name}"
        );
    }
}

#[cfg(unix)]
#[test]
fn file_names_stay_text() {
    let name = "-o $(touch ran) `touch ran` \"\n[dependencies]\nx = '1";
    let main = "print(readFile(`[\"); ({}.bin]`)[0]);";
    let sandbox = Sandbox::with(&[(&format!("{name}.ipl"), main), ("\"); ({}.bin", "A")]);
    let with_path = |line: &str| run(sandbox.command(line).arg(format!("./{name}.ipl")), b"");
    with_path("ipl2rs build -o built").success();
    assert_eq!(sandbox.run("./built").success(), "65\n");
    with_path("ipl2rs emit -o crate").success();
    let tree = sandbox.run("cargo tree --locked --depth 0 --manifest-path crate/Cargo.toml");
    assert_has!(
        tree.success(),
        "o-touch-ran-touch-ran-dependencies-x-1 v0.1.0"
    );
    assert!(!sandbox.path("ran").exists());
}

#[cfg(unix)]
#[test]
fn files_outside_the_folder_are_carried_only_on_request() {
    let private = "print(\"private words\");";
    let sandbox = Sandbox::with(&[("private.ipl", private), ("game/main.ipl", HELLO)]);
    let outside = sandbox.path("private.ipl");
    std::os::unix::fs::symlink(&outside, sandbox.path("game/link.ipl")).unwrap();
    std::os::unix::fs::symlink(sandbox.root(), sandbox.path("game/up")).unwrap();
    let absolute = outside.to_str().unwrap();
    for name in [
        "../private.ipl",
        "x/../../private.ipl",
        absolute,
        "link.ipl",
        "up/private.ipl",
    ] {
        for method in ["source", "readFile"] {
            sandbox.write("game/main.ipl", format!("{method}(\"{name}\");"));
            let finished = sandbox.run("ipl2rs emit game");
            assert_has!(finished.stderr, "program's folder");
            assert!(!String::from_utf8_lossy(&finished.stdout).contains("private words"));
        }
    }

    sandbox.write("game/main.ipl", "source(random(2) + \".ipl\");");
    let swept = sandbox.run("ipl2rs emit game --embed '**/*'").success();
    assert!(!swept.contains("private words"));

    sandbox.write("game/main.ipl", "source(\"../private.ipl\");");
    assert_eq!(
        sandbox
            .run("ipl2rs run game --embed ../private.ipl")
            .success(),
        "private words\n"
    );
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    let sandbox = Sandbox::with(&[("main.ipl", "while (true) print(1);")]);
    sandbox.run("ipl2rs build -o endless").success();
    for line in ["./endless", "ipl2rs emit", "ipl2rs completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(line);
        let mut child = command
            .stdout(writer)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut errors = String::new();
        child
            .stderr
            .take()
            .unwrap()
            .read_to_string(&mut errors)
            .unwrap();
        assert_eq!(
            (child.wait().unwrap().code(), errors.as_str()),
            (Some(0), ""),
            "{line}"
        );
    }
}
