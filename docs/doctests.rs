//! Compiles the code in the documentation as tests.
