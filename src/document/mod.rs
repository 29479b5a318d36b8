//! Reads HTML, XML and KDL into one tree.
