//! All integration tests, in one binary so that they link once.

mod support;

#[cfg(all(feature = "cli", target_os = "linux"))]
mod capped;
#[cfg(feature = "cli")]
mod command;
mod css_cases;
mod definitions;
#[cfg(feature = "cli")]
mod documents;
mod errors;
#[cfg(feature = "documents")]
mod evaluation;
#[cfg(feature = "documents")]
mod explain;
#[cfg(feature = "cli")]
mod extraction;
mod filter;
mod fixes;
#[cfg(feature = "documents")]
mod forms;
mod hints;
mod jquery;
#[cfg(feature = "cli")]
mod json;
#[cfg(feature = "cli")]
mod kql;
mod layers;
mod limits;
#[cfg(feature = "cli")]
mod manual;
#[cfg(feature = "cli")]
mod many_files;
mod names;
mod nest;
mod oga_examples;
mod oga_tables;
mod plain;
mod planner;
mod positions;
mod random;
#[cfg(feature = "documents")]
mod reading;
mod recorded;
mod robustness;
mod scope_element;
mod spelling;
#[cfg(feature = "cli")]
mod stylesheets;
mod to_css;
mod tools;
mod tree;
mod xpath;
