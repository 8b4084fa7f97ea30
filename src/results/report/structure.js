// The hierarchy and the overlaps of the leading communities.

const RADIUS = 13;

/** Draws each box towards its relatives, and keeps boxes of about the same height apart. */
function spread(boxes, relations) {
  const [left, right] = [MARGIN.left + 2 * RADIUS, WIDTH - MARGIN.right - RADIUS];
  const evenly = () =>
    [...boxes].sort((a, b) => a.x - b.x).forEach((box, n) => (box.x = left + ((right - left) * (n + 0.5)) / boxes.length));
  // A walk from each top down puts families side by side to begin with.
  let visited = 0;
  const visit = (box) => {
    if ("x" in box) return;
    box.x = visited++;
    for (const [child, parent] of relations) if (parent === box) visit(child);
  };
  [...boxes].sort((a, b) => a.y - b.y).forEach(visit);
  for (let sweep = 0; sweep < 30; sweep++) {
    evenly();
    for (const box of boxes) {
      const family = [box, ...relations.filter((pair) => pair.includes(box)).map(([a, b]) => (a === box ? b : a))];
      box.wanted = family.reduce((sum, other) => sum + other.x, 0) / family.length;
    }
    for (const box of boxes) box.x = box.wanted;
  }
  // With a column each, no two boxes can hide one another.
  evenly();
}

function showHierarchy() {
  const height = 440;
  const shown = data.pictured.map((at) => communities[at]);
  const y = sizeScale(shown.map((c) => c.link_count), height - 24, 24);
  const boxes = shown.map((community) => ({ community, y: y.at(community.link_count) }));
  const relations = data.pictured_relations.map((pair) => pair.map((at) => boxes[at]));
  spread(boxes, relations);
  const line = ([child, parent]) => {
    const middle = (child.y + parent.y) / 2;
    const d = `M${child.x} ${child.y}C${child.x} ${middle} ${parent.x} ${middle} ${parent.x} ${parent.y}`;
    return svg("path", { d, "data-id": `${child.community.id} ${parent.community.id}` });
  };
  const box = ({ community, x, y }) =>
    svg("a", choosing(community), [
      svg("title", {}, tooltip(community)),
      svg("circle", { cx: x, cy: y, r: RADIUS, fill: KIND_COLOURS[kindOf(community)], stroke: "#fff" }),
      svg("text", { x, y: y + 4, "text-anchor": "middle", "font-size": community.rank < 1000 ? 11 : 8 }, `${community.rank}`),
    ]);
  find("#containment").textContent = `${count(100 * data.containment)}%`;
  kindLegend("#hierarchy", shown.map(kindOf));
  figure("#hierarchy", height, verticalAxis(y, "links", height), relations.map(line), boxes.map(box));
}

/** Only nothing is 0, and only everything 100. */
function percentage(share) {
  const rounded = Math.round(100 * share);
  if (rounded === 0 && share > 0) return "<1";
  return rounded === 100 && share < 1 ? ">99" : `${rounded}`;
}

function showOverlaps() {
  const HUES = { pervasive: "31 99 184", boundary: "224 146 28" };
  const shown = communities.slice(0, data.compared);
  const cell = (row, column) => {
    const shared = data.overlaps.find(({ pair }) => row !== column && pair.includes(row) && pair.includes(column));
    if (!shared) return html("td", {}, "·");
    if (shared.nodes === 0) return html("td", { style: "background:var(--wash)" });
    const kind = shared.inner_links > 0 ? "pervasive" : "boundary";
    const share = shared.links / shown[row].link_count;
    const title =
      `${shown[row].rank} and ${shown[column].rank}: ${kind} overlap of ${count(shared.nodes)} nodes and ` +
      `${count(shared.links)} links, ${count(shared.inner_links)} of them inner links of both`;
    const ink = kind === "pervasive" && share > 0.6 ? "#fff" : "inherit";
    const style = `background:rgb(${HUES[kind]} / ${0.2 + 0.8 * share});color:${ink}`;
    return html("td", { title, style }, percentage(share));
  };
  const head = html("tr", {}, html("th"), shown.map((c) => html("th", {}, linkTo(c, `${c.rank}`))));
  const row = (c, at) => html("tr", {}, html("th", {}, linkTo(c, caption(c))), shown.map((_, column) => cell(at, column)));
  legend("#overlaps", [
    ["pervasive", `rgb(${HUES.pervasive})`],
    ["at the boundary", `rgb(${HUES.boundary})`],
    ["no shared node", "var(--wash)"],
  ]);
  find("#overlaps .figure").append(html("table", {}, html("thead", {}, head), html("tbody", {}, shown.map(row))));
}
