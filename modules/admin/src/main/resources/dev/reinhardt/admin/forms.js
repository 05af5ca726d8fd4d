// Forms: tabs, dialogs, slugs, choices that depend on another field, and the warning of unsaved edits.

const unsavedTests = new Map();
let dialogs = 0;

// What a form would post, but for its hidden values. A change of layout in JSON is no edit.
function contents(form) {
  return JSON.stringify([...new FormData(form)]
    .filter(([name]) => form.elements[name]?.type !== "hidden")
    .map(([name, value]) => [name, value.name ?? value]));
}

function watchEdits(form) {
  const initial = contents(form);
  unsavedTests.set(form, () => Boolean(form.dataset.unsaved) || contents(form) !== initial);
  form.addEventListener("submit", event => queueMicrotask(() => event.defaultPrevented || unsavedTests.delete(form)));
}

function tabs(form) {
  const panels = all(":scope > section", form);
  if (panels.length < 2) return;
  const list = element("div", {className: "tabs"}, {role: "tablist"});
  const buttons = panels.map((panel, at) => {
    const heading = panel.querySelector("h2");
    panel.id = `${form.closest("dialog")?.id ?? ""}panel${at}`;
    const tab = element("button", {type: "button", id: panel.id + "-tab", textContent: heading?.textContent ?? form.dataset.tabs},
      {role: "tab", "aria-controls": panel.id});
    tab.classList.toggle("invalid", Boolean(panel.querySelector("[aria-invalid], .error")));
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-labelledby", tab.id);
    heading?.remove();
    tab.addEventListener("click", () => show(at));
    tab.addEventListener("keydown", ({key}) => {
      const step = {ArrowRight: 1, ArrowLeft: -1}[key] * (document.dir === "rtl" ? -1 : 1);
      if (step) show((at + step + panels.length) % panels.length).focus();
    });
    return tab;
  });

  function show(chosen) {
    panels.forEach((panel, at) => panel.hidden = at !== chosen);
    buttons.forEach((tab, at) => {
      tab.setAttribute("aria-selected", at === chosen);
      tab.tabIndex = at === chosen ? 0 : -1;
    });
    sessionStorage.setItem("tab", form.getAttribute("action") + " " + chosen);
    return buttons[chosen];
  }

  list.append(...buttons);
  panels[0].before(list);
  const [action, last] = (sessionStorage.getItem("tab") ?? "").split(" ");
  const invalid = buttons.findIndex(tab => tab.classList.contains("invalid"));
  show(invalid >= 0 ? invalid : action === form.getAttribute("action") && last < panels.length ? Number(last) : 0);
}

function slugOf(text) {
  return text.toLowerCase().replaceAll("ß", "ss").normalize("NFKD").replace(/\p{M}/gu, "").replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "");
}

// The handlers are on the form, so they also serve the inline rows that are added later.
function linkedControls(form) {
  const others = (attribute, control) => all(`[${attribute}]`, form).filter(each => each.getAttribute(attribute) === control.name);

  function narrow(select) {
    select.dataset.autocomplete = withQuery(select.dataset.autocomplete, "on", new FormData(form).get(select.dataset.depends) ?? "");
  }

  form.addEventListener("input", ({target}) => {
    for (const slug of others("data-slug-of", target)) {
      if (slug.value !== (slug.dataset.filled ?? "")) continue;
      slug.value = slug.dataset.filled = slugOf(target.value).slice(0, slug.maxLength < 0 ? undefined : slug.maxLength).replace(/-$/, "");
    }
  });
  form.addEventListener("focusin", () => all("[data-depends]", form).forEach(narrow));
  form.addEventListener("change", ({target}) => {
    others("data-opens", target).forEach(link => link.remove());
    for (const select of others("data-depends", target)) {
      narrow(select);
      select.value = "";
      select.dispatchEvent(new Event("change", {bubbles: true}));
    }
  });
  form.addEventListener("click", async event => {
    const {addsTo, key} = event.target.dataset;
    if (!addsTo) return;
    event.preventDefault();
    const added = await formInDialog(event.target.href, key);
    if (added) choose(event.target.closest("div").querySelector(".field"), addsTo, added);
  });
}

