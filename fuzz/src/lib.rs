//! The properties that the fuzz targets share with the seeded tests.

#[path = "../../tests/tests/any_input/properties.rs"]
pub mod properties;
