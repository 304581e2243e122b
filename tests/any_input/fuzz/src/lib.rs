//! The properties that the fuzz targets share with the seeded tests.

#[path = "../../properties.rs"]
pub mod properties;
