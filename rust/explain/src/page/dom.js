// The data, and the few ways in which it gets onto the page. A string only ever becomes a text node.
"use strict";

/** @typedef {Node | string} Child */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {Explanation} */
const bundle = JSON.parse(byId("data").textContent ?? "");
const packages = new Map(bundle.packages.map((it) => [it.name, it]));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Child[]} children
 */
function element(tag, className, children) {
  const made = document.createElement(tag);
  made.className = className;
  children.forEach((child) => made.append(child));
  return made;
}

/**
 * The address that shows a package's reasons.
 * @param {string} name
 */
function address(name) {
  return `#${new URLSearchParams({ package: name })}`;
}

/**
 * @param {string} name A package.
 * @returns {Child}
 */
function link(name, text = name) {
  if (!packages.has(name)) {
    return element("code", "", [text]);
  }
  const made = element("a", "name", [text]);
  made.href = address(name);
  made.dataset.package = name;
  return made;
}

/**
 * A reason's sentence, then its place.
 * @param {Reason} reason
 * @returns {Child[]}
 */
function sentence({ text, file, line, jar }) {
  const place = file ?? jar;
  return place ? [text, element("span", "place", [line ? `${place}:${line}` : place])] : [text];
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Package} it */
function isJava(it) {
  return it.name.startsWith("java.");
}
