use sarledger_import::date::{self, DateError, DateOrder};
use sarledger_import::number::{self, DecimalMark, NumberError};

fn value(text: &str, mark: DecimalMark) -> Result<f64, NumberError> {
    number::parse(text, mark, 0.0..=10_000.0).map(|number| number.value)
}

#[test]
fn numbers_are_read_in_their_usual_spellings() {
    let spellings = [
        ("16,99", 16.99),
        ("0,816", 0.816),
        ("1.234", 1.234),
        ("2 412", 2412.0),
        ("2\u{202f}412,5", 2412.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("7.500E-01", 0.75),
        ("1,058E+00", 1.058),
        ("−0.07", -0.07),
        ("０．７５", 0.75),
        (".5", 0.5),
    ];
    for (text, expected) in spellings {
        assert_eq!(value(text, DecimalMark::Point), Ok(expected), "{text}");
    }
}

#[test]
fn a_bound_a_unit_and_the_printed_decimals_are_kept() {
    let number = number::parse("< 0.010 W/kg", DecimalMark::Point, 0.0..=100.0).unwrap();
    assert_eq!((number.value, number.below, number.decimals, &*number.unit), (0.01, true, 3, "w/kg"));
}

#[test]
fn what_is_not_one_finite_number_is_refused() {
    for text in
        ["", ".", "NaN", "inf", "1e999", "1 6", "1.2.3", "0.75¹", "15±1", "about 3", ">1.6", "1-3", "0,1,2"]
    {
        assert_eq!(value(text, DecimalMark::Point), Err(NumberError::NotANumber), "{text}");
    }
}

#[test]
fn a_mark_before_three_digits_is_settled_by_the_sheet_or_the_range_or_not_at_all() {
    assert_eq!(value("1,234", DecimalMark::Comma), Ok(1.234));
    assert_eq!(value("16,812", DecimalMark::Point), Ok(16.812));
    let ambiguous = Err(NumberError::Ambiguous { decimal: 1.234, grouped: 1234.0 });
    assert_eq!(value("1,234", DecimalMark::Point), ambiguous);
    assert_eq!(value("1.234", DecimalMark::Comma), ambiguous);
}

#[test]
fn dates_are_read_in_their_usual_spellings() {
    let spellings = [
        "2026-03-09",
        "2026/3/9",
        "2026-03-09T16:05:00Z",
        "09.03.2026",
        "9 March 2026",
        "Mar. 9, 2026",
        "9-Mar-26",
        "20260309",
        "46090",
        "2026年3月9日",
    ];
    for text in spellings {
        assert_eq!(date::parse(text, None).map(|date| date.to_string()), Ok("2026-03-09".into()), "{text}");
    }
}

#[test]
fn day_and_month_are_not_guessed() {
    assert!(matches!(date::parse("3/10/2026 4:05:12 PM", None), Err(DateError::Ambiguous { .. })));
    let order = date::shown_order(["3/10/2026", "10/14/2025"]);
    assert_eq!(order, Some(DateOrder::MonthFirst));
    assert_eq!(date::parse("3/10/2026", order).unwrap().to_string(), "2026-03-10");
    assert_eq!(date::shown_order(["14/10/2025", "10/14/2025"]), None);
}
