//! The menus, side panels and dialogs of the Treelapse viewer.
