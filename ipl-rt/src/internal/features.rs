//! Lets `ipl!` name a missing feature, where its code would give a page of unresolved paths.

/// Each gate passes its tokens through if the feature is on. `$d` is a dollar sign.
macro_rules! gates {
    ($d:tt $($gate:ident $feature:literal)*) => {$(
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $gate {
            ($d($d code:tt)*) => { $d($d code)* };
        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $gate {
            ($d($d code:tt)*) => {
                ::core::compile_error!(::core::concat!(
                    "this program needs a feature of ipl-rt: add `features = [\"",
                    $feature,
                    "\"]` to it in Cargo.toml"
                ))
            };
        }
    )*};
}

gates! { $
    needs_host "host"
    needs_console "console"
    needs_tab_ipl "tab-ipl"
    needs_kiml "kiml"
    needs_jipi "jipi"
    needs_isbpl "isbpl"
}
