//! `createDependencyReducedPom`: the POM without the direct dependencies that the bundle nests as jars.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;
use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic};

use crate::{Build, Dependency};

/// Group, artifact, type and classifier.
type Coordinates = [String; 4];

/// `None` if it is not asked for, or would leave nothing out.
pub fn of(build: &Build, nested: &[&Dependency]) -> Result<Option<Resource>, Diagnostic> {
    let Some(pom) = &build.parameters.pom_to_reduce else { return Ok(None) };
    let listed = dependencies(pom)
        .map_err(|cause| Diagnostic::error(Code::InvalidPom, format!("Cannot reduce the POM: {cause}")))?;
    let is_nested = |[group, artifact, kind, classifier]: &Coordinates| {
        nested.iter().any(|it| {
            [&it.group_id, &it.artifact_id, &it.r#type, &it.classifier] == [group, artifact, kind, classifier]
        })
    };
    let mut reduced = pom.clone();
    for (range, _) in listed.into_iter().rev().filter(|(_, coordinates)| is_nested(coordinates)) {
        reduced.replace_range(pom[..range.start].trim_end().len()..range.end, "");
    }
    Ok((reduced != *pom).then(|| Resource::from_bytes(reduced.into_bytes(), "the reduced POM")))
}

/// The warning that a reduced POM is worth where Maven deploys a consumer POM.
pub fn consumer_warning(Build { project, session, .. }: &Build) -> Option<Diagnostic> {
    const SWITCH: &str = "maven.consumer.pom";
    let major: u32 = session.property("maven.version").split('.').next()?.parse().ok()?;
    let switch = session.user_properties.get(SWITCH).map_or_else(|| session.property(SWITCH), String::as_str);
    (major >= 4 && !switch.eq_ignore_ascii_case("false")).then(|| {
        let message = "Maven 4 may install and deploy a consumer POM that still lists the embedded dependencies, in \
                       spite of createDependencyReducedPom";
        let remedy = format!("Put -D{SWITCH}=false in .mvn/maven.config.");
        Diagnostic::warning(Code::ConsumerPom, message).at(project.place()).remedy(remedy)
    })
}

/// The place of each of the project's own `dependency` elements, with its coordinates.
fn dependencies(pom: &str) -> Result<Vec<(Range<usize>, Coordinates)>, quick_xml::Error> {
    const FIELDS: [&str; 4] = ["groupId", "artifactId", "type", "classifier"];
    let (mut reader, mut path, mut found) = (Reader::from_str(pom), Vec::<String>::new(), Vec::new());
    let position = |reader: &Reader<&[u8]>| usize::try_from(reader.buffer_position()).unwrap_or(pom.len());
    loop {
        let start = position(&reader);
        let event = reader.read_event()?;
        if let Event::Start(element) = &event {
            path.push(element.local_name().as_ref().to_owned());
        }
        let inside = path.get(1..3).is_some_and(|steps| steps == ["dependencies", "dependency"]);
        match (&event, path.len(), found.last_mut()) {
            (Event::Eof, ..) => return Ok(found),
            (Event::Start(_), 3, _) if inside => found.push((start..start, ["", "", "jar", ""].map(str::to_owned))),
            (Event::End(_), 3, Some((range, _))) if inside => range.end = position(&reader),
            (Event::Text(_), 4, Some((_, coordinates))) if inside => {
                if let Some(field) = FIELDS.iter().position(|field| *field == path[3]) {
                    pom[start..position(&reader)].trim().clone_into(&mut coordinates[field]);
                }
            }
            _ => {}
        }
        if matches!(event, Event::End(_)) {
            path.pop();
        }
    }
}
