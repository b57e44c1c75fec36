//! Small files that stand for more than a limit allows. No compiler or packer writes them.

use std::io::Cursor;

use crate::scenarios::jar_of;

pub const MANY: usize = 200;

/// A jar that has the same content under [`MANY`] names, compressed only once.
pub fn many(content: &[u8], name: impl Fn(usize) -> String) -> Vec<u8> {
    let mut one = zip::ZipArchive::new(Cursor::new(jar_of(&[("one", content)]))).unwrap();
    let mut jar = zip::ZipWriter::new(Cursor::new(Vec::new()));
    (0..MANY).for_each(|n| jar.raw_copy_file_rename(one.by_index_raw(0).unwrap(), name(n)).unwrap());
    jar.finish().unwrap().into_inner()
}

/// A class with one annotation, whose element has the value `value`. Constant 4 is a text of 65,535 bytes.
pub fn annotated_class(value: &[u8]) -> Vec<u8> {
    let start = b"\xCA\xFE\xBA\xBE\0\0\0\x34\0\x05\x01\0\x01A\x07\0\x01\x01\0\x19RuntimeVisibleAnnotations\x01\xFF\xFF";
    let without_members = b"\0\x01\0\x02\0\0\0\0\0\0\0\0\0\x01\0\x03";
    let attribute = [b"\0\x01\0\x01\0\x01\0\x01", value].concat();
    let length = u32::try_from(attribute.len()).unwrap().to_be_bytes();
    [&start[..], &vec![b'x'; 0xFFFF], without_members, &length, &attribute].concat()
}

/// The class `A`, whose one method has 65,535 frames of as many locals.
pub fn framed_class() -> Vec<u8> {
    let block = |bytes: &[u8]| [&u32::try_from(bytes.len()).unwrap().to_be_bytes(), bytes].concat();
    let pool = b"\0\x06\x01\0\x01A\x07\0\x01\x01\0\x03()V\x01\0\x04Code\x01\0\x0DStackMapTable";
    let frames = [&b"\xFF\xFF\xFF\0\0\xFF\xFF"[..], &vec![0; 0xFFFF + 2 + 0xFFFE]].concat();
    let code = [&b"\0\0\0\0\0\0\0\x01\xB1\0\0\0\x01\0\x05"[..], &block(&frames)].concat();
    let method = b"\0\x01\0\x02\0\0\0\0\0\0\0\x01\0\x08\0\x01\0\x03\0\x01\0\x04";
    let parts: [&[u8]; 5] = [b"\xCA\xFE\xBA\xBE\0\0\0\x34", pool, method, &block(&code), b"\0\0"];
    parts.concat()
}

/// A jar whose one class claims 1.75 GiB.
pub fn jar() -> Vec<u8> {
    let mut bytes = jar_of(&[("a/A.class", b"small")]);
    let record = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    bytes[record + 24..record + 28].copy_from_slice(&0x7000_0000_u32.to_le_bytes());
    bytes
}

/// The start of a gzip file of 2 GiB of zeros: a block with deflate's fixed codes, a zero, then 258 bytes back again and again.
pub fn gzip() -> Vec<u8> {
    let bytes = |bits: &str| -> Vec<u8> {
        bits.as_bytes().chunks(8).map(|it| it.iter().rfold(0, |byte, bit| byte * 2 + (bit - b'0'))).collect()
    };
    let copy = "1100010100000";
    let (start, eight_copies) = (bytes(&format!("01000110000{copy}")), bytes(&copy.repeat(8)));
    [&b"\x1F\x8B\x08\0\0\0\0\0\0\xFF"[..], &start, &eight_copies.repeat(1 << 20)].concat()
}
