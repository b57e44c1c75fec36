//! XML. The elements of a document form one tree.
#![no_main]

use sheaf_xml::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Document::parse(bytes) {
        Ok(document) => {
            let mut children = 0;
            for element in document.elements() {
                assert_eq!(element.texts().collect::<String>(), element.text());
                assert_eq!(element.texts().count(), element.children().count() + 1);
                children += element.children().count();
            }
            assert_eq!((children + 1, document.root().line() > 0), (document.elements().count(), true));
        }
        Err(fault) => assert!(fault.line > 0 && fault.column > 0 && !fault.reason.is_empty()),
    }
});
