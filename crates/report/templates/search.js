// The search box. The page reads well without it, so the box is hidden until this runs.
"use strict";
const [box, input, status] = ["search", "input", "output"].map((name) => document.querySelector(name));
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const lines = all("section:not(.aside) :is(.event, li, tbody tr)")
  .map((element) => ({ element, text: fold(element.textContent) }));
const holders = all("section, .aside, details, .finding, .finding figure, .left-out");
const MOST_MARKS = 500;

function mark(hits, wanted) {
  if (!window.Highlight) return;
  const marks = new Highlight();
  for (const hit of hits.slice(0, MOST_MARKS)) {
    const texts = document.createTreeWalker(hit, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const node = texts.currentNode;
      const start = node.data.toLowerCase().indexOf(wanted);
      if (start < 0) continue;
      marks.add(new StaticRange({ startContainer: node, startOffset: start, endContainer: node, endOffset: start + wanted.length }));
    }
  }
  CSS.highlights.set("hit", marks);
}

function search() {
  const wanted = fold(input.value.trim());
  const hits = wanted ? lines.filter((line) => line.text.includes(wanted)).map((line) => line.element) : [];
  for (const { element } of lines) element.hidden = Boolean(wanted) && !element.matches(".event");
  for (const holder of holders) {
    holder.hidden = Boolean(wanted);
    if (holder.open) holder.open = false;
  }
  for (const hit of hits) {
    if (hit.matches(".event")) for (const part of all("[hidden]", hit.parentElement)) part.hidden = false;
    for (let above = hit; above; above = above.parentElement) {
      above.hidden = false;
      if (above.matches("details") && above.firstElementChild !== hit) above.open = true;
    }
  }
  mark(hits, wanted);
  const caveat = document.querySelector(".left-out") ? ". Some lists are cut short: see the commands at the end." : "";
  status.value = wanted && `${hits.length.toLocaleString("en")} ${hits.length === 1 ? "line" : "lines"} found${caveat}`;
}

input.addEventListener("input", search);
box.hidden = false;
