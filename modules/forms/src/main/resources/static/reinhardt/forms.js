// Conveniences on top of forms that are whole without them: autocomplete, direct uploads, and rows that are added, removed and moved in place.
"use strict";

function element(tag, properties, attributes = {}) {
  const made = Object.assign(document.createElement(tag), properties);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  return made;
}

// The list stays in the form, hidden, and is still what gets posted.
function autocomplete(select) {
  const id = select.id, words = {...document.body.dataset, ...select.dataset};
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
  select.required = false; // A browser cannot point at a hidden control.
  select.parentElement.querySelector(":scope > .search")?.remove();
  select.after(box);
  let active = -1, timer, search;
  const changed = () => select.dispatchEvent(new Event("change", {bubbles: true}));
  select.addEventListener("change", showChosen);

  function showChosen() {
    chips.replaceChildren(...[...select.selectedOptions].filter(option => option.value).map(option => {
      const chip = element("button", {type: "button", textContent: option.text}, {"aria-label": words.remove + ": " + option.text});
      chip.addEventListener("click", () => {
        option.remove();
        changed();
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
        changed();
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
      const fromPage = url.searchParams.has("_suggest");
      url.searchParams.set(fromPage ? "_q" : "q", input.value);
      const text = await (await fetch(url, {signal: search.signal})).text();
      const choices = JSON.parse(fromPage ? text.match(/<input name="_suggestions"[^>]*>/).map(valueOf)[0] : text);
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

function valueOf(markup) {
  return element("template", {innerHTML: markup}).content.firstChild.value;
}

function inline(section) {
  const own = selector => [...section.querySelectorAll(selector)].filter(part => part.closest("[data-inline]") === section);
  const [add] = own("[data-add]"), [count] = own("[data-count]"), [template] = own("template");
  const shown = () => own(".inline-row").filter(row => !row.hidden);
  let rearranged = false;

  // Stored positions stay as they are until a row is moved or added. Then the rows trade them, so those of other pages keep their places.
  const isPlaced = input => input.form.dataset.unsaved || input.closest(".inline-row").querySelector(":scope > [name$=_key]");
  const positions = own("[data-order] input").filter(isPlaced).map(input => Number(input.value)).sort((one, other) => one - other);

  function position(at) {
    if (new Set(positions).size < positions.length) return Number(section.dataset.firstPosition) + at;
    return positions[at] ?? Math.max(section.dataset.nextPosition, ...positions.map(taken => taken + 1)) + at - positions.length;
  }

  // After Back, a browser may restore the count and not the rows.
  function update() {
    count.value = own(".inline-row").length;
    if (add) add.hidden = shown().length >= Number(section.dataset.inline);
    const inputs = own("[data-order] input");
    if (!("nextPosition" in section.dataset)) inputs.forEach((input, at) => input.value = at + 1);
    else if (rearranged || inputs.length > positions.length) inputs.forEach((input, at) => input.value = position(at));
  }

  function button(word, action) {
    const made = element("button", {type: "button", textContent: section.dataset[word]});
    made.addEventListener("click", () => {
      action();
      rearranged = true;
      update();
      (made.checkVisibility() ? made : add)?.focus();
    });
    return made;
  }

  // A removed row stays in the form with its box ticked, so the numbers of the others hold.
  function addButtons(row) {
    const order = row.querySelector(":scope > [data-order]"), removal = row.querySelector(":scope > [data-removal]");
    const neighbour = step => shown()[shown().indexOf(row) + step];
    const tools = element("div", {className: "row-tools"});
    if (order) tools.append(button("up", () => neighbour(-1)?.before(row)), button("down", () => neighbour(1)?.after(row)));
    if (removal && !removal.querySelector("input").checked) {
      removal.hidden = true;
      tools.append(button("remove", () => {
        row.hidden = removal.querySelector("input").checked = true;
        row.querySelectorAll("input:invalid").forEach(input => input.disabled = true);
      }));
    }
    if (order) order.hidden = true;
    row.hidden = Boolean(removal?.querySelector(":checked")) && !row.querySelector(":scope > [name$=_key]");
    if (tools.firstChild) row.append(tools);
  }

  function renumber(root) {
    for (const part of root.querySelectorAll("*")) {
      for (const attribute of part.attributes) attribute.value = attribute.value.replaceAll(template.dataset.number ?? "__n__", count.value);
      if (part.content instanceof DocumentFragment) renumber(part.content);
    }
  }

  add?.addEventListener("click", event => {
    event.preventDefault();
    const row = template.content.firstElementChild.cloneNode(true);
    renumber(row);
    template.before(row);
    addButtons(row);
    enhance();
    row.querySelector("input:not([type=hidden]), select:not([hidden]), textarea")?.focus();
    update();
  });
  own(".inline-row").forEach(addButtons);
  update();
}

// Once the file is in the storage, the form posts a ticket in its place. If that fails, the file goes with the form as usual.
function direct(input) {
  const bar = element("progress", {hidden: true}, {"aria-label": input.labels[0]?.textContent ?? ""});
  const status = element("span", {className: "help"}, {role: "status"});
  input.after(bar, status);
  let ticket, sending;
  const put = (target, file, signal) => new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", target.url);
    Object.entries(target.headers).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.upload.addEventListener("progress", event => Object.assign(bar, {max: event.total, value: event.loaded}));
    request.addEventListener("loadend", () => request.status >= 200 && request.status < 300 ? resolve() : reject());
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
  input.addEventListener("change", async () => {
    sending?.abort();
    const {signal} = sending = new AbortController(), [file] = input.files;
    ticket = undefined;
    status.textContent = "";
    bar.removeAttribute("value");
    bar.hidden = !file;
    input.setCustomValidity(file ? input.dataset.waiting : "");
    if (!file) return;
    let refusal = "";
    try {
      const query = new URLSearchParams({filename: file.name, size: file.size});
      const reply = await fetch(`${input.dataset.direct}&${query}`, {method: "POST", headers: {Accept: "application/json"}, signal});
      const target = await reply.json();
      if (reply.ok) await put(target, file, signal);
      ticket = target.ticket;
      refusal = reply.status === 400 && target.errors?.[0]?.message || "";
    } catch {
      if (signal.aborted) return;
    }
    Object.assign(bar, {max: 1, value: 1, hidden: !ticket});
    input.setCustomValidity(status.textContent = refusal);
  });
  input.form?.addEventListener("reset", () => {
    sending?.abort();
    ticket = undefined;
    bar.hidden = true;
    input.setCustomValidity(status.textContent = "");
  });
  input.form?.addEventListener("formdata", ({formData}) => {
    if (!ticket || !formData.has(input.name)) return;
    formData.delete(input.name);
    formData.set(input.name + "-ticket", ticket);
  });
}

function enhance() {
  for (const part of document.querySelectorAll(":is(select[data-autocomplete], [data-inline], [data-direct]):not([data-enhanced])")) {
    part.dataset.enhanced = "";
    (part.matches("select") ? autocomplete : part.matches("input") ? direct : inline)(part);
  }
}

enhance();
new MutationObserver(enhance).observe(document.documentElement, {childList: true, subtree: true});
