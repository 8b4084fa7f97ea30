//! A parameter's value in JSON.

use serde_json::Value;

/// A number where the value is one, as the resolution `0.1` is and `1/3` is not.
pub fn number_or_text(value: &str) -> Value {
    value.parse().map_or_else(|_| value.into(), Value::Number)
}
