"use strict";
// Sorts and filters the edge table, and picks out one channel's edges in the network.
(() => {
  const table = document.getElementById("edges");
  if (!table) return;
  const rows = [...table.tBodies[0].rows];
  const headings = [...table.tHead.rows[0].cells];
  const names = new Intl.Collator("en", { numeric: true });

  headings.forEach((heading, column) => {
    heading.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const compare = heading.classList.contains("number")
        ? (a, b) => a.dataset.value - b.dataset.value
        : (a, b) => names.compare(a.textContent, b.textContent);
      rows.sort((a, b) => sign * compare(a.cells[column], b.cells[column]));
      table.tBodies[0].replaceChildren(...rows);
    });
  });

  // A whole name matches only itself, so that x1 does not bring x10 with it.
  const filter = document.getElementById("filter");
  const ends = (row) => [0, 1].map((i) => row.cells[i].textContent.trim().toLowerCase());
  filter.addEventListener("input", () => {
    const wanted = filter.value.trim().toLowerCase();
    const exact = rows.some((row) => ends(row).includes(wanted));
    for (const row of rows) {
      row.hidden = !ends(row).some((name) => (exact ? name === wanted : name.includes(wanted)));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    document.getElementById("matches").textContent = wanted ? `${shown} of ${rows.length}` : "";
  });

  const arrows = document.querySelectorAll("#network .edge");
  const pickOut = (channel) => {
    for (const arrow of arrows) {
      const touches = arrow.dataset.from === channel || arrow.dataset.to === channel;
      arrow.classList.toggle("dimmed", channel !== null && !touches);
    }
  };
  for (const node of document.querySelectorAll("#network .node")) {
    node.addEventListener("mouseenter", () => pickOut(node.dataset.channel));
    node.addEventListener("mouseleave", () => pickOut(null));
    node.addEventListener("click", () => {
      filter.value = node.dataset.channel;
      filter.dispatchEvent(new Event("input"));
      filter.scrollIntoView({ behavior: "smooth", block: "center" });
    });
  }
})();
