//! The instructions as they are written: the POM's properties, then each parent's from the top down, then the project's.

use std::path::Path;

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, Properties, decode_text};
use sheaf_platform::Platform;

use super::model::{Parent, Processing};
use super::paths::with_model;
use crate::{Xml, derive};

pub fn instructions(goal: &Processing, platform: &dyn Platform, out: &mut Diagnostics) -> Instructions {
    let Processing { project, session, pom, parameters } = goal;
    let mut properties = Properties::default();
    for (key, value) in &pom.values {
        properties.set(key, value, None);
    }
    for (key, value) in &project.properties {
        properties.set(key, value, project.place());
    }
    // `-D` only fills gaps: it gives no header, and yields to the POM.
    let mut setting = with_model(derive::setting(project, session), platform);
    setting.system.extend(session.user_properties.clone());
    let below = inherited(Instructions::new(properties, setting), &pom.parents, out);
    layer(below, Some(&project.basedir), Some(&parameters.configuration), out)
}

/// Lays each parent's instructions over `below`, from the top down.
pub fn inherited(below: Instructions, parents: &[Parent], out: &mut Diagnostics) -> Instructions {
    parents.iter().rev().fold(below, |below, parent| {
        layer(below, parent.basedir.as_deref(), parent.declared.as_ref().or(parent.managed.as_ref()), out)
    })
}

/// One project's bnd file, or else its element `bnd`.
fn layer(
    below: Instructions,
    folder: Option<&Path>,
    configuration: Option<&Xml>,
    out: &mut Diagnostics,
) -> Instructions {
    let name = configuration.and_then(|it| it.text("bndfile")).unwrap_or("bnd.bnd");
    if let Some(file) = folder.map(|folder| folder.join(name))
        && let Some(content) = Resource::at(&file)
    {
        let bytes = out.ok(content.read()).unwrap_or_default();
        return below.layer(Properties::parse(&bytes, &file.display().to_string(), out), &file, out);
    }
    let Some(element) = configuration.and_then(|it| it.child("bnd")) else { return below };
    let pom = folder.unwrap_or(&below.setting().base).join("pom.xml");
    let text = "\n".repeat(lines_before(element)) + element.value.as_deref().unwrap_or_default();
    let shown = element.file.clone().unwrap_or_else(|| pom.display().to_string());
    below.layer(Properties::parse(text.as_bytes(), &shown, out), &pom, out)
}

/// How many lines of its POM come before the element's text. Maven knows where the tag stands, and trims the text.
fn lines_before(element: &Xml) -> usize {
    let above = element.line.map_or(0, |line| line.saturating_sub(1) as usize);
    let blank = || {
        let bytes = std::fs::read(element.file.as_ref()?).ok()?;
        let rest: String = decode_text(&bytes).split_inclusive('\n').skip(above).collect();
        let inside = rest.split_once("<bnd")?.1.split_once('>')?.1;
        let text = inside.trim_start().trim_start_matches("<![CDATA[").trim_start();
        Some(rest[..rest.len() - text.len()].matches('\n').count())
    };
    above + blank().unwrap_or(0)
}
