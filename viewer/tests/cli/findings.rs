//! `treelapse findings` and `growth`.
