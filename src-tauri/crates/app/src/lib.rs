//! Every command and query, once, for both hosts.
