@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@param dev.reinhardt.admin.view.FormView view
!{var around = view.around();}
<div class="row-bar">
  @if(!around.buttons().isEmpty())
    <form class="tools" method="post" action="${around.actionUrl()}">
      ${Csrf.field()}
      <input type="hidden" name="_row_page" value="1">
      @for(var button : around.buttons())<button class="small" name="row_action" value="${button.value()}">${button.label()}</button>@endfor
    </form>
  @endif
  <div class="tools" id="neighbours" data-later>
    @if(!around.previousUrl().isEmpty())<a class="button small" rel="prev" href="${around.previousUrl()}" aria-keyshortcuts="Alt+Shift+ArrowUp">${text("Previous")}</a>@endif
    @if(!around.nextUrl().isEmpty())<a class="button small" rel="next" href="${around.nextUrl()}" aria-keyshortcuts="Alt+Shift+ArrowDown">${text("Next")}</a>@endif
  </div>
</div>
<div class="row-page">
<form class="edit ${view.editable() ? "" : "viewing"}" method="post" action="${view.action()}" enctype="multipart/form-data" novalidate data-tabs="${around.tabs() ? text("Details") : ""}" data-unsaved="${view.alerts().isEmpty() ? "" : "true"}">
  ${Csrf.field()}
  ${view.row().hidden()}
  @for(var alert : view.alerts())<p class="notice error" role="alert">${alert}</p>@endfor
  @for(var error : view.row().errors())<p class="notice error" role="alert">${error}</p>@endfor
  @for(var group : view.row().groups())
    <section class="card fields">
      @if(!group.title().isEmpty())<h2>${group.title()}</h2>@endif
      @for(var field : group.fields())${field}@endfor
    </section>
  @endfor
  @for(var inline : view.inlines())
    <section class="card" data-inline="${inline.maxRows()}" data-first-position="${inline.firstPosition()}" data-next-position="${inline.nextPosition()}" data-up="${text("Move up")}" data-down="${text("Move down")}">
      <h2>${inline.title()}</h2>
      <input type="hidden" name="${inline.name()}-count" value="${inline.rows().size()}" data-count autocomplete="off">
      @for(var row : inline.rows())@template.admin.inline(row)@endfor
      @if(inline.blank().isPresent())
        <template>@template.admin.inline(inline.blank().get())</template>
        <button type="button" class="small" data-add hidden>${text("Add another")}</button>
      @endif
      @if(!inline.note().isEmpty())@template.admin.pager(inline.note(), inline.previousUrl(), inline.nextUrl())@endif
    </section>
  @endfor
  @if(view.editable() || !view.deleteUrl().isEmpty())
    <div class="submit">
      @if(view.editable())
        <button class="primary" name="_save">${text("Save")}</button>
        <button name="_continue">${text("Save and stay")}</button>
        @if(view.action().contains("/add/"))<button name="_another">${text("Save and add another")}</button>@endif
      @endif
      @if(!view.deleteUrl().isEmpty())<a class="button danger quiet" href="${view.deleteUrl()}">${text("Delete")}</a>@endif
    </div>
  @endif
</form>
@if(!around.related().isEmpty())
  <aside class="related" id="related" aria-label="${text("Related rows")}" data-later>
    @for(var group : around.related())@template.admin.group(group)@endfor
  </aside>
@endif
</div>
@template.admin.later(around.later())
