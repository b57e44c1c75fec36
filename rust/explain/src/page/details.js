// The panel with the whole answer for one package.

/**
 * @param {Package | undefined} it
 * @returns {Child[]}
 */
function details(it) {
  if (!it) {
    return [element("p", "dim", ["Choose a package to see why it is imported, exported or absent."])];
  }
  const close = element("a", "close", ["Close"]);
  close.href = "#";
  const imports = it.imports.map(
    ({ resolution, clause }) => `${resolution === "dynamic" ? "Dynamic" : ""}Import-Package: ${clause}`,
  );
  const clauses = [...imports, ...it.exports.map(({ clause }) => `Export-Package: ${clause}`)];
  const unlisted = it.referenceCount - it.references.length;
  const more = `And ${counted(unlisted, "other")}. Ask explain for this package to see all.`;
  return [
    close,
    element("h2", "", [it.name]),
    ...clauses.map((clause) => element("code", "", [clause])),
    ...it.findings.map(({ text }) => element("p", "note", [text])),
    ...terms("Why", it.reasons, (reason) => [reason.kind.replace("-", " "), sentence(reason)]),
    ...terms("Needed by", it.references, (reason) => [reason.kind, sentence(reason)]),
    ...(unlisted > 0 ? [element("p", "dim", [more])] : []),
    ...terms("To change it", it.changes, ({ purpose, edit }) => [purpose, [element("code", "", [edit])]]),
    ...terms("On the class path", it.providers, ({ name, exports, version }) => [
      exports ? "exported by" : "held by",
      [name, element("span", "dim", [version ? ` at ${version}` : ""])],
    ]),
  ];
}

/**
 * A list under a heading, or nothing if it is empty. A label is not repeated.
 * @template T
 * @param {string} heading
 * @param {T[]} items
 * @param {(item: T) => [string, Child[]]} describe
 * @returns {Child[]}
 */
function terms(heading, items, describe) {
  const pairs = items
    .map(describe)
    .flatMap(([label, text], index, all) => [
      element("dt", "", [label === all[index - 1]?.[0] ? "" : label]),
      element("dd", "", text),
    ]);
  return items.length ? [element("h3", "", [heading]), element("dl", "", pairs)] : [];
}
