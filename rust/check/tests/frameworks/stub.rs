//! Class files for the library. Their methods return at once, so all that fails is what a probe refers to.

use crate::library::{ABSTRACT, Class, FINAL, INTERFACE, Member, PRIVATE, PROTECTED, PUBLIC, STATIC};

const JAVA_11: u16 = 55;
const ALOAD_0: u8 = 0x2A;
const ACONST_NULL: u8 = 0x01;
const ARETURN: u8 = 0xB0;
const RETURN: u8 = 0xB1;
const INVOKESPECIAL: u8 = 0xB7;

pub fn bytes(class: &Class) -> Vec<u8> {
    let mut pool = Pool::default();
    let access = if class.is_interface() { class.access & !FINAL | INTERFACE | ABSTRACT } else { class.access };
    let mut body = words(&[access, pool.class(class.name), pool.class(class.parent), count(&class.interfaces)]);
    body.extend(class.interfaces.iter().flat_map(|it| pool.class(it).to_be_bytes()));
    let constructor = Member { access: PUBLIC, name: "<init>", descriptor: "()V" };
    let members = class.members.iter().chain([&constructor]).filter_map(|it| legal(class, *it));
    let (methods, fields): (Vec<_>, Vec<_>) = members.partition(Member::is_method);
    for members in [fields, methods] {
        body.extend(count(&members).to_be_bytes());
        for member in members {
            let has_code = member.is_method() && member.access & ABSTRACT == 0;
            body.extend(words(&[member.access, pool.text(member.name), pool.text(member.descriptor), has_code.into()]));
            if has_code {
                body.extend(code(class, member, &mut pool));
            }
        }
    }
    [words(&[0xCAFE, 0xBABE, 0, JAVA_11, count(&pool.0) + 1]), pool.0.concat(), body, words(&[0])].concat()
}

/// The member with the nearest modifiers that the JVM allows in this class, if it may be there at all.
fn legal(class: &Class, member: Member) -> Option<Member> {
    let mut access = member.access;
    if member.is_constructor() {
        return (!class.is_interface()).then_some(Member { access: access & !(STATIC | FINAL), ..member });
    }
    if class.is_interface() && !member.is_method() {
        access = PUBLIC | STATIC | FINAL;
    } else if class.is_interface() {
        access = access & !(FINAL | PROTECTED) | if access & PRIVATE == 0 { PUBLIC } else { 0 };
    }
    if access & (STATIC | PRIVATE | FINAL) != 0 {
        access &= !ABSTRACT;
    }
    Some(Member { access, ..member })
}

fn code(class: &Class, method: Member, pool: &mut Pool) -> Vec<u8> {
    let instructions = if method.is_constructor() {
        [&[ALOAD_0, INVOKESPECIAL][..], &pool.constructor(class.parent).to_be_bytes(), &[RETURN]].concat()
    } else if method.descriptor.ends_with('V') {
        vec![RETURN]
    } else {
        vec![ACONST_NULL, ARETURN]
    };
    let (max_stack, max_locals, length) = (1, 2, count(&instructions));
    let head = words(&[pool.text("Code"), 0, length + 12, max_stack, max_locals, 0, length]);
    [head, instructions, words(&[0, 0])].concat()
}

#[derive(Default)]
struct Pool(Vec<Vec<u8>>);

impl Pool {
    fn add(&mut self, tag: u8, body: &[u8]) -> u16 {
        self.0.push([&[tag], body].concat());
        count(&self.0)
    }

    fn text(&mut self, text: &str) -> u16 {
        self.add(1, &[&count(text.as_bytes()).to_be_bytes(), text.as_bytes()].concat())
    }

    fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.add(7, &name.to_be_bytes())
    }

    fn constructor(&mut self, class: &str) -> u16 {
        let name_and_type = words(&[self.text("<init>"), self.text("()V")]);
        let method = words(&[self.class(class), self.add(12, &name_and_type)]);
        self.add(10, &method)
    }
}

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|it| it.to_be_bytes()).collect()
}

fn count<T>(items: &[T]) -> u16 {
    items.len().try_into().unwrap()
}
