// Puts the parts together, and keeps them in step with the search box and the address.

const search = /** @type {HTMLInputElement} */ (byId("search"));
const drawing = element("div", "picture", []);
const overview = section("picture", "Packages and providers", drawing);
const lists = tables()
  .filter(({ rows }) => rows.length)
  .map(({ id, title, headings, rows }) => {
    const cells = headings.map((it) => element("th", "", [it]));
    const body = element("tbody", "", []);
    const table = element("table", "", [element("thead", "", [element("tr", "", cells)]), body]);
    return { rows, body, ...section(id, title, element("div", "rows", [table])) };
  });
const searched = new Map(bundle.packages.map((it) => [it, searchedText(it)]));

/**
 * @param {string} id
 * @param {string} title
 * @param {HTMLElement} content
 */
function section(id, title, content) {
  const count = element("span", "dim", []);
  const node = element("details", "section", [element("summary", "", [title, " ", count]), content]);
  node.id = id;
  node.open = true;
  byId("sections").append(node);
  return { node, count };
}

/** @param {Package} it */
function searchedText(it) {
  const users = it.references.flatMap((reference) => [reference.class, reference.jar]);
  const notes = [...it.findings.map(({ kind }) => findingName(kind)), ...it.imports.map((each) => each.resolution)];
  return [it.name, it.source, ...it.providers.map(({ name }) => name), ...users, ...notes].join("\n").toLowerCase();
}

/**
 * Shows what has every word of the search.
 * @param {Package[]} [group] A box of the picture, to show in the place of that.
 */
function filter(group) {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  /** @param {string} text */
  const matches = (text) => words.every((word) => text.includes(word));
  const shown = new Set(group ?? bundle.packages.filter((it) => matches(searched.get(it) ?? "")));
  const isNarrowed = group !== undefined || words.length > 0;
  drawing.replaceChildren(...picture((it) => shown.has(it), filter));
  overview.node.hidden = !drawing.hasChildNodes();
  for (const { rows, body, node, count } of lists) {
    const found = rows.filter(({ about, text }) => (about && shown.has(about)) || (!group && matches(text)));
    body.replaceChildren(...found.map((it) => it.node));
    count.textContent = isNarrowed ? `${found.length} of ${rows.length}` : String(rows.length);
    node.hidden = found.length === 0;
  }
  const reset = element("button", "", ["Show all"]);
  reset.addEventListener("click", () => {
    search.value = "";
    filter();
  });
  const isEmpty = lists.every(({ node }) => node.hidden);
  const status = isEmpty ? "Nothing matches. " : `${shown.size} of ${counted(packages.size, "package")}. `;
  byId("status").replaceChildren(...(isNarrowed ? [status, reset] : []));
  markChosen();
}

function chosen() {
  return packages.get(new URLSearchParams(location.hash.slice(1)).get("package") ?? "");
}

function markChosen() {
  const name = chosen()?.name;
  for (const node of document.querySelectorAll("[data-package]")) {
    node.ariaCurrent = node.getAttribute("data-package") === name ? "true" : null;
  }
}

function showChosen() {
  byId("details").replaceChildren(...details(chosen()));
  byId("details").scrollTop = 0;
  markChosen();
}

document.title = `${bundle.name} ${bundle.version}`;
byId("title").append(bundle.name, " ", element("span", "dim", [bundle.version]));
search.addEventListener("input", () => filter());
addEventListener("hashchange", showChosen);
addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});
filter();
showChosen();
