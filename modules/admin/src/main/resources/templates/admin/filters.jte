@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.ListView view
<form class="filters" role="search" action="${view.url()}">
  <div class="search">
    <input id="q" type="search" name="q" value="${view.search()}" maxlength="200" aria-keyshortcuts="/" aria-label="${text("Search")}" placeholder="${text("Search")}">
    <button>${text("Search")}</button>
  </div>
  @if(!view.controls().facets().isEmpty())
    <button type="button" class="toggle" aria-expanded="${view.controls().facets().stream().anyMatch(facet -> !facet.chosen().isEmpty()) ? "true" : "false"}">${text("Filters")}</button>
    <div class="more">
      @for(var facet : view.controls().facets())
        <details class="menu ${facet.chosen().isEmpty() ? "" : "set"}" open="${facet.fields().stream().anyMatch(field -> !field.errors().isEmpty())}">
          <summary class="button">${facet.label()}${facet.chosen().isEmpty() ? "" : ": " + facet.chosen()}</summary>
          <div class="panel">
            @for(var field : facet.fields())
              @if(field.widget() == dev.reinhardt.forms.Widgets.CHECKBOXES)
                <div class="choices" id="${facet.id()}" data-later>${field.html()}</div>
              @else
                ${field.html()}
              @endif
            @endfor
            <button class="primary">${text("Apply")}</button>
          </div>
        </details>
      @endfor
    </div>
  @endif
  @if(!view.order().isEmpty())<input type="hidden" name="o" value="${view.order()}">@endif
  @for(var kept : view.controls().kept().entrySet())@for(var value : kept.getValue())<input type="hidden" name="${kept.getKey()}" value="${value}">@endfor@endfor
  @if(view.narrowed())<a class="button quiet" href="${view.url()}">${text("Clear")}</a>@endif
</form>
