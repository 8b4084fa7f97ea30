//! The command's errors as Python's own exceptions.

use std::io;

use pyo3::PyErr;
use pyo3::exceptions::{PyFileExistsError, PyFileNotFoundError, PyRuntimeError, PyValueError};

use crate::cli::is_callers_fault;
use crate::store::StoreError;

pub fn exception(error: impl Into<anyhow::Error>) -> PyErr {
    let error = match error.into().downcast::<PyErr>() {
        Ok(exception) => return exception,
        Err(error) => error,
    };
    let message = format!("{error:#}");
    let os_error = |cause: &io::Error| PyErr::from(io::Error::new(cause.kind(), message.clone()));
    match (error.downcast_ref(), error.downcast_ref()) {
        (Some(StoreError::NoSuchRun(_)), _) => PyFileNotFoundError::new_err(message),
        (Some(StoreError::RunExists(_) | StoreError::NotEmpty(_)), _) => PyFileExistsError::new_err(message),
        (Some(StoreError::Io { cause, .. }), _) | (_, Some(cause)) => os_error(cause),
        _ if error.chain().any(is_callers_fault) => PyValueError::new_err(message),
        _ => PyRuntimeError::new_err(message),
    }
}
