//! Reading a template's text and tags.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::cursor::Cursor;
use super::syntax::{BODY, Expression, Inclusion, Loop, Macro, Node, Tag, Template};
use super::{Done, failure, placed};
use crate::location::Location;

struct Reader<'a> {
    cursor: Cursor<'a>,
    blocks: BTreeMap<String, Vec<Node>>,
    macros: BTreeMap<String, Macro>,
}

pub fn template(text: &str, location: &Location) -> Done<Template> {
    let mut reader = Reader { cursor: Cursor::new(text), blocks: BTreeMap::new(), macros: BTreeMap::new() };
    let (nodes, _) = reader.nodes(&[]).map_err(|fault| placed(fault, location, reader.cursor.line))?;
    Ok(Template { location: location.clone(), nodes, blocks: Rc::new(reader.blocks), macros: reader.macros })
}

impl Reader<'_> {
    /// Up to and with the name of one of `ends`, or without any to the end of the file.
    fn nodes(&mut self, ends: &[&str]) -> Done<(Vec<Node>, String)> {
        let (mut nodes, first_line) = (Vec::new(), self.cursor.line);
        self.cursor.enter()?;
        loop {
            let rest = self.cursor.rest;
            let start = rest.match_indices('{').find(|(at, _)| rest[at + 1..].starts_with(['{', '%', '#']));
            nodes.push(self.text(start.map_or(rest.len(), |(at, _)| at)));
            if start.is_none() {
                let Some(end) = ends.last() else { return Ok((nodes, String::new())) };
                self.cursor.line = first_line;
                return Err(failure(format!("this tag has no {{% {end} %}}")));
            }
            let (line, opener) = (self.cursor.line, self.opener());
            let tag = match opener {
                '#' => self.comment().map(|()| None)?,
                '{' => Some(Tag::Print(self.last_expression("}}")?)),
                _ => match self.cursor.name()? {
                    name if ends.contains(&name.as_str()) => {
                        self.cursor.leave();
                        return Ok((nodes, name));
                    }
                    name => self.tag(&name)?,
                },
            };
            nodes.extend(tag.map(|tag| Node { line, tag }));
        }
    }

    /// The text before a tag, without the blanks at its end if the tag starts with a hyphen.
    fn text(&mut self, bytes: usize) -> Node {
        let (line, text) = (self.cursor.line, self.cursor.take(bytes));
        let trims = self.cursor.rest.get(2..3) == Some("-");
        Node { line, tag: Tag::Text(if trims { text.trim_end() } else { text }.to_owned()) }
    }

    /// Takes the start of a tag, and gives the character after its brace.
    fn opener(&mut self) -> char {
        let opener = self.cursor.take(if self.cursor.rest.get(2..3) == Some("-") { 3 } else { 2 });
        opener.as_bytes()[1].into()
    }

    fn comment(&mut self) -> Done {
        let end = self.cursor.rest.find("#}").ok_or_else(|| failure("a comment is never closed"))?;
        self.cursor.take(end - usize::from(self.cursor.rest[..end].ends_with('-')));
        self.cursor.close("#}")
    }

    fn tag(&mut self, name: &str) -> Done<Option<Tag>> {
        Ok(Some(match name {
            "if" => self.branches()?,
            "for" => self.repetition()?,
            "set" => {
                let name = self.cursor.name()?;
                self.cursor.expect("=")?;
                Tag::Set(name, self.last_expression("%}")?)
            }
            "do" => Tag::Do(self.last_expression("%}")?),
            "block" => self.block()?,
            "extends" => Tag::Extends(self.last_expression("%}")?),
            "include" | "embed" => self.inclusion(name == "embed")?,
            "import" => self.import()?,
            "macro" => return self.definition().map(|()| None),
            "filter" => {
                let mut filter = self.cursor.filter(Expression::Variable(BODY.to_owned()))?;
                while self.cursor.eat("|") {
                    filter = self.cursor.filter(filter)?;
                }
                Tag::Filter(filter, self.body("endfilter")?)
            }
            "autoescape" => Tag::AutoEscape(self.strategy()?, self.body("endautoescape")?),
            "contentescape" => {
                let arguments = vec![Expression::Variable(BODY.to_owned()), self.strategy()?];
                Tag::Filter(Expression::Call("escape".to_owned(), arguments), self.body("endcontentescape")?)
            }
            "verbatim" => self.verbatim()?,
            "flush" => return self.cursor.close("%}").map(|()| None),
            _ => return Err(failure(format!("there is no tag {name} here"))),
        }))
    }

    fn last_expression(&mut self, end: &str) -> Done<Expression> {
        let expression = self.cursor.expression()?;
        self.cursor.close(end).map(|()| expression)
    }

    /// From the end of the opening tag to the end of the closing one, which may repeat a name.
    fn body(&mut self, end: &str) -> Done<Vec<Node>> {
        self.cursor.close("%}")?;
        let (nodes, _) = self.nodes(&[end])?;
        _ = self.cursor.name();
        self.cursor.close("%}").map(|()| nodes)
    }

    fn branches(&mut self) -> Done<Tag> {
        let mut branches = Vec::new();
        loop {
            let condition = self.last_expression("%}")?;
            let (nodes, end) = self.nodes(&["elseif", "else", "endif"])?;
            branches.push((condition, nodes));
            match end.as_str() {
                "elseif" => continue,
                "else" => branches.push((Expression::Constant(true.into()), self.body("endif")?)),
                _ => self.cursor.close("%}")?,
            }
            return Ok(Tag::If(branches));
        }
    }

    fn repetition(&mut self) -> Done<Tag> {
        let first = self.cursor.name()?;
        let (key, value) = if self.cursor.eat(",") { (Some(first), self.cursor.name()?) } else { (None, first) };
        self.cursor.expect("in")?;
        Ok(Tag::For(Loop { key, value, items: self.cursor.expression()?, body: self.body("endfor")? }))
    }

    /// Of two blocks with one name, the first counts.
    fn block(&mut self) -> Done<Tag> {
        let (name, body) = (self.cursor.name()?, self.body("endblock")?);
        self.blocks.entry(name.clone()).or_insert(body);
        Ok(Tag::Block(name))
    }

    fn inclusion(&mut self, has_blocks: bool) -> Done<Tag> {
        let template = self.cursor.expression()?;
        let may_be_missing = self.cursor.eat("ignore") && self.cursor.expect("missing").map(|()| true)?;
        let with = self.cursor.eat("with").then(|| self.cursor.expression()).transpose()?;
        let only = self.cursor.eat("only");
        let outer = std::mem::take(&mut self.blocks);
        let body = if has_blocks { self.body("endembed")? } else { self.cursor.close("%}").map(|()| Vec::new())? };
        let is_blank = |node: &Node| matches!(&node.tag, Tag::Text(text) if text.trim().is_empty());
        if let Some(stray) = body.iter().find(|node| !is_blank(node) && !matches!(node.tag, Tag::Block(_))) {
            self.cursor.line = stray.line;
            return Err(failure("embed can hold only blocks"));
        }
        let blocks = Rc::new(std::mem::replace(&mut self.blocks, outer));
        Ok(Tag::Include(Inclusion { template, may_be_missing, with, only, blocks }))
    }

    fn import(&mut self) -> Done<Tag> {
        let template = if self.cursor.eat("_self") { None } else { Some(self.cursor.expression()?) };
        self.cursor.expect("as")?;
        let alias = self.cursor.name()?;
        self.cursor.close("%}").map(|()| Tag::Import(template, alias))
    }

    fn definition(&mut self) -> Done {
        let name = self.cursor.name()?;
        let parameters = if self.cursor.eat("(") { self.cursor.items(")", Cursor::name)? } else { Vec::new() };
        let body = self.body("endmacro")?;
        self.macros.insert(name, Macro { parameters, body });
        Ok(())
    }

    fn strategy(&mut self) -> Done<Expression> {
        if self.cursor.is_at_end() { Ok(Expression::Constant("html".into())) } else { self.cursor.expression() }
    }

    fn verbatim(&mut self) -> Done<Tag> {
        self.cursor.close("%}")?;
        let rest = self.cursor.rest;
        let is_end = |at: usize| rest[at + 2..].trim_start_matches('-').trim_start().starts_with("endverbatim");
        let end = rest.match_indices("{%").map(|(at, _)| at).find(|at| is_end(*at));
        let text = self.text(end.ok_or_else(|| failure("this tag has no {% endverbatim %}"))?);
        self.opener();
        self.cursor.expect("endverbatim")?;
        self.cursor.close("%}").map(|()| text.tag)
    }
}
