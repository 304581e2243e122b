//! What particular targets need.

pub const WEB: &str = "wasm32-unknown-unknown";

/// For the last call of rustc, the one that links. `triple` is `None` for this machine.
pub fn link_flags(triple: Option<&str>) -> &'static [&'static str] {
    let is_msvc = triple.map_or(cfg!(target_env = "msvc"), |it| it.ends_with("-msvc"));
    match triple {
        // Otherwise players would need VCRUNTIME140.dll.
        _ if is_msvc => &["-Ctarget-feature=+crt-static"],
        // The runtime's `process::running` counts on this size.
        Some(WEB) => &["-Clink-arg=-zstack-size=16777216"],
        _ => &[],
    }
}

pub fn is_native(triple: &str) -> bool {
    triple == env!("IPL2RS_HOST")
}

/// How to get a linker for another platform.
pub fn linker_advice(triple: &str) -> String {
    let variable = triple.to_uppercase().replace(['-', '.'], "_");
    let setting = format!("CARGO_TARGET_{variable}_LINKER");
    let machine = triple.split('-').next().unwrap_or_default();
    let debian = |package: &str| {
        let package = package.replace('_', "-");
        format!("on Debian and Ubuntu, `sudo apt install {package}`")
    };
    if triple.ends_with("-windows-gnu") {
        let debian = debian(&format!("gcc-mingw-w64-{machine}"));
        format!("install MinGW-w64 ({debian}; on macOS, `brew install mingw-w64`)")
    } else if triple.ends_with("-msvc") {
        "it needs the Visual Studio Build Tools on Windows; elsewhere, use \
         --target x86_64-pc-windows-gnu"
            .into()
    } else if triple.contains("-apple-") {
        "it needs Apple's tools, so build on a Mac, after `xcode-select --install`".into()
    } else if triple.starts_with("wasm") {
        "it needs rust-lld, which comes with Rust from https://rustup.rs".into()
    } else if let Some((_, libc)) = triple.split_once("-unknown-linux-gnu") {
        let machine = match machine {
            "riscv64gc" => "riscv64",
            _ if machine.starts_with("arm") => "arm",
            _ => machine,
        };
        let debian = debian(&format!("gcc-{machine}-linux-gnu{libc}"));
        format!(
            "install a linker for it ({debian}) and set {setting}={machine}-linux-gnu{libc}-gcc"
        )
    } else {
        format!("install a linker for it and name that in {setting}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_names_the_package_of_the_target() {
        for (triple, expected) in [
            ("x86_64-pc-windows-gnu", "install gcc-mingw-w64-x86-64`"),
            ("aarch64-unknown-linux-gnu", "_LINKER=aarch64-linux-gnu-gcc"),
            ("armv7-unknown-linux-gnueabihf", "gcc-arm-linux-gnueabihf`"),
        ] {
            assert!(linker_advice(triple).contains(expected), "{triple}");
        }
    }
}
