// An editor for JSON: colours, indentation, and the line of a mistake. It works on tokens, since parsing would round long numbers.

const JSON_TOKEN = /"(?:[^"\\\n]|\\.)*"?|[-\d][\d.eE+-]*|[a-z]+|\s+|[^]/g;
const LONGEST_COLOURED = 50000;

const jsonTokens = text => text.match(JSON_TOKEN) ?? [];
const compactJson = text => jsonTokens(text).filter(token => token.trim());

function formatJson(text) {
  const tokens = compactJson(text), opens = token => token === "{" || token === "[", closes = token => token === "}" || token === "]";
  let depth = 0;
  const line = () => "\n" + "  ".repeat(Math.max(0, depth));
  return tokens.map((token, at) => {
    if (opens(token)) return closes(tokens[at + 1]) ? token : (depth++, token + line());
    if (closes(token)) return opens(tokens[at - 1]) ? token : (depth--, line() + token);
    return token === "," ? token + line() : token === ":" ? ": " : token;
  }).join("");
}

// The line on which it goes wrong, or 0. Browsers word their errors in several ways, and some name no place.
function jsonMistake(text) {
  try {
    if (text.trim()) JSON.parse(text);
    return 0;
  } catch ({message}) {
    const near = message.match(/"([^]*)"(?:\.\.\.)? is not valid JSON/)?.[1], token = message.match(/token '(.)'/)?.[1];
    const at = message.match(/position (\d+)/)?.[1] ?? (near && token ? text.indexOf(near) + Math.max(0, near.indexOf(token, Math.min(10, near.lastIndexOf(token)))) : text.length);
    return Number(message.match(/line (\d+)/)?.[1] ?? text.slice(0, at).split("\n").length);
  }
}

function jsonEditor(area) {
  if (area.closest(".json")) return;
  const original = area.value, focused = document.activeElement === area;
  const colours = element("pre", {}, {"aria-hidden": "true"});
  const status = element("span", {className: "errors"}, {role: "status"});
  const format = element("button", {type: "button", className: "small", textContent: words.format});
  const box = element("div", {className: "json", dir: "ltr"}), tools = element("div", {className: "tools json-tools"});
  area.replaceWith(box, tools);
  box.append(colours, area);
  tools.append(format, status);
  area.spellcheck = false;

  function kindOf(token, next) {
    return token[0] === '"' ? next === ":" ? "key" : "text" : /^[-\d]/.test(token) ? "figure" : /^(true|false|null)$/.test(token) ? "word" : "";
  }

  function update() {
    const tokens = area.value.length > LONGEST_COLOURED ? [area.value] : jsonTokens(area.value), line = jsonMistake(area.value);
    colours.replaceChildren(...tokens.map((token, at) => element("span", {textContent: token, className: kindOf(token, tokens[at + 1])})), "\n");
    status.textContent = line ? words.invalidJson.replace("#", line) : "";
    format.disabled = line > 0;
  }

  function tidy() {
    if (!jsonMistake(area.value)) area.value = formatJson(area.value);
    update();
  }

  area.addEventListener("input", update);
  area.addEventListener("keydown", event => {
    if (event.key !== "Enter" || event.isComposing) return;
    const before = area.value.slice(0, area.selectionStart), indent = before.match(/(?:^|\n)( *)[^\n]*$/)[1];
    // Unlike setting the value, this can be undone.
    if (document.execCommand("insertText", false, "\n" + indent + (/[[{] *$/.test(before) ? "  " : ""))) event.preventDefault();
  });
  format.addEventListener("click", tidy);
  area.form.addEventListener("formdata", ({formData}) => {
    if (formData.has(area.name) && compactJson(area.value).join(" ") === compactJson(original).join(" ")) formData.set(area.name, original);
  });
  tidy();
  if (focused) area.focus();
}
