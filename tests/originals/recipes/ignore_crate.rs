use glob_runtime::{Dialect, Error, GlobSet, Platform};

/// The lines of an `ignore::gitignore::Gitignore`.
pub struct Lines {
    patterns: GlobSet,
    kinds: Vec<Kind>,
}

struct Kind {
    ignores: bool,
    only_directories: bool,
}

impl Lines {
    pub fn new(text: &str) -> Result<Self, Error> {
        let mut patterns = GlobSet::builder().dialect(Dialect::Globset).platform(Platform::Unix);
        let mut kinds = Vec::new();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            // Trailing spaces are dropped, except one that a `\` escapes.
            let trimmed = line.trim_end_matches(' ');
            let escapes = trimmed.len() - trimmed.trim_end_matches('\\').len();
            let line = line.get(..trimmed.len() + escapes % 2).unwrap_or(line);
            let rest = line.strip_prefix('!').unwrap_or(line);
            if matches!(rest, "" | "/") {
                continue;
            }
            let body = rest.strip_suffix("\\/").or(rest.strip_suffix('/')).unwrap_or(rest);
            let start = if body.contains('/') { "" } else { "**/" };
            let body = body.strip_prefix('/').unwrap_or(body);
            // A member of a set can't start with `!`.
            let escape = if body.starts_with('!') { "\\" } else { "" };
            let end = if body.ends_with("/**") { "/*" } else { "" };
            patterns = patterns.include(format!("{start}{escape}{body}{end}"));
            kinds.push(Kind { ignores: rest == line, only_directories: rest.ends_with('/') });
        }
        Ok(Self { patterns: patterns.literal_separator(true).build()?, kinds })
    }

    /// `Some(true)` if `path` is ignored, and `Some(false)` if a `!` keeps it. The path is relative,
    /// with `/` between its names.
    pub fn matched(&self, path: &str, is_dir: bool) -> Option<bool> {
        let kinds = self.patterns.matches(path).map(|index| &self.kinds[index]);
        kinds.filter(|kind| is_dir || !kind.only_directories).last().map(|kind| kind.ignores)
    }

    pub fn matched_path_or_any_parents(&self, path: &str, is_dir: bool) -> Option<bool> {
        // That crate takes the empty path for a parent too, so `*/` matches every path.
        let mut parents = path.rmatch_indices('/').map(|(end, _)| &path[..end]).chain([""]);
        self.matched(path, is_dir).or_else(|| parents.find_map(|parent| self.matched(parent, true)))
    }
}
