//! `-exportreport` and `-reportconfig`: data about bundles and projects, as JSON or XML or through a template.
//!
//! ```text
//! plan ─▶ entries ─▶ data ─▶ JSON, XML, XSLT or Twig ─▶ file
//! ```
//!
//! Nothing here knows Maven or JNI. HTTP and XSLT come from the caller, as a [`Jvm`].

#[macro_use]
mod data;
mod config;
mod entries;
mod export;
mod info;
mod jvm;
mod location;
mod plan;
mod snippets;
mod subject;
mod twig;
mod web;
mod xml_model;
mod xslt;

pub use config::{Config, Configs};
pub use export::{export, render};
pub use info::{Developer, Info, License, Scm};
pub use jvm::Jvm;
pub use plan::Report;
pub use subject::{Project, Subject};

/// What the reports on one subject share.
#[derive(Clone, Copy)]
pub struct ReportContext<'a> {
    pub subject: Subject<'a>,
    pub configs: &'a Configs,
    /// The folder that outputs, templates and imported files are relative to.
    pub base: &'a std::path::Path,
    pub jvm: Jvm<'a>,
}
