//! A token's features, field by field.

use std::convert::Infallible;
use std::hash::{Hash, Hasher};

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple};
use stemleaf::FeatureLayout;

use crate::piece::Piece;
use crate::records::Token;

/// A token's features, and the layout of its dictionary. It compares as the first alone, and is a
/// `str` in Python, so the layout is no field of the record.
#[derive(Clone)]
pub struct Features {
    pub text: Piece,
    pub layout: Option<&'static FeatureLayout>,
}

#[pymethods]
impl Token {
    /// The fields of `features`, without their quotes.
    ///
    /// With IPADIC, UniDic, JUMAN and ko-dic it is a named tuple, such as fugashi gives, with `None`
    /// for the fields that an unknown word lacks. With any other dictionary it is a plain tuple.
    #[getter]
    fn feature<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        static NAMED: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let mut values = FeatureLayout::split(self.features.text.as_str());
        let Some(layout) = self.features.layout else {
            return Ok(PyTuple::new(py, Vec::from_iter(values))?.into_any());
        };
        let values = PyTuple::new(py, layout.fields.iter().map(|_| values.next()))?;
        let named = NAMED.import(py, "stemleaf._features", "named")?;
        named.call1((layout.name, values))
    }

    /// The fields of its part of speech, with commas between them; `None` unless `feature` has names.
    #[getter]
    fn pos(&self) -> Option<String> {
        let fields = FeatureLayout::split(self.features.text.as_str());
        let fields = Vec::from_iter(fields.take(self.features.layout?.pos_fields));
        Some(fields.join(","))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let restore = py.import("stemleaf._native")?.getattr("_restore_token")?;
        let layout = self.features.layout.map(|layout| layout.name);
        let fields = (
            &self.surface,
            self.start,
            self.end,
            &self.features,
            self.known,
        );
        (restore, (fields, layout)).into_pyobject(py)
    }
}

/// Unpickles a token.
#[pyfunction(name = "_restore_token")]
pub fn restore_token(fields: (Piece, usize, usize, Piece, bool), layout: Option<&str>) -> Token {
    let (surface, start, end, text, known) = fields;
    let layout = layout.and_then(FeatureLayout::named);
    Token {
        surface,
        start,
        end,
        features: Features { text, layout },
        known,
    }
}

/// The names of the fields in a layout.
#[pyfunction(name = "_feature_names")]
pub fn feature_names(layout: &str) -> Vec<&'static str> {
    FeatureLayout::named(layout).map_or(Vec::new(), |layout| layout.fields.to_vec())
}

impl PartialEq for Features {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Features {}

impl Hash for Features {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl<'py> IntoPyObject<'py> for &Features {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        (&self.text).into_pyobject(py)
    }
}

impl<'py> IntoPyObject<'py> for Features {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        self.text.into_pyobject(py)
    }
}

impl FromPyObject<'_, '_> for Features {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self {
            text: object.extract()?,
            layout: None,
        })
    }
}
