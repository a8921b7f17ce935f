use kleene::encoding::{decode, decode_lossy};

#[test]
fn marked_and_declared_encodings_are_decoded_and_written_back() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let cases = [
        ("\u{FEFF}é*".as_bytes().to_vec(), "é*"),
        (utf16("\u{FEFF}é𝔸", u16::to_le_bytes), "é𝔸"),
        (utf16("\u{FEFF}é𝔸", u16::to_be_bytes), "é𝔸"),
        (utf16("let A = é", u16::to_le_bytes), "let A = é"),
        (
            b"<?xml version='1.0' encoding='ISO-8859-1'?>\xE9".to_vec(),
            "<?xml version='1.0' encoding='ISO-8859-1'?>é",
        ),
        (
            b"<?xml version=\"1.0\" encoding=\"windows-1252\"?>\x80".to_vec(),
            "<?xml version=\"1.0\" encoding=\"windows-1252\"?>€",
        ),
        (
            "<?xml version='1.0' encoding='UTF-16'?>é".as_bytes().to_vec(),
            "<?xml version='1.0' encoding='UTF-16'?>é",
        ),
    ];
    for (bytes, text) in cases {
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.text, text);
        assert_eq!(decoded.encode(text), Some(bytes));
    }
}

#[test]
fn an_undeclared_code_page_is_named_and_not_guessed() {
    let (decoded, error) = decode_lossy(&b"alphabet a\xE9"[..]);
    let error = error.unwrap();
    assert_eq!(&decoded.text[error.span.range()], "\u{FFFD}");
    assert!(
        error.message.contains("0xE9") && error.message.contains("Latin-1") && error.message.contains('é'),
        "{}",
        error.message
    );
    assert!(decode(&b"\xFF\xFE\0\0a\0\0\0"[..]).unwrap_err().to_string().contains("UTF-32"));
    assert!(decode(&b"\xFF\xFE\x00\xD8a\0"[..]).unwrap_err().to_string().contains("UTF-16"));
}
