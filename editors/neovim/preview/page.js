// Shows the scenes that Neovim sends; `fa.Scene` in lua/fa/preview/init.lua describes them.

/** @typedef {{ states: number[], edges: number[][], epsilonEdges: number[][] }} Step */
/** @typedef {{ label: string, svg: string, note?: string, step?: Step }} Figure */
/** @typedef {{ symbols: string[], read: number }} Word */
/** @typedef {{ view: string, figures: Figure[], problem?: string, word?: Word }} Scene */

const MOST_ENLARGED = 2;

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {Figure} figure
 * @param {string} view
 */
function drawn({ label, svg, note, step }, view) {
  const picture = document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
  picture.style.setProperty("--largest", `${Number(picture.getAttribute("width")) * MOST_ENLARGED}px`);
  const states = (step?.states ?? []).map((state) => `.state[data-state="${state}"]`);
  const edges = [...(step?.edges ?? []), ...(step?.epsilonEdges ?? [])];
  for (const selector of [...states, ...edges.map(([from, to]) => `.edge[data-from="${from}"][data-to="${to}"]`)]) {
    picture.querySelectorAll(selector).forEach((group) => group.classList.add("lit"));
  }
  const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  const caption = element(
    "figcaption",
    {},
    element("strong", {}, label),
    element("span", {}, note ?? (view === "written" ? "as written" : view)),
    element("a", { href, download: `${label}.svg` }, "Save SVG"),
  );
  return element("figure", {}, caption, element("div", { className: "picture" }, picture));
}

/** @param {Word} word */
function spelled({ symbols, read }) {
  const className = (/** @type {number} */ at) => (at === read - 1 ? "last" : at < read ? "read" : "");
  return symbols.map((symbol, at) => element("span", { className: className(at) }, symbol));
}

/** @param {Scene} scene */
function show({ view, figures, problem, word }) {
  const scrolled = [...document.querySelectorAll(".picture")].map((box) => [box.scrollLeft, box.scrollTop]);
  document.title = [...figures.map(({ label }) => label), "fa preview"].join(" · ");
  part("problem").textContent = problem ?? "";
  part("word").replaceChildren(...(word ? spelled(word) : []));
  part("word").querySelector(".last")?.scrollIntoView({ block: "nearest" });
  part("figures").replaceChildren(...figures.map((figure) => drawn(figure, view)));
  document.querySelectorAll(".picture").forEach((box, index) => {
    const [left, top] = scrolled[index] ?? [0, 0];
    box.scrollTo(left, top);
  });
}

const events = new EventSource("events");
events.onmessage = ({ data }) => show(JSON.parse(data));
events.onerror = () => {
  events.close();
  part("problem").textContent = "Neovim has closed this preview. :FaPreview opens a new one.";
};
