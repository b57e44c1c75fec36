// Opens the pages that the samples wrote under `mvn verify`. CHROMIUM names a browser other than `chromium` on the path.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const SAMPLES = new URL("../../../it-tests/target/it/", import.meta.url);
const [SHOP, MALL] = ["explain", "explain-many-packages"];

const program = process.env.CHROMIUM ?? "chromium";
const executablePath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .map((folder) => path.resolve(folder, program))
  .find(existsSync);
assert(executablePath, `There is no ${program}. Install Chromium, or set CHROMIUM to its path.`);
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

/**
 * A test of a sample's page. It also fails if the page reports an error or asks for anything but itself.
 * @param {string} name
 * @param {string} sample
 * @param {(page: Page) => Promise<void>} body
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function onPage(name, sample, body, options) {
  test(name, async () => {
    const url = new URL(`${sample}/target/sheaf/report.html`, SAMPLES);
    assert(existsSync(url), `There is no ${fileURLToPath(url)}. Run mvn verify first.`);
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, offline: true, ...options });
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url.href) || faults.push(request.url()));
    await page.goto(url.href);
    await body(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

/**
 * @param {Page} page
 * @param {string} section
 */
function rows(page, section) {
  return page.locator(`#${section} tbody tr`);
}

/**
 * The text of the panel, once it shows that package.
 * @param {Page} page
 * @param {string} name
 */
async function reasons(page, name) {
  await page.getByRole("heading", { name, exact: true }).waitFor();
  return page.locator("#details").innerText();
}

onPage("shows the findings of check", "check", async (page) => {
  const [finding, ...others] = await rows(page, "check").allInnerTexts();
  assert.match(finding ?? "", /has no method boolean containsAny.*Shop\.sells\(\) calls.*\(absent-member\).*error/s);
  assert.deepEqual(others, []);
});

onPage("lists what the bundle has", SHOP, async (page) => {
  /** @param {string} section */
  const text = async (section) => (await rows(page, section).allInnerTexts()).join("\n");
  assert.equal(await page.title(), "org.example.shop 1.2.3");
  assert.match(await text("imports"), /org\.slf4j\s+\[1\.7,2\)\s+slf4j-api-1\.7\.36\.jar/);
  assert.match(await text("imports"), /javax\.inject\s.*annotations only no bundle/);
  assert.match(await text("exports"), /org\.example\.shop\s+1\.2\.3\s.*javax\.sql/s);
  assert.match(await text("embedded"), /commons-codec-1\.17\.1\.jar\s+3\d\d\.\d kB\s.*Embed-Dependency/s);
  assert.match(await text("components"), /SimpleTill\s.*org\.example\.shop\.Till/s);
  assert.match(await text("requirements"), /osgi\.ee.*class file version 55/);
});

onPage("gives the reasons on a click, in a table or the picture, and keeps them in the address", SHOP, async (page) => {
  await rows(page, "imports").getByText("org.slf4j", { exact: true }).click();
  assert.match(await reasons(page, "org.slf4j"), /consumer policy.*SimpleTill\.pay\(\) uses a member of org\.slf4j/s);
  await page.locator('svg [data-package="com.google.gson"]').click();
  assert.match(await reasons(page, "com.google.gson"), /resolution:=optional\s+pom\.xml:25/);
  await page.goBack();
  await page.reload();
  assert.match(await reasons(page, "org.slf4j"), /drop the import/);
});

onPage("searches by package, class and jar, with the keyboard alone", SHOP, async (page) => {
  const found = () => rows(page, "imports").locator("td:first-child").allInnerTexts();
  await page.keyboard.press("/");
  await page.keyboard.type("SLF4J-api");
  assert.deepEqual(await found(), ["org.slf4j"]);
  await page.getByRole("searchbox").fill("receipts google");
  assert.deepEqual(await found(), ["com.google.gson"]);
  await page.getByRole("searchbox").fill("no such thing");
  assert.match(await page.getByRole("status").innerText(), /Nothing matches/);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert((await found()).includes("javax.inject"));
});

onPage("shows markup from the project as text", MALL, async (page) => {
  const markup = "</script><!-- <b id=markup>Grüße &amp; {{script}}</b>";
  await rows(page, "imports").getByText("org.slf4j", { exact: true }).click();
  assert((await reasons(page, "org.slf4j")).includes(markup));
  assert((await rows(page, "messages").allInnerTexts()).some((text) => text.includes("<i id=markup>")));
  assert.equal(await page.locator("#markup").count(), 0);
});

onPage("groups 500 packages in a picture that fits the window, and opens a group", MALL, async (page) => {
  assert.equal((await rows(page, "exports").count()) + (await rows(page, "private").count()), 500);
  const boxes = await page.locator("svg a").evaluateAll((links) =>
    links.map((link) => {
      const [box, text] = ["rect", "text"].map((tag) => link.querySelector(tag)?.getBoundingClientRect().toJSON());
      return { ...box, fits: text.right <= box.right && text.height >= 10 };
    }),
  );
  assert(boxes.every((it) => it.fits));
  assert(Math.max(...boxes.map((it) => it.bottom)) - Math.min(...boxes.map((it) => it.top)) < 800);
  assert(
    boxes.every((one) => boxes.filter((it) => it.x === one.x && Math.abs(it.y - one.y) < one.height).length === 1),
  );
  const group = page.locator("svg a", { hasText: "billing" }).first();
  const size = Number((await group.locator("title").textContent())?.match(/\+(\d+)$/)?.[1]) + 1;
  await group.click();
  assert.equal(await rows(page, "exports").count(), size);
});

onPage(
  "fits a phone",
  SHOP,
  async (page) => {
    await rows(page, "imports").getByText("org.slf4j", { exact: true }).click();
    await reasons(page, "org.slf4j");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await page.getByText("Close").click();
    await page.locator("#details").waitFor({ state: "hidden" });
  },
  { viewport: { width: 390, height: 800 } },
);

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  onPage(
    `has the contrast of WCAG AA in ${colorScheme}`,
    SHOP,
    async (page) => {
      await rows(page, "imports").getByText("javax.inject", { exact: true }).click();
      await reasons(page, "javax.inject");
      const pairs = await page.locator("body *").evaluateAll(colours);
      const faint = pairs.filter((pair) => {
        const [low, high] = pair.map(luminance).sort((one, other) => one - other);
        return (high + 0.05) / (low + 0.05) < 4.5;
      });
      assert(pairs.length > 100);
      assert.deepEqual(faint, []);
      assert(pairs.every(([, back]) => luminance(back) > 0.5 === (colorScheme === "light")));
    },
    { colorScheme },
  );
}

/**
 * Runs in the page: the colour of each text, and of what lies behind it.
 * @param {Element[]} all
 */
function colours(all) {
  const texts = all.filter((it) => it.checkVisibility() && it.firstChild?.nodeValue?.trim());
  return texts.map((it) => {
    let behind = it;
    while (behind.parentElement && getComputedStyle(behind).backgroundColor === "rgba(0, 0, 0, 0)") {
      behind = behind.parentElement;
    }
    const [style, box] = [getComputedStyle(it), it.previousElementSibling];
    const back = box instanceof SVGRectElement ? getComputedStyle(box).fill : getComputedStyle(behind).backgroundColor;
    return [it instanceof SVGElement ? style.fill : style.color, back];
  });
}

/** @param {string} colour As `rgb(…)`. */
function luminance(colour) {
  const parts = (colour.match(/\d+/g) ?? []).map((part) => Number(part) / 255);
  const [red, green, blue] = parts.map((it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
