// Conveniences on top of pages that are whole forms and links without them.
"use strict";

const words = document.body.dataset;

function element(tag, properties, attributes = {}) {
  const made = Object.assign(document.createElement(tag), properties);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  return made;
}

// The list stays in the form, hidden, and is still what gets posted.
function autocomplete(select) {
  const id = select.id;
  const chips = element("span", {className: "chips"});
  const list = element("ul", {id: id + "_options", hidden: true, tabIndex: -1}, {role: "listbox", "aria-label": select.labels[0].textContent});
  const status = element("span", {className: "help"}, {role: "status"});
  const input = element("input", {id, autocomplete: "off", placeholder: words.search},
    {role: "combobox", "aria-autocomplete": "list", "aria-expanded": "false", "aria-controls": list.id});
  ["aria-describedby", "aria-invalid"].filter(name => select.hasAttribute(name))
    .forEach(name => input.setAttribute(name, select.getAttribute(name)));
  const box = element("div", {className: "autocomplete"});
  box.append(chips, input, list, status);
  select.removeAttribute("id");
  select.hidden = true;
  select.after(box);
  let active = -1, timer, search;

  function showChosen() {
    chips.replaceChildren(...[...select.selectedOptions].filter(option => option.value).map(option => {
      const chip = element("button", {type: "button", textContent: option.text}, {"aria-label": words.remove + ": " + option.text});
      chip.addEventListener("click", () => {
        option.remove();
        showChosen();
        input.focus();
      });
      return chip;
    }));
  }

  function activate(index) {
    active = index;
    [...list.children].forEach((item, at) => item.setAttribute("aria-selected", at === index));
    input.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
    list.children[index]?.scrollIntoView({block: "nearest"});
  }

  function offer(choices) {
    list.replaceChildren(...choices.map((choice, at) => {
      const item = element("li", {id: list.id + at, textContent: choice.label}, {role: "option"});
      item.addEventListener("click", () => {
        [...select.options].filter(option => option.value && (!select.multiple || option.value === choice.value))
          .forEach(option => option.remove());
        select.add(new Option(choice.label, choice.value, false, true));
        input.value = "";
        showChosen();
        close();
      });
      return item;
    }));
    list.hidden = !choices.length;
    input.setAttribute("aria-expanded", !list.hidden);
    activate(choices.length ? 0 : -1);
  }

  function close() {
    clearTimeout(timer);
    search?.abort();
    status.textContent = "";
    offer([]);
  }

  async function find() {
    search?.abort();
    search = new AbortController();
    try {
      const url = new URL(select.dataset.autocomplete, location.href);
      url.searchParams.set("q", input.value);
      const reply = await fetch(url, {signal: search.signal});
      const choices = await reply.json();
      offer(choices);
      status.textContent = choices.length ? "" : words.nothing;
    } catch (error) {
      if (error.name !== "AbortError") status.textContent = words.failed;
    }
  }

  input.addEventListener("input", () => {
    close();
    timer = setTimeout(find, 150);
  });
  input.addEventListener("click", find);
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", event => event.preventDefault());
  input.addEventListener("keydown", event => {
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (step && list.hidden) find();
    else if (step) activate((active + step + list.children.length) % list.children.length);
    else if (event.key === "Enter" && (input.value || !list.hidden)) list.children[active]?.click();
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  showChosen();
}

function inline(section) {
  const add = section.querySelector("[data-add]"), count = section.querySelector("[data-count]");
  if (!add) return;
  // After Back, a browser may restore the count and not the rows.
  const update = () => {
    count.value = section.querySelectorAll(".inline-row").length;
    add.hidden = Number(count.value) >= Number(section.dataset.inline);
  };
  add.addEventListener("click", () => {
    const template = section.querySelector("template");
    const row = template.content.firstElementChild.cloneNode(true);
    for (const part of row.querySelectorAll("*")) {
      for (const attribute of part.attributes) attribute.value = attribute.value.replaceAll("__n__", count.value);
    }
    template.before(row);
    row.querySelectorAll("select[data-autocomplete]").forEach(autocomplete);
    row.querySelector("input:not([type=hidden]), select:not([hidden]), textarea")?.focus();
    update();
  });
  update();
}

function selection(form) {
  const page = form.querySelector("[data-select-page]"), all = form.querySelector("[name=all]");
  const boxes = [...form.querySelectorAll("[name=selected]")];
  form.addEventListener("change", ({target}) => {
    if (target === page || target === all) boxes.forEach(box => box.checked = target.checked);
    const ticked = boxes.filter(box => box.checked).length;
    page.checked = ticked === boxes.length;
    page.indeterminate = ticked > 0 && !page.checked;
    all.checked &&= page.checked;
  });
}

document.querySelectorAll("select[data-autocomplete]").forEach(autocomplete);
document.querySelectorAll("[data-inline]").forEach(inline);
document.querySelectorAll("[data-selection]:has([name=all])").forEach(selection);
document.querySelectorAll("button.toggle").forEach(button => button.addEventListener("click", () =>
  button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") === "false")));
document.querySelector("[aria-invalid]:not([hidden])")?.focus();
document.addEventListener("keydown", event => {
  const search = document.getElementById("q");
  if (event.key === "/" && search && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    search.focus();
  }
});
