use sarledger_import::number::DecimalMark;
use sarledger_import::sheet::{self, Cell, Sheet};

use crate::sample;

fn only_sheet(bytes: &[u8]) -> Sheet {
    sheet::read("t.csv", bytes).unwrap().sheets.remove(0)
}

fn row(sheet: &Sheet, row: usize) -> Vec<String> {
    (0..sheet.width(row)).map(|column| sheet.cell(row, column).text().into_owned()).collect()
}

#[test]
fn a_german_export_has_its_code_page_separator_and_decimal_mark_found() {
    let sheet = only_sheet(&sample("tables/power-german-excel.csv"));
    assert_eq!(sheet.cell(0, 0).text(), "Geleitete Leistung – Prüfmuster 2");
    assert_eq!(row(&sheet, 12), ["11a (6Mbps, OFDM)", "36", "5180", "16,532"]);
    assert_eq!(sheet.decimal_mark, DecimalMark::Comma);
}

#[test]
fn utf16_is_read_with_or_without_its_mark() {
    let bytes = sample("tables/power-unicode-text.txt");
    for bytes in [&bytes[..], &bytes[2..]] {
        assert_eq!(row(&only_sheet(bytes), 0), ["MODE", "Channel (㎒)", "Conducted power (㎽)"]);
    }
}

#[test]
fn separators_inside_cells_do_not_mislead() {
    assert_eq!(
        row(&only_sheet(b"Mode,Channels,Max\nb,1;2;3;4;5,17\ng,1;6;11,16"), 1),
        ["b", "1;2;3;4;5", "17"]
    );
    assert_eq!(row(&only_sheet(b"One, two, three, four\nMode;Power\nb;1,5\ng;2,5"), 2), ["b", "1,5"]);
    assert_eq!(row(&only_sheet(b"a, b\r\r\"x,\"\"y\"\"\", \"z\nz\""), 2), ["x,\"y\"", "z\nz"]);
}

#[test]
fn a_quote_that_is_never_closed_does_not_swallow_rows() {
    let problem = sheet::read("t.csv", b"a,b\n1,\"x\n2,y\n").unwrap_err();
    assert!(problem.to_string().starts_with("t.csv, row 2, column B: A quotation mark"), "{problem}");
}

#[test]
fn every_kind_of_workbook_gives_merged_cells_and_percentages() {
    for ending in ["xlsx", "xls", "ods"] {
        let book = sheet::read("book", &sample(&format!("tables/power-and-sar-workbook.{ending}"))).unwrap();
        assert_eq!(book.format, ending.to_uppercase());
        let [_, power, sar] = &book.sheets[..] else { panic!("{ending}: not three sheets") };
        assert_eq!(row(power, 5), ["WLAN2.4GHz", "802.11b 1Mbps", "6", "2437", "16.99"], "{ending}");
        assert_eq!(power.own_cell(5, 0), &Cell::Empty);
        assert_eq!(sar.cell(4, 5).text(), "100%", "{ending}");
        assert_eq!(sar.cell(4, 7).text(), "0.75", "{ending}");
    }
}

#[test]
fn too_many_rows_are_refused() {
    let problem = sheet::read("t.csv", "1,2\n".repeat(1_000_200).as_bytes()).unwrap_err();
    assert!(problem.message.contains("a million rows"), "{problem}");
}

#[test]
fn a_small_workbook_that_unpacks_or_repeats_beyond_the_limits_is_refused() {
    let archive = |name: &str, content: &[u8]| {
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, content).unwrap();
        zip.finish().unwrap().into_inner()
    };
    let repeats = br#"<table:table><table:table-row table:number-rows-repeated="900000">
        <table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="1000"/>
        </table:table-row></table:table>"#;
    let problem = sheet::read("t.ods", &archive("content.xml", repeats)).unwrap_err();
    assert!(problem.message.contains("25 million cells"), "{problem}");

    // The directory's entry gives the unpacked size at its byte 24.
    let mut large = archive("xl/workbook.xml", b" ");
    let entry = large.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    large[entry + 24..entry + 28].copy_from_slice(&101_000_000_u32.to_le_bytes());
    assert!(sheet::read("t.xlsx", &large).unwrap_err().message.contains("unpacks to more than"));
}
