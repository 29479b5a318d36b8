//! Tells HTML, XML and KDL apart.
