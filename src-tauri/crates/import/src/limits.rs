//! The largest input that is read. All are far above real use.

use crate::Problem;

/// Of one file, and of a workbook's or a PDF's contents once unpacked.
pub const MAX_BYTES: u64 = 100_000_000;
/// Of one file, over all its sheets: a million, and room for titles and headings.
pub const MAX_ROWS: usize = 1_000_100;
/// Of one file, over all its sheets, counting the empty cells left of a filled one.
pub const MAX_CELLS: usize = 25_000_000;

const MEND: &str = "Split it, or copy the tables that you need into a new file.";

/// Refuses a file by its size alone, so that a host can ask before it reads the file.
pub fn check_size(file: &str, bytes: u64) -> Result<(), Problem> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    let message = format!("The file is {} MB, and the limit is 100 MB.", bytes.div_ceil(1_000_000));
    Err(Problem::in_file(file, message, MEND))
}

pub(crate) fn too_large_unpacked(file: &str) -> Problem {
    Problem::in_file(file, "The file unpacks to more than the limit of 100 MB.", MEND)
}

/// Counts a file's rows and cells before they are allocated.
pub(crate) struct Budget<'a> {
    file: &'a str,
    rows: usize,
    cells: usize,
}

impl<'a> Budget<'a> {
    pub fn new(file: &'a str) -> Self {
        Self { file, rows: 0, cells: 0 }
    }

    pub fn spend(&mut self, rows: usize, cells: usize) -> Result<(), Problem> {
        self.rows = self.rows.saturating_add(rows);
        self.cells = self.cells.saturating_add(cells);
        if self.rows > MAX_ROWS {
            Err(Problem::in_file(self.file, "The file has more than the limit of a million rows.", MEND))
        } else if self.cells > MAX_CELLS {
            Err(Problem::in_file(self.file, "The file has more than the limit of 25 million cells.", MEND))
        } else {
            Ok(())
        }
    }
}
