//! Every reader of class files. A module descriptor that is written is read back the same.
#![no_main]

use sheaf_classfile::{Class, Declarations, Linkage, Module, Options, Surface, assignments};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::default();
    _ = (Class::read(bytes, options), Class::references(bytes, options), Surface::read(bytes), assignments(bytes));
    _ = Linkage::read(bytes);
    if let Ok(declared) = Declarations::read(bytes) {
        for member in declared.fields.iter().chain(&declared.methods) {
            _ = (member.value_type(), member.classes());
            let signature = declared.signature(member);
            for found in signature.parameters.iter().chain([&signature.result]) {
                _ = (signature.bound(*found).name(), found.item(), found.argument(1));
            }
        }
    }
    if let Ok(Some(module)) = Module::read(bytes)
        && let Some(written) = module.to_bytes()
    {
        assert_eq!(Module::read(&written), Ok(Some(module)));
    }
});
