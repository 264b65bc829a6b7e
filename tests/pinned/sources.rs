//! How the pinned files of this test were made.

use std::path::Path;

use stemleaf::{Build, Dictionary, Input, Layout, Result, TableOptions, Update, UpdateOptions};

const GRAMMAR: &str = r#"
    start = "word un"
    tag-separator = "+"
    changes.double = ["*p>*pp"]
    stems.word.rows = [["dog", "N", "s bare"], ["mice", "PL", "end", "mouse"], ["in spite of", "ADP", "end"]]
    stems.verb.tags = "V"
    models.stop = { class = "verb", rows = [["", "", "bare s"], ["double", "", "ed"]] }
    words = { model = "stop", rows = ["zip"] }
    [affixes]
    un = { next = "verb", rows = [["un", "REV"]] }
    bare = { next = "end", rows = [["", "BARE"]] }
    s = { next = "end", rows = [["s", "S"]] }
    ed = { next = "end", rows = [["ed", "PST"]] }
"#;

const UNSPACED: &str = r#"
    start = "start"
    spaces = false
    stems.start = { next = "codon stop", rows = [["ATG", "M"]] }
    affixes.codon = { next = "codon stop", rows = [["AAA", "K"]] }
    affixes.stop = { next = "end", rows = ["TAA"] }
"#;

const FORMS: &str =
    "go\tgo\tINF\ngoes\tgo\tPRS\nwent\tgo\tPST\nwalk\twalk\tINF\nwalked\twalk\tPST\n";
const DELAF: &str = "cheval,.N:ms\nchevaux,cheval.N:mp\nmange,manger.V:P1s:P3s\n";
const AFF: &str = "SET UTF-8\nTRY eas\nKEY asd|qwe\nMAP 1\nMAP eé\nNOSPLITSUGS\n\
    SFX S Y 2\nSFX S y ies y\nSFX S 0 s [^y]\n";

pub const NAMES: [&str; 8] = [
    "grammar", "unspaced", "forms", "delaf", "counts", "slack", "updated", "mixed",
];

/// The keys of `slack.leaf` before its update.
pub fn numbers() -> impl Iterator<Item = String> {
    (0..300).map(|number| (number * 7).to_string())
}

pub fn build(name: &str, folder: &Path) -> Result<Dictionary> {
    let save = |name: &str, text: &str| {
        std::fs::write(folder.join(name), text).unwrap();
        folder.join(name)
    };
    let list = |text: &'static str| Input::reader("list", text.as_bytes());
    let small = TableOptions::new().page_size(512);
    let path = folder.join(name);
    let build = match name {
        "grammar" | "updated" => Build::new(small).grammar(save("g.toml", GRAMMAR)),
        "unspaced" => Build::new(small).grammar(save("g.toml", UNSPACED)),
        "forms" => Build::new(small.fuzzy(true)).forms(save("forms.tsv", FORMS), None),
        "delaf" => Build::new(small.layout(Layout::Compact)).delaf(save("fr.dic", DELAF)),
        "counts" => {
            Build::new(small).counts(list("the 900 det\nthen 40 adv\nhen 9 n\nphone 7 n\n"))
        }
        "slack" => {
            let rows = numbers().map(|key| Ok((key, Some("old"))));
            Build::new(small.slack(25).fuzzy(true)).list(Input::rows("numbers", rows))
        }
        _ => {
            save("x.aff", AFF);
            (Build::new(small).hunspell(save("x.dic", "3\ncity/S\ncat/S\ncot\n")))
                .list(list("ours\tmine\n"))
                .counts(list("cat 5\ncot 500\n"))
                .patterns(save("x.tex", r"\patterns{ i1t }"))
        }
    };
    let built = build.write(&path)?;
    let (removed, added, value) = match name {
        "slack" => ("14", "1400x", "new"),
        "updated" => ("dog", "flip", "stop"),
        _ => return Ok(built),
    };
    let mut update = Update::open(&path, UpdateOptions::new())?;
    update.remove(removed, None)?;
    update.add(added, Some(value.as_bytes()))?;
    update.commit()?;
    Dictionary::open(path)
}
