//! The rows about class files, annotations, descriptors and modules.

macro_rules! with_annotation_rows {
    ($($rows:tt)*) => { behaviours! { $($rows)*
        imports_proxied_types: Bndlib(7, 2, 0)
            => "The types in the methods of an interface that `Proxy.newProxyInstance` gets are imported.";
    } };
}
