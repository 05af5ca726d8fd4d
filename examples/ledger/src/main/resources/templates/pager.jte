@param dev.reinhardt.db.query.ResultPage<?> page
@param String query
<nav class="tools" aria-label="Pages">
  @if(page.hasPrevious())<a href="?${query}page=${page.number() - 1}">Previous</a>@endif
  @if(page.hasNext())<a href="?${query}page=${page.number() + 1}">Next</a>@endif
</nav>
