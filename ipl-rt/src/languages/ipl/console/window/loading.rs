//! Libraries that are loaded as a game starts, so that a build needs none of their headers.

/// Declares a struct of pointers to a C library's functions, whose types must be its headers'.
macro_rules! library {
    ($library:ident = $file:literal; $($name:ident($($parameter:ty),*) -> $result:ty;)*) => {
        #[allow(non_snake_case)]
        struct $library { $($name: unsafe extern "C" fn($($parameter),*) -> $result,)* }

        impl $library {
            fn load() -> Result<$library, libloading::Error> {
                // SAFETY: the initialisers of the system's libraries ask nothing of a caller. The
                // pointers stay valid because the library is never unloaded.
                unsafe {
                    let library = std::mem::ManuallyDrop::new(libloading::Library::new($file)?);
                    Ok($library { $($name: *library.get(stringify!($name))?,)* })
                }
            }
        }
    };
}

pub(super) use library;
