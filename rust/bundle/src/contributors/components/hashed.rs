//! The order of a component's properties before bndlib 5.0, which is that of a Java `HashMap`. It means nothing to the
//! runtime, and is followed so that the description has the same bytes.

use sheaf_dialect::Dialect;

use super::model::Properties;
use crate::hash_order::{DEFAULT_BUCKETS, bucket, grown};

/// The properties of all sources. The first `defaults` of them come from activation objects.
pub fn merged(sources: Vec<Properties>, defaults: usize, dialect: &Dialect) -> Properties {
    let (mut all, mut buckets) = (Properties::new(), None);
    for (index, mut source) in sources.into_iter().enumerate().filter(|(_, source)| !source.is_empty()) {
        // With the names of OSGi R7, bnd began to hold defaults under the names of their elements.
        let is_by_element = index < defaults && dialect.names_properties_by_type;
        let own_buckets = grown(DEFAULT_BUCKETS, source.len());
        source.sort_by_cached_key(|name, _| {
            bucket(&if is_by_element { name.replace('.', "_") } else { name.clone() }, own_buckets)
        });
        // An empty table that is given a whole source is made just large enough for it.
        let is_whole = !is_by_element || dialect.ranks_property_sources;
        buckets.get_or_insert(if is_whole { (source.len() * 4 / 3 + 1).next_power_of_two() } else { DEFAULT_BUCKETS });
        all.extend(source);
    }
    let buckets = grown(buckets.unwrap_or(DEFAULT_BUCKETS), all.len());
    all.sort_by_cached_key(|name, _| bucket(name, buckets));
    all
}

/// The properties of a component in the header's syntax.
pub fn sorted(mut properties: Properties) -> Properties {
    let buckets = grown(DEFAULT_BUCKETS, properties.len());
    properties.sort_by_cached_key(|name, _| bucket(name, buckets));
    properties
}
