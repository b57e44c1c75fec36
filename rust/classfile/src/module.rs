//! A module descriptor, and reading it from `module-info.class`.

use std::fmt;

use crate::ClassFile;
use crate::cursor::{ClassError, Cursor, Result};
use crate::pool::{Constant, Pool, dotted};

/// What `module-info.class` declares, with every name dotted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    pub name: String,
    pub flags: u16,
    pub version: Option<String>,
    /// Each required module with its flags.
    pub requires: Vec<(String, u16)>,
    /// Each exported package with the modules it is limited to, if any.
    pub exports: Vec<(String, Vec<String>)>,
    pub opens: Vec<(String, Vec<String>)>,
    pub uses: Vec<String>,
    /// Each service with its providers.
    pub provides: Vec<(String, Vec<String>)>,
    pub packages: Vec<String>,
    pub main_class: Option<String>,
}

impl Module {
    pub const FILE: &str = "module-info.class";
    /// A flag of the module.
    pub const OPEN: u16 = 0x0020;
    /// Flags of a requirement.
    pub const TRANSITIVE: u16 = 0x0020;
    pub const STATIC: u16 = 0x0040;
    /// Flags of either.
    pub const SYNTHETIC: u16 = 0x1000;
    pub const MANDATED: u16 = 0x8000;

    /// `None` for a class that is no module.
    pub fn read(bytes: &[u8]) -> Result<Option<Self>> {
        let file = ClassFile::parse(bytes)?;
        let Some(body) = &mut file.attribute(file.attributes, b"Module")? else { return Ok(None) };
        let name = |body: &mut Cursor<'_>| name_at(&file.pool, body.u16()?);
        let qualified = |body: &mut Cursor<'_>| Ok((name(body)?, body.skip(2).and_then(|()| table(body, name))?));
        let optional = |attribute: &[u8]| file.attribute(file.attributes, attribute);
        Ok(Some(Self {
            name: name(body)?,
            flags: body.u16()?,
            version: file.pool.utf8(body.u16()?).ok().map(|bytes| crate::pool::text(bytes).into_owned()),
            requires: table(body, |body| Ok((name(body)?, body.u16()?, body.skip(2)?)).map(|it| (it.0, it.1)))?,
            exports: table(body, qualified)?,
            opens: table(body, qualified)?,
            uses: table(body, name)?,
            provides: table(body, |body| Ok((name(body)?, table(body, name)?)))?,
            packages: optional(b"ModulePackages")?.map_or(Ok(Vec::new()), |mut body| table(&mut body, name))?,
            main_class: optional(b"ModuleMainClass")?.map(|mut body| name(&mut body)).transpose()?,
        }))
    }
}

/// As `module-info.java` would have it, one declaration a line.
impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |flags: u16, flag: u16, word: &'static str| if flags & flag == 0 { "" } else { word };
        let marks =
            |flags| [word(flags, Self::SYNTHETIC, "synthetic "), word(flags, Self::MANDATED, "mandated ")].concat();
        write!(f, "{}{}module {}", marks(self.flags), word(self.flags, Self::OPEN, "open "), self.name)?;
        self.version.iter().try_for_each(|version| write!(f, "@{version}"))?;
        for (name, flags) in &self.requires {
            let (is_static, is_transitive) =
                (word(*flags, Self::STATIC, "static "), word(*flags, Self::TRANSITIVE, "transitive "));
            write!(f, "\n  requires {}{is_static}{is_transitive}{name}", marks(*flags))?;
        }
        for (verb, rows, link) in
            [("exports", &self.exports, "to"), ("opens", &self.opens, "to"), ("provides", &self.provides, "with")]
        {
            for (name, others) in rows {
                write!(f, "\n  {verb} {name}")?;
                if !others.is_empty() {
                    write!(f, " {link} {}", others.join(", "))?;
                }
            }
        }
        self.uses.iter().try_for_each(|service| write!(f, "\n  uses {service}"))?;
        if !self.packages.is_empty() {
            write!(f, "\n  packages {}", self.packages.join(", "))?;
        }
        self.main_class.iter().try_for_each(|class| write!(f, "\n  main class {class}"))
    }
}

fn name_at(pool: &Pool<'_>, index: u16) -> Result<String> {
    match pool.get(index) {
        Constant::Class(name) | Constant::ModuleOrPackage(name) => pool.utf8(name).map(dotted),
        _ => Err(ClassError::WrongConstant { index, expected: "a module, package or class" }),
    }
}

fn table<'a, T>(body: &mut Cursor<'a>, row: impl Fn(&mut Cursor<'a>) -> Result<T>) -> Result<Vec<T>> {
    (0..body.u16()?).map(|_| row(body)).collect()
}
