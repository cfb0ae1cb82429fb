// Uses the report as a reader would, and leaves what it saw in the page as JSON.
const all = (selector) => [...document.querySelectorAll(selector)];
const visibleRows = () => all("#edges tbody tr").filter((row) => !row.hidden);
const column = (i) => visibleRows().map((row) => row.cells[i]);
const leavesFigure = (text) => {
  const inner = text.getBoundingClientRect();
  const outer = text.closest("svg").getBoundingClientRect();
  return inner.left < outer.left - 1 || inner.right > outer.right + 1 ||
    inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
};
const seen = {
  title: document.title,
  heading: document.querySelector("h1").textContent,
  scalp: all("#network .head").length > 0,
  nodes: all("#network .node").length,
  arrows: all("#network .edge").length,
  cells: all(".cell").length,
  spectra: all(".spectrum").length,
  networks: all("svg:has(.node)").length,
  curves: all(".chosen").length,
  rows: visibleRows().length,
  names: column(0).map((cell) => cell.textContent),
  elements: all("*").length,
  foreign: all("img, iframe, link, [src], [onerror]").length + all("script").length - 2,
  scrollsSideways: document.documentElement.scrollWidth > document.documentElement.clientWidth,
  clipped: all("svg text").filter(leavesFigure).map((text) => text.textContent),
};
if (seen.rows > 0) {
  const delta = all("#edges th button")[3];
  delta.click();
  seen.ascending = column(3).map((cell) => Number(cell.dataset.value));
  delta.click();
  seen.descending = column(3).map((cell) => Number(cell.dataset.value));
  const node = all("#network .node").find((it) => it.dataset.channel === seen.names[0]);
  node.dispatchEvent(new Event("mouseenter"));
  seen.pickedOut = all("#network .edge:not(.dimmed)").length;
  node.dispatchEvent(new Event("click"));
  seen.filtered = visibleRows().length;
}
document.body.textContent = "SEEN:" + encodeURIComponent(JSON.stringify(seen)) + ":END";
