//! The keywords that say how a file of keys, or a text, is read.

use std::fmt::Display;
use std::str::FromStr;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use stemleaf::text::Markup;
use stemleaf::{ListFormat, ListOptions};

pub fn list_options(
    escape: bool,
    format: Option<&str>,
    skip_lines: Option<u64>,
) -> PyResult<ListOptions> {
    let options = ListOptions::new().escape(escape).skip_lines(skip_lines);
    Ok(options.format(format.map(format_named).transpose()?))
}

pub fn parsed<T: FromStr<Err: Display>>(name: &str, text: Option<&str>) -> PyResult<Option<T>> {
    let refuse = |cause| PyValueError::new_err(format!("{name}: {cause}"));
    text.map(|text| text.parse().map_err(refuse)).transpose()
}

pub fn markup_named(name: &str) -> PyResult<Markup> {
    parsed("markup", Some(name)).map(Option::unwrap_or_default)
}

fn format_named(name: &str) -> PyResult<ListFormat> {
    match name {
        "plain" => Ok(ListFormat::Plain),
        "tabs" => Ok(ListFormat::Tabs),
        "commas" => Ok(ListFormat::Commas),
        "semicolons" => Ok(ListFormat::Semicolons),
        _ => Err(PyValueError::new_err(format!(
            "list_format must be plain, tabs, commas or semicolons, not {name:?}"
        ))),
    }
}
