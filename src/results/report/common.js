// The data, the chosen community, and the making of elements. Users' text only ever becomes text nodes.

const data = JSON.parse(document.getElementById("data").textContent);
const communities = data.communities;
const WIDTH = 900;
const KIND_COLOURS = { cover: "#1b8a54", distinct: "#1f63b8", variant: "#8793a3", complement: "#c2913a" };

const find = (selector) => document.querySelector(selector);
const count = new Intl.NumberFormat("en").format;
const kindOf = (community) => (community.in_cover ? "cover" : community.standing);
const caption = (community) => `#${community.rank} · ${community.label}`;
/** A label as its title words and the rest or, without title words, as itself. */
const labelParts = ({ label, topic }) => (topic ? [topic, label.slice(topic.length + 2)] : [label, ""]);
const tooltip = (c) => `${caption(c)}\nΨ ${c.psi.toFixed(4)}, ${count(c.link_count)} links`;

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat()) element.append(child);
  return element;
}
const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Attributes of a link that chooses a community. The choice is the address, so Back and bookmarks work. */
const choosing = (community) => ({ href: `#${community.id}`, "data-id": community.id });
const linkTo = (community, ...text) => html("a", { ...choosing(community), title: tooltip(community) }, ...text);
const chosen = () => communities.find((community) => `#${community.id}` === location.hash);

function onChoice(show) {
  addEventListener("hashchange", () => show(chosen()));
  show(chosen());
}

const facts = (pairs) => pairs.map(([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, value)));
const swatch = (colour) => html("i", { style: `background:${colour}` });

function legend(section, entries) {
  find(`${section} .legend`).append(...entries.map(([text, colour]) => html("span", {}, swatch(colour), text)));
}

function kindLegend(section, kinds) {
  const present = Object.entries(KIND_COLOURS).filter(([kind]) => kinds.includes(kind));
  legend(section, present.map(([kind, colour]) => [kind === "cover" ? "in the flat cover" : kind, colour]));
}

function figure(section, height, ...children) {
  const label = find(`${section} h2`).textContent;
  find(`${section} .figure`).append(svg("svg", { viewBox: `0 0 ${WIDTH} ${height}`, "aria-label": label }, ...children));
}

function showHeader() {
  const { graph, parameters, selected, finished, methods_text } = data.provenance;
  document.title = `${data.name}: link communities`;
  find("#name").textContent = data.name;
  find("#unfinished").hidden = finished;
  find("#facts").append(
    ...facts([
      ["Nodes", count(graph.nodes)],
      ["Links", count(graph.links)],
      ["Components", count(graph.components)],
      ["Communities", count(selected)],
      ["In the flat cover", count(data.cover_count)],
      ["Resolution", `${data.provenance.selection.resolution ?? parameters.resolution}`],
    ]),
  );
  find("#methods-text").textContent = methods_text;
  find("#record").textContent = JSON.stringify(data.provenance, null, 2);
  for (const section of document.querySelectorAll("section:not([hidden])")) {
    const link = html("a", { href: `#${section.id}` }, section.querySelector("h2").textContent);
    link.onclick = (event) => {
      event.preventDefault();
      section.scrollIntoView();
    };
    find("#contents").append(link);
  }
}

addEventListener("DOMContentLoaded", () => {
  const sections = [
    ["#drawing", data.drawing, showDrawing],
    ["#listing", true, showListing],
    ["#landscape", communities.length > 0, showLandscape],
    ["#hierarchy", communities.length > 1, showHierarchy],
    ["#overlaps", communities.length > 1, showOverlaps],
    ["#history", data.history.length > 0, showHistory],
  ];
  for (const [section, hasContent, show] of sections) {
    if (hasContent) show();
    else find(section).hidden = true;
  }
  showHeader();
  onChoice(showDetail);
  onChoice((community) => {
    for (const element of document.querySelectorAll(".chosen")) element.classList.remove("chosen");
    if (!community) return;
    for (const element of document.querySelectorAll(`[data-id~="${community.id}"]`)) element.classList.add("chosen");
  });
});
