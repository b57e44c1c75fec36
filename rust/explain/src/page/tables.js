// What the bundle has, as one table for each kind of thing.

/**
 * A row, the package that it is about if any, and the text that a search looks at.
 * @typedef {{ node: HTMLElement, about: Package | undefined, text: string }} Row
 * @typedef {{ id: string, title: string, headings: string[], rows: Row[] }} Table
 */

/** More `uses` than this are folded away. */
const FEW_USES = 4;

/** More sites of a finding than this are only counted. */
const FEW_SITES = 20;

/** @returns {Row[]} The findings of `check`, if that wrote the page. */
function checkRows() {
  if (!bundle.check) {
    return [];
  }
  const { java, targetBundles, references, findings } = bundle.check;
  const rows = findings.map(({ code, name, message, reasons, sites, remedy, accepted }) => {
    const places = sites.map((it) => `${it.class}${it.method ? `.${it.method}()` : ""} ${it.action}`);
    const more = places.length > FEW_SITES ? [`and ${places.length - FEW_SITES} more`] : [];
    const details = [...reasons, ...places.slice(0, FEW_SITES), ...more].map((it) => element("div", "dim", [it]));
    const lines = [element("div", "", [message]), ...details, element("div", "", [link(name), ` (${code}) ${remedy}`])];
    const level = element("span", `whole ${accepted ? "dim" : "error"}`, [accepted ? "accepted" : "error"]);
    return row([lines, [level]], packages.get(name));
  });
  const target = `Java ${java} and ${counted(targetBundles, "bundle")}`;
  return rows.length
    ? rows
    : [row([[`It resolves, and ${counted(references, "reference")} link against ${target}.`], []])];
}

/** @returns {Table[]} */
function tables() {
  const { messages, requirements, embedded, components } = bundle;
  const all = [...bundle.packages.filter((it) => !isJava(it)), ...bundle.packages.filter(isJava)];
  const unexported = all.filter((it) => it.held && !it.exports.length);
  const absent = all.filter((it) => !it.held && !it.imports.length && !it.exports.length);
  const largest = Math.max(...embedded.map((it) => it.size));
  /** @type {(it: Package, kind: string) => Child[]} */
  const why = (it, kind) => it.reasons.filter((reason) => reason.kind === kind).flatMap(sentence);
  /** @type {(id: string, title: string, headings: string[], rows: Row[]) => Table} */
  const table = (id, title, headings, rows) => ({ id, title, headings, rows });
  return [
    table("check", "Will it run?", ["Finding", "Level"], checkRows()),
    table(
      "messages",
      "Messages",
      ["Message", "Level"],
      messages.map(({ error, lines }) => {
        const level = error ? "error" : "warning";
        return row([lines.map((line) => element("div", "", [line])), [element("span", `whole ${level}`, [level])]]);
      }),
    ),
    table("imports", "Imports", ["Package", "Range", "From", "Notes"], all.flatMap(importRows)),
    table("exports", "Exports", ["Package", "Version", "Uses"], all.flatMap(exportRows)),
    table(
      "private",
      "Private packages",
      ["Package", "Why it is in the bundle"],
      unexported.map((it) => row([[link(it.name)], why(it, "held")], it)),
    ),
    table(
      "absent",
      "Referred to, and not imported",
      ["Package", "Why", "Notes"],
      absent.map((it) => row([[link(it.name)], why(it, "not-imported"), findingTags(it)], it)),
    ),
    table(
      "requirements",
      "Requirements",
      ["Clause", "Why"],
      requirements.map(({ clause, reason }) => row([[element("code", "", [clause])], sentence(reason)])),
    ),
    table(
      "embedded",
      "Embedded jars",
      ["Jar", "Size", "Classes", "Why"],
      embedded.map(({ name, size, classes, reason }) =>
        row([[element("code", "", [name])], [sizeBar(size, largest)], [String(classes)], sentence(reason)]),
      ),
    ),
    table(
      "components",
      "Components",
      ["Component", "Provides", "Refers to"],
      components.map((it) => {
        const name = [link(packageOf(it.class), it.name), element("span", "place", [it.file])];
        return row([name, classLinks(it.provides), classLinks(it.references)]);
      }),
    ),
    table(
      "upgrade",
      `From ${bundle.compatibility} to ${bundle.upgrade?.to}`,
      ["What", "Now", "With latest", "Why"],
      (bundle.upgrade?.steps ?? []).flatMap(({ behaviour, differences }) =>
        differences.map((it) => row([...sides(it), behaviour].map((text) => [text]))),
      ),
    ),
  ];
}

/** @param {Difference} it */
function sides(it) {
  if (it.kind === "header") {
    return [it.name, it.before ?? "–", it.after ?? "–"];
  } else if (it.kind === "entry") {
    return [it.name, it.before ? "there" : "–", it.after ? (it.before ? "changed" : "there") : "–"];
  }
  return ["Error", "–", it.text];
}

/** @param {Package} it */
function importRows(it) {
  return it.imports.map(({ range, resolution }) => {
    const tags = resolution === "mandatory" ? [] : [element("span", "tag", [resolution]), " "];
    const cells = [[link(it.name)], [element("code", "whole", [range ?? "–"])], [it.source ?? "–"]];
    return row([...cells, [...tags, ...findingTags(it)]], it);
  });
}

/** @param {Package} it */
function exportRows(it) {
  return it.exports.map(({ version, uses }) => {
    const links = uses.map((name) => link(name));
    const list =
      uses.length > FEW_USES
        ? element("details", "uses", [element("summary", "", [counted(uses.length, "package")]), ...links])
        : element("span", "uses", links);
    return row([[link(it.name)], [element("code", "whole", [version ?? "–"])], [list]], it);
  });
}

/**
 * @param {Child[][]} cells
 * @param {Package} [about]
 * @returns {Row}
 */
function row(cells, about) {
  const nodes = cells.map((cell) => element("td", "", cell));
  return {
    node: element("tr", "", nodes),
    about,
    text: nodes
      .map((it) => it.textContent)
      .join("\n")
      .toLowerCase(),
  };
}

/** @param {Package} it */
function findingTags(it) {
  return it.findings.flatMap(({ kind, text }) => {
    const tag = element("span", "tag finding", [findingName(kind)]);
    tag.title = text;
    return [tag, " "];
  });
}

/** @param {string} kind */
function findingName(kind) {
  return kind.replaceAll("-", " ");
}

/** @param {string[]} classes */
function classLinks(classes) {
  return classes.map((name) => element("div", "", [link(packageOf(name), name)]));
}

/** @param {string} name A class. */
function packageOf(name) {
  return name.slice(0, Math.max(name.lastIndexOf("."), 0)) || ".";
}

/**
 * @param {number} bytes
 * @param {number} largest
 */
function sizeBar(bytes, largest) {
  const bar = element("meter", "", []);
  bar.value = bytes / (largest || 1);
  const [size, unit] = bytes < 1e6 ? [bytes / 1e3, "kB"] : [bytes / 1e6, "MB"];
  return element("span", "whole", [bar, `${size.toFixed(1)} ${unit}`]);
}
