//! Bounds-checked reading of big-endian values.

/// Why a class file cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ClassError {
    #[error("it does not start with 0xCAFEBABE")]
    NotAClass,
    #[error("it is cut short at byte {0}")]
    Truncated(usize),
    #[error("unknown {what} {value} at byte {offset}")]
    Unknown { what: &'static str, value: u8, offset: usize },
    #[error("constant {index} is not {expected}")]
    WrongConstant { index: u16, expected: &'static str },
    #[error("its annotations are nested deeper than the limit of {0} levels")]
    TooDeep(usize),
    #[error("its constants stand for more than the limit of {0} MiB of text")]
    TooMuchText(usize),
    #[error("its code does not fit its stack map frames at byte {0}")]
    Unverifiable(usize),
    #[error("verifying its code takes more than the limit of {0} steps")]
    TooManySteps(usize),
}

pub(crate) type Result<T> = std::result::Result<T, ClassError>;

/// A window on the file. Offsets count from the file's start, so that errors can name them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'a> {
    rest: &'a [u8],
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, end: bytes.len() }
    }

    pub fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let (taken, rest) = self.rest.split_at_checked(count).ok_or(ClassError::Truncated(self.end))?;
        self.rest = rest;
        Ok(taken)
    }

    pub fn skip(&mut self, count: usize) -> Result<()> {
        self.take(count).map(|_| ())
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (taken, rest) = self.rest.split_first_chunk().ok_or(ClassError::Truncated(self.end))?;
        self.rest = rest;
        Ok(*taken)
    }

    pub fn u8(&mut self) -> Result<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub fn u16(&mut self) -> Result<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub fn i32(&mut self) -> Result<i32> {
        self.array().map(i32::from_be_bytes)
    }

    /// The bytes after a four-byte length.
    pub fn block(&mut self) -> Result<Self> {
        let length = self.array().map(u32::from_be_bytes)? as usize;
        let rest = self.take(length)?;
        Ok(Self { rest, end: self.offset() })
    }

    /// Passes over a two-byte count and that many rows.
    pub fn skip_table(&mut self, row: usize) -> Result<()> {
        let count = self.u16()?;
        self.skip(usize::from(count) * row)
    }

    /// The error for a tag that was just read.
    pub fn unknown(&self, what: &'static str, value: u8) -> ClassError {
        ClassError::Unknown { what, value, offset: self.offset().saturating_sub(1) }
    }
}
