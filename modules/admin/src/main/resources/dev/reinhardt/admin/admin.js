// Conveniences on top of pages that are whole forms and links without them. The admin's scripts are served as one, after that of the forms.

const words = document.body.dataset;
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const parse = markup => new DOMParser().parseFromString(markup, "text/html");

function withQuery(url, name, value) {
  const changed = new URL(url, location.href);
  changed.searchParams.set(name, value);
  return changed;
}

// A redirect means that the session has ended.
async function load(url, options) {
  const answer = await fetch(url, {headers: {Accept: "text/html"}, ...options});
  if (!answer.ok || answer.redirected) throw new Error(answer.statusText);
  return parse(await answer.text());
}

// Replaces the parts that come later with those of another copy of the page. What somebody has ticked or focused there meanwhile is kept.
function takeLaterParts(page) {
  const identity = part => part.value ?? part.getAttribute("href");
  for (const old of all("[id][data-later]")) {
    const fresh = page.getElementById(old.id);
    if (!fresh || fresh.outerHTML === old.outerHTML) continue;
    const ticked = all(":checked", old).map(identity);
    const focused = old.contains(document.activeElement) && identity(document.activeElement);
    all("[type=checkbox]", fresh).forEach(box => box.checked = ticked.includes(box.value));
    old.replaceWith(fresh);
    all("input, a", fresh).find(part => identity(part) === focused)?.focus();
  }
}

async function loadLaterParts() {
  const url = document.getElementById("later")?.dataset.url;
  if (url) takeLaterParts(await load(url));
}

async function followJob() {
  while (["waiting", "running"].includes(document.getElementById("job")?.dataset.state)) {
    await new Promise(resolve => setTimeout(resolve, 700));
    await load(location.href).then(takeLaterParts, () => {});
  }
}

// One menu is open at a time, and it stays inside the window.
function menus() {
  const closeAll = except => all("details.menu[open]").filter(menu => !menu.contains(except)).forEach(menu => menu.open = false);
  document.addEventListener("pointerdown", ({target}) => closeAll(target));
  document.addEventListener("focusin", ({target}) => closeAll(target));
  document.addEventListener("keydown", ({key, target}) => {
    const menu = key === "Escape" && target.closest("details.menu[open]");
    if (!menu) return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
  document.addEventListener("toggle", ({target}) => {
    if (target.matches("details.menu[open]")) keepInside(target.querySelector(".panel"));
  }, true);
}

function keepInside(panel) {
  panel.style.translate = "";
  const {left, right} = panel.getBoundingClientRect(), margin = 8;
  panel.style.translate = `${Math.max(margin - left, Math.min(0, document.documentElement.clientWidth - margin - right))}px`;
}

function themeSwitch(select) {
  select.hidden = false;
  select.addEventListener("change", () => {
    document.documentElement.dataset.theme = select.value;
    document.cookie = `admin_theme=${select.value}; path=/; max-age=31536000; samesite=lax`;
  });
}

menus();
all("[data-theme-switch]").forEach(themeSwitch);
all("button.toggle").forEach(button => button.addEventListener("click", () =>
  button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") === "false")));
document.addEventListener("keydown", event => {
  const search = document.getElementById("q");
  if (event.key === "/" && search && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    search.focus();
  }
});
loadLaterParts().catch(() => {});
followJob();
