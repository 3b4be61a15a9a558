//! Checks the pages that rustdoc has rendered for a crate.
//!
//! rustdoc doesn't check relative URLs, which `glob-core` needs for the macros and the manual. The
//! lints for missing documentation don't suit either, as they also cover what only the macros use.

use std::fs;
use std::path::Path;

use glob_runtime::glob;

const EXAMPLE: &str = "rust-example-rendered";

pub fn check(directory: &Path) {
    let mut methods = 0;
    for page in glob!("**/*.html").walk(directory).map(Result::unwrap) {
        let html = fs::read_to_string(&page).unwrap();
        // The other pages are indexes and redirections.
        let Some((_, html)) = html.split_once("top-doc") else { continue };
        let html = html.split(r#"id="trait-implementations""#).next().unwrap();
        check_links(page.path(), html);
        if page.file_name() == "index.html" {
            continue;
        }
        let mut sections = html.split(r#"<section id="method."#);
        assert!(sections.next().unwrap().contains(EXAMPLE), "{page:?} has no example");
        for section in sections.filter(|section| section.contains("pub fn")) {
            check_method(page.path(), section);
            methods += 1;
        }
    }
    assert!(methods > 0, "no methods in {directory:?}");
}

fn check_links(page: &Path, html: &str) {
    let links = html.split(r#"<a href=""#).skip(1).filter_map(|rest| rest.split('"').next());
    for link in links.filter(|link| !link.starts_with("https:") && *link != "#") {
        let (file, anchor) = link.split_once('#').unwrap_or((link, "main-content"));
        let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        let target = fs::read_to_string(target).unwrap_or_default();
        assert!(target.contains(&format!(r#"id="{anchor}""#)), "{page:?} links to {link}");
    }
}

fn check_method(page: &Path, section: &str) {
    let (signature, documentation) = section.split_once("</section>").unwrap();
    let signature = without_tags(signature.split_once("<h4").unwrap().1);
    let is_getter = ["(self) -", "(&amp;self) -", "(&amp;self, index: usize)"]
        .iter()
        .any(|parameters| signature.contains(parameters));
    let can_fail = signature.contains("-&gt; Result");

    assert!(documentation.contains("docblock"), "{page:?}: {signature} has no documentation");
    assert!(is_getter || documentation.contains(EXAMPLE), "{page:?}: {signature} has no example");
    assert!(
        !can_fail || documentation.contains("Errors</h"),
        "{page:?}: {signature} lacks `# Errors`"
    );
}

fn without_tags(html: &str) -> String {
    html.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect()
}
