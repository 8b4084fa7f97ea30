// Puts the page together.

function showHeader() {
  const { graph, parameters, accepted, beyond_chance, selected, selection, finished, methods_text } = data.provenance;
  document.title = `${data.name}: ${hasTopics ? "topics" : "link communities"}`;
  find("#name").textContent = data.name;
  find("#unfinished").hidden = finished;
  showCaveats();
  const ofCommunities = [
    ["Communities", count(selected)],
    ...(beyond_chance === null || selected !== accepted ? [] : [["Communities beyond chance", count(beyond_chance)]]),
    ["Resolution", `${selection.resolution ?? parameters.resolution}`],
  ];
  const [papers, sources] = data.papers_and_sources;
  const kinds = papers ? [["Papers", papers], [`${SOURCE_TITLE}s`, sources]].filter(([, number]) => number) : [["Nodes", graph.nodes]];
  const sizes = [...kinds, ["Links", graph.links], ["Components", graph.components]];
  find("#facts").append(...facts([...sizes.map(([term, number]) => [term, count(number)]), ...(data.lists_communities ? ofCommunities : [])]));
  find("#methods-text").textContent = methods_text;
  find("#record").textContent = JSON.stringify(data.provenance, null, 2);
  for (const noun of document.querySelectorAll(".noun")) noun.textContent = NOUN;
  for (const section of document.querySelectorAll("section:not([hidden])")) {
    const link = html("a", { href: `#${section.id}` }, section.dataset.title ?? section.querySelector("h2").textContent);
    link.onclick = (event) => {
      event.preventDefault();
      section.scrollIntoView();
    };
    find("#contents").append(link);
  }
}

/** The side panel: the page of what is chosen, else what a search has found, else an overview. */
function showDetail(view) {
  const [topic, community, node, group] = [chosenTopic(), chosenCommunity(), chosenNode(), chosenGroup()];
  const page = community ? communityPage(community)
    : topic?.id ? topicPage(topic)
    : node ? nodePage(node, view?.level)
    : group ? groupPage(group, view.level)
    : view?.found && searchPage(view.found, view.level);
  const close = button({ class: "close", "aria-label": "Close" }, "×", () => {
    if (!(topic || community || node || group)) [find("#find").value, view.found] = ["", undefined];
    choose();
  });
  const invitation = () => [
    hint("Choose a community in the table or in a figure to see its members, parents and sub-communities."),
    html("div", { class: "related" }, communities.slice(0, 5).map((c) => linkTo(c, caption(c)))),
  ];
  const panel = find("#detail");
  panel.replaceChildren(...(page ? [close, page] : view ? levelPage(view.level) : invitation()).flat(Infinity));
  panel.classList.toggle("empty", !page);
  panel.scrollTop = 0;
}

function showMap() {
  const view = new MapView((level) => {
    if (hasTopics) showTopicOverlaps(level);
    if (hasYears) showTrends(level);
    if (findings) showGroups(level);
    if (!chosenTopic() && !chosenCommunity()) showDetail(view);
  });
  let timer;
  find("#find").oninput = ({ target }) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      view.found = search(target.value);
      choose();
    }, 150);
  };
  find("#find").placeholder = NOUN === "paper" ? `Find a paper, ${SOURCE_NOUN.split(" ").pop()} or word` : "Find a node or label";
  showMapKey();
  showColourChoice(view);
  return view;
}

addEventListener("DOMContentLoaded", () => {
  const view = map ? showMap() : undefined;
  find("#map").hidden = !map;
  find("#no-map").hidden = !!map;
  const sections = [
    ["#tree", hasTopics, showTree],
    ["#bridges", hasTopics, () => showTopicOverlaps(view.level)],
    ["#trends", hasYears, () => showTrends(view.level)],
    ["#groups", !!findings, () => showGroups(view.level)],
    ["#listing", data.lists_communities, showListing],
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
  onChoice(() => {
    view?.follow();
    showDetail(view);
    for (const element of document.querySelectorAll(".chosen")) element.classList.remove("chosen");
    if (!chosenTopic() && !chosenCommunity()) return;
    for (const element of document.querySelectorAll(`[data-id~="${chosenName()}"]`)) element.classList.add("chosen");
  });
  addEventListener("keydown", (event) => event.key === "Escape" && find("#detail .close")?.click());
});
