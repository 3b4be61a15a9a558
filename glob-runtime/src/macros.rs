//! The public macros. Each passes `$crate` and the target's platform to a procedural macro, which
//! can't find out either for itself.

/// Compiles a pattern to a constant [`Glob`](crate::Glob). A bad pattern is a compile error.
///
/// ```
/// use glob_runtime::{Glob, glob};
///
/// const RUST: Glob = glob!("**/*.rs", matches = ["a/b.rs"], rejects = ["a.txt"]);
/// assert!(RUST.is_match("src/lib.rs"));
///
/// assert!(glob!("*.[[:lower:]]", dialect = posix).is_match("main.c"));
/// assert!(glob!("src/*.rs", platform = windows).is_match(r"SRC\lib.rs"));
/// assert!(glob!("api.*.com", separators = ".").is_match("api.example.com"));
/// ```
///
/// | Option | Values |
/// | --- | --- |
/// | `dialect` | `wax` (the default), `bash`, `globset`, `posix`, `buildkite`, `go`, `gitignore` |
/// | `platform` | `unix`, `windows`. The default is the target's for wax, bash, globset and gitignore without `separators`, and otherwise `unix` |
/// | `separators` | ASCII characters that separate in place of `/`; `""` for none |
/// | `ignore_case` | `true` or `false`, for literals and classes |
/// | `match_hidden` | `true` or `false`: whether wildcards, `**` too, match a leading dot |
/// | `literal_separator` | `true` keeps the globset dialect's wildcards within a name |
/// | `matches`, `rejects` | Paths that must match, and that must not. They are checked while compiling |
#[macro_export]
macro_rules! glob {
    ($($input:tt)*) => {
        $crate::__private::for_target!(glob $($input)*)
    };
}

/// Compiles patterns to a constant [`GlobSet`](crate::GlobSet).
///
/// A `!` before a member makes it an exclusion. The options of [`glob!`](crate::glob), except
/// `matches` and `rejects`, follow a `;`.
///
/// ```
/// use glob_runtime::{GlobSet, glob_set};
///
/// static SOURCES: GlobSet = glob_set!["**.go", !"vendor/**"; dialect = buildkite];
/// assert!(SOURCES.is_match("cmd/main.go"));
/// assert!(!SOURCES.is_match("vendor/x/lib.go"));
/// ```
#[macro_export]
macro_rules! glob_set {
    ($($input:tt)*) => {
        $crate::__private::for_target!(glob_set $($input)*)
    };
}

/// A `match` over paths. Its patterns are compiled as one set, and the first arm that matches wins.
///
/// `|` joins patterns. Names in brackets bind the captures, one name or `_` for each, and need the
/// feature `alloc`. The last arm must be `_`. An arm that earlier ones cover gets a warning. The
/// options of [`glob_set!`](crate::glob_set) go between the path and the arms.
///
/// ```
/// let path = "src/net/tcp.rs";
/// let kind = glob_runtime::glob_match!(path, {
///     "src/**/*.rs"(directory, stem) => format!("module {stem} in {directory}"),
///     "**/*.md" | "doc/**" => "documentation".to_owned(),
///     _ => "other".to_owned(),
/// });
/// assert_eq!(kind, "module tcp in net/");
/// ```
#[macro_export]
macro_rules! glob_match {
    // rustc copies all that it has matched whenever two repetitions are open at once, which takes
    // time quadratic in the number of arms. So the usual forms come first, and each of them has
    // just one repetition for an arm.
    ($path:expr, $($option:ident = $value:tt,)* {
        $($pattern:tt $(| $other:literal)* => $body:expr),+ $(,)?
    } $(,)?) => {
        $crate::__private::route!(
            $path, [$($option = $value,)*] $([$pattern $(| $other)*] [] $body,)*
        )
    };
    ($path:expr, $($option:ident = $value:tt,)* {
        $($pattern:tt $(| $other:literal)* $(($($name:tt)*))? => $body:expr),+ $(,)?
    } $(,)?) => {
        $crate::__private::route!(
            $path, [$($option = $value,)*]
            $([$pattern $(| $other)* $(($($name)*))?] [$(($($name)*))?] $body,)*
        )
    };
    // `$none` never matches anything. A repetition in the expansion needs a variable, and this
    // gives one to the optional `_`.
    ($path:expr, $($option:ident = $value:tt,)* {
        $($($pattern:literal $(($($name:tt)*))?)|* $(_ $($none:lifetime)?)? => $body:expr $(,)?)*
    } $(,)?) => {
        $crate::__private::route!(
            $path, [$($option = $value,)*]
            $([$($pattern $(($($name)*))?)|* $(_ $($none)?)?] [$($(($($name)*))?)*] $body,)*
        )
    };
    ($($input:tt)*) => {
        $crate::__private::for_target!(malformed_match $($input)*)
    };
}

/// Declares an item of a module that a build script has generated. rustc raises no lint on what
/// another crate's macro declares. So the item can be unused, or `pub` in a private module, even in
/// a crate that forbids that.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ($(#[$meta:meta])* pub $kind:ident $name:ident: $type:ident = { $($items:tt)* }) => {
        $(#[$meta])*
        pub $kind $name: $crate::$type = {
            mod generated {
                use $crate::__private as rt;
                $($items)*
            }
            generated::VALUE
        };
        // This uses the item, so that the items inside it don't count as dead code.
        const _: fn() = || _ = &$name;
    };
}

/// Expands a `glob_match!` whose arms have been put in one form: the patterns, the lists of names
/// to bind, and the body.
#[doc(hidden)]
#[macro_export]
macro_rules! __route {
    ($path:expr, $options:tt $($head:tt $names:tt $body:expr,)*) => {
        match $crate::__private::find_arm(
            $crate::__private::for_target!(router $options $($head)*),
            $path,
        ) {
            mut route => {
                $(if let $crate::__private::Some($crate::__private::arm!(names $names)) =
                    $crate::__private::arm!(test route $names)
                {
                    // As an arm, a body in braces raises no lint.
                    match () { () => $body }
                } else)* {
                    $crate::__private::never()
                }
            }
        }
    };
}

/// The pattern (`names`) and the expression (`test`) of an arm's `if let`, for arms with and
/// without names. This accepts any list of names, because the procedural macro reports a bad list.
#[doc(hidden)]
#[macro_export]
macro_rules! __arm {
    (names []) => { () };
    (names [($($name:pat_param),* $(,)?) $($others:tt)*]) => { [$($name),*] };
    (test $route:ident []) => { $route.is_next_arm().then_some(()) };
    (test $route:ident $names:tt) => { $crate::__private::next_arm!($route) };
    (names $malformed:tt) => { [] };
}

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __next_arm {
    ($route:ident) => {
        $route.next_arm()
    };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __next_arm {
    ($route:ident) => {
        ::core::compile_error!("binding captures needs the feature `alloc` of glob-runtime")
    };
}

#[cfg(not(windows))]
#[doc(hidden)]
#[macro_export]
macro_rules! __for_target {
    ($name:ident $($input:tt)*) => {
        $crate::__private::macros::$name!($crate unix $($input)*)
    };
}

#[cfg(windows)]
#[doc(hidden)]
#[macro_export]
macro_rules! __for_target {
    ($name:ident $($input:tt)*) => {
        $crate::__private::macros::$name!($crate windows $($input)*)
    };
}

/// Refuses `~/` where the home directory can't be read.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_home {
    () => {};
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_home {
    () => {
        ::core::compile_error!(
            "a pattern that starts with `~/` needs the feature `std` of glob-runtime"
        );
    };
}
