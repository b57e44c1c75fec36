// Three columns: the bundle's packages, the packages that they import, and who provides those.

/** @typedef {{ x: number, width: number, heading: string }} Column */
/** @typedef {{ column: Column, y: number, members: Package[], node: SVGElement, edges: SVGElement[] }} Box */

/** @type {Column[]} */
const [OWN, IMPORTED, PROVIDERS] = [
  { x: 1, width: 290, heading: "In the bundle" },
  { x: 381, width: 290, heading: "Imported" },
  { x: 701, width: 228, heading: "Provided by" },
];
const MAX_BOXES = 20;
const ROW_HEIGHT = 26;
const BOX_HEIGHT = 21;
const CHARACTER_WIDTH = 7.3;
/** With more lines than this, each is drawn faintly until its box is pointed at. */
const DENSE = 60;

/**
 * Draws the packages that are shown, and their neighbours.
 * @param {(it: Package) => boolean} isShown
 * @param {(members: Package[]) => void} narrow Shows only these packages.
 * @returns {Child[]}
 */
function picture(isShown, narrow) {
  const { own, imported } = drawn(isShown);
  if (own.length + imported.length === 0) {
    return [];
  }
  const left = runs(own, MAX_BOXES, () => false);
  const middle = runs(imported, MAX_BOXES, (one, next) => one.source !== next.source);
  const rows = Math.max(left.length, middle.length);
  /** @type {(column: Column, all: Package[][], members: Package[]) => Box[]} */
  const stack = (column, all, members) =>
    all.map((run, index) => {
      const y = (1.3 + index + (rows - all.length) / 2) * ROW_HEIGHT;
      return box(column, y, runName(run, members), run, narrow);
    });
  const [users, imports] = [stack(OWN, left, own), stack(IMPORTED, middle, imported)];
  const edges = imports.flatMap((to) => {
    const names = new Set(to.members.flatMap((it) => it.users));
    return users.filter((from) => from.members.some((it) => names.has(it.name))).map((from) => edge(from, to, to));
  });
  edges.forEach((it) => it.classList.toggle("faint", edges.length > DENSE));
  const providers = [...new Set(imported.map((it) => it.source))].map((source) => {
    const provided = imports.filter((it) => it.members[0].source === source);
    const y = provided.reduce((sum, it) => sum + it.y, 0) / provided.length;
    const members = provided.flatMap((it) => it.members);
    const provider = box(PROVIDERS, y, source ?? "no known provider", members, narrow);
    edges.push(...provided.map((from) => edge(from, provider, from)));
    return provider;
  });
  const headings = [OWN, IMPORTED, PROVIDERS].map(({ x, heading }) =>
    shape("text", { x, y: 12, class: "heading" }, [heading]),
  );
  const boxes = [...users, ...imports, ...providers].map((it) => it.node);
  const viewBox = `0 0 ${PROVIDERS.x + PROVIDERS.width + 1} ${(rows + 1) * ROW_HEIGHT}`;
  const key =
    "Green is exported, amber has a note, a dashed line is optional. A group opens on a click. java.* is left out.";
  return [shape("svg", { viewBox }, [...headings, ...edges, ...boxes]), element("p", "dim", [key])];
}

/** @param {(it: Package) => boolean} isShown */
function drawn(isShown) {
  const held = bundle.packages.filter((it) => it.held);
  const shown = new Set(held.filter(isShown).map((it) => it.name));
  const foreign = bundle.packages.filter((it) => it.imports.length && !it.held && !isJava(it));
  const imported = foreign.filter((it) => isShown(it) || it.users.some((user) => shown.has(user)));
  const users = new Set(foreign.filter(isShown).flatMap((it) => it.users));
  // The sort is stable, so a provider's packages stay in the order of their names.
  const sources = [...new Set(imported.map((it) => it.source))];
  imported.sort((one, other) => sources.indexOf(one.source) - sources.indexOf(other.source));
  return { own: held.filter((it) => shown.has(it.name) || users.has(it.name)), imported };
}

/**
 * @param {Column} column
 * @param {number} y Its middle.
 * @param {string} name
 * @param {Package[]} members
 * @param {(members: Package[]) => void} narrow
 * @returns {Box}
 */
function box(column, y, name, members, narrow) {
  const { x, width } = column;
  const room = Math.floor((width - 12) / CHARACTER_WIDTH);
  // Packages differ at the end of their names, and jars at the start.
  const cut = column === PROVIDERS ? `${name.slice(0, room - 1)}…` : `…${name.slice(1 - room)}`;
  const isExported = column === OWN && members.every((it) => it.exports.length);
  const isNoted = column === IMPORTED && members.some((it) => it.findings.length);
  const node = shape("a", { href: "#", class: isExported ? "exported" : isNoted ? "noted" : "" }, [
    shape("title", {}, [name]),
    shape("rect", { x, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: 4 }, []),
    shape("text", { x: x + 6, y: y + 4 }, [name.length > room ? cut : name]),
  ]);
  if (members.length === 1 && column !== PROVIDERS) {
    node.setAttribute("href", address(name));
    node.dataset.package = name;
  } else {
    node.addEventListener("click", (event) => {
      event.preventDefault();
      narrow(members);
    });
  }
  /** @type {SVGElement[]} */
  const edges = [];
  const light = () => edges.forEach((it) => it.classList.toggle("lit", node.matches(":hover, :focus")));
  ["mouseenter", "mouseleave", "focus", "blur"].forEach((type) => node.addEventListener(type, light));
  return { column, y, members, node, edges };
}

/**
 * @param {Box} from
 * @param {Box} to
 * @param {Box} imported Whichever of the two holds the imports.
 */
function edge(from, to, imported) {
  const [start, end] = [from.column.x + from.column.width, to.column.x];
  const middle = (start + end) / 2;
  const isOptional = imported.members.every((it) => it.imports.every(({ resolution }) => resolution !== "mandatory"));
  const d = `M${start} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${end} ${to.y}`;
  const path = shape("path", { d, class: isOptional ? "optional" : "" }, []);
  [from, to].forEach((it) => it.edges.push(path));
  return path;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 * @returns {SVGElement}
 */
function shape(tag, attributes, children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}
