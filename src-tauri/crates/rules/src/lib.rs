//! Derives the test plan from a project's state.
