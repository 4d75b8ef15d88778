//! Reads tables, plot pages and scan files into proposed records.