function choose(field, name, {value, label}) {
  const select = field.querySelector("select");
  if (select) {
    select.add(new Option(label, value, false, true));
    select.dispatchEvent(new Event("change", {bubbles: true}));
  } else if (field.matches("fieldset")) {
    const choice = element("label", {textContent: " " + label});
    choice.prepend(element("input", {type: field.querySelector("input")?.type ?? "checkbox", name, value, checked: true}));
    field.append(choice);
  } else {
    field.querySelector("input").value = value;
  }
}

// Its ids must differ from those of the page beneath.
function prefixIds(root, prefix) {
  for (const part of root.querySelectorAll("*")) {
    for (const name of ["id", "for", "aria-describedby"].filter(each => part.hasAttribute(each))) {
      part.setAttribute(name, part.getAttribute(name).replace(/\S+/g, id => prefix + id));
    }
    if (part.content instanceof DocumentFragment) prefixIds(part.content, prefix);
  }
}

// Shows the form of another page, over a cell if one is given. It resolves to the saved row, or to nothing.
async function formInDialog(url, key, cell) {
  const dialog = element("dialog", {id: `dialog${++dialogs}-`, className: cell ? "cell" : ""});
  const alert = text => element("p", {className: "notice error", textContent: text}, {role: "alert"});
  let saved, form;

  function show(page) {
    const fresh = page.querySelector("form.edit");
    if (!fresh) return form.prepend(alert(page.querySelector("main .card")?.textContent ?? words.unreached));
    unsavedTests.delete(form);
    form = fresh;
    prefixIds(form, dialog.id);
    const title = page.querySelector("h1").textContent, cancel = element("button", {type: "button", textContent: words.cancel});
    cancel.addEventListener("click", () => dialog.close());
    all(".submit > :not(.primary)", form).forEach(button => button.remove());
    form.querySelector(".submit").append(cancel);
    form.addEventListener("submit", submit);
    dialog.setAttribute("aria-label", title);
    dialog.replaceChildren(...(cell ? [] : [element("h2", {textContent: title})]), form);
    enhance();
    if (!dialog.open) dialog.showModal();
    editing(form);
    const first = form.querySelector("[aria-invalid]:not([hidden])") ?? form.querySelector("input:not([type=hidden]), select:not([hidden]), textarea");
    first?.focus();
    if (cell) first?.select?.();
  }

  async function submit(event) {
    event.preventDefault();
    const button = form.querySelector(".primary");
    if (button.ariaDisabled) return;
    button.ariaDisabled = true;
    try {
      const target = withQuery(form.getAttribute("action"), "_popup", key);
      const answer = await fetch(target, {method: "POST", body: new FormData(form), headers: {Accept: "text/html"}});
      if (answer.ok && answer.headers.get("Content-Type").includes("json")) {
        saved = await answer.json();
        dialog.close();
      } else {
        show(parse(await answer.text()));
      }
    } catch {
      form.prepend(alert(words.unreached));
    }
    button.ariaDisabled = null;
  }

  const page = await load(url).catch(() => undefined);
  if (!page) return void (location.href = url);
  document.body.append(dialog);
  show(page);
  if (cell) {
    const {left, top} = cell.getBoundingClientRect(), room = document.documentElement;
    dialog.style.left = `${Math.max(8, Math.min(left, room.clientWidth - dialog.offsetWidth - 8))}px`;
    dialog.style.top = `${Math.max(8, Math.min(top, room.clientHeight - dialog.offsetHeight - 8))}px`;
    dialog.style.maxHeight = `calc(100vh - ${dialog.style.top})`;
  }
  await new Promise(resolve => dialog.addEventListener("close", resolve));
  unsavedTests.delete(form);
  dialog.remove();
  return saved;
}

function editing(form) {
  if (form.dataset.tabs) tabs(form);
  all("textarea[data-json]", form).forEach(jsonEditor);
  form.addEventListener("focusin", ({target}) => target.matches("textarea[data-json]") && jsonEditor(target));
  linkedControls(form);
  watchEdits(form);
}

addEventListener("beforeunload", event => [...unsavedTests.values()].some(test => test()) && event.preventDefault());
document.addEventListener("keydown", ({altKey, shiftKey, key}) => {
  const way = altKey && shiftKey && {ArrowUp: "prev", ArrowDown: "next"}[key];
  if (way) document.querySelector(`#neighbours [rel=${way}]`)?.click();
});
all("form.edit:has([name=_seen])").forEach(editing);
document.querySelector("[aria-invalid]:not([hidden])")?.focus();
