@import static dev.reinhardt.i18n.I18n.text
@param String range
@param String previousUrl
@param String nextUrl
@param java.util.List<dev.reinhardt.admin.view.Link> pages = java.util.List.of()
<nav class="pager" aria-label="${text("Pages")}">
  <span>${range}</span>
  @if(!previousUrl.isEmpty())<a class="button" rel="prev" href="${previousUrl}">${text("Previous")}</a>@endif
  @if(!pages.isEmpty())
    <ol>
      @for(var page : pages)
        @if(!page.url().isEmpty())
          <li><a href="${page.url()}">${page.text()}</a></li>
        @else
          <li aria-current="${page.text().equals("…") ? "false" : "page"}">${page.text()}</li>
        @endif
      @endfor
    </ol>
  @endif
  @if(!nextUrl.isEmpty())<a class="button" rel="next" href="${nextUrl}">${text("Next")}</a>@endif
</nav>
