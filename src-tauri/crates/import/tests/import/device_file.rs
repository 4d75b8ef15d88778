use sarledger_import::read_device;

use crate::lab::case_file;

fn text() -> String {
    String::from_utf8(case_file("device.toml")).unwrap()
}

fn refusal(from: &str, to: &str) -> String {
    read_device("device.toml", text().replace(from, to).as_bytes()).unwrap_err().to_string()
}

#[test]
fn every_usual_encoding_and_line_end_gives_the_same_device() {
    let text = text().replace("Appendix c", "Prüfmuster");
    let expected = read_device("d", text.as_bytes()).unwrap();
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows: Vec<u8> = text.replace('\n', "\r\n").chars().map(|c| c as u8).collect();
    for bytes in
        [format!("\u{feff}{text}").into_bytes(), text.replace('\n', "\r").into_bytes(), utf16, windows]
    {
        assert_eq!(read_device("d", &bytes), Ok(expected.clone()));
    }
}

#[test]
fn a_name_in_another_code_page_is_read_only_once_the_encoding_is_named() {
    for (name, label) in
        [("手机", "GBK"), ("手機", "Big5"), ("試料", "Shift_JIS"), ("Образец", "windows-1251")]
    {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        let read = |text: &str| read_device("d", &encoding.encode(text).0);
        let named = text().replace("Appendix c", name);
        let refusal = read(&named).unwrap_err().to_string();
        assert!(
            refusal.starts_with("d, line 1: The file is not in UTF-8") && refusal.contains("# encoding:")
        );
        let declared = format!("# encoding: {label}\n{named}");
        assert_eq!(read(&declared).unwrap().name.to_string(), name);
        assert_eq!(read_device("d", declared.as_bytes()), read(&declared));
        assert!(read(&declared.replace(label, "Klingon")).unwrap_err().message.contains("no encoding"));
        assert!(read(&text().replace("\"Main\"", &format!("\"Main\" # {name}"))).is_ok());
    }
}

#[test]
fn a_refusal_names_the_line_and_the_mend() {
    let unknown = refusal("kind = \"body\"", "kind = \"torso\"");
    assert!(unknown.starts_with("device.toml, line 11: \"torso\" is not a known value"), "{unknown}");
    assert!(unknown.contains("\"extremity\""), "{unknown}");
    let misspelt = refusal("gain_dbi", "gain");
    assert!(misspelt.starts_with("device.toml, line 7: There is no key \"gain\""), "{misspelt}");
    let unfit = refusal("position_order = \"none\"", "position_order = \"area-scan\"");
    assert!(unfit.starts_with("device.toml, line 12: "), "{unfit}");
    let comma = refusal("0.0", "0,5");
    assert!(comma.starts_with("device.toml, line 7: ") && comma.contains("decimal point"), "{comma}");
}
