//! Java statements that use the library. Each runs all its instructions unless one fails to link, or the last one meets
//! a null. So what it throws tells whether it links.

use fastrand::Rng;

use crate::library::{ABSTRACT, Class, FINAL, Member, ORIGINAL, PUBLIC, STATIC};

/// Fields that any probe has, so that it can hold a value without loading its class.
pub const FIELDS: &str = "static Object any = 1; static boolean yes = true; static api.Service service; \
    static api.Extra extra; static api.Extra[] extras; static api.Port port; static api.Failure failure; \
    static ext.Special special; static base.Value value; static base.Value[] values; static base.Root root; \
    static base.Face face; static base.Fault fault;";

/// Uses of a type `T`, whichever it is.
const OF_TYPES: [&str; 8] = [
    "Object it = T.class;",
    "Object it = T[].class;",
    "Object it = new T[1];",
    "Object it = new T[1][1];",
    "Object it = (T) any;",
    "boolean it = any instanceof T;",
    "T[] it = null; it.clone();",
    "T it = null; it.hashCode();",
];

/// Values that are only passed along, catch types, lambdas, and classes of the JDK and the framework.
const OTHERS: [&str; 25] = [
    "Object it = service;",
    "root = service;",
    "root = special;",
    "face = service;",
    "face = port;",
    "value = extra;",
    "values = extras;",
    "value = yes ? extra : value;",
    "base.Root it = special; if (yes) { any.hashCode(); }",
    "fault = failure;",
    "throw failure;",
    "try { any.hashCode(); } catch (api.Failure it) { }",
    "try { any.hashCode(); } catch (base.Fault it) { }",
    "api.Service.take(extra);",
    "ext.Tool.use(special);",
    "ext.Tool.use(api.Service.create());",
    "api.Service.take(ext.Tool.give());",
    "api.Callback it = given -> { };",
    "api.Callback it = api.Service::take;",
    "api.Service kept = service; Runnable it = () -> { Object same = kept; };",
    "java.util.function.Supplier<Object> it = api.Service::new;",
    "String it = \"\" + extra;",
    "new javax.naming.CompositeName().size();",
    "new java.sql.Date(0).getTime();",
    "org.osgi.framework.Version.parseVersion(\"1\");",
];

/// A statement for any class.
pub fn outside(random: &mut Rng) -> String {
    let class = random.choice(&ORIGINAL.classes).unwrap();
    let name = java_name(class.name);
    match random.u8(..10) {
        0 => random.choice(OF_TYPES).unwrap().replace('T', &name),
        1 if !class.is_interface() => format!("new {name}();"),
        1..=3 => random.choice(OTHERS).unwrap().to_owned(),
        _ => {
            let members =
                ORIGINAL.classes.iter().flat_map(|it| ORIGINAL.inherited(it).into_iter().map(move |m| (it, m)));
            let members: Vec<_> = members.filter(|(_, member)| member.access & PUBLIC != 0).collect();
            let (class, member) = random.choice(members).unwrap();
            of_member(class, member, random)
        }
    }
}

fn of_member(class: &Class, member: Member, random: &mut Rng) -> String {
    let (name, is_static) = (java_name(class.name), member.access & STATIC != 0);
    if member.is_constructor() {
        format!("new {name}({});", argument(member))
    } else if member.is_method() && random.u8(..4) == 0 {
        let receiver = (!is_static).then(|| name.clone());
        let types: Vec<_> = receiver.into_iter().chain(parameter(member)).collect();
        let function = match types.len() {
            0 => "Runnable".to_owned(),
            1 => format!("java.util.function.Consumer<{}>", types[0]),
            _ => format!("java.util.function.BiConsumer<{}>", types.join(", ")),
        };
        format!("{function} it = {name}::{};", member.name)
    } else if is_static {
        access(&name, member, random)
    } else {
        format!("{name} it = null; {}", access("it", member, random))
    }
}

/// A statement for a class that extends or implements `parent`.
pub fn inside(parent: &Class, random: &mut Rng) -> String {
    let mut members = ORIGINAL.inherited(parent);
    members.retain(|it| !it.is_constructor() && (!parent.is_interface() || it.access & STATIC == 0));
    let Some(member) = random.choice(members) else { return outside(random) };
    let above = if parent.is_interface() { format!("{}.super", java_name(parent.name)) } else { "super".to_owned() };
    access(if member.access & ABSTRACT != 0 || random.bool() { "this" } else { &above }, member, random)
}

/// The methods that a class must have to extend or implement `parent`, and some that it may override.
pub fn overrides(parent: &Class, random: &mut Rng) -> String {
    let mut members = ORIGINAL.inherited(parent);
    members.retain(|it| it.descriptor.ends_with(")V") && !it.is_constructor() && it.access & STATIC == 0);
    members.sort_by_key(|it| it.name);
    members.dedup_by_key(|it| it.name);
    members.retain(|it| it.access & ABSTRACT != 0 || random.u8(..4) == 0);
    let method = |it: &Member| {
        format!("public void {}({}) {{ }}", it.name, parameter(*it).map(|it| it + " given").unwrap_or_default())
    };
    members.iter().map(method).collect::<Vec<_>>().join(" ")
}

/// The statement as it is, in a lambda, or under a handler that may or may not catch what it throws.
pub fn wrapped(statement: &str, random: &mut Rng) -> String {
    let caught =
        ["LinkageError", "Exception", "IncompatibleClassChangeError", "NoClassDefFoundError", "NoSuchMethodError"];
    // Of two errors in one statement, a narrow handler may catch the first and so hide the second.
    let has_many = ["::", "->", "new "].iter().any(|it| statement.contains(it)) || OTHERS.contains(&statement);
    let caught = if has_many { &caught[..2] } else { &caught[..] };
    match random.u8(..12) {
        0 => format!("Runnable lambda = () -> {{ {statement} }}; lambda.run();"),
        1 | 2 => format!("try {{ {statement} }} catch ({} caught) {{ }}", random.choice(caught).unwrap()),
        3 => format!("try {{ {statement} }} finally {{ yes = true; }}"),
        _ => statement.to_owned(),
    }
}

fn access(receiver: &str, member: Member, random: &mut Rng) -> String {
    let name = member.name;
    if member.is_method() {
        format!("{receiver}.{name}({});", argument(member))
    } else if member.access & FINAL != 0 || random.bool() {
        format!("Object read = {receiver}.{name};")
    } else {
        format!("{receiver}.{name} = {};", if member.descriptor == "I" { "1" } else { "null" })
    }
}

/// The class of a method's only parameter.
fn parameter(method: Member) -> Option<String> {
    Some(java_name(method.descriptor.strip_prefix("(L")?.split_once(';')?.0))
}

fn argument(method: Member) -> &'static str {
    match &method.descriptor[..2] {
        "()" => "",
        "(I" => "1",
        _ => "null",
    }
}

pub fn java_name(binary: &str) -> String {
    binary.replace('/', ".")
}
