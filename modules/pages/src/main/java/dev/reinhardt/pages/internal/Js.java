package dev.reinhardt.pages.internal;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** All the JavaScript that a client has. */
final class Js {
    /** A listener. */
    @JSFunctor
    interface Listener extends JSObject {
        void accept(JSObject event);
    }

    /** Takes a number and a text. */
    @JSFunctor
    interface Callback extends JSObject {
        void accept(int status, String text);
    }

    private Js() {}

    @JSBody(
            params = "name",
            script =
                    "return name === '#text' ? document.createTextNode('') : name === '#comment' ? document.createComment('') : document.createElement(name);")
    static native JSObject create(String name);

    @JSBody(params = "node", script = "return node.nodeName.toLowerCase();")
    static native String name(JSObject node);

    @JSBody(
            params = {"object", "name"},
            script = "return object[name];")
    static native @Nullable JSObject object(JSObject object, String name);

    @JSBody(
            params = {"object", "name"},
            script = "return object[name] == null ? '' : '' + object[name];")
    static native String text(JSObject object, String name);

    @JSBody(
            params = {"node", "text"},
            script = "node.data = text;")
    static native void setText(JSObject node, String text);

    @JSBody(
            params = {"one", "other"},
            script = "return one === other;")
    static native boolean same(JSObject one, JSObject other);

    @JSBody(
            params = {"parent", "child", "before"},
            script = "parent.insertBefore(child, before);")
    static native void insert(JSObject parent, JSObject child, @Nullable JSObject before);

    @JSBody(params = "node", script = "node.remove();")
    static native void remove(JSObject node);

    @JSBody(
            params = {"node", "name"},
            script = "return node.getAttribute(name);")
    static native String attribute(JSObject node, String name);

    @JSBody(
            params = {"node", "name", "value"},
            script =
                    "if (value === null) { node.removeAttribute(name); } else if (node.getAttribute(name) !== value) { node.setAttribute(name, value); }")
    static native void setAttribute(JSObject node, String name, @Nullable String value);

    @JSBody(params = "node", script = "return node.type === 'checkbox' ? '' + node.checked : node.value;")
    static native String value(JSObject node);

    @JSBody(
            params = {"node", "value"},
            script = "if (node.type === 'checkbox') { node.checked = value === 'true'; } else { node.value = value; }")
    static native void setValue(JSObject node, String value);

    @JSBody(
            params = {"target", "type", "listener"},
            script = "target.addEventListener(type, listener);")
    static native void listen(JSObject target, String type, Listener listener);

    @JSBody(params = "event", script = "return !!(event.shiftKey || event.ctrlKey || event.altKey || event.metaKey);")
    static native boolean hasModifier(JSObject event);

    @JSBody(params = "event", script = "event.preventDefault();")
    static native void preventDefault(JSObject event);

    @JSBody(
            params = "listener",
            script = "document.querySelectorAll('[data-island]').forEach(function(node) { listener(node); });")
    static native void eachIsland(Listener listener);

    @JSBody(params = "listener", script = "window.addEventListener('popstate', listener);")
    static native void onHistory(Listener listener);

    @JSBody(script = "return location.pathname + location.search;")
    static native String location();

    /** The event tells every island of the page. */
    @JSBody(
            params = "url",
            script =
                    "if (url !== location.pathname + location.search) { history.pushState(null, '', url); } window.dispatchEvent(new PopStateEvent('popstate')); window.scrollTo(0, 0);")
    static native void navigate(String url);

    @JSBody(params = "title", script = "if (document.title !== title) { document.title = title; }")
    static native void setTitle(String title);

    @JSBody(
            params = {"url", "token", "body", "reply"},
            script = "fetch(url, {method: 'POST', body: body, signal: AbortSignal.timeout(60000),"
                    + " headers: {'Content-Type': 'application/json', 'Accept': 'application/json', 'X-CSRF-Token': window.reinhardtToken || token}})"
                    + ".then(function(answer) { window.reinhardtToken = answer.headers.get('X-CSRF-Token') || window.reinhardtToken; return answer.text().then(function(text) { return [answer.status, text]; }); })"
                    + ".then(function(answer) { reply(answer[0], answer[1]); }, function() { reply(0, ''); });")
    static native void post(String url, String token, String body, Callback reply);

    @JSBody(script = "return !!window.reinhardtLive;")
    static native boolean hasLive();

    /** Gives the function that stops it. */
    @JSBody(
            params = {"stream", "name", "json", "reply"},
            script =
                    "return window.reinhardtLive.follow(stream, {'function': name, 'arguments': json}, function(status, body) { reply(status, body); });")
    static native JSObject follow(String stream, String name, String json, Callback reply);

    @JSBody(params = "action", script = "action();")
    static native void run(JSObject action);

    @JSBody(params = "url", script = "return new EventSource(url);")
    static native JSObject openEvents(String url);

    @JSBody(params = "events", script = "events.close();")
    static native void closeEvents(JSObject events);

    @JSBody(
            params = {"millis", "listener"},
            script = "return setInterval(function() { listener(window); }, millis);")
    static native int repeat(int millis, Listener listener);

    @JSBody(params = "timer", script = "clearInterval(timer);")
    static native void stopRepeating(int timer);

    @JSBody(params = "message", script = "console.error(message);")
    static native void report(String message);
}
