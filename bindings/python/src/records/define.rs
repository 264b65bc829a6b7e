//! What every record can do.

use std::hash::{Hash, Hasher};

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

/// Defines a class that compares, hashes, prints, pickles, matches and converts as a frozen
/// dataclass does.
///
/// Fields after a `;` have defaults, and are neither matched by position nor printed while they have
/// those. So a record can gain one, and programs that were written before go on working.
macro_rules! record {
    (
        $(#[$doc:meta])* $name:ident $(: $option:ident)? {
            $($(#[$field_doc:meta])* $field:ident: $type:ty,)+
            $(; $($(#[$later_doc:meta])* $later:ident: $later_type:ty = $default:tt,)+)?
        }
    ) => {
        $(#[$doc])*
        #[pyclass(module = "stemleaf", frozen, eq, hash, get_all, from_py_object $(, $option)?)]
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)+
            $($($(#[$later_doc])* pub $later: $later_type,)+)?
        }

        impl $name {
            const FIELDS: &[&str] = &[$(stringify!($field),)+ $($(stringify!($later),)+)?];
        }

        #[pymethods]
        impl $name {
            #[new]
            #[pyo3(signature = ($($field,)+ $($($later = $default,)+)?))]
            fn new($($field: $type,)+ $($($later: $later_type,)+)?) -> Self {
                Self { $($field,)+ $($($later,)+)? }
            }

            #[classattr]
            fn __match_args__(py: Python<'_>) -> PyResult<Py<PyTuple>> {
                PyTuple::new(py, [$(stringify!($field)),+]).map(Bound::unbind)
            }

            #[classattr]
            fn __dataclass_fields__(py: Python<'_>) -> PyResult<Py<PyAny>> {
                as_in_dataclass(py, "__dataclass_fields__", Self::FIELDS)
            }

            #[classattr]
            fn __dataclass_params__(py: Python<'_>) -> PyResult<Py<PyAny>> {
                as_in_dataclass(py, "__dataclass_params__", Self::FIELDS)
            }

            /// The fields by name, with any records in them as dicts too.
            fn to_dict<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyDict>> {
                to_dict(this, Self::FIELDS)
            }

            fn __getnewargs__(&self) -> ($($type,)+ $($($later_type,)+)?) {
                ($(self.$field.clone(),)+ $($(self.$later.clone(),)+)?)
            }

            fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
                let shown = [
                    $(Some(stringify!($field)),)+
                    $($((this.get().$later != $default).then_some(stringify!($later)),)+)?
                ];
                repr(this, stringify!($name), &Vec::from_iter(shown.into_iter().flatten()))
            }
        }
    };
}
pub(super) use record;

pub fn repr(record: &Bound<'_, PyAny>, class: &str, fields: &[&str]) -> PyResult<String> {
    let shown = |field: &&str| Ok(format!("{field}={}", record.getattr(*field)?.repr()?));
    let fields = fields.iter().map(shown).collect::<PyResult<Vec<_>>>()?;
    Ok(format!("{class}({})", fields.join(", ")))
}

pub fn as_in_dataclass(py: Python<'_>, attribute: &str, fields: &[&str]) -> PyResult<Py<PyAny>> {
    let class = py.import("stemleaf._types")?.getattr("AsInDataclass")?;
    Ok(class.call1((attribute, fields))?.unbind())
}

pub fn to_dict<'py>(record: &Bound<'py, PyAny>, fields: &[&str]) -> PyResult<Bound<'py, PyDict>> {
    let py = record.py();
    let dict = PyDict::new(py);
    for &field in fields {
        let value = record.getattr(field)?;
        // Records nest only in lists, and each reading of a field makes a new list.
        if let Ok(list) = value.cast::<PyList>() {
            for (index, item) in list.iter().enumerate() {
                if let Some(to_dict) = item.getattr_opt(intern!(py, "to_dict"))? {
                    list.set_item(index, to_dict.call0()?)?;
                }
            }
        }
        dict.set_item(field, value)?;
    }
    Ok(dict)
}

/// A `float` that is never NaN, so that its record can be compared and hashed.
#[derive(Clone, PartialEq, FromPyObject, IntoPyObject, IntoPyObjectRef)]
pub struct Float(pub f64);

impl Eq for Float {}

impl Hash for Float {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero turns -0 into 0, which it equals.
        (self.0 + 0.0).to_bits().hash(state);
    }
}
