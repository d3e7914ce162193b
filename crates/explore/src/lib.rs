//! What a user of Treelapse is looking at, and the actions that change it.
