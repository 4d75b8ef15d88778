//! One document model, written as PDF, DOCX, XLSX, CSV and HTML.
