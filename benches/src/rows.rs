//! The patterns that matching is measured on.

use std::path::Path;

use glob_runtime::glob;

use crate::timing::Contender;

#[inline(always)]
pub fn as_path(path: &str) -> &Path {
    Path::new(path)
}

pub struct Row {
    pub pattern: &'static str,
    pub in_wax: &'static str,
    /// The same pattern for the peers other than wax, if they can say it.
    pub in_other_peers: Option<&'static str>,
    pub on_str: Contender,
    pub on_path: Contender,
}

macro_rules! row {
    ($pattern:literal) => {
        row!($pattern, Some($pattern))
    };
    ($pattern:literal, $in_other_peers:expr) => {
        Row {
            pattern: $pattern,
            in_wax: $pattern,
            in_other_peers: $in_other_peers,
            on_str: Contender::new("glob!", |path| glob!($pattern).is_match(path)),
            on_path: Contender::new("glob!", |path| glob!($pattern).is_match(as_path(path))),
        }
    };
}

/// Samples of the main kinds. `by_hand` has code for each, in this order.
pub fn twelve() -> Vec<Row> {
    vec![
        row!("**/*.c"),
        row!("**/*.{c,h,S}"),
        row!("**/Makefile"),
        row!("drivers/net/**/*.c"),
        row!("arch/*/include/**/*.h"),
        row!("**/testing/**"),
        row!("**/*[0-9][0-9]*.dts"),
        row!("**/*_*_*.h"),
        row!("{fs,mm,net}/**/*.[ch]"),
        row!("**/*test*"),
        row!("*/*/*"),
        row!("**/i2c/**/*.{c,h}"),
    ]
}

/// The kinds that people put in CI filters, ignore lists and bundler settings.
pub fn thirty() -> Vec<Row> {
    vec![
        row!("**/node_modules/**"),
        row!("**/{dist,build,coverage}/**"),
        row!("**/.*"),
        row!("**/.*/**"),
        row!("**/*.min.js"),
        row!("**/*.d.ts"),
        row!("**/*.{js,jsx,ts,tsx,mjs,cjs}"),
        row!("**/*.{png,jpg,jpeg,gif,svg,webp,ico,woff,woff2,ttf,eot,otf,mp3,mp4,pdf,zip}"),
        row!("**/*.{test,spec}.{js,ts,tsx}"),
        row!("**/{package.json,package-lock.json,yarn.lock,Cargo.toml}"),
        row!("**/{Makefile,Kconfig*,*.mk}"),
        row!("**/.eslintrc*"),
        row!("**/tsconfig*.json"),
        row!("**/*.config.*"),
        row!("**/__tests__/**/*.js"),
        row!("**/lib/**/*.js"),
        row!("**/src/**/util*/**/*.{js,ts}"),
        row!("**/{test,tests}/**/fixtures/**"),
        row!("node_modules/@*/*/package.json"),
        row!("node_modules/{react,react-dom,scheduler}/**"),
        row!("{docs/**,*.md,.github/**/*.yml}"),
        row!("*/*/{lib,dist}/*.js"),
        row!("**/*.???"),
        row!("**/(?i)readme*", Some("(?i)**/readme*")),
        row!(
            "**/(?i){license,licence,copying}{.md,.txt}",
            Some("(?i)**/{license,licence,copying}{.md,.txt}")
        ),
        row!("**/*.(?i){jpg,jpeg,png,json}", Some("(?i)**/*.{jpg,jpeg,png,json}")),
        row!("**/(?i)tests/**/*.js", Some("(?i)**/tests/**/*.js")),
        row!("**/*<[0-9]:4>*", Some("**/*[0-9][0-9][0-9][0-9]*")),
        row!("**/<[a-z]:1,>-<[a-z]:1,>.js", None),
        row!("<[!.]*/>[!.]*.js", None),
    ]
}

