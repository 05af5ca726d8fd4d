@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.i18n.Localization
@import dev.reinhardt.middleware.security.Csrf
@param dev.reinhardt.admin.view.Frame frame
@param gg.jte.Content content
<!doctype html>
<html lang="${Localization.current().language().toLanguageTag()}" dir="${Localization.current().direction()}" data-theme="${frame.theme()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>${frame.title()} · ${frame.site()}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${frame.styleUrl()}">
  <script src="${frame.scriptUrl()}" defer></script>
</head>
<body class="${frame.user().isEmpty() ? "entrance" : "inside"}" data-remove="${text("Remove")}" data-nothing="${text("Nothing matches")}" data-failed="${text("The search failed")}" data-search="${text("Type to search")}"
      data-cancel="${text("Cancel")}" data-unreached="${text("The server could not be reached. Try again.")}" data-format="${text("Format")}" data-invalid-json="${text("This is not valid JSON, at line {line}.", java.util.Map.of("line", "#"))}">
@if(!frame.user().isEmpty())
  <a class="skip" href="#main">${text("Skip to the content")}</a>
  <header class="side">
    <a class="brand" href="${frame.root()}">@if(!frame.logoUrl().isEmpty())<img src="${frame.logoUrl()}" alt="">@endif${frame.site()}</a>
    <button type="button" class="toggle" aria-expanded="false" aria-controls="menu">${text("Menu")}</button>
    <div id="menu">
      <a class="finder" href="${frame.root()}_search/" aria-keyshortcuts="Control+K Meta+K" data-finder>${text("Search everything")}</a>
      <nav aria-label="${text("Menu")}">
        @for(var menu : frame.menus())
          <p>${menu.title()}</p>
          <ul>
            @for(var entry : menu.entries())
              <li><a href="${entry.url().isEmpty() ? entry.addUrl() : entry.url()}" aria-current="${entry.current() ? "true" : "false"}">${entry.text()}</a></li>
            @endfor
          </ul>
        @endfor
      </nav>
      <form class="account" method="post" action="${frame.root()}logout/">
        ${Csrf.field()}
        <strong>${frame.user()}</strong>
        !{var overview = dev.reinhardt.auth.internal.AccountLink.overview();}
        @if(overview.isPresent())<a href="${overview.get().url()}">${overview.get().text()}</a>
        @elseif(!frame.passwordUrl().isEmpty())<a href="${frame.passwordUrl()}">${text("Password")}</a>@endif
        <button class="link">${text("Log out")}</button>
        <select aria-label="${text("Theme")}" data-theme-switch hidden>
          <option value="system">${text("System theme")}</option>
          <option value="light" selected="${frame.theme().equals("light")}">${text("Light")}</option>
          <option value="dark" selected="${frame.theme().equals("dark")}">${text("Dark")}</option>
        </select>
      </form>
    </div>
  </header>
@endif
<main id="main">
  @if(frame.user().isEmpty())
    <p class="brand">@if(!frame.logoUrl().isEmpty())<img src="${frame.logoUrl()}" alt="">@endif${frame.site()}</p>
  @elseif(!frame.trail().isEmpty())
    <nav class="trail" aria-label="${text("You are here")}">
      @for(var link : frame.trail())<span>@template.admin.link(link)</span>@endfor
    </nav>
  @endif
  <div class="heading">
    <h1>${frame.title()}</h1>
    <div class="tools">
      !{var exports = frame.tools().stream().filter(tool -> tool.url().matches("[^?]*/export(/|\\.\\w+)(\\?.*)?")).toList();}
      @if(!exports.isEmpty())
        <details class="menu">
          <summary class="button">${text("Export")}</summary>
          <div class="panel links">@for(var tool : exports)<a href="${tool.url()}">${tool.text()}</a>@endfor</div>
        </details>
      @endif
      @for(var tool : frame.tools())
        @if(!exports.contains(tool))<a class="button ${tool.url().endsWith("/add/") ? "primary" : ""}" href="${tool.url()}">${tool.text()}</a>@endif
      @endfor
    </div>
  </div>
  @for(var message : frame.messages())
    <p class="notice ${message.tags()}" role="status">${message.html()}</p>
  @endfor
  ${content}
</main>
</body>
</html>
