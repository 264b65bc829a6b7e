//! Every relative link leads to a file, and every anchor to a heading.

use std::path::Path;

use crate::page::{Page, ROOT, assert_caught, assert_none};

fn follow(page: &Page, link: &str) -> Result<(), &'static str> {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let path = Path::new(&page.name).with_file_name(file);
    let has_anchor = |page: &Page| page.anchors().any(|found| found == anchor);
    let found = match (file, anchor) {
        ("", _) => has_anchor(page),
        _ if !Path::new(ROOT).join(&path).exists() => return Err("no such file"),
        (_, "") => true,
        _ => has_anchor(&Page::read(path)),
    };
    found.then_some(()).ok_or("no such heading")
}

fn faults(page: &Page) -> Vec<String> {
    let relative = page.links().filter(|(_, link)| !link.contains("://"));
    let broken = relative.filter_map(|(line, link)| {
        let why = follow(page, link).err()?;
        Some(page.fault(line, &format!("{link}: {why}")))
    });
    broken.collect()
}

#[test]
fn every_link_resolves() {
    let mut pages = Page::all();
    // It is no page of the manual: its commands are for a checkout, and are not run.
    pages.push(Page::read("CONTRIBUTING.md"));
    assert_none(pages.iter().flat_map(faults));
}

#[test]
fn the_readme_leads_to_every_page() {
    let readme = Page::read("README.md");
    let linked = |name: &String| *name == readme.name || readme.links().any(|(_, to)| to == name);
    let names = Page::all().into_iter().map(|page| page.name);
    let unlinked = names.filter(|name| !linked(name));
    assert_none(unlinked.map(|name| format!("README.md has no link to {name}")));
}

#[test]
fn a_broken_link_is_caught() {
    let sound = "# A `b`, c\n[x](#a-b-c) [`y`](cli.md#json) `[z](none)` ![w](store.svg)\n";
    for (link, why) in [
        ("none.md", "no such file"),
        ("cli.md#none", "no such heading"),
        ("#json", "no such heading"),
    ] {
        let text = format!("{sound}[`it`]({link})");
        assert_caught(faults, &text, &format!("sample.md:3: {link}: {why}"));
    }
}
