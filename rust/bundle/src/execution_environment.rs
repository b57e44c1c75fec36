//! The names of Java releases, by class file version.

pub const JAVA_8: u16 = 52;
pub const JAVA_11: u16 = 55;

/// The name that Bundle-RequiredExecutionEnvironment has for a class file version.
pub fn environment_name(major: u16) -> String {
    let family = match major {
        ..=45 => "JRE",
        46..=49 => "J2SE",
        _ => "JavaSE",
    };
    format!("{family}-{}", release(major))
}

/// The Java release of a class file version, as `osgi.ee` writes it.
pub fn release(major: u16) -> String {
    let number = major.max(45) - 44;
    if major <= JAVA_8 { format!("1.{number}") } else { number.to_string() }
}
