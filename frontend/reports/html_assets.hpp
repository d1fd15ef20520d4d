// The style sheet and the script of the HTML report. Neither holds any of the user's text.
//
// An element with `data-node` names a node of the drawing, and its `data-mark` and `data-count` say how to
// show that node while the element is visible in the selected section.
#pragma once

#include <string_view>

namespace symprove {

constexpr std::string_view page_style = R"css(
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; padding: 1rem 1.5rem; font: 15px/1.5 system-ui, sans-serif; color: #1c2330; background: #f5f6f8; }
h1 { margin: 0; font-size: 1.4rem; overflow-wrap: anywhere; }
h2 { display: flex; flex-wrap: wrap; gap: .6rem; align-items: baseline; margin: 0; font-size: 1.05rem; }
h2 small, th, #keys, figcaption { color: #566070; font-size: .85rem; font-weight: normal; }
p { margin: .35rem 0; }
code, kbd { font: .92em ui-monospace, "DejaVu Sans Mono", monospace; white-space: pre-wrap; }
kbd { padding: 0 .25em; border: 1px solid #b8bfca; border-radius: 3px; }
main { display: flex; flex-direction: row-reverse; gap: 1rem; align-items: flex-start; margin-top: .8rem; }
main > * { flex: 1 1 0; min-width: 0; }
main:has(> .notice) { display: block; }
section, figure, .notice { margin: 0 0 .7rem; padding: .7rem 1rem; border: 1px solid #d8dce3; border-radius: 6px; background: #fff; }
section { border-left: 5px solid var(--tone); overflow-wrap: anywhere; }
section.selected { box-shadow: 0 0 0 2px #8fb4ea; }
.plain { --tone: #7a8494; }
.good { --tone: #1a7240; }
.bad { --tone: #b42323; }
.doubtful { --tone: #8a5a00; }
.verdict { margin-left: auto; padding: 0 .6em; border-radius: 1em; color: #fff; background: var(--tone); font-size: .85rem; }
.notice { background: #fff7e0; }
:focus-visible { outline: 3px solid #1d5fc2; outline-offset: 1px; }
table { width: 100%; margin: .4rem 0; border-collapse: collapse; }
th, td { padding: .15rem .8rem .15rem .3rem; border-bottom: 1px solid #e7eaee; text-align: left; vertical-align: top; }
td:first-child { width: 25%; }
tr[data-mark=changed] { background: #fff7e0; }
del, ins { display: block; text-decoration: none; }
del { color: #b42323; }
ins { color: #1a7240; }
summary, button { cursor: pointer; }
details ul { margin: .1rem 0 .1rem .3rem; padding-left: 1rem; border-left: 1px solid #d8dce3; list-style: none; }
button { padding: .15rem .7rem; border: 1px solid #b8bfca; border-radius: 4px; color: inherit; background: #f5f6f8; font: inherit; }
button[aria-disabled=true] { opacity: .45; cursor: default; }
.controls, figcaption { display: flex; flex-wrap: wrap; gap: .4rem; align-items: center; margin: .4rem 0; }
figure { position: sticky; top: .7rem; }
figcaption { justify-content: space-between; margin-top: 0; overflow-wrap: anywhere; }
#net { max-height: calc(100vh - 6rem); overflow: auto; text-align: center; }
#net:not(.full) svg { max-width: 100%; height: auto; max-height: calc(100vh - 13rem); }
#net [data-mark=flow] :is(ellipse, polygon, path), #net [data-mark=changed] ellipse { fill: #ffe28a; stroke-width: 2.5; }
#net [data-mark=held] ellipse { fill: #e3edfc; }
#net [data-mark=fired] :is(polygon, path) { fill: #ffb3a7; stroke-width: 2.5; }
#net.stepping [id^=place-] text ~ text { visibility: hidden; } /* the initial marking */
.badge rect { fill: #1d4f9e; }
.badge text { fill: #fff; font: bold 14px sans-serif; text-anchor: middle; }
@media (max-width: 60rem) {
  main { display: block; }
  figure { top: 0; z-index: 1; }
  #net, #net:not(.full) svg { max-height: 36vh; }
  html { scroll-padding-top: 46vh; }
}
@media print {
  main { display: block; }
  figure { position: static; }
  .controls, button, #keys { display: none; }
}
)css";

constexpr std::string_view page_script = R"js(
"use strict";
const all = (root, selector) => [...root.querySelectorAll(selector)];
const net = document.getElementById("net");

function svgElement(parent, tag, attributes) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function addBadge(node, count) {
  const box = node.querySelector("ellipse, polygon, path").getBBox();
  const x = box.x + 0.85 * box.width, y = box.y + 0.1 * box.height, width = 13 + 9 * count.length;
  const badge = svgElement(node.parentNode, "g", {class: "badge"});
  svgElement(badge, "rect", {x: x - width / 2, y: y - 11, width, height: 22, rx: 11});
  svgElement(badge, "text", {x, y: y + 5}).textContent = count;
}

function select(section) {
  for (const other of all(document, ".selected")) other.classList.remove("selected");
  section.classList.add("selected");
  if (!net) return;
  net.classList.toggle("stepping", section.querySelector(".run") !== null);
  for (const badge of all(net, ".badge")) badge.remove();
  for (const node of all(net, "[data-mark]")) delete node.dataset.mark;
  const shown = all(section, "[data-node]").filter(element => !element.closest("[hidden]"));
  for (const {dataset} of shown) {
    const node = document.getElementById(dataset.node);
    node.dataset.mark = dataset.mark;
    if (dataset.count && dataset.count !== "0") addBadge(node, dataset.count);
  }
  const caption = [section.querySelector(".name"), section.querySelector("output")].filter(Boolean);
  document.querySelector("figcaption span").textContent =
      shown.length ? caption.map(part => part.textContent).join(", ") : "";
}

function makeStepper(section, run) {
  const steps = all(run, ".step"), last = steps.length - 1;
  let current = 0;
  const target = key => ({
    Home: 0, End: last, ArrowLeft: Math.max(0, current - 1), ArrowRight: Math.min(last, current + 1),
  })[key];
  function show(index) {
    current = index;
    steps.forEach((step, i) => { step.hidden = i !== index; });
    run.querySelector("output").textContent = `step ${index} of ${last}`;
    for (const button of all(run, "button")) {
      button.setAttribute("aria-disabled", target(button.dataset.move) === index);
    }
  }
  function move(key) {
    show(target(key));
    run.scrollIntoView({block: "nearest"});
    select(section);
  }
  for (const button of all(run, "button")) button.addEventListener("click", () => move(button.dataset.move));
  section.addEventListener("keydown", event => {
    if (event.altKey || event.ctrlKey || event.metaKey || target(event.key) === undefined) return;
    event.preventDefault();
    move(event.key);
  });
  run.querySelector(".controls").hidden = false;
  show(0);
}

const sections = all(document, "section");
for (const section of sections) {
  section.addEventListener("focusin", () => select(section));
  for (const run of all(section, ".run")) makeStepper(section, run);
}
if (net) {
  const zoom = document.getElementById("zoom");
  zoom.addEventListener("click", () => zoom.setAttribute("aria-pressed", net.classList.toggle("full")));
  zoom.hidden = false;
}
document.getElementById("keys").hidden = false;
const first = document.querySelector("section:has(.run)") ?? document.querySelector("section:has([data-node])");
if (first) select(first);
)js";

}  // namespace symprove
