//! A command line as words and redirects. No shell reads it: only written text is syntax, never a macro's value.

use crate::macros;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Call {
    /// As it is written, with the values of its macros. Messages quote it, as bnd's do.
    pub text: String,
    /// The program or generator, then its arguments. Never empty.
    pub words: Vec<String>,
    pub stdin: Option<String>,
    pub stdout: Option<String>,
    pub stderr: Option<String>,
}

#[derive(Clone, Copy)]
enum Stream {
    In,
    Out,
    Err,
}

const REDIRECTS: [(&str, Stream); 4] =
    [("<", Stream::In), (">", Stream::Out), ("1>", Stream::Out), ("2>", Stream::Err)];

#[derive(Default)]
struct Parser {
    calls: Vec<Call>,
    call: Call,
    word: Option<String>,
    /// The stream whose file the next word names.
    redirect: Option<Stream>,
}

/// Reads a line. With `has_calls`, a semicolon ends one call and starts the next.
pub fn parse(mut rest: &str, has_calls: bool, mut expand: impl FnMut(&str) -> String) -> Result<Vec<Call>, String> {
    let (mut parser, mut quote) = (Parser::default(), None);
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        let is_between_words = quote.is_none() && parser.word.is_none();
        if rest.starts_with("\\$") {
            parser.push('$');
            length = 2;
        } else if let Some(found) = macros::leading(rest) {
            // As in bnd, a list in a macro gives several arguments. Quotes keep it whole.
            let splits = quote.is_none() && parser.redirect.is_none();
            let value = expand(found);
            for c in value.chars() {
                if splits && c.is_whitespace() { parser.end_word()? } else { parser.push(c) }
            }
            parser.call.text.push_str(&value);
            rest = &rest[found.len()..];
            continue;
        } else if let Some((sign, stream)) =
            REDIRECTS.iter().find(|(sign, _)| is_between_words && rest.starts_with(sign))
        {
            if parser.redirect.replace(*stream).is_some() || rest[sign.len()..].starts_with('&') {
                return Err("a redirect takes the name of a file, and always replaces it".to_owned());
            }
            length = sign.len();
        } else {
            match (quote, c) {
                (Some(open), _) if open == c => quote = None,
                (None, '"' | '\'') => {
                    parser.word.get_or_insert_default();
                    quote = Some(c);
                }
                (None, ';') if has_calls => {
                    parser.end_call()?;
                    rest = &rest[length..];
                    continue;
                }
                (None, _) if c.is_whitespace() => parser.end_word()?,
                _ => parser.push(c),
            }
        }
        parser.call.text.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    if let Some(open) = quote {
        return Err(format!("the quote {open} is never closed"));
    }
    parser.end_call().map(|()| parser.calls)
}

impl Parser {
    fn push(&mut self, c: char) {
        self.word.get_or_insert_default().push(c);
    }

    fn end_word(&mut self) -> Result<(), String> {
        let Some(word) = self.word.take() else { return Ok(()) };
        let file = match self.redirect.take() {
            Some(Stream::In) => &mut self.call.stdin,
            Some(Stream::Out) => &mut self.call.stdout,
            Some(Stream::Err) => &mut self.call.stderr,
            None => {
                self.call.words.push(word);
                return Ok(());
            }
        };
        file.replace(word).map_or(Ok(()), |first| Err(format!("a stream that goes to {first} is redirected again")))
    }

    fn end_call(&mut self) -> Result<(), String> {
        self.end_word()?;
        let call = Call { text: self.call.text.trim().to_owned(), ..std::mem::take(&mut self.call) };
        if self.redirect.is_some() {
            return Err("a redirect lacks its file".to_owned());
        } else if !call.words.is_empty() {
            self.calls.push(call);
        } else if call != Call::default() {
            return Err("a redirect lacks its command".to_owned());
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(line: &str, has_calls: bool) -> String {
        let show = |call: &Call| {
            let streams = [("<", &call.stdin), (">", &call.stdout), ("2>", &call.stderr)];
            let streams = streams.into_iter().filter_map(|(sign, file)| Some(format!(" {sign}[{}]", file.as_ref()?)));
            format!("[{}]{}", call.words.join("|"), streams.collect::<String>())
        };
        let calls = parse(line, has_calls, |_| "it's >a; b".to_owned());
        calls.map_or_else(|fault| fault, |calls| calls.iter().map(show).collect::<Vec<_>>().join(" then "))
    }

    #[test]
    fn a_line_gives_words_and_redirects() {
        for (line, expected) in [
            ("dir > src/a.txt", "[dir] >[src/a.txt]"),
            ("x.Y a <in 1>'the out' 2>err; z", "[x.Y|a] <[in] >[the out] 2>[err] then [z]"),
            ("echo a>b '' \"c 'd'\" '>e;' $HOME *.xml;", "[echo|a>b||c 'd'|>e;|$HOME|*.xml]"),
            ("echo \\${a}", "[echo|${a}]"),
        ] {
            assert_eq!(shown(line, true), expected, "{line}");
        }
        assert_eq!(shown("find -exec a ;", false), "[find|-exec|a|;]");
    }

    #[test]
    fn a_value_is_never_syntax() {
        assert_eq!(shown("echo ${a;{b}} '$[c]' >$<d>", true), "[echo|it's|>a;|b|it's >a; b] >[it's >a; b]");
    }

    #[test]
    fn each_call_keeps_its_text() {
        let calls = parse("a  'b' ${c} >d; e ", true, |_| "value".to_owned()).unwrap();
        assert_eq!(calls.iter().map(|it| &it.text).collect::<Vec<_>>(), ["a  'b' value >d", "e"]);
    }

    #[test]
    fn a_malformed_line_is_refused() {
        for (line, expected) in [
            ("a 'b", "the quote ' is never closed"),
            ("a >", "a redirect lacks its file"),
            (">a", "a redirect lacks its command"),
            ("a >b 1>c", "a stream that goes to b is redirected again"),
            ("a >>b", "a redirect takes the name of a file, and always replaces it"),
            ("a 2>&1", "a redirect takes the name of a file, and always replaces it"),
        ] {
            assert_eq!(shown(line, true), expected, "{line}");
        }
    }
}
