@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@import java.util.Map
@param dev.reinhardt.admin.view.ListView view
<form class="filters" role="search" action="${view.url()}">
  <div class="field search">
    <label for="q">${text("Search")}</label>
    <input id="q" type="search" name="q" value="${view.search()}" maxlength="200" aria-keyshortcuts="/">
  </div>
  @if(!view.filters().isEmpty())
    <button type="button" class="toggle" aria-expanded="${view.filters().stream().anyMatch(filter -> !filter.value().isEmpty()) ? "true" : "false"}">${text("Filters")}</button>
    <div class="more">@for(var filter : view.filters())${filter.html()}@endfor</div>
  @endif
  @if(!view.order().isEmpty())<input type="hidden" name="o" value="${view.order()}">@endif
  <button>${text("Apply")}</button>
  @if(view.narrowed())<a class="button quiet" href="${view.url()}">${text("Clear")}</a>@endif
</form>
@if(view.rows().isEmpty())
  <p class="card empty">${text(view.narrowed() ? "Nothing matches." : "There is nothing here yet.")}</p>
@else
  <form method="post" action="${view.actionUrl()}" data-selection>
    ${Csrf.field()}
    @if(!view.actions().isEmpty())
      <div class="actions">
        <select name="action" aria-label="${text("Action")}" required>
          <option value="">${text("With the selected…")}</option>
          @for(var action : view.actions())<option value="${action.value()}">${action.label()}</option>@endfor
        </select>
        <button>${text("Go")}</button>
        <label class="all"><input type="checkbox" name="all" value="true"> ${text("All results ({total})", Map.of("total", view.total()))}</label>
      </div>
    @endif
    <div class="table" role="region" aria-label="${text("Results")}" tabindex="0">
      <table>
        <thead>
          <tr>
            @if(!view.actions().isEmpty())<td class="tick"><input type="checkbox" data-select-page aria-label="${text("Select this page")}"></td>@endif
            @for(var header : view.headers())
              <th scope="col" class="${header.kind()}" aria-sort="${header.sort()}">@template.admin.link(new dev.reinhardt.admin.view.Link(header.label(), header.url()))</th>
            @endfor
          </tr>
        </thead>
        <tbody>
          @for(var row : view.rows())
            <tr>
              @if(!view.actions().isEmpty())<td class="tick"><input type="checkbox" name="selected" value="${row.key()}" aria-label="${row.label()}"></td>@endif
              <th scope="row"><a href="${row.url()}">${row.cells().getFirst()}</a></th>
              @for(int i = 1; i < row.cells().size(); i++)<td class="${view.headers().get(i).kind()}">${row.cells().get(i)}</td>@endfor
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  </form>
  @template.admin.pager(view.range(), view.previousUrl(), view.nextUrl())
@endif
