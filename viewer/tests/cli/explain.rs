//! `treelapse explain`.
