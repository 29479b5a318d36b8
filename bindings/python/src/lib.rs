//! The library, for Python.
