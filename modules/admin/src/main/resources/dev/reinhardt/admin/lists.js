// Lists: ticking rows, moving among cells with the arrow keys, and editing a cell.

function selection(form) {
  const page = form.querySelector("[data-select-page]"), every = form.querySelector("[name=all]");
  form.addEventListener("change", ({target}) => {
    const boxes = all("[name=selected]", form);
    if (target === page || target === every) boxes.forEach(box => box.checked = target.checked);
    const ticked = boxes.filter(box => box.checked).length;
    page.checked = ticked === boxes.length;
    page.indeterminate = ticked > 0 && !page.checked;
    every.checked &&= page.checked;
  });
}

function grid(table) {
  const stops = row => all("a, input, button", row);
  // A stop for each cell would make a page far too long to tab through.
  const skipPencils = () => all(".pencil", table).forEach(pencil => pencil.tabIndex = -1);

  async function refresh(row, column) {
    const page = await load(location.href);
    const fresh = all("tbody tr", page).find(each => each.dataset.key === row.dataset.key);
    if (!fresh || fresh.cells.length !== row.cells.length) return location.reload();
    all("[name=selected]", fresh).forEach(box => box.checked = row.querySelector("[name=selected]").checked);
    row.replaceWith(fresh);
    skipPencils();
    fresh.cells[column].querySelector(".pencil")?.focus();
    takeLaterParts(page);
    await loadLaterParts();
  }

  async function edit(pencil) {
    const cell = pencil.closest("th, td");
    if (await formInDialog(pencil.href, "", cell)) refresh(cell.parentElement, cell.cellIndex).catch(() => location.reload());
  }

  table.addEventListener("click", event => {
    if (!event.target.matches(".pencil")) return;
    event.preventDefault();
    edit(event.target);
  });
  table.addEventListener("dblclick", ({target}) => target.matches("td") && target.querySelector(".pencil")?.click());
  table.addEventListener("keydown", event => {
    const cell = event.target.closest("tbody :is(th, td)"), row = cell?.parentElement;
    if (!cell || event.altKey || event.metaKey) return;
    const across = {ArrowRight: 1, ArrowLeft: -1}[event.key] * (document.dir === "rtl" ? -1 : 1);
    const other = {ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling}[event.key]?.cells[cell.cellIndex];
    const next = across ? stops(row)[stops(row).indexOf(event.target) + across] : other && stops(other).at(event.target.matches(".pencil") ? -1 : 0);
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
  skipPencils();
}

all("[data-selection]:has([name=all])").forEach(selection);
all("[data-grid]").forEach(grid);
