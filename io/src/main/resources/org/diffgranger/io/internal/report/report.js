"use strict";
// Sorts and filters the tables, and picks out one channel's arrows in each network.
(() => {
  const names = new Intl.Collator("en", { numeric: true });

  const makeSortable = (table, rows) => {
    const headings = [...table.tHead.rows[0].cells];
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
  };

  // A whole name matches only itself, so that x1 does not bring x10 with it.
  const channels = new Set(
    [...document.querySelectorAll(".node")].map((node) => node.dataset.channel.toLowerCase()));
  const ends = (row) => [...row.cells].slice(0, 2).map((cell) => cell.textContent.trim().toLowerCase());
  const makeFilter = (filter, status, rows) => {
    const unfiltered = status.textContent;
    filter.addEventListener("input", () => {
      const wanted = filter.value.trim().toLowerCase();
      const exact = channels.has(wanted) || rows.some((row) => ends(row).includes(wanted));
      const isCandidate = (cell) =>
        [", ", " or "].some((joint) => `${joint}${cell}`.includes(`${joint}${wanted} at lag `));
      const matches = (cell) => (exact ? cell === wanted || isCandidate(cell) : cell.includes(wanted));
      rows.forEach((row) => (row.hidden = !ends(row).some(matches)));
      const shown = rows.filter((row) => !row.hidden).length;
      status.textContent = wanted ? `${shown} of ${rows.length}` : unfiltered;
    });
  };

  for (const listing of document.querySelectorAll(".listing")) {
    const table = listing.querySelector("table");
    const rows = [...table.tBodies[0].rows];
    makeSortable(table, rows);
    makeFilter(listing.querySelector("input"), listing.querySelector("[role=status]"), rows);
  }

  for (const node of document.querySelectorAll(".node")) {
    // A scan has a network for each change, and each filters only its own table.
    const filters = [...(node.closest(".one-change") ?? document).querySelectorAll(".listing input")];
    const pickOut = (channel) => {
      for (const arrow of node.closest("svg").querySelectorAll(".edge")) {
        const touches = arrow.dataset.from === channel || arrow.dataset.to === channel;
        arrow.classList.toggle("dimmed", channel !== null && !touches);
      }
    };
    node.addEventListener("mouseenter", () => pickOut(node.dataset.channel));
    node.addEventListener("mouseleave", () => pickOut(null));
    node.addEventListener("click", () => {
      for (const filter of filters) {
        filter.value = node.dataset.channel;
        filter.dispatchEvent(new Event("input"));
      }
      filters[0]?.scrollIntoView({ behavior: "smooth", block: "center" });
    });
  }
})();
