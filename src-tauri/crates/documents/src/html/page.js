// Adds a search box to each long table, and shows the row that a link leads to in the side panel.
// It only moves nodes and sets text: nothing that the document says is ever parsed as HTML.
"use strict";

const panel = document.querySelector("aside");

function element(tag, text) {
  const node = document.createElement(tag);
  node.textContent = text;
  return node;
}

const groupOf = (row) => row.parentElement.querySelector("th")?.textContent ?? "";
const targetOf = (link) => document.getElementById(link.getAttribute("href").slice(1));

// A number matches only as a whole, so that channel 6 does not find channel 60.
function matcher(word) {
  if (!/^\d+$/.test(word)) return (text) => text.includes(word);
  const whole = new RegExp(`(^|[^\\d.])${word}(?!\\.?\\d)`);
  return (text) => whole.test(text);
}

function addSearch(table) {
  const rows = [...table.querySelectorAll("tbody tr")].filter((row) => row.firstElementChild.tagName === "TD");
  const count = element("output", `${rows.length} rows`);
  const box = Object.assign(document.createElement("input"), { type: "search", placeholder: "Search" });
  box.setAttribute("aria-label", `Search ${table.dataset.name}`);
  table.querySelector(".caption").append(count, box);
  let texts;
  box.addEventListener("input", () => {
    texts ??= rows.map((row) => [groupOf(row), ...[...row.cells].map((cell) => cell.textContent)].join(" ").toLowerCase());
    const tests = box.value.toLowerCase().split(/\s+/).filter(Boolean).map(matcher);
    const found = rows.filter((row, index) => !(row.hidden = !tests.every((test) => test(texts[index]))));
    const groups = new Set(found.map((row) => row.parentElement));
    for (const group of table.querySelectorAll("tbody")) group.hidden = !groups.has(group);
    count.textContent = tests.length ? `${found.length} of ${rows.length} rows` : `${rows.length} rows`;
  });
}

function describe(row) {
  const titles = row.closest("table").tHead.rows[0].cells;
  const list = document.createElement("dl");
  if (groupOf(row)) list.append(element("dt", "Of"), element("dd", groupOf(row)));
  for (const cell of row.cells) {
    if (!cell.textContent) continue;
    const value = document.createElement("dd");
    value.append(...cell.cloneNode(true).childNodes);
    list.append(element("dt", titles[cell.cellIndex].textContent), value);
  }
  return list;
}

function show(row) {
  const nameOf = (node) => node.closest(".table").dataset.name;
  const parts = [element("h2", nameOf(row)), describe(row)];
  let lastName;
  for (const cited of [...row.querySelectorAll("a")].map(targetOf).filter(Boolean)) {
    parts.push(nameOf(cited) === lastName ? element("br", "") : element("h3", nameOf(cited)), describe(cited));
    lastName = nameOf(cited);
  }
  panel.lastElementChild.replaceChildren(...parts);
  panel.hidden = false;
  panel.scrollTop = 0;
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("td a, dd a");
  const row = link && targetOf(link);
  if (!row) return;
  event.preventDefault();
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.setAttribute("aria-current", "true");
  show(row);
  if (link.isConnected) link.scrollIntoView({ block: "nearest", inline: "nearest" });
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") panel.hidden = true;
});
panel.querySelector("button").addEventListener("click", () => (panel.hidden = true));
document.querySelectorAll(".table.long").forEach(addSearch);
