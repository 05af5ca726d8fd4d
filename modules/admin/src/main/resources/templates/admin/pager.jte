@import static dev.reinhardt.i18n.I18n.text
@param String range
@param String previousUrl
@param String nextUrl
<nav class="pager" aria-label="${text("Pages")}">
  <span>${range}</span>
  @if(!previousUrl.isEmpty())<a class="button" rel="prev" href="${previousUrl}">${text("Previous")}</a>@endif
  @if(!nextUrl.isEmpty())<a class="button" rel="next" href="${nextUrl}">${text("Next")}</a>@endif
</nav>
