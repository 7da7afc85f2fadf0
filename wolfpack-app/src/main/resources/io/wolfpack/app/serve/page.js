"use strict";
// Names and ids come from users, so they reach the page only through textContent.

const MOST_CARDS = 48;
const REFRESH_MILLIS = 3000;
const cards = new Map();
const byId = (id) => document.getElementById(id);
const color = (name) => () => getComputedStyle(document.body).getPropertyValue(name);
const number = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 7 }).format;
const short = new Intl.NumberFormat(undefined, { notation: "compact", maximumSignificantDigits: 4 }).format;
const moment = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "long" }).format;

async function get(path) {
  const token = byId("token").value.trim();
  const answer = await fetch(path, { headers: token ? { Authorization: `Bearer ${token}` } : {} });
  byId("login").hidden = answer.status !== 401;
  const body = await answer.json();
  if (!answer.ok) throw new Error(answer.status === 401 ? "it needs its token" : body.error);
  return body;
}

function newCard(name) {
  const section = byId("card").content.firstElementChild.cloneNode(true);
  section.querySelector("h2").textContent = name;
  const axis = { stroke: color("--faint"), grid: { stroke: color("--rule"), width: 1 }, ticks: { show: false } };
  const times = [];
  const roundAt = (plot, round, series, index) => (index == null ? "--" : `${round}, ${moment(times[index])}`);
  const options = {
    width: 400,
    height: 180,
    scales: { x: { time: false }, y: { range: (plot, least, most) => [0, most > 0 ? 1.05 * most : 1] } },
    axes: [
      { ...axis, size: 28, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000] },
      { ...axis, values: (plot, marks) => marks.map(short) },
    ],
    series: [{ label: "Round", value: roundAt }, { label: "Value", stroke: color("--line"), width: 1.5 }],
  };
  const box = section.querySelector(".chart");
  const plot = new uPlot(options, [[], []], box);
  new ResizeObserver(() => plot.setSize({ width: box.clientWidth, height: options.height })).observe(box);
  return { section, box, plot, times };
}

async function fill(card, slate) {
  const version = JSON.stringify(slate);
  if (card.version === version) return;
  const facts = [`Round ${slate.round}`, `total value ${number(slate.total)}`, slate.settings.learner];
  if (slate.pending > 0) facts.push(`events waiting: ${slate.pending}`);
  if (slate.items.length === 0) facts.push("no items yet");
  if (slate.time > 0) facts.push(`changed ${moment(slate.time)}`);
  if (slate.damaged) facts.unshift(`Set aside: ${slate.damaged}`);
  card.section.querySelector(".facts").textContent = facts.join(" · ");
  const items = slate.items.map((id) => Object.assign(document.createElement("li"), { textContent: id }));
  items.filter((item) => slate.pinned.includes(item.textContent)).forEach((item) => item.classList.add("pinned"));
  card.section.querySelector("ol").replaceChildren(...items);
  const { history } = await get(`v1/slates/${encodeURIComponent(slate.name)}/history`);
  card.times.splice(0, Infinity, ...history.map((row) => row.time));
  card.plot.setData([history.map((row) => row.round), history.map((row) => row.value)]);
  card.box.hidden = history.length === 0;
  card.box.setAttribute("aria-label", `Value of the latest ${history.length} rounds`);
  card.version = version;
}

async function refresh() {
  const contains = byId("filter").value;
  const { slates: shown, count } = await get(`v1/slates?${new URLSearchParams({ contains, limit: MOST_CARDS })}`);
  if (contains !== byId("filter").value) return;
  for (const [name, card] of cards) {
    if (!shown.some((slate) => slate.name === name)) {
      card.plot.destroy();
      card.section.remove();
      cards.delete(name);
    }
  }
  shown.forEach((slate, place) => {
    if (!cards.has(slate.name)) {
      cards.set(slate.name, newCard(slate.name));
      byId("slates").insertBefore(cards.get(slate.name).section, byId("slates").children[place] ?? null);
    }
  });
  let notice = shown.length < count ? `Showing ${shown.length} of ${count} slates.` : "";
  if (count === 0) notice = "There are no slates yet. Make one with PUT /v1/slates/{name}.";
  byId("notice").textContent = notice;
  await Promise.all(shown.map((slate) => fill(cards.get(slate.name), slate)));
}

function complain(failure) {
  byId("notice").textContent = `The service cannot be read: ${failure.message}.`;
}

async function poll() {
  await refresh().catch(complain);
  setTimeout(poll, REFRESH_MILLIS);
}

byId("filter").addEventListener("input", () => refresh().catch(complain));
byId("login").addEventListener("submit", (event) => {
  event.preventDefault();
  refresh().catch(complain);
});
poll();
