//! The public macros. Each passes `$crate` and the target's platform to a procedural macro, which
//! can't find out either for itself.

/// Compiles a pattern to a constant [`Glob`](crate::Glob). A mistake in the pattern is a compile
/// error.
///
/// ```
/// use glob_runtime::{Glob, glob};
///
/// const RUST: Glob = glob!("**/*.rs");
/// assert!(RUST.is_match("src/lib.rs"));
/// ```
///
/// The pattern must be a string literal. See the manual for its [syntax](crate::manual::syntax),
/// and for [patterns that are read at run time](crate::manual::configuration).
///
/// # Options
///
/// Options follow the pattern, in any order.
///
/// ```
/// use glob_runtime::glob;
///
/// assert!(glob!("*.@(jpg|png)", dialect = bash, ignore_case = true).is_match("CAT.JPG"));
/// assert!(glob!("src/*.rs", platform = windows).is_match(r"SRC\lib.rs"));
/// assert!(glob!("api.*.com", separators = ".").is_match("api.example.com"));
/// ```
///
/// | Option | Meaning |
/// | --- | --- |
/// | `dialect` | The [pattern language](crate::manual::dialects): `wax` (the default), `bash`, `globset`, `gitignore`, `posix`, `go` or `buildkite` |
/// | `ignore_case` | `true` or `false`: whether letters match in either case |
/// | `match_hidden` | `true` or `false`: whether wildcards match the dot that starts a name |
/// | `platform` | `unix` or `windows`: which conventions the paths follow |
/// | `separators` | A string of the ASCII characters that separate components in place of `/` |
/// | `literal_separator` | `true` or `false`: whether the globset dialect's wildcards are kept from matching a separator |
/// | `matches`, `rejects` | Lists of paths that must match, and that must not |
///
/// The manual gives [each option's default](crate::manual::syntax#options).
///
/// # Examples that are checked while compiling
///
/// ```compile_fail
/// // This is an error, because `*` doesn't match a `/`.
/// glob_runtime::glob!("*.rs", matches = ["src/lib.rs"], rejects = ["notes.md"]);
/// ```
#[macro_export]
macro_rules! glob {
    ($($input:tt)*) => {
        $crate::__private::for_target!(glob $($input)*)
    };
}

/// Compiles a list of patterns to a constant [`GlobSet`](crate::GlobSet).
///
/// A `!` before the quotes makes a pattern an exclusion. If several patterns match a path, the last
/// one decides.
///
/// ```
/// use glob_runtime::{GlobSet, glob_set};
///
/// static SOURCES: GlobSet = glob_set!["**/*.go", !"vendor/**"];
/// assert!(SOURCES.is_match("cmd/main.go"));
/// assert!(!SOURCES.is_match("vendor/x/lib.go"));
/// ```
///
/// # Options
///
/// The options of [`glob!`](crate::glob), except `matches` and `rejects`, follow a `;`. They apply
/// to every pattern.
///
/// ```
/// let pictures = glob_runtime::glob_set!["*.jpg", "*.png"; dialect = globset, ignore_case = true];
/// assert!(pictures.is_match("photos/CAT.JPG"));
/// ```
#[macro_export]
macro_rules! glob_set {
    ($($input:tt)*) => {
        $crate::__private::for_target!(glob_set $($input)*)
    };
}

/// Chooses a branch by matching a path against patterns, like a `match` expression.
///
/// The first arm that matches wins, and the last arm must be `_`. The path is a reference to any
/// [`Candidate`](crate::Candidate), such as a `&str` or a `&Path`.
///
/// ```
/// use glob_runtime::glob_match;
///
/// let kind = glob_match!("src/net/tcp.rs", {
///     "src/**/*.rs" => "source",
///     "**/*.md" | "doc/**" => "documentation",
///     _ => "other",
/// });
/// assert_eq!(kind, "source");
/// ```
///
/// # Captures
///
/// Names in parentheses bind what the wildcards matched. Give a name or a `_` for each wildcard,
/// class and group. This needs the feature `alloc`, which is on by default.
///
/// ```
/// let module = glob_runtime::glob_match!("src/net/tcp.rs", {
///     "src/**/*.rs"(directory, stem) => Some((directory, stem)),
///     _ => None,
/// });
/// assert_eq!(module, Some(("net/", "tcp")));
/// ```
///
/// # Options
///
/// The options of [`glob_set!`](crate::glob_set) go between the path and the arms.
///
/// ```
/// let is_page = glob_runtime::glob_match!("/INDEX.HTML", platform = unix, ignore_case = true, {
///     "/*.html" => true,
///     _ => false,
/// });
/// assert!(is_page);
/// ```
///
/// [Route with `glob_match!`](crate::manual::routing) has the remaining rules.
#[macro_export]
#[doc(alias = "router")]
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
