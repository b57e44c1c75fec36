//! `codeSnippets`: the types and methods whose comments hold `${snippet ...}`.

mod code;
mod java;
mod tag;

use std::collections::BTreeSet;
use std::path::Path;

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_instructions::decode_text;

use self::java::Source;
use self::tag::Tag;
use crate::data::Data;

struct Snippet {
    id: String,
    tag: Tag,
    code: String,
    place: Place,
}

pub fn read(folder: &Path, out: &mut Diagnostics) -> Data {
    let Some(archive) = folder.is_dir().then(|| out.ok(Archive::open(folder))).flatten() else { return Data::Null };
    let mut snippets = Vec::new();
    for (_, file) in archive.files().filter(|(name, _)| name.ends_with(".java")) {
        let text = decode_text(&out.ok(file.read()).unwrap_or_default()).replace("\r\n", "\n");
        if text.contains(tag::START) {
            snippets.extend(of_file(&text, &file.origin(), out));
        }
    }
    let mut ids = BTreeSet::new();
    for Snippet { id, .. } in &mut snippets {
        let mut candidates = [id.clone()].into_iter().chain((1..=ids.len()).map(|number| format!("{id}{number}")));
        *id = candidates.find(|candidate| ids.insert(candidate.clone())).unwrap_or_default();
    }
    arranged(&snippets, out)
}

fn of_file(text: &str, file: &str, out: &mut Diagnostics) -> Vec<Snippet> {
    let place =
        |offset: usize| Place { file: file.into(), line: (text[..offset].matches('\n').count() + 1).try_into().ok() };
    let source = match Source::read(text) {
        Ok(source) => source,
        Err((offset, cause)) => {
            let error = Diagnostic::error(Code::InvalidSnippet, format!("Cannot read the snippets of a file: {cause}"));
            out.push(error.at(place(offset)).remedy("Correct the file, so that it compiles."));
            return Vec::new();
        }
    };
    let mut snippets = Vec::new();
    for comment in source.comments.iter().filter(|it| tag::is_in(&text[(*it).clone()])) {
        let place = place(comment.start);
        let Some(declaration) = source.declarations.iter().find(|it| it.head.contains(&comment.start)) else {
            let warning = Diagnostic::warning(Code::InvalidSnippet, "A snippet tag stands before no type or method");
            out.push(warning.at(place).remedy("Move it to the comment of a type or method."));
            continue;
        };
        if let Some((tag, rest)) = Tag::read(&text[comment.clone()], &place, out) {
            let code = code::of(&source, declaration, (comment.clone(), &rest), &tag);
            snippets.push(Snippet { id: tag.get("id").unwrap_or(declaration.name).to_owned(), tag, code, place });
        }
    }
    snippets
}

/// A group stands in the place of its steps, which may come from any file.
fn arranged(snippets: &[Snippet], out: &mut Diagnostics) -> Data {
    let mut listed = Vec::new();
    for snippet @ Snippet { id, tag, place, .. } in snippets {
        match (tag.get("groupName"), tag.get("parentGroup")) {
            (Some(group), _) => {
                let is_step =
                    |it: &&Snippet| it.tag.get("parentGroup") == Some(group) && it.tag.get("groupName").is_none();
                let steps = Data::list(snippets.iter().filter(is_step).map(program));
                let (title, description) = (tag.get("title"), tag.get("description"));
                listed.push(record! { id: id.as_str(), title: title, description: description, steps: steps });
            }
            (None, None) => listed.push(program(snippet)),
            (None, Some(group)) if snippets.iter().any(|it| it.tag.get("groupName") == Some(group)) => {}
            (None, Some(group)) => out.push(
                Diagnostic::warning(
                    Code::InvalidSnippet,
                    format!("The snippet {id} is a step of the unknown group {group}"),
                )
                .at(place.clone())
                .remedy(format!("Give another snippet groupName={group}.")),
            ),
        }
    }
    Data::some(listed)
}

fn program(Snippet { id, tag, code, .. }: &Snippet) -> Data {
    record! {
        id: id.as_str(),
        title: tag.get("title"),
        description: tag.get("description"),
        programmingLanguage: "java",
        codeSnippet: code.as_str(),
    }
}
