// The search over all models, in a dialog. It shows what the page of that search would.

function finder(link) {
  const dialog = element("dialog", {className: "finding"}, {"aria-label": link.textContent});
  const input = element("input", {type: "search", maxLength: 200, placeholder: link.textContent}, {"aria-label": link.textContent});
  const results = element("div", {}, {"aria-live": "polite"});
  let timer, search, finding;
  dialog.append(input, results);
  document.body.append(dialog);
  link.append(element("kbd", {textContent: /Mac|iPhone|iPad/.test(navigator.platform) ? "⌘K" : "Ctrl K"}, {"aria-hidden": "true"}));

  async function find() {
    timer = undefined;
    search = new AbortController();
    try {
      const found = (await load(withQuery(link.href, "q", input.value), {signal: search.signal})).querySelector(".found");
      all("[id]", found).forEach(part => part.removeAttribute("id"));
      results.replaceChildren(found);
    } catch (error) {
      if (error.name !== "AbortError") results.textContent = words.failed;
    }
  }

  function open(event) {
    event.preventDefault();
    if (!dialog.open) dialog.showModal();
    input.select();
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    search?.abort();
    timer = setTimeout(() => finding = find(), 200);
  });
  dialog.addEventListener("click", ({target}) => target === dialog && dialog.close());
  dialog.addEventListener("keydown", async event => {
    const stops = [input, ...all("a", results)], step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (step) {
      event.preventDefault();
      stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
    } else if (event.key === "Escape") {
      dialog.close();
    } else if (event.key === "Enter" && event.target === input) {
      // Whoever types fast presses it before the results are there.
      if (timer) {
        clearTimeout(timer);
        finding = find();
      }
      await finding;
      results.querySelector("a")?.click();
    }
  });
  link.addEventListener("click", open);
  document.addEventListener("keydown", event => (event.ctrlKey || event.metaKey) && event.key === "k" && open(event));
}

all("[data-finder]").forEach(finder);
