@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@import java.util.Map
@param dev.reinhardt.admin.view.ListView view
!{boolean selectable = !view.actions().isEmpty();}
!{boolean hasButtons = view.rows().stream().anyMatch(row -> !row.buttons().isEmpty());}
<div class="bar">
  @template.admin.filters(view)
  @if(!view.controls().viewsUrl().isEmpty())@template.admin.views(view.controls())@endif
</div>
<div id="dates" data-later>
  @if(!view.summary().dates().isEmpty())
    <nav class="dates" aria-label="${view.summary().dates().getFirst().text()}">
      @for(var link : view.summary().dates())<span>@template.admin.link(link)</span>@endfor
    </nav>
  @endif
</div>
@if(view.rows().isEmpty())
  <p class="card empty">${text(view.narrowed() ? "Nothing matches." : "There is nothing here yet.")}</p>
@else
  <form method="post" action="${view.actionUrl()}" data-selection>
    ${Csrf.field()}
    <input type="hidden" name="background" value="1">
    @if(selectable)
      <div class="actions">
        <select name="action" aria-label="${text("Action")}" required>
          <option value="">${text("With the selected…")}</option>
          @for(var action : view.actions())<option value="${action.value()}">${action.label()}</option>@endfor
        </select>
        <button>${text("Go")}</button>
        <label class="all"><input type="checkbox" name="all" value="true"> <span id="all" data-later>${text("All results ({total})", Map.of("total", view.total()))}</span></label>
      </div>
    @endif
    <div class="table" role="region" aria-label="${text("Results")}" tabindex="0">
      <table data-grid>
        <thead>
          <tr>
            @if(selectable)<td class="tick"><input type="checkbox" data-select-page aria-label="${text("Select this page")}"></td>@endif
            @for(var header : view.headers())
              <th scope="col" class="${header.kind()}" aria-sort="${header.sort()}">@template.admin.link(new dev.reinhardt.admin.view.Link(header.label(), header.url()))</th>
            @endfor
            @if(hasButtons)<td></td>@endif
          </tr>
        </thead>
        <tbody>
          @for(var row : view.rows())
            <tr data-key="${row.key()}">
              @if(selectable)<td class="tick"><input type="checkbox" name="selected" value="${row.key()}" aria-label="${row.label()}"></td>@endif
              <th scope="row"><a href="${row.url()}">${row.cells().getFirst()}</a>@template.admin.pencil(row.editUrls().getFirst(), view.headers().getFirst().label(), row.label())</th>
              @for(int i = 1; i < row.cells().size(); i++)
                <td class="${view.headers().get(i).kind()}">${row.cells().get(i)}@template.admin.pencil(row.editUrls().get(i), view.headers().get(i).label(), row.label())</td>
              @endfor
              @if(hasButtons)
                <td class="buttons">@for(var button : row.buttons())<button class="small" name="row_action" value="${button.value()}" formnovalidate aria-label="${button.label()}: ${row.label()}">${button.label()}</button>@endfor</td>
              @endif
            </tr>
          @endfor
        </tbody>
        @if(!view.summary().totals().isEmpty())
          <tfoot id="totals" data-later>
            <tr>
              @if(selectable)<td></td>@endif
              <th scope="row">${(text("Total") + " " + view.summary().totals().getFirst()).strip()}</th>
              @for(var total : view.summary().totals().subList(1, view.headers().size()))<td class="number">${total}</td>@endfor
              @if(hasButtons)<td></td>@endif
            </tr>
          </tfoot>
        @endif
      </table>
    </div>
  </form>
  <div id="pages" data-later>@template.admin.pager(view.range(), view.previousUrl(), view.nextUrl(), view.summary().pages())</div>
@endif
@template.admin.later(view.summary().later())
