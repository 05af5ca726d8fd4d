// Keeps all the live parts of a page up to date over one connection: fragments of templates, and the resources of components.
window.reinhardtLive ??= (() => {
  const LONGEST_SILENCE = 45000;
  const LONGEST_PAUSE = 15000;
  const STEADY = 5000;
  const parts = new Set();
  const pages = new Map();
  let connection, timer, failures = 0;

  // The server sends each part's present state first, so nothing is lost between two connections.
  function reopen(pause = 0) {
    connection?.abort();
    connection = undefined;
    clearTimeout(timer);
    // A hidden tab holds no connection, since a browser has only six for each site.
    if (parts.size && !document.hidden) timer = setTimeout(open, pause);
  }

  async function open() {
    const own = connection = new AbortController();
    const asked = [...parts];
    const began = Date.now();
    const alive = () => {
      clearTimeout(timer);
      timer = setTimeout(reopen, LONGEST_SILENCE);
    };
    try {
      alive();
      const answer = await fetch(asked[0].stream, {
        method: "POST",
        headers: {"Content-Type": "application/json", "Accept": "text/event-stream, application/json"},
        body: JSON.stringify({parts: asked.map(part => part.wish)}),
        signal: own.signal,
      });
      if (answer.ok) {
        await read(answer, alive, update => deliver(asked[update.part], update));
      } else if (answer.status < 500 && answer.status !== 429 && answer.status !== 408) {
        const body = await answer.text();
        asked.forEach(part => deliver(part, {status: answer.status, body, last: true}));
      }
    } catch {
      // The server is out of reach, or the connection was replaced.
    }
    if (Date.now() - began > STEADY) failures = 0;
    if (connection === own) reopen(Math.min(LONGEST_PAUSE, 250 * 2 ** failures++) * (1 + Math.random()));
  }

  async function read(answer, alive, take) {
    const reader = answer.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk; !(chunk = await reader.read()).done;) {
      alive();
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop();
      lines.filter(line => line.startsWith("data: ")).forEach(line => take(JSON.parse(line.slice(6))));
    }
  }

  function deliver(part, {status, body, last}) {
    if (!parts.has(part)) return;
    if (last) parts.delete(part);
    try {
      part.reply(status, body, last);
    } catch (error) {
      reportError(error);
    }
  }

  // Gives what stops it.
  function follow(stream, wish, reply) {
    const part = {stream, wish, reply};
    parts.add(part);
    reopen();
    return () => parts.delete(part) && reopen();
  }

  const fragments = () => [...document.querySelectorAll("[data-live-url]")];

  // What the visitor may no longer see is taken away. A failure of the server leaves the page as it is.
  function show(url, status, body, last) {
    if (status >= 500 || status === 429) return;
    const printed = status === 200 ? JSON.parse(body) : {};
    for (const element of fragments().filter(each => each.dataset.liveUrl === url)) {
      // A page that does not print it from the start, such as one that only posted for it, cannot keep it up to date.
      const foreign = element.dataset.liveState !== "open" && !Object.hasOwn(printed, element.id) && ![302, 401, 403].includes(status);
      if (foreign) {
        element.removeAttribute("data-live-url");
        continue;
      }
      const [digest, markup] = Object.hasOwn(printed, element.id) ? printed[element.id] : ["", ""];
      if (element.isConnected && digest !== element.dataset.liveDigest) {
        element.dataset.liveDigest = digest;
        if (window.htmx) htmx.swap(element, markup, {swapStyle: "innerHTML", swapDelay: 0, settleDelay: 20});
        else element.innerHTML = markup;
      }
      element.dataset.liveState = last ? "ended" : "open";
      if (last) element.dispatchEvent(new CustomEvent("live:ended", {bubbles: true, detail: {status}}));
    }
  }

  // A fragment that something else has put on the page may be older than what the stream has sent, so its page is asked anew.
  function scan() {
    const all = fragments();
    const urls = new Set(all.map(element => element.dataset.liveUrl));
    const fresh = all.filter(element => !element.dataset.liveState);
    for (const [url, stop] of pages) {
      if (!urls.has(url) || fresh.some(element => element.dataset.liveUrl === url)) {
        stop();
        pages.delete(url);
      }
    }
    for (const {dataset} of fresh) {
      const url = dataset.liveUrl;
      dataset.liveState = "opening";
      if (!pages.has(url)) pages.set(url, follow(dataset.liveStream, {url}, (...update) => show(url, ...update)));
    }
  }

  new MutationObserver(scan).observe(document.documentElement, {childList: true, subtree: true});
  document.addEventListener("visibilitychange", () => reopen());
  addEventListener("online", () => reopen());
  scan();
  return {follow};
})();
