//! Writing `module-info.class`.

use std::collections::BTreeMap;

use crate::Module;

/// Java 9's, which every JVM with modules reads.
const VERSION: [u8; 4] = [0, 0, 0, 53];
const ACC_MODULE: u16 = 0x8000;
const UTF8: u8 = 1;
const CLASS: u8 = 7;
const MODULE: u8 = 19;
const PACKAGE: u8 = 20;

/// The constant pool, and the bytes that refer to it.
#[derive(Default)]
struct Writer {
    pool: Vec<u8>,
    indices: BTreeMap<Vec<u8>, usize>,
    body: Vec<u8>,
    has_overflowed: bool,
}

impl Module {
    /// `None` if it has more names, or a longer one, than the 65,535 that a class file can count.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let mut writer = Writer::default();
        writer.number(ACC_MODULE.into());
        writer.name(CLASS, "module-info");
        // It has no superclass, interfaces, fields or methods.
        writer.body.extend([0; 8]);
        writer.number(1 + usize::from(!self.packages.is_empty()) + usize::from(self.main_class.is_some()));
        writer.attribute("Module", |writer| self.write_declarations(writer));
        if !self.packages.is_empty() {
            writer.attribute("ModulePackages", |writer| writer.names(PACKAGE, &self.packages));
        }
        if let Some(class) = &self.main_class {
            writer.attribute("ModuleMainClass", |writer| writer.name(CLASS, class));
        }
        let count = writer.two_bytes(writer.indices.len() + 1);
        let parts: [&[u8]; 5] = [&[0xCA, 0xFE, 0xBA, 0xBE], &VERSION, &count, &writer.pool, &writer.body];
        (!writer.has_overflowed).then(|| parts.concat())
    }

    fn write_declarations(&self, writer: &mut Writer) {
        writer.name(MODULE, &self.name);
        writer.number(self.flags.into());
        let version = self.version.as_ref().map_or(0, |version| writer.text(version));
        writer.number(version);
        writer.number(self.requires.len());
        for (module, flags) in &self.requires {
            writer.name(MODULE, module);
            writer.number((*flags).into());
            writer.number(0);
        }
        for rows in [&self.exports, &self.opens] {
            writer.number(rows.len());
            for (package, modules) in rows {
                writer.name(PACKAGE, package);
                writer.number(0);
                writer.names(MODULE, modules);
            }
        }
        writer.names(CLASS, &self.uses);
        writer.number(self.provides.len());
        for (service, providers) in &self.provides {
            writer.name(CLASS, service);
            writer.names(CLASS, providers);
        }
    }
}

impl Writer {
    fn attribute(&mut self, name: &str, write: impl FnOnce(&mut Self)) {
        let name = self.text(name);
        self.number(name);
        let start = self.body.len();
        write(self);
        let length = u32::try_from(self.body.len() - start);
        self.has_overflowed |= length.is_err();
        self.body.splice(start..start, length.unwrap_or_default().to_be_bytes());
    }

    fn names(&mut self, tag: u8, names: &[String]) {
        self.number(names.len());
        for name in names {
            self.name(tag, name);
        }
    }

    fn name(&mut self, tag: u8, name: &str) {
        let text = if tag == MODULE { self.text(name) } else { self.text(&name.replace('.', "/")) };
        let [high, low] = self.two_bytes(text);
        let index = self.constant(vec![tag, high, low]);
        self.number(index);
    }

    /// Adds text in the JVM's modified UTF-8, in which NUL takes two bytes and each surrogate three.
    fn text(&mut self, text: &str) -> usize {
        let mut bytes = Vec::with_capacity(text.len());
        for unit in text.encode_utf16() {
            let bits = |shift: u16, mask: u8, mark: u8| (unit >> shift).to_be_bytes()[1] & mask | mark;
            match unit {
                1..0x80 => bytes.push(bits(0, 0x7F, 0)),
                0 | 0x80..0x800 => bytes.extend([bits(6, 0x1F, 0xC0), bits(0, 0x3F, 0x80)]),
                _ => bytes.extend([bits(12, 0x0F, 0xE0), bits(6, 0x3F, 0x80), bits(0, 0x3F, 0x80)]),
            }
        }
        let length = self.two_bytes(bytes.len());
        self.constant([&[UTF8][..], &length, &bytes].concat())
    }

    fn constant(&mut self, bytes: Vec<u8>) -> usize {
        let next = self.indices.len() + 1;
        *self.indices.entry(bytes).or_insert_with_key(|bytes| {
            self.pool.extend(bytes);
            next
        })
    }

    fn number(&mut self, number: usize) {
        let bytes = self.two_bytes(number);
        self.body.extend(bytes);
    }

    fn two_bytes(&mut self, number: usize) -> [u8; 2] {
        let number = u16::try_from(number);
        self.has_overflowed |= number.is_err();
        number.unwrap_or_default().to_be_bytes()
    }
}

#[cfg(test)]
mod tests {
    use crate::Module;

    fn module() -> Module {
        let row = |name: &str, other: &str| vec![(name.to_owned(), vec![other.to_owned()])];
        Module {
            name: "a.é😀".to_owned(),
            flags: Module::SYNTHETIC,
            version: Some("1/2".to_owned()),
            requires: vec![("java.base".to_owned(), Module::MANDATED)],
            exports: row("a.api", "b"),
            opens: row("a.model", "c"),
            uses: vec!["a.api.Service".to_owned()],
            provides: row("a.api.Service", "a.model.Provider"),
            packages: vec!["a.api".to_owned(), "a.model".to_owned()],
            main_class: Some("a.api.Main".to_owned()),
        }
    }

    #[test]
    fn what_is_written_is_read_back() {
        assert_eq!(Module::read(&module().to_bytes().unwrap()), Ok(Some(module())));
    }

    #[test]
    fn a_descriptor_that_is_cut_short_is_an_error() {
        let bytes = module().to_bytes().unwrap();
        assert!((0..bytes.len()).all(|length| Module::read(&bytes[..length]).is_err()));
    }

    #[test]
    fn more_than_a_class_file_counts_is_refused() {
        assert_eq!(Module { name: "a".repeat(70_000), ..module() }.to_bytes(), None);
        assert_eq!(Module { packages: (0..40_000).map(|n| format!("p{n}")).collect(), ..module() }.to_bytes(), None);
    }
}
