//! Numbers the nodes of links that are Python objects. A loop in Python would take several times as long.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt, PyList, PyString, PyTuple};

/// Integers below this are found by their value.
const SMALL: usize = 1 << 22;
const UNKNOWN: u32 = u32::MAX;
const LINKS_BETWEEN_SIGNALS: usize = 1 << 14;

/// The nodes, and the places among them of each link's two ends.
type Numbered<'py> = (Bound<'py, PyList>, Vec<u8>, Vec<u8>);

/// Two objects are one node if a `dict` takes them for one key.
struct Numbering<'py> {
    places: Bound<'py, PyDict>,
    /// What `places` has said of small integers.
    by_value: Vec<u32>,
    sources: Vec<u8>,
    targets: Vec<u8>,
}

impl<'py> Numbering<'py> {
    fn new(py: Python<'py>) -> Self {
        Self { places: PyDict::new(py), by_value: Vec::new(), sources: Vec::new(), targets: Vec::new() }
    }

    fn place(&mut self, node: &Bound<'py, PyAny>) -> PyResult<u32> {
        let value = node.cast_exact::<PyInt>().ok().and_then(|number| number.extract::<isize>().ok());
        let Some(value) = value.map(|value| value as usize).filter(|&value| value < SMALL) else {
            return self.look_up(node);
        };
        if value >= self.by_value.len() {
            self.by_value.resize(value + 1, UNKNOWN);
        }
        if self.by_value[value] == UNKNOWN {
            self.by_value[value] = self.look_up(node)?;
        }
        Ok(self.by_value[value])
    }

    fn look_up(&self, node: &Bound<'py, PyAny>) -> PyResult<u32> {
        if let Some(place) = self.places.get_item(node)? {
            return place.extract();
        }
        let place = self.places.len() as u32;
        self.places.set_item(node, place).map(|()| place)
    }

    fn link_count(&self) -> usize {
        self.sources.len() / size_of::<i64>()
    }

    fn link(&mut self, from: u32, to: u32) -> PyResult<()> {
        self.sources.extend_from_slice(&i64::from(from).to_ne_bytes());
        self.targets.extend_from_slice(&i64::from(to).to_ne_bytes());
        if self.link_count().is_multiple_of(LINKS_BETWEEN_SIGNALS) { self.places.py().check_signals() } else { Ok(()) }
    }

    fn finish(self) -> Numbered<'py> {
        (self.places.keys(), self.sources, self.targets)
    }
}

/// Numbers `nodes`, and then the ends of pairs. If any pair has a weight, all get one: NaN where it is missing.
#[pyfunction]
pub fn number_pairs<'py>(
    pairs: &Bound<'py, PyAny>,
    nodes: &Bound<'py, PyAny>,
) -> PyResult<(Numbered<'py>, Option<Vec<u8>>)> {
    let (mut numbering, mut weights) = (Numbering::new(pairs.py()), Vec::new());
    nodes.try_iter()?.try_for_each(|node| numbering.place(&node?).map(drop))?;
    for (at, pair) in pairs.try_iter()?.enumerate() {
        let pair = as_tuple(pair?, at)?;
        let from = numbering.place(&*pair.get_borrowed_item(0)?)?;
        let to = numbering.place(&*pair.get_borrowed_item(1)?)?;
        numbering.link(from, to)?;
        if pair.len() == 3
            && let Some(weight) = weight(&pair, at)?
        {
            weights.resize(at, f64::NAN.to_ne_bytes());
            weights.push(weight.to_ne_bytes());
        }
    }
    let weights = (!weights.is_empty()).then(|| {
        weights.resize(numbering.link_count(), f64::NAN.to_ne_bytes());
        weights.into_flattened()
    });
    Ok((numbering.finish(), weights))
}

fn as_tuple(pair: Bound<PyAny>, at: usize) -> PyResult<Bound<PyTuple>> {
    let has_other_parts = || pair.is_instance_of::<PyString>() || pair.is_instance_of::<PyBytes>();
    let tuple = match pair.cast::<PyTuple>() {
        Ok(tuple) => Some(tuple.clone()),
        Err(_) if has_other_parts() || pair.is_instance_of::<PyDict>() => None,
        Err(_) => pair.py().get_type::<PyTuple>().call1((&pair,)).ok().and_then(|tuple| tuple.cast_into().ok()),
    };
    match tuple {
        Some(tuple) if (2..=3).contains(&tuple.len()) => Ok(tuple),
        Some(_) => Err(PyValueError::new_err(refusal(&pair, at, "is not two nodes, with or without a weight"))),
        None => Err(PyTypeError::new_err(refusal(&pair, at, "is not a pair of nodes"))),
    }
}

/// The third part of a link is a number, `None`, or attributes as NetworkX has them.
fn weight(link: &Bound<PyTuple>, at: usize) -> PyResult<Option<f64>> {
    let third = link.get_item(2)?;
    let weight = match third.cast::<PyDict>() {
        Ok(attributes) => attributes.get_item(intern!(link.py(), "weight"))?,
        Err(_) => Some(third),
    };
    let refused = |_| PyValueError::new_err(refusal(link, at, "has a weight that is not a number"));
    weight.map_or(Ok(None), |weight| weight.extract().map_err(refused))
}

fn refusal(link: &Bound<PyAny>, at: usize, fault: &str) -> String {
    format!("link {at} {fault}: {:.80}", format!("{link:?}"))
}

/// Numbers NetworkX's pairs of a node and the `dict` of its neighbours, and tells whether any link has a weight.
/// `symmetric` says that each link is listed at both its ends.
#[pyfunction]
pub fn number_adjacency<'py>(
    adjacency: &Bound<'py, PyAny>,
    nodes: &Bound<'py, PyAny>,
    symmetric: bool,
) -> PyResult<(Numbered<'py>, bool)> {
    let (mut numbering, mut weighted) = (Numbering::new(nodes.py()), false);
    nodes.try_iter()?.try_for_each(|node| numbering.place(&node?).map(drop))?;
    for row in adjacency.try_iter()? {
        let (node, neighbours): (Bound<PyAny>, Bound<PyDict>) = row?.extract()?;
        let from = numbering.place(&node)?;
        for (neighbour, attributes) in neighbours {
            let to = numbering.place(&neighbour)?;
            if !symmetric || from <= to {
                numbering.link(from, to)?;
                weighted = weighted || attributes.contains(intern!(nodes.py(), "weight"))?;
            }
        }
    }
    Ok((numbering.finish(), weighted))
}
