//! `treelapse map`.
