@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.FormView.Row row
<div class="inline-row" role="group" aria-label="${row.label()}">
  ${row.hidden()}
  @for(var error : row.errors())<p class="notice error">${error}</p>@endfor
  @for(var group : row.groups())@for(var field : group.fields())${field}@endfor@endfor
  @if(!row.deleteName().isEmpty())
    <label class="delete"><input type="checkbox" name="${row.deleteName()}" value="true" checked="${row.deleting()}"> ${text("Delete")}</label>
  @endif
</div>