/// Patterns with several groups, or with a repetition.
pub fn with_groups() -> Vec<Row> {
    vec![
        row!("{src,lib,drivers,node_modules}/**/*.{c,h,js,ts}"),
        row!("**/{src,lib,include}/**/*.{h,js,ts}"),
        row!("**/{test,tests,__tests__}/**/*.{c,js,py,sh}"),
        row!("**/*.{test,spec}.{js,jsx,ts,tsx}"),
        row!("**/{index,main,core}.{c,js,mjs,ts}"),
        row!("**/{net,usb,core,util}/{lib,src,core}/*.{c,js}"),
        row!("**/*{debug,trace,test}*.{c,h,js}"),
        row!("**/{util,core,base}*/**/{index,main,init}*"),
        row!("{arch,node_modules}/*/{include,lib}/**/*.{h,js}"),
        row!("**/{docs,doc,Documentation}/**/*.{md,rst,txt}"),
        row!("**/{a,b,c}*/{d,e,f}*/*.{c,js}"),
        row!("**/*{-,_}{test,spec,mock}.{c,js,py}"),
        row!("**/{dist,build,coverage,vendor,target,out,tmp,cache}/**/*.{js,map}"),
        row!("**/<[a-z]:1,>-<[a-z]:1,>.{c,js}", None),
        row!("**/*<[0-9]:2,4>.{c,h,js}", None),
        row!("<[a-z_]*/:1,3>*.{c,js}", None),
        row!("**/<<[a-z]:1,>_:1,><[a-z]:1,>.{c,js}", None),
    ]
}

/// Patterns that ignore case, by a flag or by their platform.
pub fn folding() -> Vec<Row> {
    macro_rules! windows {
        ($($pattern:literal),+) => {[$(Row {
            pattern: concat!($pattern, "`, `windows"),
            in_wax: match $pattern.strip_prefix("**/") {
                Some(rest) => format!("**/(?i){rest}").leak(),
                None => concat!("(?i)", $pattern),
            },
            in_other_peers: Some(concat!("(?i)", $pattern)),
            on_str: Contender::new("glob!", |path| glob!($pattern, platform = windows).is_match(path)),
            on_path: Contender::new("glob!", |path| {
                glob!($pattern, platform = windows).is_match(as_path(path))
            }),
        }),+]};
    }
    let flagged = thirty().into_iter().filter(|row| row.pattern.contains("(?i)"));
    let windows = windows!(
        "**/*.c",
        "**/*.{js,mjs,cjs,json}",
        "**/testdata/**",
        "**/*test*",
        "**/.*/**",
        "**/i2c/**/*.{c,h}",
        "**/node_modules/**",
        "**/Makefile",
        "**/src/**/*.{js,ts}",
        "**/{dist,build,coverage}/**",
        "drivers/**/*.{c,h}",
        "**/Kconfig*"
    );
    windows.into_iter().chain(flagged).collect()
}

/// A pattern in wax, and in another dialect where it means the same.
pub fn dialects() -> Vec<(Row, &'static str, Contender)> {
    macro_rules! pair {
        ($wax:expr, $pattern:literal, $dialect:ident $(, $option:ident = $value:tt)?) => {{
            let other = |path: &str| glob!($pattern, dialect = $dialect $(, $option = $value)?).is_match(path);
            ($wax, $pattern, Contender::new(stringify!($dialect $(, $option = $value)?), other))
        }};
    }
    vec![
        pair!(row!("[!.]*/[!.]*/[!.]*.c"), "?*/?*/*.c", posix),
        pair!(row!("drivers/**/*.{c,h}"), "drivers/**.{c,h}", buildkite),
        pair!(row!("drivers/*/*[0-9].c"), "drivers/*/*[0-9].c", go),
        pair!(row!("**/*.{c,h}"), "*.{c,h}", globset),
        pair!(row!("**/testing/**/*"), "**/testing/**", globset),
        pair!(row!("<[!.]*/>[!.]*.{c,h}"), "**/*.@(c|h)", bash),
        pair!(row!("drivers/<[!.]*/>Makefile"), "drivers/**/Makefile", bash),
        pair!(row!("**/*.{c,h}"), "**/*.@(c|h)", bash, match_hidden = true),
        pair!(row!("**/(?i)makefile"), "**/makefile", wax, ignore_case = true),
        pair!(row!("<[!.]*/>[!.]*.c"), "**/*.c", wax, match_hidden = false),
    ]
}

/// Patterns of the bash dialect with extended groups, as in the settings of JavaScript tools.
pub fn extglobs() -> Vec<(&'static str, Contender)> {
    macro_rules! rows {
        ($($pattern:literal)+) => {
            vec![$(($pattern, Contender::new("glob!", |path| glob!($pattern, dialect = bash).is_match(path)))),+]
        };
    }
    rows! {
        "**/*.@(c|h|js|ts)"
        "**/*.test.@(ts|tsx|js)"
        "**/?(*.)+(spec|test).[jt]s?(x)"
        "**/!(*.d|*.min).@(ts|js)"
        "**/!(*_test|*-test).c"
        "!(drivers|arch|dist)/**/*.@(h|json)"
        "**/@(lib|include)/**/*.?(m)@(js|h)"
        "**/*+([0-9]).@(dts|js)"
        "**/!(*.*)"
    }
}
