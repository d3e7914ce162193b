//! `treelapse report`.
