//! NCBI dumps.
